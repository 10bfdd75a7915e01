//! The companion's connection to Neo4j.
