//! The layout of any graph.

use kushi_diagram::{BoxLink, Layout, Size, arrange};

use crate::oracle::{joins, overlap, runs_through};

#[test]
fn random_graphs_with_loops_and_parallel_links_are_flawless() {
    for (seed, layout) in (0..30).zip(Layout::ALL.into_iter().cycle()) {
        let mut random = fastrand::Rng::with_seed(seed);
        let count = random.usize(1..12);
        let size = |_| Size::new(random.f64() * 200.0, random.f64() * 90.0);
        let sizes: Vec<Size> = (0..count).map(size).collect();
        let link = |_| BoxLink {
            from: random.usize(..count),
            to: random.usize(..count),
            label: random.bool().then_some(Size::new(60.0, 16.0)),
        };
        let links: Vec<BoxLink> = (0..count * 2).map(link).collect();
        let arranged = arrange(&sizes, &links, layout).unwrap();

        let labels = arranged.routes.iter().filter_map(|route| route.label);
        let rects: Vec<_> = arranged.boxes.iter().copied().chain(labels).collect();
        for (index, &rect) in rects.iter().enumerate() {
            assert!(
                !rects[..index].iter().any(|&other| overlap(rect, other)),
                "seed {seed}"
            );
        }
        for (link, route) in links.iter().zip(&arranged.routes) {
            let own = [
                Some(arranged.boxes[link.from]),
                Some(arranged.boxes[link.to]),
                route.label,
            ];
            assert_eq!(route.label.map(|rect| rect.size), link.label);
            assert!(joins(
                &route.points,
                arranged.boxes[link.from],
                arranged.boxes[link.to]
            ));
            let mut others = rects.iter().filter(|&&rect| !own.contains(&Some(rect)));
            assert!(
                !others.any(|&rect| runs_through(&route.points, rect)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn nothing_is_arranged_as_nothing() {
    assert!(arrange(&[], &[], Layout::Organic).unwrap().boxes.is_empty());
}
