//! The page and its sample graph, as the tests of the jobs stand in for them.

use std::ops::ControlFlow;

use kushi_graph::Graph;
use kushi_protocol::Progress;

use crate::{Host, Outcome};

/// Keeps the attached file, and cancels at once if told to.
#[derive(Default)]
pub struct Page {
    pub files: Vec<(&'static str, Vec<u8>)>,
    pub claimed_size: u64,
    pub attached: Vec<u8>,
    pub cancels: bool,
}

impl Host for Page {
    fn files(&self) -> Vec<(String, u64)> {
        self.files
            .iter()
            .map(|it| (it.0.to_owned(), self.claimed_size))
            .collect()
    }

    fn read(&mut self, index: usize) -> Outcome<Vec<u8>> {
        Ok(self.files[index].1.clone())
    }

    fn attach(&mut self, bytes: &[u8]) {
        self.attached.extend(bytes);
    }

    fn progress(&mut self, _: &dyn Fn() -> Progress) -> ControlFlow<()> {
        if self.cancels {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

pub fn films() -> Graph {
    let nodes = include_bytes!("../../../examples/graphs/films.nodes.csv");
    let edges = include_bytes!("../../../examples/graphs/films.edges.csv");
    let files = [("nodes.csv", nodes.as_slice()), ("edges.csv", edges)];
    kushi_formats::load(files).expect("the sample").graph
}
