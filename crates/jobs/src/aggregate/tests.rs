use kushi_pattern::{Comparison, Vocabulary};
use kushi_query::{Answer, analyze};

use super::*;
use crate::test_page::{Page, films};

const EXAMPLES: [&str; 4] = [
    include_str!("../../../../examples/queries/co-stars.agg"),
    include_str!("../../../../examples/queries/decades.agg"),
    include_str!("../../../../examples/queries/brokers.agg"),
    include_str!("../../../../examples/queries/labels.agg"),
];

fn parsed(text: &str) -> Query {
    let document = analyze(text, &Vocabulary::default());
    document
        .query()
        .unwrap_or_else(|| panic!("not valid:\n{text}"))
        .clone()
}

fn answer(graph: &Graph, query: &Query) -> Answer {
    answered(graph, query, &mut Page::default()).unwrap().answer
}

fn step(steps: Vec<Step>, label: &str) -> Step {
    let labels = Vec::from_iter(steps.iter().map(|step| step.label.clone()));
    let found = steps.into_iter().find(|step| step.label == label);
    found.unwrap_or_else(|| panic!("no {label} in {labels:?}"))
}

#[test]
fn every_example_is_clean_and_links_groups_of_the_films() {
    let graph = films();
    for text in EXAMPLES {
        let document = analyze(text, &Catalogue::of(&graph).vocabulary());
        assert_eq!(kushi_text::Analysis::diagnostics(&document), [], "{text}");
        let answer = answer(&graph, &parsed(text));
        assert!(answer.groups.len() > 2 && answer.links.len() > 2, "{text}");
        let json = serde_json::to_string(&PackedAnswer::from(answer.clone())).unwrap();
        assert_eq!(
            Answer::from(serde_json::from_str::<PackedAnswer>(&json).unwrap()),
            answer
        );
    }
}

#[test]
fn any_walk_through_the_menus_and_steps_gives_a_valid_text() {
    let graph = films();
    let catalogue = Catalogue::of(&graph);
    let mut state = 7u64;
    let mut below = |limit: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % limit
    };
    for example in EXAMPLES.iter().cycle().take(12) {
        let mut query = parsed(example);
        for _ in 0..10 {
            let terms = catalogue.terms(&query);
            let edits = catalogue.clauses(&query).into_iter().flat_map(|clause| {
                let removals = clause.items.into_iter().filter_map(|item| item.1).collect();
                [
                    removals,
                    Vec::from_iter(clause.choices.into_iter().map(|it| it.edit)),
                ]
            });
            let mut menus = Vec::from_iter(
                edits.map(|all| Vec::from_iter(all.iter().map(|it| it.applied(&query)))),
            );
            let answer = answer(&graph, &query);
            let groups = [0, 1].map(|_| below(answer.groups.len().max(1)));
            let on_groups = [1, 2].map(|count| steps_on(&query, &answer, &groups[..count], &terms));
            for steps in [roll_ups(&query), drill_downs(&query, &terms)]
                .into_iter()
                .chain(on_groups)
            {
                menus.push(steps.into_iter().map(|step| step.query).collect());
            }
            menus.retain(|menu| !menu.is_empty());
            let mut picks = Vec::from_iter(
                menus
                    .iter()
                    .map(|menu| parsed(&menu[below(menu.len())].to_string())),
            );
            query = picks.swap_remove(below(picks.len()));
        }
    }
}

#[test]
fn menus_alone_build_a_query() {
    let catalogue = Catalogue::of(&films());
    let picks = [
        ("facts", "Person"),
        ("match", "ACTED_IN → Film"),
        ("by", "bucket(f.year, 10)"),
        ("hierarchy", "bucket(f.year, 10) > year(f.released)"),
        ("link", "ACTED_IN → the same Film"),
        ("measure", "max(betweenness)"),
        ("measure", "avg(p.born)"),
    ];
    let query = picks
        .into_iter()
        .fold(Query::by_label(), |query, (name, label)| {
            let clause = catalogue
                .clauses(&query)
                .into_iter()
                .find(|it| it.name == name)
                .unwrap();
            clause
                .choices
                .iter()
                .find(|it| it.label == label)
                .expect(label)
                .edit
                .applied(&query)
        });
    let expected = "aggregate by_label {
        facts p
        match (p:Person)-[:ACTED_IN]->(f:Film)
        by bucket(f.year, 10)
        hierarchy levels1: bucket(f.year, 10) > year(f.released)
        link p -- b via (p)-[:ACTED_IN]->(:Film)<-[:ACTED_IN]-(b)
        measure max(betweenness), avg(p.born)
    }";
    assert_eq!(query, parsed(expected));

    let film = catalogue.clauses(&query)[1].items[0].1.clone().unwrap();
    let bare = Edit::Link(None).applied(&film.applied(&query));
    assert_eq!(
        bare,
        parsed("aggregate by_label { facts p match (p:Person) measure avg(p.born) }")
    );
}

