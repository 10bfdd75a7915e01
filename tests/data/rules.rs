//! Graph dependencies with known numbers of violations.

use serde_json::Value;

use crate::companion::{Scratch, kushi, public_data};

fn violations(clauses: &str, files: &[&str]) -> u64 {
    let scratch = Scratch::new();
    let rules = scratch.file("r.ged", format!("rule r {{ {clauses} }}"));
    let paths: Vec<String> = files.iter().map(|file| public_data(file)).collect();
    let mut arguments = vec!["check", &rules, "--format", "json", "--graph"];
    arguments.extend(paths.iter().map(String::as_str));
    let run = kushi(&arguments);
    assert_eq!(run.status, 1, "{}", run.stderr);
    let report: Value = serde_json::from_str(&run.stdout).unwrap();
    report["rules"][0]["violations"].as_u64().unwrap()
}

const AIR_ROUTES: [&str; 2] = [
    "air-routes/air-routes-latest-nodes.csv",
    "air-routes/air-routes-latest-edges.csv",
];

#[test]
#[ignore = "needs the public data"]
fn some_routes_are_longer_one_way() {
    let rule = "match (a)-[r:route]->(b)-[s:route]->(a) then r.dist = s.dist";
    assert_eq!(violations(rule, &AIR_ROUTES), 18);
}

#[test]
#[ignore = "needs the public data"]
fn icao_codes_repeat() {
    let rule = "match (a:airport), (b:airport) when a.icao = b.icao then a = b";
    assert_eq!(violations(rule, &AIR_ROUTES), 1126);
}

#[test]
#[ignore = "needs the public data"]
fn title_and_year_are_no_key_of_papers() {
    let rule = "match (a:Paper), (b:Paper) when a.title = b.title and a.year = b.year then a = b";
    assert_eq!(violations(rule, &["dblp-vis"]), 246);
}
