//! Migrations from real SQL servers, and into Neo4j.

mod proxy;
#[path = "../../sql/servers.rs"]
mod servers;
mod sources;
mod targets;
