//! Whatever the user picks from the menus, in any order, the text says just that and loses nothing.

use kushi_builder::conditions::{Row, new_conditions};
use kushi_builder::{Clause, Edit, Group, Lexicon, Places, Refusal, Scene, file, shapes};
use kushi_ged::Dependency;
use kushi_pattern::{PatternError, Variable};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{document, films};

const BEFORE: &str = "// one\nrule  a{match(x)then false}\n\n/// two\n";
const AFTER: &str = " // four\nrule  c{match(x)then false}";

/// The menus that show a current choice.
fn pickers(rule: &Dependency, lexicon: &Lexicon) -> Vec<Vec<Group>> {
    let (pattern, mut menus) = (&rule.pattern, Vec::new());
    for (index, node) in pattern.nodes.iter().enumerate() {
        menus.extend((0..=node.labels.len()).map(|at| shapes::labels(pattern, index, at, lexicon)));
    }
    menus.extend((0..pattern.edges.len()).map(|it| shapes::edge_types(pattern, it, lexicon)));
    for clause in [Clause::When, Clause::Then] {
        for row in (0..).map_while(|index| Row::new(rule, clause, index, lexicon)) {
            menus.extend([row.subjects(), row.verbs(), row.objects()]);
        }
    }
    menus.retain(|menu| !menu.is_empty());
    menus
}

/// Every edit that the page offers, by menu.
fn offers(rule: &Dependency, lexicon: &Lexicon) -> Vec<Vec<Edit>> {
    let (nodes, edges) = (0..rule.pattern.nodes.len(), 0..rule.pattern.edges.len());
    let mut menus = pickers(rule, lexicon);
    menus.push(shapes::new_nodes(lexicon));
    menus.extend(
        nodes
            .clone()
            .map(|it| shapes::new_edges(&rule.pattern, it, lexicon)),
    );
    menus.extend([Clause::When, Clause::Then].map(|it| new_conditions(rule, it, lexicon)));
    let edits = |menu: Vec<Group>| menu.into_iter().flat_map(|it| it.choices).map(|it| it.edit);
    let mut offers: Vec<Vec<Edit>> = menus.into_iter().map(|it| edits(it).collect()).collect();
    let parts = nodes
        .map(Variable::Node)
        .chain(edges.clone().map(Variable::Edge));
    offers.push(parts.map(Edit::Remove).collect());
    offers.push(
        edges
            .flat_map(|it| [Edit::Reverse(it), Edit::Direct(it, false)])
            .collect(),
    );
    offers.retain(|edits| !edits.is_empty());
    offers
}

/// The rule with each edge that has no direction written one way.
fn canonical(mut rule: Dependency) -> Dependency {
    for edge in rule.pattern.edges.iter_mut().filter(|it| !it.directed) {
        (edge.from, edge.to) = (edge.from.min(edge.to), edge.from.max(edge.to));
    }
    rule
}

proptest! {
    #![proptest_config(Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_text_says_what_was_chosen(picks in prop::collection::vec(any::<[usize; 2]>(), 1..30)) {
        let lexicon = films();
        let mut text = format!("{BEFORE}rule b {{ /* three */ }}{AFTER}");
        for [menu, item] in picks {
            let old = document(&text);
            let rule = &old.declarations()[1].rule;
            let offers = offers(rule, &lexicon);
            let edits = &offers[menu % offers.len()];
            let edit = edits[item % edits.len()].clone();
            let meant = match edit.clone().applied_to(rule) {
                Err(Refusal::Pattern(PatternError::TooManyVariables)) => continue,
                meant => meant?,
            };
            text = file::edited(&old, 1, edit)?;
            prop_assert!(text.starts_with(BEFORE) && text.ends_with(AFTER) && text.contains("/* three */"));

            let read = document(&text).declarations()[1].clone();
            prop_assert_eq!(read.is_valid, !meant.conclusions.is_empty() && !meant.pattern.nodes.is_empty(), "{}", text);
            prop_assert_eq!(canonical(read.rule.clone()), canonical(meant));
            for menu in pickers(&read.rule, &lexicon) {
                let current: Vec<_> = menu.iter().flat_map(|it| &it.choices).filter(|it| it.current).collect();
                prop_assert_eq!(current.len(), 1);
                prop_assert_eq!(&current[0].edit.clone().applied_to(&read.rule)?, &read.rule);
            }
            let discs = Scene::new(&read.rule, &Places::from_note("").of(&read.rule)).discs;
            for (index, one) in discs.iter().enumerate() {
                for other in &discs[..index] {
                    prop_assert!((one.centre - other.centre).length() > one.radius + other.radius, "{}", text);
                }
            }
        }
    }
}
