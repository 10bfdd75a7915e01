//! The order in which slots are bound, and where each one's candidates come from.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::condition::{Condition, Field};
use crate::estimate::{Fan, along, group_size, onward};
use crate::link::Link;
use crate::problem::Problem;
use crate::slots::Slots;
use crate::step::{Shortcut, Source, Step};

/// The cost of starting a step, and of hashing a candidate, where meeting a candidate costs 1.
const STEP_COST: f64 = 8.0;
const HASH_COST: f64 = 10.0;

/// The cheapest plan found, which starts with the `given` nodes.
pub(crate) fn plan(problem: &Problem<'_>, given: &[usize]) -> Vec<Step> {
    let planner = Planner::new(problem);
    let mut steps = Vec::new();
    let mut known = Slots::default();
    for (index, &slot) in given.iter().enumerate() {
        steps.push(planner.step(slot, Source::Given(index), known));
        known = known | Slots::one(slot);
    }
    for part in planner.parts(problem.slots() - known) {
        let roots = part
            .iter()
            .map(|slot| planner.tree(slot, part, known, None, 1.0));
        let cheapest = roots.min_by(|left, right| left.cost.total_cmp(&right.cost));
        steps.extend(cheapest.into_iter().flat_map(|tree| tree.steps));
    }
    for index in 0..given.len() {
        steps[index].size = steps.len() - index;
    }
    steps
}

struct Tree {
    steps: Vec<Step>,
    cost: f64,
}

struct Planner<'a> {
    problem: &'a Problem<'a>,
    /// For each slot, those that share a link or a literal with it.
    tied: Vec<Slots>,
    /// For each link, its fan from `from` and from `to`.
    fans: Vec<[Fan; 2]>,
    /// By link, the end that it is followed from, and the link that led there.
    onward_fans: RefCell<FxHashMap<(usize, usize, usize), Fan>>,
    /// By slot, and the slots that it is joined to.
    group_sizes: RefCell<FxHashMap<(usize, Slots), f64>>,
}

impl<'a> Planner<'a> {
    fn new(problem: &'a Problem<'a>) -> Self {
        let mut tied = vec![Slots::default(); problem.domains.len()];
        let conditions = problem.premises.iter().chain(&problem.conclusions);
        for slots in problem
            .links
            .iter()
            .map(Link::slots)
            .chain(conditions.map(Condition::slots))
        {
            slots
                .iter()
                .for_each(|slot| tied[slot] = tied[slot] | slots);
        }
        let fans = |link: &Link| [link.from, link.to].map(|end| along(problem, link, end));
        Self {
            problem,
            tied,
            fans: problem.links.iter().map(fans).collect(),
            onward_fans: RefCell::default(),
            group_sizes: RefCell::default(),
        }
    }

    /// Plans `part` from `slot` on, for that many `runs`, taking the narrowest step each time.
    fn tree(
        &self,
        slot: usize,
        part: Slots,
        known: Slots,
        parent: Option<usize>,
        runs: f64,
    ) -> Tree {
        let (source, fan) = self.source(slot, known);
        let mut step = self.step(slot, source, known);
        step.shortcut = self.shortcut(&step, part, parent);
        let members = |slot: usize| self.problem.domains[slot].members.len() as f64;
        let context = match step.shortcut {
            Shortcut::None => None,
            Shortcut::Remember(node) => Some(node.into_iter().collect()),
            Shortcut::Group(anchors) => Some(anchors),
        };
        // A shortcut runs the step once for each context, so a hub counts no more than any node.
        let once_each = context.map(|context: Slots| {
            let count: f64 = context.iter().map(members).product();
            match source {
                Source::Join => (count, fan),
                _ => (count, self.source(slot, context).1),
            }
        });
        let (fresh_runs, fan) = once_each
            .filter(|(count, plain)| count * plain.met < runs * fan.met)
            .unwrap_or((runs, fan));
        let mut cost = runs * STEP_COST
            + match (step.shortcut, source) {
                (Shortcut::Group(_), Source::Join) => (runs + members(slot)) * HASH_COST,
                (Shortcut::Group(_), _) => (runs + fresh_runs * fan.met) * HASH_COST,
                (_, Source::Join) => (runs + members(slot)) * HASH_COST + fresh_runs * fan.met,
                _ => fresh_runs * (fan.met + fan.kept * 2.0),
            };
        let known = step.known;
        let mut steps = vec![step];
        for rest in self.parts(part - known) {
            let weights = rest
                .iter()
                .map(|slot| (self.source(slot, known).1.weight(), slot));
            let narrowest = weights.min_by(|left, right| left.0.total_cmp(&right.0));
            let next = narrowest.expect("a part has a slot").1;
            let subtree = self.tree(next, rest, known, Some(slot), fresh_runs * fan.kept);
            cost += subtree.cost;
            steps.extend(subtree.steps);
        }
        steps[0].size = steps.len();
        Tree { steps, cost }
    }

    /// `slots` in sets that nothing ties to each other.
    fn parts(&self, mut slots: Slots) -> impl Iterator<Item = Slots> {
        std::iter::from_fn(move || {
            let mut part = Slots::one(slots.first()?);
            while !((self.tied_to(part) & slots) - part).is_empty() {
                part = part | (self.tied_to(part) & slots);
            }
            slots = slots - part;
            Some(part)
        })
    }

    fn tied_to(&self, slots: Slots) -> Slots {
        slots.iter().fold(slots, |all, slot| all | self.tied[slot])
    }