#[test]
fn a_typed_value_is_read_as_its_property_is() {
    let query = parsed("aggregate q { facts f match (f:Film) }");
    let terms = Catalogue::of(&films()).terms(&query);
    let condition = |name: &str, typed| {
        let term = terms
            .iter()
            .find(|term| term.expression.to_string() == name)
            .unwrap();
        term.compared(Comparison::Equal, typed).to_string()
    };
    assert_eq!(condition("f.year", "1984"), "f.year = 1984");
    assert_eq!(condition("f.title", "1984"), "f.title = \"1984\"");
    assert_eq!(condition("f.rating", "7.25"), "f.rating = 7.25");
    assert_eq!(
        condition("year(f.released)", "1984"),
        "year(f.released) = 1984"
    );
    assert_eq!(
        condition("f.released", "1984-01-02"),
        "f.released = date(\"1984-01-02\")"
    );
}

#[test]
fn a_drill_keeps_the_facts_and_closes_again() {
    let (graph, query) = (films(), parsed(EXAMPLES[0]));
    let query = roll_ups(&query).remove(0).query;
    let coarse = answer(&graph, &query);
    let drilled = step(
        steps_on(&query, &coarse, &[0], &[]),
        "Drill into it by c.name",
    )
    .query;
    let mixed = answer(&graph, &drilled);
    assert!(mixed.groups.len() > coarse.groups.len());
    assert_eq!(
        mixed.groups.iter().map(|group| group.count).sum::<u64>(),
        coarse.facts
    );
    let label = format!("Roll up into {}", coarse.groups[0].title());
    assert_eq!(
        step(steps_on(&drilled, &mixed, &[0], &[]), &label).query,
        query
    );

    let label = format!(
        "Dice to {}, {}",
        coarse.groups[0].title(),
        coarse.groups[1].title()
    );
    let diced = step(steps_on(&query, &coarse, &[0, 1], &[]), &label).query;
    assert_eq!(
        answer(&graph, &diced).facts,
        coarse.groups[0].count + coarse.groups[1].count
    );
}

#[test]
fn the_trail_follows_the_text() {
    let query = parsed(EXAMPLES[0]);
    let up = roll_ups(&query).remove(0);
    let further = roll_ups(&up.query).remove(0);
    let mut trail = Trail::default();
    trail.extend("start", EXAMPLES[0], &up);
    trail.extend("unused", &up.query.to_string(), &further);
    let crumbs =
        |trail: &Trail, text: &str| Vec::from_iter(trail.up_to(text).iter().map(|it| it.0.clone()));
    assert_eq!(
        crumbs(&trail, &further.query.to_string()),
        ["start", "by c.continent", "without c.continent"]
    );
    assert_eq!(crumbs(&trail, EXAMPLES[0]), ["start"]);
    assert!(trail.up_to("typed").is_empty());
    trail.extend("again", "typed", &up);
    assert_eq!(
        crumbs(&trail, &up.query.to_string()),
        ["again", "by c.continent"]
    );
}

#[test]
fn jobs_open_export_and_cancel() {
    let (mut graph, query, mut page) = (films(), parsed(EXAMPLES[0]), Page::default());
    let whole = answer(&graph, &query);
    let opened = Open {
        query: query.clone(),
        group: 0,
    }
    .run(&mut graph, &mut page)
    .unwrap();
    let shown = opened.nodes.iter().filter(|node| node.is_fact).count() as u64;
    assert_eq!(shown + opened.hidden_facts, whole.groups[0].count);

    ExportAnswer {
        query: query.clone(),
        form: Form::Csv,
    }
    .run(&mut graph, &mut page)
    .unwrap();
    let lines = String::from_utf8(page.attached).unwrap().lines().count();
    assert_eq!(lines, 1 + whole.groups.len() + whole.links.len());

    let outcome = Aggregate(query).run(
        &mut graph,
        &mut Page {
            cancels: true,
            ..Page::default()
        },
    );
    assert_eq!(outcome.err(), Some(cancelled()));
}
