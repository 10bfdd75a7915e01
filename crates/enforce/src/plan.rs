//! The steps from what a database has installed to what a schema needs.

use kushi_schema::{Rule, Schema};
use rustc_hash::FxHashSet;
use serde_json::{Map, Value, json};

use crate::Target;
use crate::constraint::{Definition, Division, Kind, drop_statement, is_ours};
use crate::trigger::{self, FORMAT, TRIGGER_NAME, Trigger, key};

/// The parameters that APOC gives a trigger, and those that the trigger gives its queries.
const LIST_PARAMETERS: [&str; 6] = [
    "createdNodes",
    "createdRelationships",
    "deletedRelationships",
    "nodes",
    "edges",
    "locked",
];
const MAP_PARAMETERS: [&str; 6] = [
    "assignedLabels",
    "removedLabels",
    "assignedNodeProperties",
    "removedNodeProperties",
    "assignedRelationshipProperties",
    "removedRelationshipProperties",
];

/// An edition of Neo4j.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edition {
    /// Its only constraints are on uniqueness.
    Community,
    /// It has constraints on existence and type too.
    Enterprise,
}

/// What a database has, whoever installed it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Installed {
    /// Every constraint.
    pub constraints: Vec<InstalledConstraint>,
    /// The name of each index that belongs to no constraint.
    pub indexes: Vec<String>,
    /// The trigger named [`TRIGGER_NAME`].
    pub trigger: Option<InstalledTrigger>,
}

/// A row of `SHOW CONSTRAINTS`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct InstalledConstraint {
    /// Its name.
    pub name: String,
    /// Its `type`, such as `UNIQUENESS` or `NODE_KEY`.
    pub kind: String,
    /// Its label or edge type.
    pub label: String,
    /// Whether it is on edges.
    pub on_edges: bool,
    /// Its properties, in order.
    pub properties: Vec<String>,
    /// The type that it demands, if it demands one.
    pub property_type: Option<String>,
}

/// A row of `apoc.trigger.show`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct InstalledTrigger {
    /// Its statement.
    pub statement: String,
    /// The map of its parameters.
    pub params: Value,
    /// Whether it is paused.
    pub paused: bool,
}

/// How to make a database enforce a schema.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    /// The rules that are not enforced yet.
    pub added: Vec<Change>,
    /// The rules that will be enforced no longer.
    pub removed: Vec<Change>,
    /// How many rules are enforced already.
    pub kept: usize,
    /// `EXPLAIN` statements that must succeed first: APOC installs a broken trigger without a word.
    pub explain: Vec<Statement>,
    /// What to run, in order. Planning again after any of them gives the rest.
    pub steps: Vec<Step>,
    /// Returns whether APOC runs the trigger that it should, or none if it should run none.
    pub settled: Option<Statement>,
    /// Whether the schema needs a trigger.
    pub needs_trigger: bool,
}

/// A rule that a plan adds or removes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Change {
    /// The rule's name.
    pub rule: String,
    /// What must hold, as a clause.
    pub meaning: String,
}

/// One change to a database.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// What it does, in a few words.
    pub description: String,
    /// What does it.
    pub statement: Statement,
}

/// A statement with its parameters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Statement {
    /// The Cypher.
    pub text: String,
    /// Its parameters.
    pub params: Map<String, Value>,
    /// Whether it runs on the `system` database.
    pub on_system: bool,
}

/// Why no plan can be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlanError {
    /// Somebody else's trigger has the name of Kushi's.
    #[error(
        "the database has a trigger named {TRIGGER_NAME} that is not Kushi's: rename or drop it"
    )]
    ForeignTrigger,
    /// The trigger's parameters are in a later layout.
    #[error("the database's trigger was installed by a newer Kushi: use that one")]
    NewerTrigger,
}

