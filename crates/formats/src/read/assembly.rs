//! The graph so far, with the ids that its files gave and the place that is being read.

use std::fmt::Display;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::ControlFlow;

use kushi_graph::{EdgeId, Graph, GraphBuilder, NodeId, ValueRef};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Reading, Result};
use crate::Message;
use crate::message::quoted;
use crate::typed_json::Field;

const MAX_WARNINGS: usize = 100;

type Watch<'w> = Box<dyn FnMut(Reading<'_>) -> ControlFlow<()> + 'w>;

/// An element's properties.
pub type Fields<'k, 'v> = [(std::borrow::Cow<'k, str>, Field<'v>)];

/// A set of node ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space(usize);

/// The space of the ids that name no other, which all files share.
pub const GLOBAL: Space = Space(0);

/// A node's id, whether or not the node has come yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Slot(u32);

/// A line of a file. Line 0 is the whole file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    file: u32,
    line: u32,
}

#[derive(Default)]
struct Ids {
    name: String,
    slots: FxHashMap<Box<str>, Slot>,
}

pub struct Assembly<'w> {
    pub builder: GraphBuilder,
    /// The JSON of nodes that only an edge has described so far.
    pub stand_ins: FxHashMap<Slot, (Place, String)>,
    spaces: Vec<Ids>,
    /// Each id's node and where it was given, or else where an edge first named it.
    slots: Vec<(Option<NodeId>, Place)>,
    loose_edges: Vec<(EdgeId, Slot, Slot)>,
    edge_ids: FxHashSet<u64>,
    files: Vec<(String, usize)>,
    place: Place,
    steps: usize,
    watch: Watch<'w>,
    warnings: Vec<Message>,
    warned: FxHashSet<(u32, String)>,
}

/// The place, and messages about it.
impl<'w> Assembly<'w> {
    pub fn new(watch: Watch<'w>) -> Self {
        Self {
            builder: GraphBuilder::new(),
            stand_ins: FxHashMap::default(),
            spaces: vec![Ids::default()],
            slots: Vec::new(),
            loose_edges: Vec::new(),
            edge_ids: FxHashSet::default(),
            files: Vec::new(),
            place: Place::default(),
            steps: 0,
            watch,
            warnings: Vec::new(),
            warned: FxHashSet::default(),
        }
    }

    pub fn open(&mut self, name: &str, size: usize) {
        let file = self.files.len() as u32;
        self.place = Place { file, line: 0 };
        self.files.push((name.to_owned(), size));
    }

    /// Corrects the size of the present file, once it is decoded.
    pub fn resize(&mut self, size: usize) {
        self.files[self.place.file as usize].1 = size;
    }

    pub fn file(&self) -> &str {
        &self.files[self.place.file as usize].0
    }

    pub fn place(&self) -> Place {
        self.place
    }

    pub fn return_to(&mut self, place: Place) {
        self.place = place;
    }

    pub fn on_line(&mut self, line: usize) -> &mut Self {
        self.place.line = line as u32;
        self
    }

    /// Moves to the next element, and fails if the reading was cancelled.
    pub fn advance(&mut self, line: usize, done: usize) -> Result {
        self.on_line(line).steps += 1;
        if self.steps % 2048 != 1 {
            return Ok(());
        }
        let &(ref file, total) = &self.files[self.place.file as usize];
        match (self.watch)(Reading { file, done, total }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(self.error("the reading was cancelled")),
        }
    }

    pub fn error(&self, cause: impl Display) -> Message {
        Message {
            file: self.file().to_owned(),
            line: Some(self.place.line as usize).filter(|&line| line > 0),
            cause: cause.to_string(),
        }
    }

    /// A file has each warning once, on the first line that it applies to.
    pub fn warn(&mut self, cause: impl Display) {
        let warning = self.error(cause);
        if self.warned.insert((self.place.file, warning.cause.clone()))
            && self.warnings.len() < MAX_WARNINGS
        {
            self.warnings.push(warning);
        }
    }
}

