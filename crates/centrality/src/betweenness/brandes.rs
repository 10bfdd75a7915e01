//! Brandes's accumulation of dependencies, over classes of interchangeable nodes.

use crate::Error;
use crate::adjacency::Adjacency;
use crate::work::{Meter, sum_batches};

const BATCH: usize = 32;
const UNSEEN: u32 = u32::MAX;

/// A network in which each node stands for several.
pub struct Classes<'a> {
    pub links: &'a Adjacency,
    /// How many nodes of each class a path can pass through.
    pub members: &'a [f64],
    /// How many nodes each class stands for as the end of a path.
    pub weights: &'a [f64],
}

impl Classes<'_> {
    /// For one member of each class, its share of the shortest paths from the classes `sources` to
    /// other classes. Each source advances the meter by the number of arcs.
    pub fn dependencies(&self, sources: &[u32], meter: &mut Meter) -> Result<Vec<f64>, Error> {
        let (nodes, cost) = (self.links.nodes(), self.links.arcs() as u64);
        let scores = sum_batches(nodes, sources, BATCH, cost, meter, |sources| {
            let mut search = Search::new(self.links);
            let mut scores = vec![0.0; nodes];
            for &source in sources {
                search.add_dependencies(self, source, &mut scores);
            }
            scores
        })?;
        if scores.iter().all(|score| score.is_finite()) {
            Ok(scores)
        } else {
            Err(Error::TooManyPaths)
        }
    }
}

/// What a search knows of a class.
#[derive(Clone, Copy, Default)]
struct Tally {
    /// The shortest paths from the source to one member.
    paths: f64,
    /// The class's weight for each of those paths.
    own: f64,
    /// The dependency of the source on one member, for each of those paths.
    beyond: f64,
    members: f64,
}

struct Search {
    distances: Vec<u32>,
    queue: Vec<u32>,
    /// The arcs that lie on shortest paths, nearest first.
    steps: Vec<(u32, u32)>,
    tallies: Vec<Tally>,
}

impl Search {
    fn new(links: &Adjacency) -> Self {
        Self {
            distances: vec![UNSEEN; links.nodes()],
            queue: vec![0; links.nodes() + 1],
            steps: vec![(0, 0); links.arcs() + 1],
            tallies: vec![Tally::default(); links.nodes()],
        }
    }

    fn add_dependencies(&mut self, classes: &Classes, source: u32, scores: &mut [f64]) {
        let (reached, steps) = self.explore(classes.links, source);
        let (reached, steps) = (&self.queue[1..reached], &self.steps[..steps]);
        let tallies = &mut self.tallies[..];
        tallies[source as usize] = Tally {
            paths: 1.0,
            members: 1.0,
            ..Tally::default()
        };
        for &class in reached {
            let members = classes.members[class as usize];
            tallies[class as usize] = Tally {
                members,
                ..Tally::default()
            };
        }
        for &(from, to) in steps {
            let from = tallies[from as usize];
            tallies[to as usize].paths += from.paths * from.members;
        }
        for &class in reached {
            let tally = &mut tallies[class as usize];
            tally.own = classes.weights[class as usize] / tally.paths;
        }
        for &(from, to) in steps.iter().rev() {
            let to = tallies[to as usize];
            tallies[from as usize].beyond += to.own + to.members * to.beyond;
        }
        let weight = classes.weights[source as usize];
        for &class in reached {
            let tally = tallies[class as usize];
            scores[class as usize] += weight * (tally.paths * tally.beyond);
            self.distances[class as usize] = UNSEEN;
        }
        self.distances[source as usize] = UNSEEN;
    }

    /// Searches breadth first, and says how much of `queue` and of `steps` it filled.
    ///
    /// Whether a neighbour is new cannot be predicted, so each is written to both lists, and the
    /// test only decides whether the end of the list moves past it.
    fn explore(&mut self, links: &Adjacency, source: u32) -> (usize, usize) {
        let distances = &mut self.distances[..];
        let (queue, steps) = (&mut self.queue[..], &mut self.steps[..]);
        distances[source as usize] = 0;
        queue[0] = source;
        let (mut head, mut reached, mut taken) = (0, 1, 0);
        while head < reached {
            let node = queue[head];
            head += 1;
            let further = distances[node as usize] + 1;
            for &next in links.of(node as usize) {
                let known = distances[next as usize];
                distances[next as usize] = known.min(further);
                queue[reached] = next;
                reached += usize::from(known == UNSEEN);
                steps[taken] = (node, next);
                taken += usize::from(known >= further);
            }
        }
        (reached, taken)
    }
}
