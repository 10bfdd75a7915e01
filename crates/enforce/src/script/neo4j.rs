//! Constraints and the APOC trigger, for Neo4j Community and Enterprise.

use kushi_cypher::quote;

use super::Page;
use crate::constraint::Division;
use crate::trigger::{self, TRIGGER_NAME, Trigger};
use crate::{Options, Target};

const TRIGGER_NOTES: &str = "\
The trigger needs APOC Core, with apoc.trigger.enabled=true in conf/apoc.conf. It takes effect when
APOC next reloads its triggers, within a minute by default, and replaces that of any other model.
It tests what a transaction changes. To test the data that is already there, run the audit.";

pub fn install<'a>(page: &mut Page<'a>, division: &Division<'a>, options: &Options) {
    let edition = if options.target == Target::Enterprise {
        " Enterprise"
    } else {
        ""
    };
    page.note(&format!("Needs Neo4j{edition} 5.13 or later. Run it in cypher-shell or Neo4j Browser, connected to the"));
    page.note(&format!(
        "database {}. Running it again is harmless.",
        options.database
    ));
    let trigger = Trigger::new(&division.rest);
    if trigger.is_some() {
        TRIGGER_NOTES.lines().for_each(|line| page.note(line));
    }
    page.note("");
    let caveats = division
        .rest
        .iter()
        .flat_map(|rule| trigger::caveats(rule).into_iter().map(move |it| (rule, it)));
    let caveats = Vec::from_iter(caveats);
    page.note(if caveats.is_empty() {
        "Every rule is enforced."
    } else {
        "Every rule is enforced, with these limits:"
    });
    for (rule, caveat) in caveats {
        page.note(&format!("- {}: {caveat}", rule.name));
    }

    for (title, definitions) in [
        ("Constraints", &division.native),
        ("Indexes for the trigger", &division.indexes()),
    ] {
        if !definitions.is_empty() {
            page.part(title);
        }
        for (rule, definition) in definitions {
            page.rule(rule, &definition.create());
        }
    }
    if let Some(trigger) = trigger {
        page.part("The trigger");
        page.note("Its statement is much the same for every model. This model's rules follow it, as its parameters.");
        page.text.push('\n');
        trigger.write_installation(&options.database, &mut page.text);
    }
}

pub fn remove(page: &mut Page<'_>, division: &Division<'_>, options: &Options) {
    page.note(&format!(
        "Run it connected to the database {}. Running it again is harmless.",
        options.database
    ));
    if !division.rest.is_empty() {
        page.part("The trigger");
        page.note("It stops when APOC next reloads its triggers, within a minute by default.");
        let database = quote::string(&options.database);
        page.statement(&format!("USE system CALL apoc.trigger.drop({database}, '{TRIGGER_NAME}') YIELD name RETURN name AS dropped"));
    }
    for (title, definitions) in [
        ("Constraints", &division.native),
        ("Indexes", &division.indexes()),
    ] {
        if !definitions.is_empty() {
            page.part(title);
        }
        for (_, definition) in definitions {
            page.statement(&definition.drop());
        }
    }
}
