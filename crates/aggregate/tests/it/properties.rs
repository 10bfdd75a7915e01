//! Laws that hold for every graph and query.

use fastrand::Rng;
use kushi_query::{Answer, Query};

use crate::{naive, random, run};

fn for_seeds(count: u64, mut check: impl FnMut(&mut Rng, &kushi_graph::Graph, Query, bool, u64)) {
    for seed in 0..count {
        let rng = &mut Rng::with_seed(seed);
        let graph = random::graph(rng);
        let (query, is_symmetric) = random::any_query(rng);
        check(rng, &graph, query, is_symmetric, seed);
    }
}

#[test]
fn answers_are_those_of_the_definitions() {
    let (mut linked, mut nested) = (0, 0);
    for_seeds(500, |rng, graph, mut query, is_symmetric, seed| {
        for _ in 0..3 {
            let found = run(graph, &query).unwrap().answer;
            let expected = naive::answer(graph, &query, is_symmetric);
            random::assert_same(&found, &expected, &format!("seed {seed}\n{query}"));
            linked += usize::from(found.links.len() > 1);
            nested += usize::from(
                found
                    .groups
                    .iter()
                    .any(|it| it.key.len() > query.dimensions.len() + 1),
            );
            query = random::drilled(rng, &query, &found);
        }
    });
    assert!(
        linked > 300 && nested > 50,
        "too few telling cases: {linked}, {nested}"
    );
}

#[test]
fn counts_add_up_however_facts_are_grouped() {
    let totals = |answer: &Answer| -> [u64; 3] {
        [
            answer.groups.iter().map(|it| it.count).sum(),
            answer.links.iter().map(|it| it.pairs).sum(),
            answer.links.iter().map(|it| it.matches).sum(),
        ]
    };
    for_seeds(500, |rng, graph, mut query, _, seed| {
        query.each = false;
        let answer = run(graph, &query).unwrap().answer;
        assert_eq!(totals(&answer)[0], answer.facts, "seed {seed}");
        for other in [query.grouped_by([]), random::drilled(rng, &query, &answer)] {
            assert_eq!(
                totals(&run(graph, &other).unwrap().answer),
                totals(&answer),
                "seed {seed}"
            );
        }
    });
}

#[test]
fn dicing_on_a_key_leaves_its_group_whole() {
    for_seeds(300, |_, graph, query, _, seed| {
        let answer = run(graph, &query).unwrap().answer;
        for group in answer.groups.iter().take(4) {
            let diced = run(graph, &query.diced(&answer.key_of(group)))
                .unwrap()
                .answer;
            let kept = diced.groups.iter().find(|it| it.key == group.key);
            assert!(
                kept.is_some_and(|it| it.count >= group.count),
                "seed {seed}\n{query}"
            );
            assert!(
                !query.each || diced.facts == group.count,
                "seed {seed}\n{query}"
            );
        }
    });
}

#[test]
fn a_query_reads_back_from_its_text_after_any_step() {
    for_seeds(500, |rng, graph, query, _, _| {
        let answer = run(graph, &query).unwrap().answer;
        let mut steps = vec![random::drilled(rng, &query, &answer)];
        steps.extend(
            answer
                .groups
                .iter()
                .take(2)
                .map(|it| query.diced(&answer.key_of(it))),
        );
        for dimension in &query.dimensions {
            steps.push(steps[0].rolled_up(dimension));
            steps.extend(steps[0].drilled_down(dimension));
        }
        for step in steps {
            let text = step.to_string();
            assert_eq!(
                kushi_query::analyze(&text, &Default::default()).query(),
                Some(&step),
                "{text}"
            );
        }
    });
}

#[test]
fn an_opened_group_shows_its_facts_and_subgraphs() {
    for_seeds(300, |_, graph, query, _, seed| {
        let aggregation = run(graph, &query).unwrap();
        for (index, group) in aggregation.answer.groups.iter().enumerate() {
            for max_facts in [0, 1, usize::MAX] {
                let opened = aggregation.open(graph, index, max_facts);
                let shown = opened.nodes.iter().filter(|it| it.is_fact).count();
                assert_eq!(
                    shown as u64 + opened.hidden_facts,
                    group.count,
                    "seed {seed}"
                );
                assert!(shown <= max_facts);
                assert!(
                    opened
                        .edges
                        .iter()
                        .all(|it| (it.from.max(it.to) as usize) < opened.nodes.len())
                );
            }
            let within = aggregation
                .answer
                .links
                .iter()
                .find(|it| (it.from as usize, it.to as usize) == (index, index));
            let opened = aggregation.open(graph, index, usize::MAX);
            assert_eq!(
                opened.links.len() as u64,
                within.map_or(0, |it| it.pairs),
                "seed {seed}"
            );
        }
    });
}
