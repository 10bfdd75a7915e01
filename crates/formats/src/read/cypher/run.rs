//! What each clause does to the store, and to the rows of variables.

use kushi_value::Value;

use super::evaluate::{Evaluated, Item};
use super::store::Store;
use super::syntax::{Action, Change, Clause, Element, Name, Path};

/// How many variables all the rows of a statement may have together.
const MAX_ITEMS: usize = 10_000_000;

pub type Row<'t> = Vec<Item<'t>>;

/// A value for each element of a pattern, beside its variable if it has one.
type Bindings<'t> = Vec<(Option<usize>, Item<'t>)>;

pub struct Run<'s, 't> {
    pub store: &'s mut Store,
    /// The ids for the elements of each variable.
    pub ids: &'s [Name<'t>],
}

impl<'t> Run<'_, 't> {
    /// Applies a clause to a row, and adds the rows that result to `next`.
    pub fn clause(
        &mut self,
        clause: &Clause<'t>,
        mut row: Row<'t>,
        next: &mut Vec<Row<'t>>,
    ) -> Evaluated<()> {
        match clause {
            Clause::Limit(count) if next.len() >= *count => return Ok(()),
            Clause::Limit(_) => {}
            Clause::Create(path) => self.create(path, &mut row)?,
            Clause::Change(changes) => self.change(changes, &row)?,
            Clause::Unwind(list, variable) => {
                let Item::List(items) = self.store.evaluate(list, &row)? else {
                    return Err("UNWIND takes a literal list".to_owned());
                };
                return branch(
                    row,
                    items.iter().map(|it| [(Some(*variable), it.clone())]),
                    next,
                );
            }
            Clause::Match(node) => {
                let found = self.find(node, &row)?;
                if found.is_empty() && !node.properties.is_empty() {
                    return Err(format!(
                        "MATCH finds no node {}",
                        self.describe(node, &row)?
                    ));
                }
                return branch(
                    row,
                    found
                        .into_iter()
                        .map(|it| [(node.variable, Item::Element(it))]),
                    next,
                );
            }
            Clause::Merge {
                path,
                on_create,
                on_match,
            } => {
                let (found, first) = (self.find_path(path, &row)?, next.len());
                if !found.is_empty() {
                    branch(row, found.into_iter(), next)?;
                    return next[first..]
                        .iter()
                        .try_for_each(|row| self.change(on_match, row));
                }
                self.create(path, &mut row)?;
                self.change(on_create, &row)?;
            }
        }
        next.push(row);
        Ok(())
    }

    fn create(&mut self, path: &Path<'t>, row: &mut Row<'t>) -> Evaluated<()> {
        let nodes = path.nodes.iter().map(|node| match node.bound {
            true => self.bound_node(node, row),
            false => self.add(node, None, row),
        });
        let nodes = nodes.collect::<Evaluated<Vec<_>>>()?;
        for ((edge, backwards), pair) in path.edges.iter().zip(nodes.windows(2)) {
            self.add(edge, Some(ends(pair[0], pair[1], *backwards)), row)?;
        }
        Ok(())
    }

    fn add(
        &mut self,
        pattern: &Element<'t>,
        ends: Option<(usize, usize)>,
        row: &mut Row<'t>,
    ) -> Evaluated<usize> {
        let properties = self.store.properties(&pattern.properties, row)?;
        let id = pattern.variable.and_then(|it| self.ids.get(it));
        let element = self.store.add(id.map_or("", |it| it), ends);
        pattern
            .labels
            .iter()
            .for_each(|it| self.store.set_label(element, it, true));
        properties
            .into_iter()
            .for_each(|(key, it)| self.store.set(element, &key, it));
        if let Some(variable) = pattern.variable {
            row[variable] = Item::Element(element);
        }
        Ok(element)
    }

    fn change(&mut self, changes: &[Change<'t>], row: &Row<'t>) -> Evaluated<()> {
        for Change(variable, action) in changes {
            let Item::Element(element) = row[*variable] else {
                return Err("only a node or an edge can be changed".to_owned());
            };
            match action {
                Action::Update(map) | Action::Replace(map) => {
                    let properties = self.store.evaluate(map, row)?.properties()?;
                    if matches!(action, Action::Replace(_)) {
                        self.store.clear(element);
                    }
                    properties
                        .into_iter()
                        .for_each(|(key, it)| self.store.set(element, &key, it));
                }
                _ if !self.store.is_node(element) => return Err("an edge has no labels".to_owned()),
                Action::AddLabels(labels) | Action::RemoveLabels(labels) => {
                    let present = matches!(action, Action::AddLabels(_));
                    labels
                        .iter()
                        .for_each(|it| self.store.set_label(element, it, present));
                }
            }
        }
        Ok(())
    }

    fn find(&mut self, node: &Element<'t>, row: &Row<'t>) -> Evaluated<Vec<usize>> {
        let properties = self.store.properties(&node.properties, row)?;
        if !node.bound {
            return Ok(self.store.find_nodes(&node.labels, &properties));
        }
        let bound = self.bound_node(node, row)?;
        Ok(self
            .store
            .fits(bound, &node.labels, &properties)
            .then_some(bound)
            .into_iter()
            .collect())
    }

    /// Each place where the whole path is, as values for its variables.
    fn find_path(&mut self, path: &Path<'t>, row: &Row<'t>) -> Evaluated<Vec<Bindings<'t>>> {
        // A walk is its nodes and edges in turn.
        let mut patterns = vec![&path.nodes[0]];
        let mut walks: Vec<_> = self
            .find(&path.nodes[0], row)?
            .into_iter()
            .map(|it| vec![it])
            .collect();
        for ((edge, backwards), node) in path.edges.iter().zip(&path.nodes[1..]) {
            let earlier = patterns
                .iter()
                .position(|it| node.bound && it.variable == node.variable);
            let targets = if earlier.is_none() {
                self.find(node, row)?
            } else {
                Vec::new()
            };
            let properties = self.store.properties(&edge.properties, row)?;
            for walk in std::mem::take(&mut walks) {
                for &target in earlier.map_or(&targets[..], |at| &walk[at..=at]) {
                    let between =
                        self.store
                            .edges_between(ends(walk[walk.len() - 1], target, *backwards));
                    let fits = |it: &usize| {
                        !walk.contains(it) && self.store.fits(*it, &edge.labels, &properties)
                    };
                    walks.extend(
                        between
                            .into_iter()
                            .filter(fits)
                            .map(|it| [&walk[..], &[it, target]].concat()),
                    );
                }
            }
            patterns.extend([edge, node]);
        }
        let variables = || patterns.iter().map(|it| it.variable);
        Ok(walks
            .into_iter()
            .map(|walk| {
                variables()
                    .zip(walk.into_iter().map(Item::Element))
                    .collect()
            })
            .collect())
    }

    fn bound_node(&self, node: &Element<'t>, row: &Row<'t>) -> Evaluated<usize> {
        match node.variable.map(|it| &row[it]) {
            Some(&Item::Element(element)) if self.store.is_node(element) => Ok(element),
            _ => Err("a variable in a node's place holds no node".to_owned()),
        }
    }

    fn describe(&self, node: &Element<'t>, row: &Row<'t>) -> Evaluated<String> {
        let entry = |(key, value): &(Name, Option<Value>)| {
            format!(
                "{key}: {}",
                value
                    .as_ref()
                    .map_or("null".to_owned(), |it| it.view().cypher_literal())
            )
        };
        let entries: Vec<_> = self
            .store
            .properties(&node.properties, row)?
            .iter()
            .map(entry)
            .collect();
        let labels: String = node.labels.iter().flat_map(|it| [":", it]).collect();
        Ok(kushi_text::lexical::excerpt(&format!(
            "({labels} {{{}}})",
            entries.join(", ")
        )))
    }
}

fn ends(first: usize, second: usize, backwards: bool) -> (usize, usize) {
    if backwards {
        (second, first)
    } else {
        (first, second)
    }
}

/// Makes a row for each alternative. The last takes the row itself, which may be very wide.
fn branch<'t>(
    row: Row<'t>,
    alternatives: impl ExactSizeIterator<Item = impl IntoIterator<Item = (Option<usize>, Item<'t>)>>,
    next: &mut Vec<Row<'t>>,
) -> Evaluated<()> {
    if (next.len() + alternatives.len()).saturating_mul(row.len().max(1)) > MAX_ITEMS {
        return Err("the statement makes too many rows; split it into several".to_owned());
    }
    for (mut row, values) in std::iter::repeat_n(row, alternatives.len()).zip(alternatives) {
        for (variable, item) in values {
            variable.into_iter().for_each(|it| row[it] = item.clone());
        }
        next.push(row);
    }
    Ok(())
}
