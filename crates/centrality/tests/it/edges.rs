//! Progress, cancelling, sampling, and networks of extreme shapes.

use std::ops::ControlFlow;

use kushi_centrality::{Centrality, Error, Network};

use crate::{ALL, check, go_on};

fn ring(nodes: u32) -> Network {
    Network::new(
        nodes as usize,
        (0..nodes).map(|node| (node, (node + 1) % nodes)),
        false,
    )
}

#[test]
fn progress_rises_to_its_total() {
    for which in [Centrality::Betweenness, Centrality::Closeness] {
        let mut reports = Vec::new();
        let mut record = |done, total| {
            reports.push((done, total));
            ControlFlow::Continue(())
        };
        ring(700).centrality(which, &mut record).unwrap();
        assert!(reports.is_sorted());
        let (done, total) = *reports.last().unwrap();
        assert_eq!(done, total);
    }
}

#[test]
fn all_but_the_degrees_can_be_cancelled() {
    for &which in &ALL[3..] {
        let result = ring(40).centrality(which, &mut |_, _| ControlFlow::Break(()));
        assert_eq!(result, Err(Error::Cancelled), "{which:?}");
    }
}

#[test]
fn a_long_path_needs_no_search_and_no_deep_stack() {
    let nodes = 100_000;
    let path = Network::new(
        nodes as usize,
        (1..nodes).map(|node| (node - 1, node)),
        false,
    );
    let scores = path.centrality(Centrality::Betweenness, &mut |_, _| ControlFlow::Break(()));
    let expected = (0..nodes).map(|node| f64::from(node) * f64::from(nodes - 1 - node));
    assert_eq!(scores, Ok(expected.collect()));
}

#[test]
fn twins_are_searched_once() {
    let links = (2..2_000).flat_map(|node| [(0, node), (1, node)]);
    let mut work = 0;
    let mut record = |_, total| {
        work = total;
        ControlFlow::Continue(())
    };
    let scores = Network::new(2_000, links, false).centrality(Centrality::Betweenness, &mut record);
    assert_eq!(scores.unwrap()[0], 1_998.0 * 1_997.0 / 4.0);
    assert_eq!(work, 4);
}

#[test]
fn a_sample_is_scaled_to_the_whole() {
    let exact = ring(101)
        .centrality(Centrality::Betweenness, &mut go_on)
        .unwrap();
    let sampled = ring(101).sampled_betweenness(20, &mut go_on).unwrap();
    assert_ne!(sampled, exact);
    // Every source of a ring adds the same in all.
    assert!((sampled.iter().sum::<f64>() - exact.iter().sum::<f64>()).abs() < 1e-6);
    assert_eq!(ring(101).sampled_betweenness(101, &mut go_on), Ok(exact));
}

#[test]
fn too_many_paths_are_an_error() {
    let diamonds = (0..1_030).flat_map(|diamond| {
        let top = 3 * diamond;
        [
            (top, top + 1),
            (top, top + 2),
            (top + 1, top + 3),
            (top + 2, top + 3),
        ]
    });
    let result =
        Network::new(3_091, diamonds, true).centrality(Centrality::Betweenness, &mut go_on);
    assert_eq!(result, Err(Error::TooManyPaths));
}

#[test]
fn the_eigenvector_of_an_acyclic_network_counts_the_longest_paths() {
    let network = Network::new(
        6,
        [(0, 2), (1, 2), (2, 3), (0, 4), (4, 3), (4, 5), (1, 5)],
        true,
    );
    let length = 10f64.sqrt();
    let expected = [0.0, 0.0, 0.0, 3.0 / length, 0.0, 1.0 / length];
    check(
        &network,
        Centrality::Eigenvector,
        &expected,
        "an acyclic network",
    );
}
