//! Centralities of an unweighted network, directed or not, given as a plain list of links.
//!
//! A result does not depend on the order of the links or on the number of threads.

mod adjacency;
mod betweenness;
mod distances;
mod spectral;
mod work;

use std::ops::ControlFlow;

use adjacency::Adjacency;

/// Hears how much is done out of how much, and says whether to go on. It is only called on the
/// thread that asked for the centrality.
pub type Progress<'a> = &'a mut dyn FnMut(u64, u64) -> ControlFlow<()>;

/// A way to say how central a node is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Centrality {
    /// Its links, in either direction, over the number of other nodes.
    Degree,
    /// The links that arrive at it, over the number of other nodes.
    InDegree,
    /// The links that leave it, over the number of other nodes.
    OutDegree,
    /// One over the sum of the distances to the nodes that it reaches, or 0 if there are none.
    Closeness,
    /// The sum of one over the distance to each node that it reaches.
    Harmonic,
    /// Its share of the shortest paths between other nodes. An undirected pair counts once.
    Betweenness,
    /// PageRank with damping 0.85, summing to 1. A dead end leads to every node.
    PageRank,
    /// The dominant eigenvector along arriving links, of unit length. Where there are several,
    /// the one that power iteration reaches from equal scores.
    Eigenvector,
}

/// Why there is no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The progress callback said to stop.
    #[error("cancelled")]
    Cancelled,
    /// A count of paths does not fit a float.
    #[error("betweenness cannot be computed: two facts are joined by over 10^300 shortest paths")]
    TooManyPaths,
    /// Power iteration was still moving at its last step.
    #[error("eigenvector centrality does not settle on these links; pagerank always does")]
    Unsettled,
}

/// Nodes numbered from 0, and the links between them.
#[derive(Clone, Debug)]
pub struct Network {
    leaving: Adjacency,
    /// `None` when the network is undirected.
    arriving: Option<Adjacency>,
}

impl Network {
    /// The network of `links`, without loops and repeats.
    ///
    /// # Panics
    ///
    /// If an end of a link is not below `nodes`.
    pub fn new(nodes: usize, links: impl IntoIterator<Item = (u32, u32)>, directed: bool) -> Self {
        let links: Vec<_> = links.into_iter().collect();
        let forwards = links.iter().copied();
        let backwards = links.iter().map(|&(from, to)| (to, from));
        if directed {
            Self {
                leaving: Adjacency::new(nodes, forwards),
                arriving: Some(Adjacency::new(nodes, backwards)),
            }
        } else {
            Self {
                leaving: Adjacency::new(nodes, forwards.chain(backwards)),
                arriving: None,
            }
        }
    }

    /// The centrality of each node.
    pub fn centrality(&self, which: Centrality, progress: Progress) -> Result<Vec<f64>, Error> {
        let arriving = self.arriving();
        match which {
            Centrality::Degree if self.arriving.is_some() => {
                Ok(self.degrees(&[&self.leaving, arriving]))
            }
            Centrality::Degree | Centrality::OutDegree => Ok(self.degrees(&[&self.leaving])),
            Centrality::InDegree => Ok(self.degrees(&[arriving])),
            Centrality::Closeness => distances::closeness(arriving, progress),
            Centrality::Harmonic => distances::harmonic(arriving, progress),
            Centrality::Betweenness => betweenness::exact(self, progress),
            Centrality::PageRank => spectral::pagerank(&self.leaving, arriving, progress),
            Centrality::Eigenvector => spectral::eigenvector(&self.leaving, arriving, progress),
        }
    }

    /// An unbiased estimate of betweenness from the paths that start at `sources` nodes, at least
    /// one, which are the same on every run. It is exact when that is all of them.
    pub fn sampled_betweenness(
        &self,
        sources: usize,
        progress: Progress,
    ) -> Result<Vec<f64>, Error> {
        if sources >= self.leaving.nodes() {
            return betweenness::exact(self, progress);
        }
        betweenness::sampled(self, sources.max(1), progress)
    }

    fn arriving(&self) -> &Adjacency {
        self.arriving.as_ref().unwrap_or(&self.leaving)
    }

    fn degrees(&self, sides: &[&Adjacency]) -> Vec<f64> {
        let nodes = self.leaving.nodes();
        let others = nodes.saturating_sub(1).max(1) as f64;
        let links = |node| sides.iter().map(|side| side.of(node).len()).sum::<usize>();
        (0..nodes).map(|node| links(node) as f64 / others).collect()
    }
}