/// The plan that makes `database` enforce exactly `schema`. It changes nothing that is not Kushi's.
pub fn plan(
    schema: &Schema,
    edition: Edition,
    database: &str,
    installed: &Installed,
) -> Result<Plan, PlanError> {
    let target = match edition {
        Edition::Community => Target::Community,
        Edition::Enterprise => Target::Enterprise,
    };
    let division = Division::new(schema, target);
    let mut plan = Plan::default();
    plan.constraints(&division, installed);
    plan.trigger(&division.rest, database, installed.trigger.as_ref())?;
    Ok(plan)
}

impl Plan {
    /// Drops come first, as Neo4j allows only one index or key on the same properties.
    fn constraints(&mut self, division: &Division<'_>, installed: &Installed) {
        let indexes = division.indexes();
        let wanted: FxHashSet<_> = division
            .native
            .iter()
            .chain(&indexes)
            .map(|(_, it)| it.name())
            .collect();
        let is_stale = |name: &str| is_ours(name) && !wanted.contains(name);
        let (stale, staying): (Vec<_>, Vec<_>) = installed
            .constraints
            .iter()
            .partition(|it| is_stale(&it.name));
        for constraint in stale {
            self.removed.push(constraint.change());
            self.step(
                format!("Drop the constraint {}", constraint.name),
                drop_statement(&constraint.name, false),
            );
        }
        for name in installed.indexes.iter().filter(|name| is_stale(name)) {
            self.step(format!("Drop the index {name}"), drop_statement(name, true));
        }
        for (rule, definition) in &division.native {
            if staying
                .iter()
                .any(|constraint| constraint.enforces(definition))
            {
                self.kept += 1;
            } else {
                self.added.push(Change::of(rule));
                self.step(
                    format!("Create the constraint {}", definition.name()),
                    definition.create(),
                );
            }
        }
        for (_, index) in indexes
            .iter()
            .filter(|(_, it)| !installed.indexes.contains(&it.name()))
        {
            self.step(format!("Create the index {}", index.name()), index.create());
        }
    }

    fn trigger(
        &mut self,
        rules: &[&Rule],
        database: &str,
        installed: Option<&InstalledTrigger>,
    ) -> Result<(), PlanError> {
        let wanted = Trigger::new(rules);
        self.needs_trigger = wanted.is_some();
        let ours = match installed.map(|it| it.params[key::FORMAT].as_u64()) {
            Some(None) if wanted.is_none() => return Ok(()),
            Some(None) => return Err(PlanError::ForeignTrigger),
            Some(Some(format)) if format > FORMAT => return Err(PlanError::NewerTrigger),
            _ => installed,
        };
        let active = ours
            .filter(|it| !it.paused)
            .and_then(|it| it.params.as_object());
        self.compare(rules, active.map(trigger::rules_in).unwrap_or_default());

        let mut params = Map::from_iter([
            ("database".to_owned(), json!(database)),
            ("name".to_owned(), json!(TRIGGER_NAME)),
        ]);
        let listed =
            "CALL apoc.trigger.list() YIELD name, query, params, paused WHERE name = $name";
        let (change, settled) = match wanted {
            None => (
                ours.map(|_| {
                    (
                        "Drop the trigger",
                        "CALL apoc.trigger.drop($database, $name) YIELD name RETURN name",
                    )
                }),
                format!("{listed} RETURN count(*) = 0"),
            ),
            Some(wanted) => {
                let is_same = active == Some(&wanted.params)
                    && ours.is_some_and(|it| it.statement == wanted.statement);
                if !is_same {
                    self.explain = explanations(&wanted);
                }
                params.extend([
                    ("statement".to_owned(), wanted.statement.into()),
                    ("params".to_owned(), wanted.params.into()),
                ]);
                let install = "CALL apoc.trigger.install($database, $name, $statement, {phase: 'before'}, {params: $params}) YIELD name RETURN name";
                (
                    (!is_same).then_some((
                        if ours.is_some() {
                            "Replace the trigger"
                        } else {
                            "Install the trigger"
                        },
                        install,
                    )),
                    format!(
                        "{listed} AND query = $statement AND params = $params AND NOT paused RETURN count(*) = 1"
                    ),
                )
            }
        };
        self.steps.extend(change.map(|(description, text)| Step {
            description: format!("{description} {TRIGGER_NAME}"),
            statement: Statement {
                text: text.to_owned(),
                params: params.clone(),
                on_system: true,
            },
        }));
        self.settled = Some(Statement {
            text: settled,
            params,
            on_system: false,
        });
        Ok(())
    }

