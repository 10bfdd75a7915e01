use kushi_enforce::{
    Change, Edition, Installed, InstalledConstraint, InstalledTrigger, Plan, PlanError, plan,
};
use kushi_schema::Schema;
use serde_json::json;

use crate::{AWKWARD, EXTENDED, LIBRARY, schema};

fn planned(schema: &Schema, installed: &Installed) -> Result<Plan, PlanError> {
    plan(schema, Edition::Community, "neo4j", installed)
}

/// A database that has the schema's trigger, and nothing else.
fn with_trigger(schema: &Schema) -> Installed {
    let params = planned(schema, &Installed::default())
        .unwrap()
        .steps
        .pop()
        .unwrap()
        .statement
        .params;
    let statement = params["statement"].as_str().unwrap().to_owned();
    let trigger = InstalledTrigger {
        statement,
        params: params["params"].clone(),
        paused: false,
    };
    Installed {
        trigger: Some(trigger),
        ..Installed::default()
    }
}

fn unique(name: &str, label: &str) -> InstalledConstraint {
    InstalledConstraint {
        name: name.to_owned(),
        kind: "UNIQUENESS".to_owned(),
        label: label.to_owned(),
        properties: vec!["isbn".to_owned()],
        ..InstalledConstraint::default()
    }
}

fn rules(changes: &[Change]) -> Vec<&str> {
    let mut names = Vec::from_iter(changes.iter().map(|it| it.rule.as_str()));
    names.sort_unstable();
    names
}

fn steps(plan: &Plan) -> Vec<&str> {
    plan.steps
        .iter()
        .map(|it| it.description.as_str())
        .collect()
}

#[test]
fn every_rule_of_a_trigger_is_read_back() {
    for schema in [LIBRARY, EXTENDED, AWKWARD].map(schema) {
        let installed = with_trigger(&schema);
        let again = planned(&schema, &installed).unwrap();
        assert!(again.removed.is_empty() && again.explain.is_empty());
        assert!(again.added.iter().all(|it| it.rule.ends_with(" key")));
        assert_eq!(again.steps.len(), again.added.len());
        let removal = planned(&Schema::default(), &installed).unwrap();
        assert_eq!(
            removal.removed.len() + again.added.len(),
            schema.rules.len()
        );
        assert_eq!(steps(&removal), ["Drop the trigger kushi"]);
    }
}

#[test]
fn a_changed_bound_is_one_rule_out_and_one_in() {
    let model = "ent A { a <1,2>; b }";
    let plan = planned(
        &schema(&model.replace('2', "3")),
        &with_trigger(&schema(model)),
    )
    .unwrap();
    assert_eq!(
        (rules(&plan.added), rules(&plan.removed), plan.kept),
        (vec!["A.a list"], vec!["A.a list"], 3)
    );
    assert_eq!(steps(&plan), ["Replace the trigger kushi"]);
}

#[test]
fn only_kushis_constraints_are_dropped_and_another_serves_as_well() {
    let book = schema("ent Book { isbn * }");
    let constraints = vec![
        unique("theirs", "Book"),
        unique("kushi_notes", "Note"),
        unique("kushi_Tome_isbn_unique_0123456789", "Tome"),
    ];
    let plan = planned(
        &book,
        &Installed {
            constraints,
            ..with_trigger(&book)
        },
    )
    .unwrap();
    assert_eq!(
        steps(&plan),
        ["Drop the constraint kushi_Tome_isbn_unique_0123456789"]
    );
    assert_eq!(
        (rules(&plan.added), rules(&plan.removed)),
        (vec![], vec!["Tome.isbn key"])
    );
}

#[test]
fn a_paused_trigger_is_replaced_and_an_unknown_one_is_not() {
    let model = schema("ent A { a }");
    let altered = |alter: fn(&mut InstalledTrigger)| {
        let mut installed = with_trigger(&model);
        alter(installed.trigger.as_mut().unwrap());
        installed
    };
    let resumed = planned(&model, &altered(|it| it.paused = true)).unwrap();
    assert_eq!(
        (steps(&resumed), resumed.kept),
        (vec!["Replace the trigger kushi"], 0)
    );
    let foreign = altered(|it| it.params = json!({}));
    assert_eq!(planned(&model, &foreign), Err(PlanError::ForeignTrigger));
    assert_eq!(planned(&Schema::default(), &foreign), Ok(Plan::default()));
    assert_eq!(
        planned(&model, &altered(|it| it.params["kushiFormat"] = json!(2))),
        Err(PlanError::NewerTrigger)
    );
}
