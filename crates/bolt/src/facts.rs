//! What a server is, and what it can enforce.

use kushi_protocol::Triggers;

use crate::{Connection, Datum, Problem, ProblemKind, Result, ServerFacts, problem};

const COMPONENTS: &str = "CALL dbms.components()";

impl Connection {
    /// Asks the server what it is.
    pub fn facts(&self) -> Result<ServerFacts> {
        let kernel = self
            .read(COMPONENTS)?
            .into_maps()
            .find(|row| row.get("name").as_str() == Some("Neo4j Kernel"))
            .unwrap_or_default();
        let text = |datum: &Datum| datum.as_str().map(str::to_owned);
        let apoc = match self.read("RETURN apoc.version()") {
            Ok(table) => text(table.scalar()),
            Err(problem)
                if matches!(
                    problem.kind,
                    ProblemKind::Statement | ProblemKind::Forbidden
                ) =>
            {
                None
            }
            Err(problem) => return Err(problem),
        };
        Ok(ServerFacts {
            version: kernel
                .get("versions")
                .items()
                .first()
                .and_then(text)
                .unwrap_or_default(),
            edition: text(kernel.get("edition")).unwrap_or_default(),
            database: self.database().to_owned(),
            apoc,
            triggers: self.triggers()?,
        })
    }

    fn triggers(&self) -> Result<Triggers> {
        let Err(problem) = self.read("CALL apoc.trigger.list() YIELD name RETURN count(name)")
        else {
            return Ok(Triggers::Enabled);
        };
        match problem.kind {
            ProblemKind::TriggersDisabled => Ok(Triggers::Disabled),
            ProblemKind::NoApoc | ProblemKind::Statement => Ok(Triggers::Missing),
            ProblemKind::Forbidden => Ok(Triggers::Forbidden),
            _ => Err(problem),
        }
    }
}

/// Fails, saying how to mend it, unless the server runs triggers.
pub fn require_triggers(facts: &ServerFacts) -> Result<()> {
    match facts.triggers {
        Triggers::Enabled => Ok(()),
        Triggers::Disabled => Err(problem::triggers_disabled()),
        Triggers::Missing => Err(problem::no_apoc()),
        Triggers::Forbidden => Err(Problem::new(
            ProblemKind::Forbidden,
            "this user may not manage APOC's triggers",
        )
        .with_hint(problem::ASK_FOR_RIGHT)),
    }
}
