//! The trigger's statement: find what a transaction touched, lock it, test it, and refuse.

use kushi_cypher::quote;
use serde_json::{Map, Value};

use super::key;
use crate::refusal;

/// What stands before and after the cases of one label.
pub const NODE_QUERY: [&str; 2] = ["UNWIND $nodes AS n WITH n AS offender, CASE ", VERDICT];
/// What stands before and after the cases of one edge type.
pub const EDGE_QUERY: [&str; 2] = [
    "UNWIND $edges AS e WITH e, startNode(e) AS source, endNode(e) AS target WITH e AS offender, CASE ",
    VERDICT,
];
const VERDICT: &str = " END AS rule WHERE rule IS NOT NULL RETURN rule, offender LIMIT 1";

/// Reading a deleted node or edge is an error, and looking it up again by its id leaves it out.
const TOUCHED: &str = "
  // What the transaction changed and did not delete.
  WITH COLLECT {
    UNWIND [$assignedLabels, $removedLabels] AS changes
    UNWIND keys(changes) AS name
    UNWIND changes[name] AS it
    WITH DISTINCT it WHERE NOT it IN $createdNodes
    MATCH (n) WHERE elementId(n) = elementId(it) RETURN n
  } AS relabelled
  WITH relabelled + COLLECT {
    UNWIND [$assignedNodeProperties, $removedNodeProperties] AS changes
    UNWIND keys(changes) AS name
    UNWIND changes[name] AS change
    WITH DISTINCT change.node AS it WHERE NOT it IN $createdNodes
    MATCH (n) WHERE elementId(n) = elementId(it) RETURN n
  } AS edited, $createdRelationships + COLLECT {
    UNWIND [$assignedRelationshipProperties, $removedRelationshipProperties] AS changes
    UNWIND keys(changes) AS name
    UNWIND changes[name] AS change
    WITH DISTINCT change.relationship AS it WHERE NOT it IN $createdRelationships
    MATCH ()-[e]->() WHERE elementId(e) = elementId(it) RETURN e
    UNION
    UNWIND relabelled AS n MATCH (n)-[e]-() RETURN e
  } AS edges

  // Locked before they are counted, so that concurrent transactions cannot break a bound together.
  WITH edited, edges, COLLECT {
    UNWIND edited + [e IN edges | startNode(e)] + [e IN edges | endNode(e)]
      + [e IN $deletedRelationships | apoc.rel.startNode(e)]
      + [e IN $deletedRelationships | apoc.rel.endNode(e)] AS it
    WITH DISTINCT it WHERE NOT it IN $createdNodes
    MATCH (n) WHERE elementId(n) = elementId(it) RETURN n ORDER BY elementId(n)
  } AS existing
  CALL apoc.lock.nodes(existing)
  WITH $createdNodes + edited AS nodes, edges, $createdNodes + existing AS touched
";

const IMPLY: &str = "
  CALL {
    WITH nodes
    UNWIND nodes AS n
    WITH labels(n) AS carried, collect(n) AS alike
    UNWIND $impliedLabels AS implied
    WITH * WHERE NOT implied.label IN carried AND any(label IN carried WHERE label IN implied.members)
    CALL apoc.create.addLabels(alike, [implied.label]) YIELD node
    RETURN count(*) AS added
  }
";

const UNKNOWN_LABELS: &str = "
    WITH nodes
    UNWIND nodes AS n
    WITH labels(n) AS carried, min(n) AS offender
    WHERE none(label IN carried WHERE label IN $knownLabels.names)
    RETURN {rule: $knownLabels.rule, offender: offender} AS value";

const UNKNOWN_EDGE_TYPES: &str = "
    WITH edges
    UNWIND edges AS e
    WITH type(e) AS name, min(e) AS offender
    WHERE NOT name IN $knownEdgeTypes.names
    RETURN {rule: $knownEdgeTypes.rule, offender: offender} AS value";

const SEARCHES: &str = "
    WITH nodes, edges
    WITH nodes, edges,
      COLLECT { UNWIND nodes AS n UNWIND labels(n) AS label RETURN DISTINCT label } AS changedLabels,
      COLLECT { UNWIND edges AS e RETURN DISTINCT type(e) } AS changedTypes
    UNWIND [search IN $searches WHERE
      any(name IN changedLabels WHERE name IN coalesce(search.labels, [name]))
      OR any(name IN changedTypes WHERE name IN coalesce(search.edgeTypes, [name]))
      OR search.labels IS NULL AND nodes <> []] AS search
    WITH nodes, edges, search, COLLECT {
      WITH search.lock AS lock WHERE lock IS NOT NULL
      CALL apoc.cypher.run(lock, {nodes: nodes, edges: edges}) YIELD value
      RETURN value.node ORDER BY elementId(value.node)
    } AS locked
    CALL apoc.lock.nodes(locked)
    CALL apoc.cypher.run(search.find, {nodes: nodes, edges: edges, locked: locked}) YIELD value AS found
    RETURN found {.*, rule: search.rule} AS value";

/// The statement, with the parts that these parameters need.
pub fn reading(params: &Map<String, Value>) -> String {
    let tests = [
        (key::KNOWN_LABELS, UNKNOWN_LABELS.to_owned()),
        (key::KNOWN_EDGE_TYPES, UNKNOWN_EDGE_TYPES.to_owned()),
        (
            key::EDGE_RULES,
            dispatch("edges", "[type(it)]", key::EDGE_RULES, "edges", EDGE_QUERY),
        ),
        (
            key::NODE_RULES,
            dispatch(
                "touched",
                "labels(it)",
                key::NODE_RULES,
                "nodes",
                NODE_QUERY,
            ),
        ),
        (key::SEARCHES, SEARCHES.to_owned()),
    ];
    let used = tests
        .into_iter()
        .filter(|(key, _)| params.contains_key(*key));
    let tests = Vec::from_iter(used.map(|(_, test)| test)).join("\n    UNION ALL");
    let imply = if params.contains_key(key::IMPLIED_LABELS) {
        IMPLY
    } else {
        ""
    };
    if tests.is_empty() {
        return [TOUCHED, imply, "  RETURN 1\n"].concat();
    }
    let (opening, closing) = refusal::around_offender("%s", "%s");
    let names = "CASE WHEN it IS :: NODE THEN labels(it) ELSE [type(it)] END";
    format!(
        "{TOUCHED}{imply}
  // The first violation rolls the whole transaction back.
  CALL {{{tests}
  }}
  WITH value, value.offender AS it LIMIT 1
  WITH value, it, {names} AS names
  CALL apoc.util.validate(true,
    {},
    value.rule + [CASE WHEN it IS :: NODE THEN 'node' ELSE 'edge' END, elementId(it),
      {},
      coalesce(', as ' + value.detail, '')])
",
        quote::string(&(opening + "%s %s (%s)%s" + closing)),
        refusal::summary("it", "names", "\n        "),
    )
}

/// Runs the cases of each label or type on those of a list that have it.
fn dispatch(
    list: &str,
    names: &str,
    rules: &str,
    parameter: &str,
    [before, after]: [&str; 2],
) -> String {
    let (before, after) = (quote::string(before), quote::string(after));
    format!(
        "
    WITH {list}
    UNWIND {list} AS it
    UNWIND {names} AS name
    WITH name, collect(it) AS alike
    WITH alike, ${rules}[replace(name, '\\\\', '\\\\ ')] AS cases WHERE cases IS NOT NULL
    CALL apoc.cypher.run(
      {before}
        + cases + {after},
      {{{parameter}: alike}}) YIELD value
    RETURN value"
    )
}
