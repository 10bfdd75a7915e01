//! The viewer's menus: for each clause of a query, what it has and what the graph offers.

mod patterns;
mod terms;

use kushi_pattern::Variable;
use kushi_query::{Argument, Centrality, Condition, Expression, Function, Measure, Query};

use super::catalogue::{Catalogue, Field};
use super::edit::Edit;
pub use terms::Term;

/// A longer menu is cut. The text can still say anything.
const MOST_CHOICES: usize = 400;

/// One row of menus.
#[derive(Clone, Debug, PartialEq)]
pub struct Clause {
    /// Its keyword.
    pub name: &'static str,
    /// What the query has, each with the edit that takes it away, if one can.
    pub items: Vec<(String, Option<Edit>)>,
    /// What can be added, or put in its place.
    pub choices: Vec<Choice>,
}

/// An entry of a menu.
#[derive(Clone, Debug, PartialEq)]
pub struct Choice {
    /// The heading that it stands under.
    pub section: String,
    /// Its words.
    pub label: String,
    /// What it does.
    pub edit: Edit,
}

impl Catalogue {
    /// The menus for a valid query. That of `where` has no choices, as it needs a [`Term`] and a value.
    pub fn clauses(&self, query: &Query) -> Vec<Clause> {
        let terms = self.terms(query);
        let conditions = query
            .selection
            .iter()
            .flat_map(Condition::conjuncts)
            .enumerate();
        let conditions = conditions.map(|(index, it)| (it.to_string(), Some(Edit::Unwhere(index))));
        let mut clauses = vec![
            self.facts(query),
            self.subgraph(query),
            Clause {
                name: "where",
                items: conditions.collect(),
                choices: Vec::new(),
            },
            dimensions(query, &terms),
            hierarchies(query, &terms),
            self.link(query),
            self.measures(query),
        ];
        clauses
            .iter_mut()
            .for_each(|clause| clause.choices.truncate(MOST_CHOICES));
        clauses
    }

    fn measures(&self, query: &Query) -> Clause {
        let mut offered: Vec<(String, Function, Argument)> = Vec::new();
        for centrality in Centrality::EXACT
            .into_iter()
            .filter(|_| query.link.is_some())
        {
            let functions = [Function::Avg, Function::Max, Function::Sum];
            offered.extend(functions.map(|it| {
                (
                    "Centrality".to_owned(),
                    it,
                    Argument::Centrality(centrality),
                )
            }));
        }
        let centralities = offered.len();
        let on_links = query.link.iter().flat_map(|link| {
            let edges = link
                .pattern
                .variables()
                .filter(|it| matches!(it.1, Variable::Edge(_)));
            edges.map(|(name, variable)| (&link.pattern, name, variable))
        });
        let on_groups = query
            .pattern
            .variables()
            .map(|(name, it)| (&query.pattern, name, it));
        for (pattern, name, variable) in on_groups.chain(on_links) {
            if name != query.facts {
                offered.push((
                    name.to_owned(),
                    Function::Count,
                    Argument::Variable(name.to_owned()),
                ));
            }
            for (key, field) in self.fields(pattern, variable) {
                let argument = Argument::Expression(Expression::property(name, key));
                offered.extend(
                    functions_of(field)
                        .iter()
                        .map(|&it| (name.to_owned(), it, argument.clone())),
                );
            }
        }
        offered.rotate_left(centralities);
        let added = |(section, function, argument): (String, _, _)| {
            let measure = Measure { function, argument };
            let (label, is_new) = (measure.to_string(), !query.measures.contains(&measure));
            is_new.then(|| {
                choice(
                    &section,
                    &label,
                    Edit::Measures([&query.measures[..], &[measure]].concat()),
                )
            })
        };
        let choices = offered.into_iter().filter_map(added).collect();
        Clause {
            name: "measure",
            items: removable(&query.measures, Edit::Measures),
            choices,
        }
    }
}

fn functions_of(field: &Field) -> &'static [Function] {
    match field.range {
        Some(_) => &[Function::Avg, Function::Sum, Function::Min, Function::Max],
        None if field.has_dates => &[Function::Min, Function::Max],
        None => &[Function::CountDistinct, Function::Collect],
    }
}

fn dimensions(query: &Query, terms: &[Term]) -> Clause {
    let mut fresh = Vec::from_iter(
        terms
            .iter()
            .filter(|term| !query.dimensions.contains(&term.expression)),
    );
    fresh.sort_by_key(|term| !term.is_coarse);
    let added = |term: &Term| {
        let all = query
            .dimensions
            .iter()
            .chain([&term.expression])
            .cloned()
            .collect();
        let section = if term.is_coarse {
            "Few values"
        } else {
            "Many values"
        };
        choice(section, &term.expression.to_string(), Edit::By(all))
    };
    Clause {
        name: "by",
        items: removable(&query.dimensions, Edit::By),
        choices: fresh.into_iter().map(added).collect(),
    }
}

fn hierarchies(query: &Query, terms: &[Term]) -> Clause {
    let item = |(index, it): (usize, &kushi_query::Hierarchy)| {
        let levels = Vec::from_iter(it.levels.iter().map(ToString::to_string));
        (levels.join(" > "), Some(Edit::Unlevel(index)))
    };
    let is_level = |it: &Expression| {
        query
            .hierarchies
            .iter()
            .any(|hierarchy| hierarchy.levels.contains(it))
    };
    let bottoms = query
        .hierarchies
        .iter()
        .filter_map(|hierarchy| hierarchy.levels.last());
    let mut choices = Vec::new();
    for coarse in bottoms.chain(query.dimensions.iter().filter(|it| !is_level(it))) {
        let finer = terms
            .iter()
            .map(|term| &term.expression)
            .filter(|it| *it != coarse && !is_level(it));
        choices.extend(finer.map(|fine| {
            choice(
                &format!("Under {coarse}"),
                &format!("{coarse} > {fine}"),
                Edit::Level(coarse.clone(), fine.clone()),
            )
        }));
    }
    Clause {
        name: "hierarchy",
        items: query.hierarchies.iter().enumerate().map(item).collect(),
        choices,
    }
}

fn removable<T: Clone + PartialEq + ToString>(
    all: &[T],
    edit: fn(Vec<T>) -> Edit,
) -> Vec<(String, Option<Edit>)> {
    let others = |item: &T| all.iter().filter(|it| *it != item).cloned().collect();
    all.iter()
        .map(|item| (item.to_string(), Some(edit(others(item)))))
        .collect()
}

fn choice(section: &str, label: &str, edit: Edit) -> Choice {
    Choice {
        section: section.to_owned(),
        label: label.to_owned(),
        edit,
    }
}
