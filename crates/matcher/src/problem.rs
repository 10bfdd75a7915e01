//! A search with its names looked up in one graph.

use kushi_graph::{Graph, TypeId, Value};
use kushi_pattern::{Comparison, Literal, Operand, Pattern, PatternError, Property, Variable};

use crate::Search;
use crate::condition::{Condition, Field, keep};
use crate::domain::{Domain, labelled_nodes};
use crate::link::Link;
use crate::slots::{Bound, Slots};

pub(crate) struct Problem<'g> {
    pub graph: &'g Graph,
    pub node_count: usize,
    /// One for each edge of the pattern.
    pub links: Vec<Link>,
    /// One for each slot. They take in the premises that concern one slot alone.
    pub domains: Vec<Domain>,
    /// The premises that concern two slots.
    pub premises: Vec<Condition>,
    pub conclusions: Vec<Condition>,
    /// Whether it is plain without a search that nothing matches.
    pub is_hopeless: bool,
}

impl<'g> Problem<'g> {
    pub fn new(graph: &'g Graph, search: &Search<'_>) -> Result<Self, PatternError> {
        let pattern = search.pattern;
        pattern.validate(search.premises.iter().chain(search.conclusions))?;
        let mut problem = Self {
            graph,
            node_count: pattern.nodes.len(),
            links: Vec::new(),
            domains: Vec::new(),
            premises: Vec::new(),
            conclusions: Vec::new(),
            is_hopeless: false,
        };
        problem.add_links(pattern);
        let conditions = |literals: &[Literal]| -> Result<Vec<Condition>, PatternError> {
            literals
                .iter()
                .map(|literal| problem.condition(pattern, literal))
                .collect()
        };
        (problem.premises, problem.conclusions) = (
            conditions(search.premises)?,
            conditions(search.conclusions)?,
        );
        problem.is_hopeless |= problem
            .premises
            .iter()
            .any(|it| matches!(it, Condition::Fixed(false)));
        problem.add_domains(search);
        problem.is_hopeless |= problem
            .domains
            .iter()
            .any(|domain| domain.members.is_empty());
        problem
            .premises
            .retain(|premise| premise.slots().iter().count() == 2);
        Ok(problem)
    }

    pub fn slots(&self) -> Slots {
        (0..self.domains.len()).collect()
    }

    fn add_links(&mut self, pattern: &Pattern) {
        let mut free_slots = self.node_count..;
        for edge in &pattern.edges {
            let found: Option<Option<TypeId>> = edge
                .edge_type
                .as_deref()
                .map(|name| self.graph.find_type(name));
            self.is_hopeless |= found == Some(None);
            self.links.push(Link {
                from: edge.from,
                to: edge.to,
                slot: edge.name.as_ref().and_then(|_| free_slots.next()),
                edge_type: found.flatten(),
                directed: edge.directed,
            });
        }
    }

    fn add_domains(&mut self, search: &Search<'_>) {
        let graph = self.graph;
        for (slot, node) in search.pattern.nodes.iter().enumerate() {
            let mut members = labelled_nodes(graph, &node.labels);
            for (_, allowed) in search.within.iter().filter(|(node, _)| *node == slot) {
                let mut is_allowed = vec![false; graph.node_count()];
                allowed
                    .iter()
                    .for_each(|node| is_allowed[node.index()] = true);
                keep(&mut members, |member| is_allowed[member as usize]);
            }
            for link in self
                .links
                .iter()
                .filter(|link| link.ends().only() == Some(slot))
            {
                keep(&mut members, |member| {
                    link.count_between(graph, member, member) > 0
                });
            }
            self.narrow(slot, &mut members);
            self.domains
                .push(Domain::new(members, graph.node_count(), graph.node_count()));
        }
        for (link, slot) in self
            .links
            .iter()
            .filter_map(|link| Some((link, link.slot?)))
        {
            let mut members: Vec<u32> = match link.edge_type {
                Some(edge_type) => graph
                    .edges_of_type(edge_type)
                    .iter()
                    .map(|it| it.0)
                    .collect(),
                None => graph.edges().map(|edge| edge.0).collect(),
            };
            let reachable = members.len();
            self.narrow(slot, &mut members);
            self.domains
                .push(Domain::new(members, reachable, graph.edge_count()));
        }
    }

    fn narrow(&self, slot: usize, members: &mut Vec<u32>) {
        for premise in self
            .premises
            .iter()
            .filter(|it| it.slots().only() == Some(slot))
        {
            premise.filter(self.graph, slot, &mut Bound::default(), members);
        }
    }

    fn condition(&self, pattern: &Pattern, literal: &Literal) -> Result<Condition, PatternError> {
        let slot = |name: &str| {
            Ok(match pattern.resolve(name)? {
                Variable::Node(index) => index,
                Variable::Edge(index) => self.links[index].slot.expect("a named edge has a slot"),
            })
        };
        let field = |property: &Property| -> Result<Option<Field>, PatternError> {
            let slot = slot(&property.variable)?;
            let key = self.graph.find_key(&property.key);
            Ok(key.map(|key| Field {
                slot,
                of_edge: slot >= self.node_count,
                key,
            }))
        };
        let condition = match literal {
            Literal::Exists(property) => field(property)?.map(Condition::Exists),
            Literal::In { property, values } => field(property)?.map(|it| self.one_of(it, values)),
            Literal::Compare { left, .. } if literal.existence().is_some() => {
                field(left)?.map(Condition::Exists)
            }
            Literal::Compare {
                left,
                comparison,
                right: Operand::Property(right),
            } => {
                let both = field(left)?.zip(field(right)?);
                both.map(|(left, right)| Condition::Fields(left, *comparison, right))
            }
            Literal::Compare {
                left,
                comparison,
                right: Operand::Constant(value),
            } => field(left)?.map(|left| match comparison {
                Comparison::Equal => self.one_of(left, std::slice::from_ref(value)),
                _ => Condition::Constant(left, *comparison, value.clone()),
            }),
            Literal::Identity { left, right, same } if left == right => {
                Some(Condition::Fixed(*same))
            }
            Literal::Identity { left, right, same } => {
                Some(Condition::Identity(slot(left)?, slot(right)?, *same))
            }
            Literal::False => None,
        };
        Ok(condition.unwrap_or(Condition::Fixed(false)))
    }

    fn one_of(&self, field: Field, values: &[Value]) -> Condition {
        let codes = values
            .iter()
            .filter_map(|value| self.graph.find_code(value.view()));
        let mut codes: Vec<_> = codes.filter(|&code| code.equals(code)).collect();
        codes.sort_unstable();
        Condition::OneOf(field, codes)
    }
}