/// Nodes and edges.
impl Assembly<'_> {
    /// The space of this name.
    pub fn space(&mut self, name: &str) -> Space {
        match self.spaces.iter().position(|ids| ids.name == name) {
            Some(known) => Space(known),
            None => self.new_space(name),
        }
    }

    /// A space that only its caller knows.
    pub fn new_space(&mut self, name: &str) -> Space {
        self.spaces.push(Ids {
            name: name.to_owned(),
            ..Ids::default()
        });
        Space(self.spaces.len() - 1)
    }

    /// The spaces that hold ids, with their names.
    pub fn spaces(&self) -> impl Iterator<Item = (Space, &str)> {
        let spaces = self.spaces.iter().enumerate();
        (spaces.filter(|(_, ids)| !ids.slots.is_empty())).map(|(n, ids)| (Space(n), &*ids.name))
    }

    /// The slot of a node that has come.
    pub fn find(&self, space: Space, id: &str) -> Option<Slot> {
        let slot = self.spaces[space.0].slots.get(id).copied();
        slot.filter(|&slot| self.has_come(slot))
    }

    pub fn has_come(&self, slot: Slot) -> bool {
        self.slots[slot.0 as usize].0.is_some()
    }

    pub fn slot(&mut self, space: Space, id: &str) -> Slot {
        let slots = &mut self.spaces[space.0].slots;
        if let Some(&slot) = slots.get(id) {
            return slot;
        }
        let slot = Slot(self.slots.len() as u32);
        self.slots.push((None, self.place));
        slots.insert(id.into(), slot);
        slot
    }

    /// Adds a node. One without an id can be no edge's end.
    pub fn node<'a>(
        &mut self,
        id: Option<(Space, &str)>,
        labels: impl IntoIterator<Item = &'a str>,
        fields: &'a Fields<'_, '_>,
    ) -> Result {
        let labels = labels.into_iter().filter(|label| !label.is_empty());
        let node = (self.builder).add_node(id.map_or("", |(_, id)| id), labels, views(fields));
        let Some((space, id)) = id else { return Ok(()) };
        let slot = self.slot(space, id);
        let entry = &mut self.slots[slot.0 as usize];
        if let (Some(_), first) = std::mem::replace(entry, (Some(node), self.place)) {
            return Err(self.error(format_args!(
                "the node id {} is repeated; it was first given at {}:{}",
                quoted(id),
                self.files[first.file as usize].0,
                first.line
            )));
        }
        Ok(())
    }

    /// Fails if another edge has had this id.
    pub fn claim_edge_id(&mut self, id: &str) -> Result {
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(id);
        if id.is_empty() || self.edge_ids.insert(hash) {
            return Ok(());
        }
        Err(self.error(format_args!("the edge id {} is repeated", quoted(id))))
    }

    pub fn edge(&mut self, id: &str, edge_type: &str, ends: [Slot; 2], fields: &Fields) -> Result {
        if edge_type.is_empty() {
            return Err(self.error("the edge has no type"));
        }
        let nodes = ends.map(|slot| self.slots[slot.0 as usize].0);
        let [from, to] = nodes.map(|node| node.unwrap_or(NodeId(0)));
        let edge = (self.builder).add_edge(id, edge_type, from, to, views(fields));
        if nodes.contains(&None) {
            self.loose_edges.push((edge, ends[0], ends[1]));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<(Graph, Vec<Message>)> {
        for (edge, from, to) in std::mem::take(&mut self.loose_edges) {
            let [from, to] = [from, to].map(|slot| self.slots[slot.0 as usize].0.ok_or(slot));
            match from.and_then(|from| Ok((from, to?))) {
                Ok((from, to)) => self.builder.set_ends(edge, from, to),
                Err(slot) => return Err(self.missing(slot)),
            }
        }
        let unsaid = self.warned.len() - self.warnings.len();
        if unsaid > 0 {
            let warning = self
                .on_line(0)
                .error(format_args!("and {unsaid} more warnings"));
            self.warnings.push(warning);
        }
        drop((self.spaces, self.slots, self.edge_ids));
        Ok((self.builder.finish(), self.warnings))
    }

    fn missing(&mut self, slot: Slot) -> Message {
        self.place = self.slots[slot.0 as usize].1;
        let name = |ids: &Ids| {
            let id = quoted(ids.slots.iter().find(|(_, it)| **it == slot)?.0);
            Some(match ids.name.as_str() {
                "" => id,
                space => format!("{id} in {space}"),
            })
        };
        let id = self.spaces.iter().find_map(name).unwrap_or_default();
        let others = match self.slots.iter().filter(|(node, _)| node.is_none()).count() {
            1 => String::new(),
            count => format!(" ({count} ids are missing; is a file of nodes left out?)"),
        };
        self.error(format_args!(
            "the edge's end is missing: no node has the id {id}{others}"
        ))
    }
}

fn views<'a>(fields: &'a Fields<'_, '_>) -> impl Iterator<Item = (&'a str, ValueRef<'a>)> {
    fields.iter().map(|(key, field)| (&**key, field.view()))
}
