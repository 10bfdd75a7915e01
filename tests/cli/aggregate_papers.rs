//! What `papers.cypher` must answer, in files and in a database alike.

use serde_json::{Value, json};

use crate::companion::{Run, Scratch, case};

pub const QUERY: &str = "tests/cases/papers.agg";

/// `aggregate` runs the query at a path, asking for JSON.
pub fn check(aggregate: impl Fn(&str) -> Run) {
    let scratch = Scratch::new();
    let run = |text: &str| aggregate(&scratch.file("query.agg", text));
    let changed = |old, new| run(&case("papers.agg").replace(old, new));
    let parsed = |run: Run| -> Value { serde_json::from_str(&run.succeeded()).unwrap() };
    let counts = |run: Run| -> Value {
        let answer = parsed(run);
        let groups = answer["groups"].as_array().unwrap().iter();
        groups
            .map(|it| {
                json!([
                    Value::from_iter(it["key"].as_object().unwrap().values().cloned()),
                    it["count"]
                ])
            })
            .collect()
    };

    let group = |id,
                 years: &[i64],
                 count,
                 salary: f64,
                 citations,
                 betweenness: f64,
                 closeness: f64,
                 papers: [u32; 2]| {
        json!({
            "id": id, "key": { "year(p.date)": years }, "count": count,
            "measures": {
                "avg(a.salary)": salary, "sum(p.citations)": citations,
                "sum(betweenness)": betweenness, "max(closeness)": closeness,
            },
            "subgraph": { "Paper": { "count": papers[0], "distinct": papers[1] } },
        })
    };
    let link = |from, to, pairs| json!({ "from": from, "to": to, "pairs": pairs, "matches": pairs, "measures": {} });
    let expected = json!({
        "version": 1, "facts": 5, "directed": false,
        "groups": [
            group(0, &[2010], 3, 1500.0, 111, 3.0, 0.2, [5, 3]),
            group(1, &[2010, 2016], 1, 4000.0, 1100, 3.0, 0.2, [2, 2]),
            group(2, &[2016], 1, 500.0, 1000, 0.0, 0.125, [1, 1]),
        ],
        "links": [link(0, 0, 2), link(0, 1, 2), link(1, 2, 1)],
    });
    assert_eq!(parsed(aggregate(QUERY)), expected);

    assert_eq!(
        counts(changed("by year", "by month")),
        json!([
            [[["2010-01"]], 1],
            [[["2010-01", "2010-08"]], 1],
            [[["2010-08"]], 1],
            [[["2010-08", "2016-01"]], 1],
            [[["2016-01"]], 1]
        ])
    );
    assert_eq!(
        counts(changed("by year", "by each year")),
        json!([[[[2010]], 4], [[[2016]], 2]])
    );
    assert_eq!(
        counts(changed(
            "by year(p.date)",
            "where year(p.date) = 2010 by a.gender"
        )),
        json!([[[["F"]], 2], [[["M"]], 2]])
    );
    assert_eq!(
        counts(run(
            "aggregate q { facts p match (p:Paper)-[:PUBLISHED_IN]->(v:Venue) by year(p.date), v.type }"
        )),
        json!([
            [[[2010], ["Journal"]], 1],
            [[[2010], ["School"]], 2],
            [[[2016], ["Proceedings"]], 1]
        ])
    );

    let misspelled = changed("a:Author", "a:Autor");
    assert!(
        misspelled
            .stderr
            .contains("warning: no node has the label `Autor`"),
        "{misspelled:?}"
    );
    assert_eq!(parsed(misspelled)["facts"], 0);
    let error = changed("avg(a.salary)", "avg(a.name)").failed(1);
    assert!(
        error.contains("`avg(a.name)` needs numbers, but met \""),
        "{error}"
    );
}
