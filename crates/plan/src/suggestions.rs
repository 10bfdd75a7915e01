//! Edits that the catalogue suggests, and that only the user can judge.

use serde::{Deserialize, Serialize};

use crate::{Edit, Layout, Origin, Role, Shape, TableLayout, counted};

/// An edit to offer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    /// The table to edit.
    pub table: String,
    /// Why, in a sentence.
    pub reason: String,
    /// The edit.
    pub edit: Edit,
}

impl Layout<'_> {
    /// The undeclared foreign keys and the specializations that the plan does not have yet.
    pub fn suggestions(&self) -> Vec<Suggestion> {
        let mut suggestions = Vec::new();
        for table in self
            .tables
            .iter()
            .filter(|table| table.shape != Shape::Omitted)
        {
            let edits = self
                .missing_keys(table)
                .into_iter()
                .chain(self.specialization(table));
            suggestions.extend(edits.map(|(reason, edit)| Suggestion {
                table: table.table.name.clone(),
                reason,
                edit,
            }));
        }
        suggestions
    }

    fn missing_keys(&self, table: &TableLayout<'_>) -> Vec<(String, Edit)> {
        let mut edits = Vec::new();
        for key in table
            .table
            .foreign_keys
            .iter()
            .filter(|key| key.origin == Origin::Suggested)
        {
            let reference = &key.reference;
            let mut planned = table.plan.iter().flat_map(|plan| &plan.keys);
            let target = self.catalogue.position(&reference.table);
            if let Some(facts) = &key.facts
                && target.is_some_and(|target| self.tables[target].shape != Shape::Omitted)
                && !planned.any(|it| it.reference == *reference)
            {
                let values = counted(facts.matched + facts.dangling, "value");
                let reason = format!(
                    "`{reference}` looks like a foreign key: {} of {values} match",
                    facts.matched
                );
                edits.push((reason, Edit::AddKey(reference.clone())));
            }
        }
        edits
    }

    fn specialization(&self, table: &TableLayout<'_>) -> Option<(String, Edit)> {
        let link = table
            .links_as(Role::Edge)
            .find(|link| link.is_primary_key_of(table.table))?;
        let is_cyclic = std::ptr::eq(&self.tables[self.root(link.target)], table);
        let parent = &link.key.reference.table;
        let reason =
            format!("its primary key refers to `{parent}`, so it may be a specialization of that");
        (table.shape == Shape::Nodes && link.is_total() && !link.is_respelled() && !is_cyclic)
            .then_some((reason, Edit::Shape(Shape::Specialization)))
    }
}