    fn compare(&mut self, rules: &[&Rule], enforced: Vec<(String, String)>) {
        let before = Vec::from_iter(
            enforced
                .into_iter()
                .map(|(rule, meaning)| Change { rule, meaning }),
        );
        let after = Vec::from_iter(rules.iter().map(|rule| Change::of(rule)));
        let missing = |changes: &[Change], from: &[Change]| {
            let from: FxHashSet<_> = from.iter().collect();
            Vec::from_iter(changes.iter().filter(|it| !from.contains(it)).cloned())
        };
        let added = missing(&after, &before);
        self.kept += after.len() - added.len();
        self.added.extend(added);
        self.removed.extend(missing(&before, &after));
    }

    fn step(&mut self, description: String, text: String) {
        self.steps.push(Step {
            description,
            statement: Statement {
                text,
                ..Statement::default()
            },
        });
    }
}

impl Change {
    fn of(rule: &Rule) -> Self {
        Self {
            rule: rule.name.clone(),
            meaning: rule.meaning.clone(),
        }
    }
}

impl InstalledConstraint {
    /// Versions of Neo4j name the kinds differently, but all with these endings.
    fn is(&self, ending: &str) -> bool {
        self.kind.ends_with(ending)
    }

    fn enforces(&self, definition: &Definition<'_>) -> bool {
        let is_there = (self.label.as_str(), self.on_edges)
            == (definition.place.name, definition.place.on_edges);
        is_there
            && self.properties == definition.properties
            && match &definition.kind {
                // Neo4j would refuse the one beside the other, and a key's properties are required anyway.
                Kind::Unique | Kind::Key => self.is("UNIQUENESS") || self.is("_KEY"),
                Kind::Exists => self.is("EXISTENCE"),
                Kind::Typed(types) => self
                    .property_type
                    .as_deref()
                    .is_some_and(|it| members(it) == members(types)),
                Kind::Index => false,
            }
    }

    /// A constraint does not keep its rule's words, so they are made again from its definition.
    fn change(&self) -> Change {
        let (label, listed) = (&self.label, self.properties.join(" and "));
        let element = if self.on_edges { "edge" } else { "node" };
        let (kind, meaning) = match &self.property_type {
            Some(types) => (
                "type",
                format!("on every {label} {element}, {listed} is of type {types}"),
            ),
            None if self.is("EXISTENCE") => (
                "required",
                format!("every {label} {element} has a value for {listed}"),
            ),
            None => (
                "key",
                format!("no two {label} {element}s have the same {listed}"),
            ),
        };
        Change {
            rule: format!("{label}.{} {kind}", self.properties.join("+")),
            meaning,
        }
    }
}

fn members(union: &str) -> FxHashSet<&str> {
    union.split(" | ").collect()
}

fn explanations(trigger: &Trigger) -> Vec<Statement> {
    let lists = LIST_PARAMETERS.map(|name| (name.to_owned(), json!([])));
    let given = Map::from_iter(
        lists
            .into_iter()
            .chain(MAP_PARAMETERS.map(|name| (name.to_owned(), json!({})))),
    );
    let explain = |query: &str, params| Statement {
        text: format!("EXPLAIN {query}"),
        params,
        on_system: false,
    };
    let own = explain(
        &trigger.statement,
        given
            .clone()
            .into_iter()
            .chain(trigger.params.clone())
            .collect(),
    );
    let queries = trigger
        .queries()
        .into_iter()
        .map(|query| explain(&query, given.clone()));
    [own].into_iter().chain(queries).collect()
}
