//! The statements that answer a query.

use kushi_pattern::cypher::Compiler;
use kushi_query::{Argument, Function, Link, Measure, Query};

use super::expressions::{IS_NUMBER, expression, sorted};
use super::members::{listed, members};
use crate::AggregateError;
use crate::centralities::measured;
use crate::symmetry::{ends, is_symmetric};

/// The Cypher for one query. None of it writes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statements {
    /// A row for each group: its key, count, share of the facts, subgraph and measures.
    pub groups: String,
    /// A row for each link between groups: the two keys, pairs, matches and measures.
    pub links: Option<String>,
    /// Only for centralities, a row for each fact: its id, its keys and the facts that link to it.
    pub fact_graph: Option<String>,
}

impl Statements {
    /// Compiles `query`.
    pub fn new(query: &Query) -> Result<Self, AggregateError> {
        query.validate()?;
        let compiler = Compiler::new(&query.pattern, "m_");
        let link = query.link.as_ref();
        let central = link.filter(|_| !measured(query).is_empty());
        Ok(Self {
            groups: groups(query, &compiler).join("\n"),
            links: link.map(|link| links(query, link, &compiler).join("\n")),
            fact_graph: central.map(|link| {
                let last = "RETURN elementId(far) AS id, own AS keys, [arc IN arcs | elementId(arc.near)] AS sources";
                format!("{}\n{last}", arcs(query, link, &compiler, &[]).join("\n"))
            }),
        })
    }
}

fn groups(query: &Query, compiler: &Compiler<'_>) -> Vec<String> {
    let variables = measured_variables(query.group_measures());
    let fact = compiler.variable(&query.facts);
    let mut gathered = gathered(&variables, compiler);
    let others = (0..query.pattern.nodes.len()).map(|index| compiler.node(index));
    let others = Vec::from_iter(others.filter(|&node| node != fact)).join(", ");
    gathered.push((format!("collect(DISTINCT [{others}])"), "others".to_owned()));
    let mut clauses = members(query, compiler, &gathered);

    // A fact is counted among all facts by the first of its groups alone.
    let lists = Vec::from_iter((0..variables.len()).map(|index| format!("elements{index}")));
    clauses.extend([
        format!(
            "WITH fact, collect({{key: key, elements: [{}], \
             others: COLLECT {{ UNWIND others AS nodes UNWIND nodes AS node WITH node WHERE node <> fact RETURN DISTINCT node }}}}) AS shares",
            lists.join(", ")
        ),
        "UNWIND range(0, size(shares) - 1) AS place".to_owned(),
        "WITH place, shares[place] AS share".to_owned(),
        "WITH share.key AS key, count(*) AS count, count(CASE place WHEN 0 THEN 1 END) AS firsts, \
         collect(share.others) AS others, collect(share.elements) AS elements".to_owned(),
        "CALL { WITH others UNWIND others AS nodes UNWIND nodes AS node \
         UNWIND CASE labels(node) WHEN [] THEN [''] ELSE labels(node) END AS label \
         WITH label, count(*) AS total, count(DISTINCT node) AS different \
         RETURN collect([label, total, different]) AS subgraph }".to_owned(),
    ]);
    clauses.extend(measured_rows(
        "key, count, firsts, subgraph",
        query.group_measures(),
        &variables,
    ));
    clauses
}

fn links(query: &Query, link: &Link, compiler: &Compiler<'_>) -> Vec<String> {
    let variables = measured_variables(query.link_measures());
    let mut clauses = arcs(query, link, compiler, &variables);
    clauses.push("UNWIND arcs AS arc".to_owned());
    if link.directed {
        clauses.push(
            "WITH own, arc.keys AS keys, arc.matches AS matches, [arc.elements] AS ways".to_owned(),
        );
        clauses.push("UNWIND keys AS source UNWIND own AS target".to_owned());
    } else {
        let merge = if is_symmetric(link) { "max" } else { "sum" };
        clauses.push(format!(
            "WITH CASE WHEN elementId(far) < elementId(arc.near) THEN [far, arc.near] ELSE [arc.near, far] END AS pair, \
             {merge}(arc.matches) AS matches, collect(arc.elements) AS ways, collect([arc.keys, own])[0] AS sides"
        ));
        clauses.push(format!(
            "UNWIND COLLECT {{ UNWIND sides[0] AS one UNWIND sides[1] AS other RETURN DISTINCT {} }} AS ends",
            sorted("[one, other]")
        ));
        clauses.push("WITH ends[0] AS source, ends[1] AS target, matches, ways".to_owned());
    }
    clauses.push(
        "WITH source, target, count(*) AS pairs, sum(matches) AS matches, collect(ways) AS ways"
            .to_owned(),
    );
    clauses.push("WITH source, target, pairs, matches, COLLECT { UNWIND ways AS both UNWIND both AS way RETURN way } AS elements".to_owned());
    clauses.extend(measured_rows(
        "source, target, pairs, matches",
        query.link_measures(),
        &variables,
    ));
    clauses
}

