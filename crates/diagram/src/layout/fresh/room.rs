//! Estimates of the space that boxes and links need. Too little costs looks, never correctness.

use crate::Size;
use crate::layout::Role;
use crate::layout::satellites::FIRST_RING;
use crate::layout::scene::Scene;

/// How much further out than the first ring a node's satellites must go to fit.
pub(in crate::layout) fn ring_growth(scene: &Scene, node: usize) -> f64 {
    let satellites = &scene.satellites[node];
    if satellites.is_empty() {
        return 0.0;
    }
    let lines = scene.incident[node].len() - satellites.len();
    let heights = satellites
        .iter()
        .map(|&it| scene.nodes[it].size.height + 10.0);
    let stacked = heights.sum::<f64>() + 50.0 * lines.min(satellites.len()) as f64;
    ((stacked - 300.0) / 3.6).max(0.0)
}

/// A box with the space that its beads should keep out of.
pub(in crate::layout) fn core(scene: &Scene, node: usize) -> Size {
    let lines = scene.incident[node].len() - scene.satellites[node].len();
    let growth = ring_growth(scene, node) * 2.0 + lines.saturating_sub(5).min(60) as f64 * 12.0;
    let size = scene.nodes[node].size;
    Size::new(size.width + growth, size.height + growth)
}

/// The length that a line needs when it is level, and when it is upright.
pub(in crate::layout) fn line_room(scene: &Scene, link: usize) -> Size {
    match scene.links[link].label {
        Some(label) => Size::new(label.width + 24.0, label.height + 26.0),
        None => Size::new(44.0, 36.0),
    }
}

/// A box with its satellites and loops.
pub(super) fn room(scene: &Scene, node: usize) -> Size {
    let (core, mut halo) = (core(scene, node), halo(scene, node));
    for &link in &scene.incident[node] {
        let other = scene.links[link].other_end(node);
        if scene.nodes[other].role == Role::Bead && scene.between(other) == [node; 2] {
            let (bead, line) = (scene.nodes[other].size, line_room(scene, link));
            halo.width = halo.width.max(bead.width + line.width) + 4.0;
            halo.height = halo.height.max(bead.height + line.height) + 4.0;
        }
    }
    Size::new(
        core.width + 2.0 * halo.width + 30.0,
        core.height + 2.0 * halo.height + 30.0,
    )
}

/// The length and the breadth that a bead and its two lines need.
pub(super) fn bead_room(scene: &Scene, bead: usize) -> (Size, Size) {
    let [a, b] = [0, 1].map(|index| line_room(scene, scene.incident[bead][index]));
    let (core, halo) = (core(scene, bead), halo(scene, bead));
    (
        Size::new(
            core.width + 2.0 * a.width.max(b.width),
            core.height + 2.0 * a.height.max(b.height),
        ),
        Size::new(
            core.width + halo.width + 30.0,
            core.height + halo.height + 30.0,
        ),
    )
}

/// How far a node's satellites, and theirs, reach beyond its core on each side.
fn halo(scene: &Scene, node: usize) -> Size {
    let satellites = &scene.satellites[node];
    // One or two satellites find a free side.
    let share = if satellites.len() > 2 { 1.0 } else { 0.75 };
    satellites.iter().fold(Size::default(), |most, &satellite| {
        let (own, beyond) = (core(scene, satellite), halo(scene, satellite));
        Size::new(
            most.width
                .max((FIRST_RING / 2.0 + own.width + beyond.width * 0.6) * share),
            most.height
                .max(FIRST_RING + own.height + beyond.height * 0.8),
        )
    })
}
