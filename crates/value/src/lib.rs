//! The values that Neo4j stores, compared as in Cypher.
