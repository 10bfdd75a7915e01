//! The language of queries, and the steps between them.

#![allow(clippy::unwrap_used, reason = "a panic is how a test fails")]

mod diagnostics;
mod editor;
mod steps;

use kushi_query::{Document, Query};
use kushi_text::Analysis;

/// Every clause, in the standard layout.
const EXAMPLE: &str = "\
/// Authors.
aggregate authors_by_year {
  // The facts.
  facts a
  match (a:Author)-[:WROTE]->(p:Paper)-[:PUBLISHED_IN]->(v:Venue)
  where p.year >= 2010 and (degree(a, WROTE) >= 2 or not exists a.salary) and not (a = p and false)
  by each year(p.date), bucket(a.salary, 0.5), labels(v)
  hierarchy venue: v.type > v.name
  drill year(p.date) = [2010], bucket(a.salary, 0.5) = [null], labels(v) = [[\"Venue\"]] into v.name
  link a -- b via (a)-[w:WROTE]->(:Paper)<-[:WROTE]-(b)
  measure count, count(p), avg(a.salary), max(degree), max(degree(a)), min(w.position), sum(sampled_betweenness(9))
}
";

fn analyze(text: &str) -> Document {
    kushi_query::analyze(text, &Default::default())
}

#[track_caller]
fn query(clauses: &str) -> Query {
    let document = analyze(&format!("aggregate q {{ {clauses} }}"));
    assert_eq!(document.diagnostics(), []);
    document.query().unwrap().clone()
}
