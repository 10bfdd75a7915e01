//! A rule as the canvas draws it: discs for nodes, arrows for edges, and its conditions among them.

mod curve;

use kushi_diagram::{Point, Rect, Size, text_width};
use kushi_ged::Dependency;
use kushi_pattern::{Comparison, Literal, Operand, Pattern, Variable, print_name};

pub use curve::Curve;

use crate::Clause;
use crate::shapes::title;

const LEAST_RADIUS: f64 = 36.0;
/// The width of the ring round a disc from which an edge is dragged.
const HALO: f64 = 14.0;
const LONGEST_LABEL: usize = 14;
const LONGEST_TAG: usize = 28;
const TAG_HEIGHT: f64 = 20.0;

/// All that the canvas shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    /// One for each node of the pattern.
    pub discs: Vec<Disc>,
    /// One for each edge of the pattern.
    pub arrows: Vec<Arrow>,
    /// The conditions that are about nodes.
    pub ties: Vec<Tie>,
    /// The rectangle around everything.
    pub bounds: Rect,
}

/// A node.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Disc {
    /// Where it is.
    pub centre: Point,
    /// Enough for its texts.
    pub radius: f64,
    /// Its labels, clipped.
    pub label: String,
    /// Its variable, clipped.
    pub name: String,
    /// What a screen reader calls it.
    pub title: String,
}

/// An edge.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// Its line.
    pub curve: Curve,
    /// Whether it has a head.
    pub directed: bool,
    /// Its type and variable.
    pub tag: Tag,
    /// What a screen reader calls it.
    pub title: String,
}

/// A condition: on a line between two nodes, or beside one.
#[derive(Clone, Debug, PartialEq)]
pub struct Tie {
    /// Whether it is a premise or a conclusion.
    pub clause: Clause,
    /// Its line, if it is about two nodes.
    pub curve: Option<Curve>,
    /// What it says.
    pub tag: Tag,
}

/// A short text in a box.
#[derive(Clone, Debug, PartialEq)]
pub struct Tag {
    /// The text, clipped.
    pub text: String,
    /// The box.
    pub place: Rect,
}

impl Disc {
    /// The radius within which the pointer is at this node.
    pub fn reach(&self) -> f64 {
        self.radius + HALO
    }
}

impl Tag {
    fn new(text: &str, centre: Point) -> Self {
        let text = clipped(text, LONGEST_TAG);
        let size = Size::new(text_width(&text, 11.5) + 16.0, TAG_HEIGHT);
        let place = Rect::new(centre, size);
        Self { text, place }
    }
}

impl Scene {
    /// Draws `rule` with its nodes at `places`.
    pub fn new(rule: &Dependency, places: &[Point]) -> Self {
        let pattern = &rule.pattern;
        let place = |node: usize| places.get(node).copied().unwrap_or_default();
        let discs: Vec<Disc> = (0..pattern.nodes.len())
            .map(|node| disc(pattern, node, place(node)))
            .collect();
        let conditions = || {
            let clauses = [Clause::When, Clause::Then].into_iter();
            clauses.flat_map(|clause| clause.of(rule).iter().map(move |it| (clause, it)))
        };
        let edges = pattern.edges.iter().map(|edge| (edge.from, edge.to));
        let pairs: Vec<_> =
            (edges.chain(rule.literals().flat_map(|it| tied_nodes(pattern, it)))).collect();
        let mut curves = curve::between(&discs, &pairs).into_iter();
        let arrows: Vec<Arrow> = (curves.by_ref().take(pattern.edges.len()).enumerate())
            .map(|(edge, curve)| arrow(pattern, edge, curve))
            .collect();

        let mut ties = Vec::new();
        let mut stacked = vec![0.0; discs.len()];
        for (clause, literal) in conditions() {
            let curve = tied_nodes(pattern, literal).and_then(|_| curves.next());
            let centre = curve.map(Curve::middle).or_else(|| {
                let node = only_node(pattern, literal)?;
                let offset = discs[node].reach() + TAG_HEIGHT / 2.0 + stacked[node];
                stacked[node] += TAG_HEIGHT + 4.0;
                Some(discs[node].centre + Point::new(0.0, offset * free_side(&discs, &pairs, node)))
            });
            ties.extend(centre.map(|centre| Tie {
                tag: Tag::new(&wording(clause, literal), centre),
                clause,
                curve,
            }));
        }

        let rings = discs
            .iter()
            .map(|it| Rect::new(it.centre, Size::default()).grown(it.reach()));
        let tags = (arrows.iter().map(|it| &it.tag)).chain(ties.iter().map(|it| &it.tag));
        let corners = rings.chain(tags.map(|it| it.place)).flat_map(Rect::corners);
        let nothing = Rect::new(Point::default(), Size::default());
        Self {
            bounds: Rect::around(corners).unwrap_or(nothing),
            discs,
            arrows,
            ties,
        }
    }

