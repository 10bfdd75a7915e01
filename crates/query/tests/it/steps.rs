//! The OLAP steps.

use kushi_query::{Expression, Query};

fn query(clauses: &str) -> Query {
    crate::query(&format!(
        "facts a match (a) hierarchy place: a.continent > a.country > a.city {clauses}"
    ))
}

fn expression(text: &str) -> Expression {
    query(&format!("by {text}")).dimensions.remove(0)
}

#[test]
fn rolling_up_climbs_to_the_top_and_then_drops_the_dimension() {
    for (before, after) in [
        ("by a.city, a.x", "by a.country, a.x"),
        ("by a.continent, a.x", "by a.x"),
        ("by a.city, a.country", "by a.country"),
        ("by month(a.d)", "by quarter(a.d)"),
        ("by each year(a.d)", ""),
        (
            "by a.country drill a.country = ['FR'] into a.city",
            "by a.continent",
        ),
    ] {
        let before = query(before);
        assert_eq!(before.rolled_up(&before.dimensions[0]), query(after));
    }
}

#[test]
fn drilling_down_stops_at_the_finest_level() {
    for (before, after) in [
        ("a.continent", Some("by a.country")),
        ("month(a.d)", Some("by day(a.d)")),
        ("a.city", None),
        ("day(a.d)", None),
    ] {
        assert_eq!(
            query(&format!("by {before}")).drilled_down(&expression(before)),
            after.map(query)
        );
    }
}

#[test]
fn slices_add_up_and_do_not_repeat() {
    let chosen = [
        (
            expression("a.x"),
            vec![Some(1.into()), Some(2.into()), None],
        ),
        (expression("a.y"), vec![Some("z".into())]),
    ];
    let diced = query("where a.p = 1 or a.q = 1")
        .diced(&chosen)
        .diced(&chosen);
    assert_eq!(
        diced,
        query("where (a.p = 1 or a.q = 1) and (a.x in [1, 2] or not exists a.x) and a.y = 'z'")
    );
}

#[test]
fn drills_nest_and_close() {
    let top = query("by a.continent");
    let mut key = vec![(expression("a.continent"), vec![Some("EU".into())])];
    let once = top.drilled_into(&key, &top.drill_choices(&key)[0]);
    key.push((expression("a.country"), vec![Some("FR".into())]));
    assert_eq!(once.drill_choices(&key), [expression("a.city")]);
    let twice = once.drilled_into(&key, &expression("a.city"));
    assert_eq!(
        twice,
        query(
            "by a.continent drill a.continent = ['EU'] into a.country drill a.continent = ['EU'], a.country = ['FR'] into a.city"
        )
    );
    assert_eq!(twice.rolled_up(&expression("a.city")), once);
    assert_eq!(twice.rolled_up(&expression("a.country")), top);
    assert_eq!(twice.closed(&key[..1]), top);
}
