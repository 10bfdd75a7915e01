//! The changes that a user makes to a plan.

use kushi_text::lexical::nfc;
use serde::{Deserialize, Serialize};

use crate::names::Taken;
use crate::{
    Catalogue, ColumnPlan, KeyPlan, Layout, Plan, PlanError, Reference, Role, Shape, TablePlan,
    propose,
};

/// One change to the entry of one table. A column is named as in the catalogue.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Edit {
    /// Says what the table becomes. Other tables whose shape depended on it become nodes.
    Shape(Shape),
    /// Renames the label, or the edge type of a table of edges.
    Rename(String),
    /// Turns round the edges that the table becomes.
    Reverse,
    /// Gives this column this property.
    RenameColumn(String, String),
    /// Leaves this column out, or with `false` takes it back.
    OmitColumn(String, bool),
    /// Gives this key this edge type.
    RenameEdge(Reference, String),
    /// Gives this key to a lookup this property.
    RenameFold(Reference, String),
    /// Turns round the edges of this key.
    ReverseKey(Reference),
    /// Says whether this key makes the table a weak entity.
    Weak(Reference, bool),
    /// Follows a key, whether the database declares it or not.
    AddKey(Reference),
    /// Stops following a key.
    RemoveKey(Reference),
}

impl Plan {
    /// The plan after an edit of `table`, or the reason why the edit is refused.
    pub fn edited(
        &self,
        catalogue: &Catalogue,
        table: &str,
        edit: Edit,
    ) -> Result<Self, PlanError> {
        let mut plan = self.clone();
        let insisted = matches!(edit, Edit::Shape(_)).then_some(table);
        let is_structural = matches!(
            edit,
            Edit::Shape(_) | Edit::AddKey(_) | Edit::RemoveKey(_) | Edit::OmitColumn(..)
        );
        plan.change(catalogue, table, edit)?;
        if is_structural {
            plan.settle(catalogue, insisted)?;
        }
        Layout::new(catalogue, &plan)?;
        Ok(plan)
    }

    /// The plan, mended after a new survey: a table whose rows do not allow its shape becomes nodes.
    pub fn settled(mut self, catalogue: &Catalogue) -> Result<Self, PlanError> {
        self.settle(catalogue, None)?;
        Layout::new(catalogue, &self)?;
        Ok(self)
    }

    fn change(&mut self, catalogue: &Catalogue, table: &str, edit: Edit) -> Result<(), PlanError> {
        let mut names = Taken::default();
        for entry in &self.tables {
            names.extend(entry.keys.iter().map(|key| &key.edge).chain([&entry.name]));
        }
        if let (None, Some(view)) = (self.table(table), catalogue.table(table)) {
            self.tables
                .push(propose::entry(view, Shape::Omitted, &mut names));
        }
        let entry = self.entry(table)?;
        let tidy = |name: String| nfc(name.trim()).into_owned();
        match edit {
            Edit::Shape(shape) => entry.shape = shape,
            Edit::Rename(name) => entry.name = tidy(name),
            Edit::Reverse => entry.reversed ^= true,
            Edit::RenameColumn(column, name) => entry.column(&column)?.property = tidy(name),
            Edit::OmitColumn(column, omitted) => entry.column(&column)?.omitted = omitted,
            Edit::RenameEdge(key, name) => entry.key(&key)?.edge = tidy(name),
            Edit::RenameFold(key, name) => entry.key(&key)?.property = Some(tidy(name)),
            Edit::ReverseKey(key) => entry.key(&key)?.reversed ^= true,
            Edit::Weak(key, weak) => entry.key(&key)?.weak = weak,
            Edit::AddKey(key) if entry.key(&key).is_ok() => entry.key(&key)?.omitted = false,
            Edit::AddKey(key) => {
                let several = entry.keys.iter().any(|it| it.reference.table == key.table);
                let key = propose::key_entry(catalogue, entry, &key, several, &mut names);
                entry.keys.push(KeyPlan { added: true, ..key });
            }
            Edit::RemoveKey(key) => {
                entry.key(&key)?.omitted = true;
                entry.keys.retain(|key| !(key.added && key.omitted));
            }
        }
        Ok(())
    }

    /// Makes nodes of the tables that can no longer keep their shape, and parts clashing properties.
    fn settle(&mut self, catalogue: &Catalogue, insisted: Option<&str>) -> Result<(), PlanError> {
        while let Err(error) = Layout::unnamed(catalogue, self) {
            match &error {
                PlanError::Shape { table, .. } if Some(table.as_str()) != insisted => {
                    self.entry(table)?.shape = Shape::Nodes;
                }
                _ => return Err(error),
            }
        }
        for (table, edit) in parting_renames(&Layout::unnamed(catalogue, self)?) {
            self.change(catalogue, &table, edit)?;
        }
        Ok(())
    }

    fn entry(&mut self, table: &str) -> Result<&mut TablePlan, PlanError> {
        let entry = self.tables.iter_mut().find(|entry| entry.table == table);
        entry.ok_or_else(|| PlanError::Misfit(vec![format!("the source has no table `{table}`")]))
    }
}

impl TablePlan {
    fn column(&mut self, name: &str) -> Result<&mut ColumnPlan, PlanError> {
        let misfit = format!("the table `{}` has no column `{name}`", self.table);
        let entry = self.columns.iter_mut().find(|entry| entry.column == name);
        entry.ok_or(PlanError::Misfit(vec![misfit]))
    }

    fn key(&mut self, reference: &Reference) -> Result<&mut KeyPlan, PlanError> {
        let misfit = format!("the table `{}` has no key `{reference}`", self.table);
        let entry = self.keys.iter_mut().find(|key| key.reference == *reference);
        entry.ok_or(PlanError::Misfit(vec![misfit]))
    }
}

/// The renames after which no node has two properties of one name. The first of each keeps it.
fn parting_renames(layout: &Layout<'_>) -> Vec<(String, Edit)> {
    let mut renames = Vec::new();
    let roots = (0..layout.tables.len()).filter(|&table| layout.root(table) == table);
    for root in roots {
        let mut taken = Taken::default();
        for table in layout
            .family(root)
            .into_iter()
            .map(|member| &layout.tables[member])
        {
            let mut replacement = |name: &str| {
                let clashes = taken.contains(name);
                let wish = if clashes {
                    &format!("{}_{name}", table.name)
                } else {
                    name
                };
                Some(taken.claim(wish)).filter(|_| clashes)
            };
            let mut edits = Vec::new();
            for property in &table.properties {
                let column = table.table.columns[property.column].name.clone();
                edits.extend(
                    replacement(property.name).map(|name| Edit::RenameColumn(column, name)),
                );
            }
            for link in table.links_as(Role::Fold) {
                let key = link.key.reference.clone();
                edits.extend(replacement(link.name()).map(|name| Edit::RenameFold(key, name)));
            }
            renames.extend(
                edits
                    .into_iter()
                    .map(|edit| (table.table.name.clone(), edit)),
            );
        }
    }
    renames
}