    /// The node at `point`, or the nearest of several.
    pub fn node_at(&self, point: Point) -> Option<usize> {
        let distance = |node: &usize| (self.discs[*node].centre - point).length();
        (0..self.discs.len())
            .filter(|node| distance(node) <= self.discs[*node].reach())
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The line of an edge that is being dragged from a node to `point`.
    pub fn dragged_edge(&self, from: usize, point: Point) -> Option<Curve> {
        let start = self.discs.get(from)?.clone();
        let loose = Disc {
            centre: point,
            ..Disc::default()
        };
        let target = self.node_at(point);
        let end = target.map_or(loose, |node| self.discs[node].clone());
        let pair = (0, usize::from(target != Some(from)));
        curve::between(&[start, end], &[pair]).pop()
    }
}

/// The two different nodes that a condition is about.
pub(crate) fn tied_nodes(pattern: &Pattern, literal: &Literal) -> Option<(usize, usize)> {
    let mut parts = literal.variables().map(|name| pattern.variable(name));
    match (parts.next()??, parts.next()??) {
        (Variable::Node(a), Variable::Node(b)) if a != b => Some((a, b)),
        _ => None,
    }
}

fn only_node(pattern: &Pattern, literal: &Literal) -> Option<usize> {
    literal
        .variables()
        .find_map(|name| match pattern.variable(name)? {
            Variable::Node(node) => Some(node),
            Variable::Edge(_) => None,
        })
}

/// 1 for below a node, or -1 for above it if its lines leave downwards.
fn free_side(discs: &[Disc], pairs: &[(usize, usize)], node: usize) -> f64 {
    let others = pairs.iter().filter(|(a, b)| (*a == node) != (*b == node));
    let pull: f64 = others
        .map(|(a, b)| (discs[a + b - node].centre.y - discs[node].centre.y).clamp(-60.0, 60.0))
        .sum();
    if pull > 50.0 && !pairs.contains(&(node, node)) {
        -1.0
    } else {
        1.0
    }
}

fn disc(pattern: &Pattern, index: usize, centre: Point) -> Disc {
    let node = &pattern.nodes[index];
    let label = match node.labels.as_slice() {
        [] => "any".to_owned(),
        labels => clipped(&labels.join(", "), LONGEST_LABEL),
    };
    let name = clipped(node.name.as_deref().unwrap_or_default(), LONGEST_LABEL);
    let width = text_width(&label, 14.5).max(text_width(&name, 14.0));
    Disc {
        centre,
        radius: LEAST_RADIUS.max(width / 2.0 + 9.0),
        label,
        name,
        title: format!("Node {}", title(pattern, Variable::Node(index))),
    }
}

fn arrow(pattern: &Pattern, index: usize, curve: Curve) -> Arrow {
    let edge = &pattern.edges[index];
    let edge_type = edge.edge_type.as_deref().unwrap_or("any");
    let text = match &edge.name {
        Some(name) => format!("{name}: {edge_type}"),
        None => edge_type.to_owned(),
    };
    let names = pattern.node_names();
    let (from, to) = (&names[edge.from], &names[edge.to]);
    let own = title(pattern, Variable::Edge(index));
    Arrow {
        tag: Tag::new(&text, curve.middle()),
        title: match edge.directed {
            true => format!("Edge {own} from {from} to {to}"),
            false => format!("Edge {own} between {from} and {to}"),
        },
        directed: edge.directed,
        curve,
    }
}

fn wording(clause: Clause, literal: &Literal) -> String {
    let said = match literal {
        Literal::Identity { same: true, .. } => "same node".to_owned(),
        Literal::Identity { same: false, .. } => "different nodes".to_owned(),
        Literal::Compare {
            left,
            comparison: Comparison::Equal,
            right: Operand::Property(right),
        } if left.key == right.key && left != right => format!("same {}", print_name(&left.key)),
        _ => literal.to_string(),
    };
    match clause {
        Clause::When => format!("when {said}"),
        Clause::Then => format!("then {said}"),
    }
}

fn clipped(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}
