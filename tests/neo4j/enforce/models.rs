//! Random models, each with most of the constructs.

use fastrand::Rng;
use kushi_schema::{Rule, Schema};
use kushi_text::Analysis;

const BOUNDS: [&str; 8] = [
    "(0,n)", "(0,n)", "(0,1)", "(0,1)", "(0,2)", "(1,1)", "(1,n)", "(2,3)",
];
const FORMS: [&str; 12] = [
    "",
    "?",
    ": int",
    "?: string",
    "?: int | float",
    " *",
    "? *",
    "?: float *",
    " <0,2>",
    "? <2,n>",
    ": int <1,2>",
    ": string <0,n>",
];
const DEPENDENCIES: &str = "
    rule ordered { match (x:A)-[]->(y) when x.k = 1 and exists y.k then y.k <> 2 }
    rule twins { match (x:B), (y:C) when x.k = y.k then x = y }";

/// A model's text, which has no errors.
pub fn model(random: &mut Rng) -> String {
    std::iter::repeat_with(|| draft(random))
        .find(|text| !kushi_eer::analyze(text).has_errors())
        .unwrap()
}

/// The model's rules, and two dependencies.
pub fn with_dependencies(model: &str) -> Schema {
    let mut schema = super::schema(model);
    let document = kushi_ged::analyze(DEPENDENCIES, &Default::default());
    assert!(!document.has_errors());
    schema.rules.extend(document.rules().map(Rule::from));
    schema
}

fn draft(random: &mut Rng) -> String {
    let mut pick = |choices: &[&'static str]| random.choice(choices).copied().unwrap();
    let mut lines = Vec::new();
    for (entity, attribute) in [("A", "a"), ("B", "b"), ("C", "c")] {
        let part = pick(&["", "", "", "", "part? [ p ]", "other?; key (other, k)"]);
        lines.push(format!(
            "ent {entity} {{ {attribute}{}; k?; {part} }}",
            pick(&FORMS)
        ));
    }
    lines.push(format!(
        "ent W {{ k{} }}; ent X {{}}; ent Y {{}}; ent Z {{}}",
        pick(&[" *", "? *", "; j?; key (k, j)"])
    ));
    lines.push(format!(
        "spe {{ A ({},{}); X; Y; {} }}",
        pick(&["t", "p"]),
        pick(&["d", "d", "o"]),
        pick(&["", "Z"])
    ));
    lines.push(format!(
        "union U {{ B; {}; {} }}",
        pick(&["C", "X"]),
        pick(&["", "", "u?: int"])
    ));
    let owner = pick(&["A", "B", "U"]);
    lines.push(match pick(&["one", "two", "n-ary"]) {
        "one" => format!(
            "rel owns {{ {owner} {}; {} w W (0,n) }}",
            pick(&["(1,1)", "(1,n)"]),
            pick(&["", "->"])
        ),
        "two" => format!(
            "rel owns {{ {owner} (1,n); w W (0,n) }}\nrel holds {{ -> C (1,n); w W (0,n) }}"
        ),
        _ => format!("rel owns {{ {owner} (1,n); C (1,1); w W (1,n) }}"),
    });
    for name in ["r", "r", "s"] {
        let (from, to) = (pick(&["A", "B", "U", "X"]), pick(&["A", "B", "C"]));
        let arrow = if from == to { "->" } else { pick(&["", "->"]) };
        let attribute = pick(&["k? *", "k? *", "k: int", "k <0,1>", ""]);
        lines.push(format!(
            "rel {name} {{ {from} {}; {arrow} {to} {}; {attribute} }}",
            pick(&BOUNDS),
            pick(&BOUNDS[..5])
        ));
    }
    lines.push(match pick(&["roles", "associative"]) {
        "roles" => format!(
            "rel pair {{ C {} left; C (0,n) right }}",
            pick(&BOUNDS[..7])
        ),
        _ => format!("aent L {{ B {}; C {} }}", pick(&BOUNDS), pick(&BOUNDS)),
    });
    lines.join("\n")
}
