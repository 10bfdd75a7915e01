//! The nodes of each group's subgraphs, counted by label.

use kushi_graph::{Graph, LabelId, NodeId};
use kushi_query::{Group, LabelCount};

use super::facts::Facts;
use super::grouping::Grouping;
use super::lists::Seen;

pub(super) fn count(graph: &Graph, facts: &Facts, grouping: &Grouping, groups: &mut [Group]) {
    if !facts.have_subgraphs() {
        return;
    }
    let unlabelled = [LabelId(graph.labels().len() as u32)];
    let mut by_fact = Seen::new(graph.node_count());
    let mut by_group = Seen::new(graph.node_count());
    let (mut counts, mut met) = (vec![(0, 0); graph.labels().len() + 1], Vec::new());
    for (group, number) in groups.iter_mut().zip(0..) {
        by_group.next_round();
        for rows in
            grouping.rows[number].chunk_by(|&a, &b| facts.fact_node(a) == facts.fact_node(b))
        {
            by_fact.next_round();
            for node in rows.iter().flat_map(|&row| facts.subgraph(row)) {
                if !by_fact.is_new(node) {
                    continue;
                }
                let is_distinct = u64::from(by_group.is_new(node));
                let labels = graph.node_labels(NodeId(node));
                for &label in if labels.is_empty() {
                    &unlabelled
                } else {
                    labels
                } {
                    let (count, distinct) = &mut counts[label.index()];
                    met.extend((*count == 0).then_some(label));
                    *count += 1;
                    *distinct += is_distinct;
                }
            }
        }
        group.subgraph.extend(met.drain(..).map(|label| {
            let (count, distinct) = std::mem::take(&mut counts[label.index()]);
            let label = match unlabelled.contains(&label) {
                true => String::new(),
                false => graph.label_name(label).to_owned(),
            };
            LabelCount {
                label,
                count,
                distinct,
            }
        }));
        group.subgraph.sort_by(|a, b| a.label.cmp(&b.label));
    }
}
