//! `kushi migrate`, from files to files.

use std::fs::{self, File};
use std::path::Path;

use crate::companion::{Run, Scratch, case, command, kushi, root};

const SHOP: &str = "tests/cases/shop.sql";

#[test]
fn the_shop_is_reconciled_table_by_table() {
    let scratch = Scratch::new();
    let run = kushi(&["migrate", SHOP, "--to", &scratch.path("shop.jsonl")]);
    assert!(
        run.stderr.contains(
            "warning: visit: the key `customer_id -> customer` points at nothing in 1 row (404)"
        ),
        "{}",
        run.stderr
    );
    assert_eq!(
        run.succeeded(),
        "\
customer    2 rows -> 2 customer nodes, 1 customer_region edge, 1 customer_sponsor edge
order       2 rows -> 2 order nodes, 2 order_customer edges, 2 nodes with status
order line  3 rows -> 3 order line edges
product     2 rows -> 2 product nodes
region      2 rows -> 2 region nodes
status      2 rows -> 2 folded values
visit       3 rows -> 3 visit nodes, 2 visit_customer edges
wishes      1 row  -> 1 wishes edge
11 nodes and 10 edges: every row is accounted for
"
    );
}

#[test]
fn every_format_holds_the_graph() {
    let scratch = Scratch::new();
    for format in kushi_formats::Format::ALL {
        let name = format!("shop.{}", format.extension());
        kushi(&["migrate", SHOP, "--to", &scratch.path(&name)]).succeeded();
        let graph = kushi_formats::load([(name.as_str(), fs::read(scratch.path(&name)).unwrap())])
            .unwrap()
            .graph;
        assert_eq!((graph.node_count(), graph.edge_count()), (11, 10), "{name}");
    }
}

#[test]
fn a_dry_run_prints_a_plan_that_can_be_edited_and_followed() {
    let scratch = Scratch::new();
    let graph = scratch.path("shop.jsonl");
    let plan = kushi(&["migrate", SHOP, "--dry-run", "--to", &graph]).succeeded();
    assert!(!Path::new(&graph).exists());
    let file = scratch.file("plan.json", &plan);
    assert_eq!(
        kushi(&["migrate", SHOP, "--dry-run", "--plan", &file]).succeeded(),
        plan
    );
    let file = scratch.file(
        "plan.json",
        plan.replace("\"as\": \"lookup\"", "\"as\": \"nodes\""),
    );
    assert!(
        kushi(&["migrate", SHOP, "--plan", &file, "--to", &graph])
            .succeeded()
            .contains("13 nodes and 12 edges")
    );
    let refusal = kushi(&[
        "migrate",
        "examples/databases/bikes.sql",
        "--plan",
        &file,
        "--to",
        &graph,
    ])
    .failed(1);
    assert!(
        refusal.contains("the source has no table `order line`"),
        "{refusal}"
    );
}

#[test]
fn it_works_in_a_pipe() {
    let run = Run::of(
        command(&["migrate", "-", "--to", "-"]).stdin(File::open(root().join(SHOP)).unwrap()),
    );
    assert!(
        run.stderr.contains("11 nodes and 10 edges"),
        "{}",
        run.stderr
    );
    assert_eq!(run.succeeded().lines().count(), 21);
}

#[test]
fn a_broken_dump_is_placed_and_leaves_the_target_alone() {
    let scratch = Scratch::new();
    let (dump, graph) = (
        scratch.file("cut.sql", &case("shop.sql")[..220]),
        scratch.file("old.jsonl", "old"),
    );
    let refusal = kushi(&["migrate", &dump, "--to", &graph]).failed(1);
    assert!(refusal.contains("cut.sql:5: "), "{refusal}");
    assert_eq!(fs::read_to_string(&graph).unwrap(), "old");
    assert!(
        kushi(&["migrate", "missing.sql", "--to", &graph])
            .failed(2)
            .contains("cannot read missing.sql")
    );
    assert!(kushi(&["migrate", SHOP]).failed(2).contains("--to"));
}

#[test]
fn the_source_is_never_written_over() {
    let scratch = Scratch::new();
    let dump = scratch.file("shop.sql", case("shop.sql"));
    for option in ["-o", "--model"] {
        assert!(
            kushi(&["migrate", &dump, "--dry-run", option, &dump])
                .failed(2)
                .contains("it is the source")
        );
    }
    assert_eq!(fs::read_to_string(dump).unwrap(), case("shop.sql"));
}
