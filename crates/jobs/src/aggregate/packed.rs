//! An answer on its way from the worker to the page.

use std::mem;

use kushi_query::{Answer, GroupLink};
use kushi_value::Value;
use serde::{Deserialize, Serialize};

/// Links are most of an answer, and as bare numbers their JSON is a quarter as long.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PackedAnswer {
    rest: Answer,
    links: Vec<(u32, u32, u64, u64)>,
    /// The measures of all links, one after the other.
    measures: Vec<Option<Value>>,
}

impl From<Answer> for PackedAnswer {
    fn from(mut rest: Answer) -> Self {
        let mut measures = Vec::new();
        let pack = |link: GroupLink| {
            measures.extend(link.measures);
            (link.from, link.to, link.pairs, link.matches)
        };
        let links = mem::take(&mut rest.links).into_iter().map(pack).collect();
        Self {
            rest,
            links,
            measures,
        }
    }
}

impl From<PackedAnswer> for Answer {
    fn from(packed: PackedAnswer) -> Self {
        let (each, mut measures) = (packed.rest.link_measures.len(), packed.measures.into_iter());
        let unpack = |(from, to, pairs, matches)| {
            let measures = measures.by_ref().take(each).collect();
            GroupLink {
                from,
                to,
                pairs,
                matches,
                measures,
            }
        };
        Self {
            links: packed.links.into_iter().map(unpack).collect(),
            ..packed.rest
        }
    }
}