    /// The narrowest source of candidates for `slot`.
    fn source(&self, slot: usize, known: Slots) -> (Source, Fan) {
        let premises = due(&self.problem.premises, slot, known);
        let same = premises.iter().find_map(|premise| match *premise {
            Condition::Identity(_, other, true) => Some(Source::Same(other)),
            _ => None,
        });
        let ends = self
            .problem
            .links
            .iter()
            .filter(|link| link.ends().has(slot));
        let end = ends
            .filter_map(|link| link.slot)
            .find(|&edge| known.has(edge));
        if let Some(source) = same.or(end.map(Source::Ends)) {
            return (source, Fan::exactly(1.0));
        }
        let unlinked = match joined_fields(&premises) {
            (fields, _) if fields.is_empty() => (
                Source::Scan,
                Fan::exactly(self.problem.domains[slot].members.len() as f64),
            ),
            (fields, others) => {
                let mut sizes = self.group_sizes.borrow_mut();
                let size = sizes.entry((slot, others));
                let size = size.or_insert_with(|| group_size(self.problem, slot, &fields));
                (Source::Join, Fan::exactly(*size))
            }
        };
        let linked = match slot < self.problem.node_count {
            true => self
                .neighbours(slot, known)
                .map(|fan| (Source::Neighbours, fan)),
            false => self.edges(slot, known),
        };
        // A candidate that no link led to must still be looked for along the links.
        linked
            .filter(|(_, fan)| fan.weight() <= unlinked.1.weight() * 2.0)
            .unwrap_or(unlinked)
    }

    fn neighbours(&self, node: usize, known: Slots) -> Option<Fan> {
        let links = self.problem.links.iter().enumerate();
        links
            .filter(|(_, link)| link.ends().has(node) && known.has(link.other_end(node)))
            .map(|(index, link)| self.fan(index, link.other_end(node), known))
            .reduce(|left, right| Fan {
                met: left.met + right.met,
                kept: left.kept.min(right.kept) / 3.0,
            })
    }

    fn edges(&self, edge: usize, known: Slots) -> Option<(Source, Fan)> {
        let mut links = self.problem.links.iter().enumerate();
        let (index, link) = links.find(|(_, link)| link.slot == Some(edge))?;
        // Slightly less than the far node would meet, which then needs no search for the edge.
        let count = match (known.has(link.from), known.has(link.to)) {
            (true, true) => 0.9,
            (true, false) => self.fan(index, link.from, known).met * 0.9,
            (false, true) => self.fan(index, link.to, known).met * 0.9,
            (false, false) => return None,
        };
        Some((Source::Edges(*link), Fan::exactly(count)))
    }

    /// The fan of the link of this index from its end `end`, which is among the `known`.
    fn fan(&self, index: usize, end: usize, known: Slots) -> Fan {
        let links = &self.problem.links;
        let plain = self.fans[index][usize::from(links[index].from != end)];
        let is_followed =
            |via: &Link| via.ends().has(end) && via.from != via.to && known.has(via.other_end(end));
        let Some(via) = links.iter().position(is_followed) else {
            return plain;
        };
        let mut fans = self.onward_fans.borrow_mut();
        let fan = fans.entry((index, end, via));
        let fan = *fan.or_insert_with(|| onward(self.problem, &links[index], end, &links[via]));
        if fan.weight() > plain.weight() {
            fan
        } else {
            plain
        }
    }

    fn step(&self, slot: usize, source: Source, before: Slots) -> Step {
        let known = before | Slots::one(slot);
        let links = self
            .problem
            .links
            .iter()
            .filter(|link| link.slots().has(slot));
        let (mut incident, mut adjacent): (Vec<Link>, Vec<Link>) =
            links.partition(|link| link.slot.is_some_and(|edge| known.has(edge)));
        adjacent.retain(|link| before.has(link.other_end(slot)));
        incident.retain(|link| {
            !(link.ends() & known).is_empty() && !matches!(source, Source::Edges(_))
        });
        Step {
            slot,
            source,
            size: 1,
            known,
            adjacent,
            incident,
            premises: due(&self.problem.premises, slot, before),
            conclusions: due(&self.problem.conclusions, slot, before),
            shortcut: Shortcut::None,
        }
    }

    fn shortcut(&self, step: &Step, part: Slots, parent: Option<usize>) -> Shortcut {
        let before = step.known - Slots::one(step.slot);
        let context = self.tied_to(part) & before;
        let links = self
            .problem
            .links
            .iter()
            .filter(|link| link.slots().has(step.slot));
        let anchors = links.fold(Slots::default(), |all, link| all | link.slots()) & before;
        let is_stable = match step.source {
            Source::Scan | Source::Join => anchors.is_empty(),
            Source::Neighbours => parent.is_some_and(|parent| !anchors.has(parent)),
            _ => false,
        };
        match context.only() {
            _ if context.is_empty() => Shortcut::Remember(None),
            Some(node) if node < self.problem.node_count && context != before => {
                Shortcut::Remember(Some(node))
            }
            _ if part.only().is_some() && is_stable && step.is_decided_by_equality() => {
                Shortcut::Group(anchors)
            }
            _ => Shortcut::None,
        }
    }
}

/// The conditions that can be tested once `slot` is bound after `known`, seen from it.
fn due(conditions: &[Condition], slot: usize, known: Slots) -> Vec<Condition> {
    let is_due = |condition: &&Condition| condition.slots() - known == Slots::one(slot);
    conditions
        .iter()
        .filter(is_due)
        .map(|condition| condition.seen_from(slot))
        .collect()
}

/// The step's own side of each equality, and the slots on the other sides.
fn joined_fields(premises: &[Condition]) -> (Vec<Field>, Slots) {
    let joins = || premises.iter().filter_map(Condition::join);
    (
        joins().map(|(own, _)| own).collect(),
        joins().map(|(_, other)| other.slot).collect(),
    )
}
