//! The OLAP steps that can be taken from an answer, and the trail of those that were.

use kushi_query::{Answer, Expression, Group, KeyPart, Query, ValueSet};

use super::Term;

/// One step to another query.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// What its button says.
    pub label: String,
    /// What the breadcrumb says once it is taken.
    pub crumb: String,
    /// Where it leads.
    pub query: Query,
    /// Whether it follows a hierarchy or the selection, and is not just one of many properties.
    pub is_obvious: bool,
}

/// A step up from each drill and from each dimension, the last first.
pub fn roll_ups(query: &Query) -> Vec<Step> {
    let step = |dimension: &Expression| {
        let coarser = query
            .coarser(dimension)
            .filter(|_| query.dimensions.contains(dimension));
        match coarser {
            Some(it) => obvious(
                format!("From {dimension} to {it}"),
                format!("by {it}"),
                query.rolled_up(dimension),
            ),
            None => obvious(
                format!("Without {dimension}"),
                format!("without {dimension}"),
                query.rolled_up(dimension),
            ),
        }
    };
    query
        .key_expressions()
        .into_iter()
        .rev()
        .map(step)
        .collect()
}

/// A step down each hierarchy, and then one that adds each other term with few values.
pub fn drill_downs(query: &Query, terms: &[Term]) -> Vec<Step> {
    let down = query.dimensions.iter().filter_map(|dimension| {
        let finer = query
            .finer(dimension)
            .filter(|it| !query.dimensions.contains(it));
        let (finer, next) = (finer?, query.drilled_down(dimension)?);
        Some(obvious(
            format!("From {dimension} to {finer}"),
            format!("by {finer}"),
            next,
        ))
    });
    let fresh = terms
        .iter()
        .filter(|term| term.is_coarse && !query.dimensions.contains(&term.expression));
    let across = fresh.map(|Term { expression, .. }| Step {
        label: format!("Also by {expression}"),
        crumb: format!("and by {expression}"),
        query: query.grouped_by(query.dimensions.iter().chain([expression]).cloned()),
        is_obvious: false,
    });
    down.chain(across).collect()
}

/// What can be done with the groups at these indexes of the answer to `query`.
pub fn steps_on(query: &Query, answer: &Answer, groups: &[usize], terms: &[Term]) -> Vec<Step> {
    let chosen = Vec::from_iter(groups.iter().filter_map(|&group| answer.groups.get(group)));
    let keys = Vec::from_iter(chosen.iter().map(|group| answer.key_of(group)));
    let Some(first) = keys.first() else {
        return Vec::new();
    };
    let mut steps = Vec::new();
    if let [group] = chosen[..] {
        let drill = |into: &Expression| split(query, answer, group, into);
        let finer = query.drill_choices(first);
        steps.extend(finer.iter().map(drill));
        let others = terms.iter().map(|term| &term.expression);
        let others =
            others.filter(|it| !finer.contains(it) && first.iter().all(|part| part.0 != **it));
        steps.extend(others.map(|into| Step {
            label: into.to_string(),
            is_obvious: false,
            ..drill(into)
        }));
        if let Some((_, parent)) = first
            .split_last()
            .filter(|_| first.len() > query.dimensions.len())
        {
            let title = Vec::from_iter(parent.iter().map(|part| title(&part.1))).join(" · ");
            steps.push(obvious(
                format!("Roll up into {title}"),
                format!("{title} closed"),
                query.closed(parent),
            ));
        }
    }

    // For each dimension that all the groups have, the values that any of them has.
    let spanned = |(expression, _): &(Expression, ValueSet)| {
        let mut all = ValueSet::new();
        for key in &keys {
            for value in &key.iter().find(|part| part.0 == *expression)?.1 {
                if !all.contains(value) {
                    all.push(value.clone());
                }
            }
        }
        Some((expression.clone(), all))
    };
    let cuts = Vec::from_iter(first.iter().filter_map(spanned));
    for (expression, values) in &cuts {
        let (verb, title) = (
            if values.len() == 1 { "Slice" } else { "Dice" },
            title(values),
        );
        let crumb = format!("{expression}: {title}");
        steps.push(obvious(
            format!("{verb} to {title}"),
            crumb,
            query.sliced(expression, values),
        ));
    }
    if cuts.len() > 1 {
        let title = Vec::from_iter(cuts.iter().map(|cut| title(&cut.1))).join(" · ");
        steps.push(obvious(
            format!("Dice to {title}"),
            title,
            query.diced(&cuts),
        ));
    }
    steps.retain(|step| step.query != *query);
    steps
}

/// The step that splits the group at this index by the next level of its key, if there is one.
pub fn drill_into(query: &Query, answer: &Answer, group: usize) -> Option<Step> {
    let group = answer.groups.get(group)?;
    Some(split(
        query,
        answer,
        group,
        query.drill_choices(&answer.key_of(group)).first()?,
    ))
}

fn split(query: &Query, answer: &Answer, group: &Group, into: &Expression) -> Step {
    let crumb = format!("{} by {into}", group.title());
    obvious(
        format!("Drill into it by {into}"),
        crumb,
        query.drilled_into(&answer.key_of(group), into),
    )
}

fn obvious(label: String, crumb: String, query: Query) -> Step {
    Step {
        label,
        crumb,
        query,
        is_obvious: true,
    }
}

fn title(values: &ValueSet) -> String {
    let shown = KeyPart {
        dimension: 0,
        values: values.iter().take(4).cloned().collect(),
    }
    .title();
    match values.len() {
        0..=4 => shown,
        count => format!("{shown} and {} more", count - 4),
    }
}

/// The texts that steps have led through, each with its crumb. The present text says where on it
/// the user is, so the editor's undo and redo move along it, and typing leaves it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trail(Vec<(String, String)>);

impl Trail {
    /// The crumbs and texts up to `text`, or none if that is not on the trail.
    pub fn up_to(&self, text: &str) -> &[(String, String)] {
        &self.0[..self
            .0
            .iter()
            .position(|it| it.1 == text)
            .map_or(0, |at| at + 1)]
    }

    /// Notes a step from the text `from`, which is called `start` if it begins a trail.
    pub fn extend(&mut self, start: &str, from: &str, step: &Step) {
        self.0.truncate(self.up_to(from).len());
        if self.0.is_empty() {
            self.0.push((start.to_owned(), from.to_owned()));
        }
        self.0.push((step.crumb.clone(), step.query.to_string()));
    }
}
