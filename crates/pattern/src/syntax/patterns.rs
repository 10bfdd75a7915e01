//! Reading `(x:A)-[r:t]->(y), (z)`.

use kushi_text::Span;

use super::{Parsed, Parser, Reported, Role};
use crate::{Edge, MAX_EDGES, MAX_LABELS, MAX_VARIABLES, Node, Pattern, PatternError, Variable};

const EDGE_HINT: &str = "An edge is written `-[:type]->`, `<-[:type]-` or `-[:type]-`.";

impl Parser<'_> {
    /// Reads paths, separated by commas, into `pattern`. After a fault, it holds what came before.
    pub fn pattern(&mut self, pattern: &mut Pattern) -> Parsed<()> {
        loop {
            let mut tip = self.node(pattern)?;
            while self.at("-") || self.at("<") || self.at("->") {
                tip = self.step(pattern, tip)?;
            }
            if self.at("(") {
                return Err(self.expected("`,` or an edge", "Put a comma between two paths."));
            }
            if !self.eat(",", Role::Plain) {
                return Ok(());
            }
        }
    }

    fn node(&mut self, pattern: &mut Pattern) -> Parsed<usize> {
        let start = self.span();
        self.expect("(", Role::Plain, "A node is written `(x)` or `(x:Label)`.")?;
        let name_span = self.span();
        let name = self.declaration()?;
        let index = match name.as_deref().and_then(|name| pattern.variable(name)) {
            Some(Variable::Node(index)) => index,
            Some(Variable::Edge(_)) => return Err(self.name_taken(name_span, name)),
            None => {
                self.make_room(pattern, start.join(name_span))?;
                pattern.nodes.push(Node {
                    name,
                    labels: Vec::new(),
                });
                pattern.nodes.len() - 1
            }
        };
        while self.eat(":", Role::Joint) {
            let (span, labels) = (self.span(), &mut pattern.nodes[index].labels);
            let label = self
                .label(Role::Label, "a label")?
                .filter(|it| !labels.contains(it));
            labels.extend(label);
            if labels.len() > MAX_LABELS {
                let message = format!("this node has more than the limit of {MAX_LABELS} labels");
                return Err(self.fault(span, message, "Remove some."));
            }
        }
        self.close(")")?;
        Ok(index)
    }

    /// Reads an edge from the node `tip`, and the node after it.
    fn step(&mut self, pattern: &mut Pattern, tip: usize) -> Parsed<usize> {
        let start = self.mark();
        let backward = self.eat("<", Role::Joint);
        self.expect("-", Role::Joint, EDGE_HINT)?;
        let (mut name, mut edge_type, mut name_span) = (None, None, self.span());
        if self.eat("[", Role::Joint) {
            name_span = self.span();
            name = self.declaration()?;
            if self.eat(":", Role::Joint) {
                edge_type = self.label(Role::EdgeType, "an edge type")?;
            }
            self.close("]")?;
        }
        let forward = self.eat("->", Role::Joint);
        if !forward {
            self.expect("-", Role::Joint, EDGE_HINT)?;
        }
        let span = self.span_since(start);
        if forward && backward {
            let hint = "For either direction, leave out both arrowheads.";
            return Err(self.fault(span, "this edge points both ways", hint));
        }
        let next = self.node(pattern)?;
        if let Some(text) = &name {
            if pattern.variable(text).is_some() {
                return Err(self.name_taken(name_span, name));
            }
            self.make_room(pattern, name_span)?;
        }
        if pattern.edges.len() == MAX_EDGES {
            return Err(self.fault(span, PatternError::TooManyEdges.to_string(), "Remove some."));
        }
        let (from, to) = if backward { (next, tip) } else { (tip, next) };
        pattern.edges.push(Edge {
            name,
            edge_type,
            from,
            to,
            directed: forward || backward,
        });
        Ok(next)
    }

    fn declaration(&mut self) -> Parsed<Option<String>> {
        if self.eat("_", Role::Keyword) || !self.token(0).is_name() {
            return Ok(None);
        }
        self.name(Role::Declaration, "a variable").map(Some)
    }

    /// A label or an edge type, or `None` for the wildcard.
    fn label(&mut self, role: Role, what: &str) -> Parsed<Option<String>> {
        if self.eat("_", Role::Keyword) {
            return Ok(None);
        }
        self.name(role, what).map(Some)
    }

    /// Takes a closing bracket. What Cypher allows in its place gets a hint of its own.
    fn close(&mut self, bracket: &str) -> Parsed<()> {
        let hint = match self.peek(0) {
            "{" => {
                "Properties are not part of a pattern. Name this part, and compare `x.name = \"…\"` after the pattern."
            }
            "|" | ":" => {
                "A pattern offers no choice of labels or types, and an edge has one type. `_` matches any."
            }
            "*" => "A path has a fixed length. Write out each edge.",
            _ if self.token(0).starts_line => "Close the bracket.",
            _ => "A name with spaces or signs goes in backticks.",
        };
        self.expect(
            bracket,
            if bracket == "]" {
                Role::Joint
            } else {
                Role::Plain
            },
            hint,
        )
    }

    fn make_room(&mut self, pattern: &Pattern, span: Span) -> Parsed<()> {
        if pattern.variable_count() < MAX_VARIABLES {
            return Ok(());
        }
        let hint = "Every node counts, also an anonymous one, and so does every named edge.";
        Err(self.fault(span, PatternError::TooManyVariables.to_string(), hint))
    }

    fn name_taken(&mut self, span: Span, name: Option<String>) -> Reported {
        let error = PatternError::NameTaken(name.unwrap_or_default());
        let hint = "Only a node's variable may come twice. Give each edge a name of its own.";
        self.fault(span, error.to_string(), hint)
    }
}