/// Clauses that leave a row for each fact `far`, with its `own` keys and the `arcs` that enter it.
/// Grouping a union joins the arcs with the facts by hashing, whatever the planner estimates.
fn arcs(query: &Query, link: &Link, compiler: &Compiler<'_>, variables: &[&str]) -> Vec<String> {
    let linker = Compiler::new(&link.pattern, "l_");
    let (from, to) = ends(link);
    let (near, far) = (linker.node(from), linker.node(to));
    let elements =
        Vec::from_iter(gathered(variables, &linker).into_iter().map(|it| it.0)).join(", ");
    let facts = members(query, compiler, &[]).join("\n  ");
    vec![
        format!("CALL {{\n  {facts}"),
        "  WITH fact, collect(key) AS keys RETURN fact AS far, keys AS own, null AS arc".to_owned(),
        format!("  UNION ALL\n  {facts}"),
        format!("  WITH fact AS {near}, collect(key) AS keys"),
        format!(
            "  CALL {{ WITH {near} {} {} WHERE {near} <> {far}",
            linker.clauses(&[from]).join(" "),
            linker.distinct()
        ),
        format!("    RETURN {far} AS far, count(*) AS matches, [{elements}] AS elements }}"),
        format!(
            "  RETURN far, null AS own, {{near: {near}, keys: keys, matches: matches, elements: elements}} AS arc\n}}"
        ),
        "WITH far, collect(own)[0] AS own, collect(arc) AS arcs WHERE own IS NOT NULL".to_owned(),
    ]
}

fn measured_variables<'a>(measures: impl Iterator<Item = &'a Measure>) -> Vec<&'a str> {
    let mut variables = Vec::from_iter(measures.filter_map(Measure::variable));
    variables.sort_unstable();
    variables.dedup();
    variables
}

fn gathered(variables: &[&str], compiler: &Compiler<'_>) -> Vec<(String, String)> {
    let each = |(index, name): (usize, &&str)| {
        (
            format!("collect(DISTINCT {})", compiler.variable(name)),
            format!("elements{index}"),
        )
    };
    variables.iter().enumerate().map(each).collect()
}

/// The last clauses, which return `columns` and the measures. Each item of `elements` has a list for
/// each of `variables`. A measure is a list of its value and, if it met one, a value that it cannot use.
fn measured_rows<'a>(
    columns: &str,
    measures: impl Iterator<Item = &'a Measure>,
    variables: &[&str],
) -> Vec<String> {
    let (mut clauses, mut results) = (Vec::new(), Vec::new());
    for (index, measure) in measures.enumerate() {
        let Some(list) = variables
            .iter()
            .position(|&it| Some(it) == measure.variable())
        else {
            let is_count = measure.argument == Argument::Facts;
            results.push(if is_count { "[count]" } else { "[]" }.to_owned());
            continue;
        };
        let value = match &measure.argument {
            Argument::Expression(it) => expression(it, "element"),
            _ => "element".to_owned(),
        };
        clauses.push(format!(
            "CALL {{ WITH elements UNWIND elements AS lists UNWIND lists[{list}] AS element WITH DISTINCT element \
             WITH {value} AS v WHERE v IS NOT NULL RETURN [{}] AS measure{index} }}",
            aggregate(measure.function)
        ));
        results.push(format!("measure{index}"));
    }
    clauses.push(listed(
        "RETURN",
        [
            &[columns.to_owned()],
            &[format!("[{}] AS measures", results.join(", "))],
        ],
    ));
    clauses
}

fn aggregate(function: Function) -> String {
    let word = function.word();
    match function {
        Function::CountDistinct => {
            "count(DISTINCT CASE WHEN v IS :: FLOAT AND isNaN(toFloatOrNull(v)) THEN {} ELSE v END)"
                .to_owned()
        }
        Function::Sum | Function::Avg => {
            format!(
                "{word}(CASE WHEN {IS_NUMBER} THEN v END), min(CASE WHEN NOT {IS_NUMBER} THEN v END)"
            )
        }
        _ => format!("{word}(v)"),
    }
}
