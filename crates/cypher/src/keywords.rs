//! The words of Cypher.

/// In capitals, ascending.
const KEYWORDS: &[&str] = &[
    "ADD",
    "ALL",
    "ALTER",
    "AND",
    "ANY",
    "AS",
    "ASC",
    "ASCENDING",
    "ASSERT",
    "BEFORE",
    "BY",
    "CALL",
    "CASE",
    "COLLECT",
    "COMMIT",
    "CONSTRAINT",
    "CONSTRAINTS",
    "CONTAINS",
    "COUNT",
    "CREATE",
    "CSV",
    "CURRENT",
    "DELETE",
    "DESC",
    "DESCENDING",
    "DETACH",
    "DISTINCT",
    "DROP",
    "ELSE",
    "END",
    "ENDS",
    "EXECUTE",
    "EXISTS",
    "EXPLAIN",
    "FALSE",
    "FOR",
    "FOREACH",
    "FROM",
    "GRAPH",
    "IF",
    "IMPLIES",
    "IN",
    "INDEX",
    "INDEXES",
    "INF",
    "INFINITY",
    "IS",
    "KEY",
    "LIMIT",
    "LOAD",
    "MATCH",
    "MERGE",
    "NAN",
    "NODE",
    "NOT",
    "NULL",
    "ON",
    "OPTIONAL",
    "OR",
    "ORDER",
    "PROFILE",
    "RELATIONSHIP",
    "REMOVE",
    "REQUIRE",
    "RETURN",
    "SET",
    "SHOW",
    "SKIP",
    "STARTS",
    "THEN",
    "TRIGGER",
    "TRUE",
    "TYPE",
    "TYPED",
    "UNION",
    "UNIQUE",
    "UNWIND",
    "USE",
    "WHEN",
    "WHERE",
    "WITH",
    "XOR",
    "YIELD",
];

/// Whether `word` is a keyword, in any case.
pub fn is_keyword(word: &str) -> bool {
    let capitals = || word.bytes().map(|byte| byte.to_ascii_uppercase());
    KEYWORDS
        .binary_search_by(|keyword| keyword.bytes().cmp(capitals()))
        .is_ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_keywords_ascend() {
        assert!(super::KEYWORDS.is_sorted());
    }
}
