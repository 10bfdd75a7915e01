//! `kushi aggregate` on air-routes and dblp-vis, in memory and inside Neo4j.

use serde_json::{Value, json};

use crate::companion::{Run, Scratch, kushi, public_data};
use crate::server::Server;

const CONTINENTS: &str = "aggregate continents {
  facts a
  match (c:continent)-[:contains]->(a:airport)
  by c.code
  link a -> b via (a)-[r:route]->(b)
  measure sum(r.dist)
}";

const AUTHORS: &str = "aggregate authors {
  facts a
  match (a:Author)-[:WROTE]->(p:Paper)
  by p.year
  link a -- b via (a)-[:WROTE]->(:Paper)<-[:WROTE]-(b)
}";

fn air_routes() -> Vec<String> {
    Vec::from(
        ["nodes", "edges"].map(|it| public_data(&format!("air-routes/air-routes-latest-{it}.csv"))),
    )
}

fn answer(run: impl Fn(&[&str]) -> Run, query: &str, graph: &[String]) -> Value {
    let scratch = Scratch::new();
    let query = scratch.file("query.agg", query);
    let mut arguments = vec!["aggregate", &query, "--format", "json", "--graph"];
    arguments.extend(graph.iter().map(String::as_str));
    serde_json::from_str(&run(&arguments).succeeded()).unwrap()
}

fn answer_inside(query: &str, files: &[String]) -> Value {
    let server = Server::take();
    let mut arguments = vec!["convert", "--to", &server.uri, "--graph"];
    arguments.extend(files.iter().map(String::as_str));
    server.kushi(&arguments).succeeded();
    answer(
        |arguments| server.kushi(arguments),
        query,
        std::slice::from_ref(&server.uri),
    )
}

fn rows<'a>(answer: &'a Value, name: &str) -> impl Iterator<Item = &'a Value> {
    answer[name].as_array().unwrap().iter()
}

fn with_betweenness() -> String {
    AUTHORS.replace('}', "measure max(betweenness) }")
}

fn check_continents(answer: &Value) {
    let counts = Value::from_iter(rows(answer, "groups").map(|it| {
        (
            it["key"]["c.code"][0].as_str().unwrap(),
            it["count"].clone(),
        )
    }));
    assert_eq!(
        counts,
        json!({ "NA": 989, "AS": 971, "EU": 605, "AF": 321, "SA": 313, "OC": 305 })
    );
    let id = |code| {
        &rows(answer, "groups")
            .find(|it| it["key"]["c.code"] == json!([code]))
            .unwrap()["id"]
    };
    let link = rows(answer, "links")
        .find(|it| it["from"] == *id("EU") && it["to"] == *id("NA"))
        .unwrap();
    assert_eq!(
        (&link["matches"], &link["measures"]["sum(r.dist)"]),
        (&json!(692), &json!(3_044_267))
    );
}

fn check_authors(answer: &Value) {
    let total = |name, field| {
        rows(answer, name)
            .map(|it| it[field].as_u64().unwrap())
            .sum::<u64>()
    };
    assert_eq!(answer["facts"], 18_954);
    assert_eq!(
        (total("groups", "count"), rows(answer, "groups").count()),
        (18_954, 2_469)
    );
    assert_eq!(total("links", "pairs"), 66_168);
    let highest =
        rows(answer, "groups").map(|it| it["measures"]["max(betweenness)"].as_f64().unwrap());
    assert_eq!(format!("{:.2}", highest.fold(0.0, f64::max)), "7175602.35");
}

#[test]
#[ignore = "needs the public data"]
fn airports_by_continent() {
    check_continents(&answer(kushi, CONTINENTS, &air_routes()));
}

#[test]
#[ignore = "needs the public data and Neo4j"]
fn airports_by_continent_inside_neo4j() {
    let inside = answer_inside(CONTINENTS, &air_routes());
    check_continents(&inside);
    assert_eq!(inside, answer(kushi, CONTINENTS, &air_routes()));
}

#[test]
#[ignore = "needs the public data"]
fn authors_by_their_years() {
    check_authors(&answer(
        kushi,
        &with_betweenness(),
        &[public_data("dblp-vis")],
    ));
}

#[test]
#[ignore = "needs the public data and Neo4j"]
fn authors_by_their_years_inside_neo4j() {
    let files = [public_data("dblp-vis")];
    let inside = answer_inside(&with_betweenness(), &files);
    check_authors(&inside);
    assert!(inside["links"] == answer(kushi, AUTHORS, &files)["links"]);
}
