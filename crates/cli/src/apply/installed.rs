//! What a database has installed, by Kushi or by anyone.

use kushi_bolt::{Connection, Datum, Result, ServerFacts, Statement};
use kushi_enforce::{Installed, InstalledConstraint, InstalledTrigger, TRIGGER_NAME};
use kushi_protocol::Triggers;

const FREE_INDEXES: &str =
    "SHOW INDEXES YIELD name, owningConstraint WHERE owningConstraint IS NULL RETURN name";
/// The system database takes no `WHERE` after a call.
const TRIGGERS: &str = "CALL apoc.trigger.show($database)";

/// Asks the server.
pub fn read(connection: &Connection, facts: &ServerFacts) -> Result<Installed> {
    let constraints = connection.read("SHOW CONSTRAINTS YIELD *")?.into_maps();
    let indexes = connection.read(FREE_INDEXES)?.into_maps();
    Ok(Installed {
        constraints: constraints.map(|row| constraint(&row)).collect(),
        indexes: indexes.map(|row| text(row.get("name"))).collect(),
        trigger: match facts.triggers {
            Triggers::Enabled => trigger(connection)?,
            _ => None,
        },
    })
}

fn constraint(row: &Datum) -> InstalledConstraint {
    InstalledConstraint {
        name: text(row.get("name")),
        kind: text(row.get("type")),
        label: row
            .get("labelsOrTypes")
            .items()
            .first()
            .map(text)
            .unwrap_or_default(),
        on_edges: row.get("entityType").as_str() == Some("RELATIONSHIP"),
        properties: row.get("properties").items().iter().map(text).collect(),
        property_type: row.get("propertyType").as_str().map(str::to_owned),
    }
}

fn trigger(connection: &Connection) -> Result<Option<InstalledTrigger>> {
    let show = Statement::new(TRIGGERS).with("database", connection.database());
    // Only the member that takes writes is sure to have the latest trigger.
    let mut rows = connection.on_database("system").write(show)?.into_maps();
    let row = rows.find(|row| row.get("name").as_str() == Some(TRIGGER_NAME));
    Ok(row.map(|row| InstalledTrigger {
        statement: text(row.get("query")),
        params: row.get("params").to_plain_json(),
        paused: row.get("paused").is_true(),
    }))
}

fn text(datum: &Datum) -> String {
    datum.as_str().unwrap_or_default().to_owned()
}
