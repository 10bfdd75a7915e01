//! Plans that a user has changed.

use std::ops::ControlFlow;

use kushi_migrate::{MigrateError, Survey};
use kushi_plan::{Edit, Layout, Plan, PlanError, Reference, Shape};

use crate::{SHOP, edges, follow, go_on, migrated, nodes, survey};

const BIKES: &str = include_str!("../../../../examples/databases/bikes.sql");

fn edited(survey: &Survey, edits: Vec<(&str, Edit)>) -> Result<Plan, PlanError> {
    let catalogue = survey.catalogue();
    edits
        .into_iter()
        .try_fold(Plan::propose(catalogue), |plan, (table, edit)| {
            plan.edited(catalogue, table, edit)
        })
}

fn reference(column: &str, table: &str, to: &str) -> Reference {
    Reference {
        columns: vec![column.into()],
        table: table.into(),
        to: vec![to.into()],
    }
}

#[test]
fn the_sample_suggests_a_specialization_and_a_key() {
    let mut survey = survey(BIKES);
    let plan = Plan::propose(survey.catalogue());
    let suggestions = Layout::new(survey.catalogue(), &plan)
        .unwrap()
        .suggestions();
    let edits: Vec<_> = suggestions
        .iter()
        .map(|it| (it.table.as_str(), it.edit.clone()))
        .collect();
    assert_eq!(
        edits,
        [
            ("e_bike", Edit::Shape(Shape::Specialization)),
            ("review", Edit::AddKey(reference("sku", "bike", "sku")))
        ]
    );
    let plan = edited(&survey, edits).unwrap();
    let graph = follow(&mut survey, &plan);
    let barge = "bike:e_bike {category: 'Cargo', name: 'Barge', price: 3450.0, sku: 'H-30', watt_hours: 750}";
    assert!(nodes(&graph).contains(&barge.into()));
    assert_eq!(edges(&graph, "review_sku").len(), 4);
}

#[test]
fn anything_can_be_renamed_reversed_or_left_out() {
    let mut survey = survey(SHOP);
    let region = reference("region_id", "region", "id");
    let plan = edited(
        &survey,
        vec![
            ("customer", Edit::Rename("Client".into())),
            (
                "customer",
                Edit::RenameColumn("full name".into(), "name".into()),
            ),
            ("customer", Edit::OmitColumn("photo".into(), true)),
            (
                "customer",
                Edit::RenameEdge(region.clone(), "HOME_OF".into()),
            ),
            ("customer", Edit::ReverseKey(region)),
            ("order line", Edit::Shape(Shape::Nodes)),
            ("visit", Edit::Shape(Shape::Omitted)),
        ],
    );
    let graph = follow(&mut survey, &plan.unwrap());
    assert_eq!(
        edges(&graph, "HOME_OF"),
        [
            "region {id: 1, name: 'North'} -> Client {id: 708663653625634816, name: 'O\\'Hara; Zoë', note: ''}"
        ]
    );
    assert_eq!((graph.node_count(), graph.edge_count()), (11, 11));
}

#[test]
fn a_view_is_migrated_once_the_plan_includes_it() {
    let mut survey = survey(BIKES);
    assert!(migrated(BIKES).find_label("revenue").is_none());
    let edits = vec![
        ("revenue", Edit::Shape(Shape::Nodes)),
        ("revenue", Edit::AddKey(reference("sku", "bike", "sku"))),
    ];
    let plan = edited(&survey, edits).unwrap();
    assert!(plan.needs_survey(survey.catalogue()));
    assert_eq!(edges(&follow(&mut survey, &plan), "revenue_sku").len(), 7);
    assert!(!plan.needs_survey(survey.catalogue()));
}

#[test]
fn an_edit_that_would_lose_or_merge_rows_is_refused() {
    let survey = survey(SHOP);
    let refusal = |table, edit| {
        edited(&survey, vec![(table, edit)])
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        refusal("visit", Edit::Shape(Shape::Edges)),
        "`visit` cannot become edges: an edge needs two foreign keys, and it has 1"
    );
    assert_eq!(
        refusal("visit", Edit::Rename("order".into())),
        "in `visit`, the label `order` is already in use"
    );
}

#[test]
fn a_plan_file_is_read_back_and_must_fit_its_source() {
    let shop = survey(SHOP);
    let plan = edited(&shop, vec![("wishes", Edit::Reverse)]).unwrap();
    let file = Layout::new(shop.catalogue(), &plan).unwrap().plan_file();
    assert_eq!(Plan::from_file(&file), Ok(plan.clone()));
    assert_eq!(
        Plan::from_file(&file.replace("\"version\": 1", "\"version\": 2")),
        Err(PlanError::Newer(2))
    );
    let changed = survey(format!("{SHOP} ALTER TABLE visit ADD agent TEXT;"));
    let misfit = Layout::new(changed.catalogue(), &plan)
        .unwrap_err()
        .to_string();
    assert!(
        misfit.contains("says nothing of the column `agent` of `visit`"),
        "{misfit}"
    );
}

#[test]
fn a_large_lookup_folds_too() {
    let graph = migrated(
        "CREATE TABLE code (id INTEGER PRIMARY KEY, word TEXT); CREATE TABLE item (n INT, code_id REFERENCES code);
         WITH n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10001) INSERT INTO code SELECT i * 3, 'w' || i FROM n;
         INSERT INTO item SELECT id / 3, id FROM code ORDER BY id DESC;",
    );
    assert_eq!(
        (graph.node_count(), nodes(&graph)[1].as_str()),
        (10_001, "item {code: 'w10000', n: 10000}")
    );
}

#[test]
fn a_cancelled_migration_can_be_run_again() {
    let mut survey = survey(SHOP);
    let plan = Plan::propose(survey.catalogue());
    assert!(matches!(
        survey.to_graph(&plan, &mut |_| ControlFlow::Break(())),
        Err(MigrateError::Cancelled)
    ));
    assert_eq!(
        survey.to_graph(&plan, &mut go_on).unwrap().0.node_count(),
        11
    );
}
