//! Where things were, so that what did not change stays there.
//!
//! A node is recognised by its key. One with a new key takes over from a missing node that stood
//! at the same point in the order, which is how a name survives being typed. A node that goes
//! missing is remembered for a while, and returns to its place.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::{LineKey, Node, Outline, Role};
use crate::{Point, Rect, Size};

/// For how many layouts a missing node is remembered.
const PATIENCE: u32 = 500;
/// For how many layouts a missing node can still be one that is being renamed.
const MOMENT: u32 = 3;
/// No stored place lies further out than this.
const FARTHEST: f64 = 1e7;
/// The serial of no node.
const NOBODY: u32 = 0;

#[derive(Clone, Debug, Default)]
pub(crate) struct Memory {
    pub(super) places: FxHashMap<u32, Place>,
    pub(super) lines: FxHashMap<LineKey, KeptLine>,
    /// The number of layouts so far.
    pub(super) now: u32,
    /// The node that has been dragged since the last layout.
    pub(super) dragged: Option<u32>,
    last_serial: u32,
}

/// One node as it was last laid out.
#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    pub serial: u32,
    pub key: String,
    pub owner: u32,
    /// The node of the same family and owner that came before it.
    pub after: u32,
    pub family: Family,
    /// Its centre, measured from its owner's if it has one.
    pub at: Point,
    pub size: Size,
    /// The boxes that a bead sits between.
    pub between: Option<[u32; 2]>,
    pub pinned: bool,
    pub seen: u32,
    /// The key that it had before the latest run of renamings, and when that run last went on.
    pub former_key: Option<(String, u32)>,
}

/// A [`Place`] as it is stored: serial, key, owner, after, family, centre and size, between, and
/// pinned. It is an array because it travels in links.
#[derive(Serialize, Deserialize)]
pub(crate) struct StoredPlace(
    u32,
    String,
    u32,
    u32,
    Family,
    [i32; 4],
    Option<[u32; 2]>,
    bool,
);

/// A node's outline and whether it is a bead. Only within a family can one node become another.
pub(super) type Family = (Outline, bool);

#[derive(Clone, Debug)]
pub(super) struct KeptLine {
    pub ends: [Rect; 2],
    pub points: Vec<Point>,
    pub label: Option<Rect>,
    pub seen: u32,
}

/// Who a node is.
#[derive(Clone, Copy, Default)]
pub(super) struct Identity {
    pub serial: u32,
    pub owner: u32,
    pub after: u32,
}

impl Memory {
    /// A memory of stored places, unless one of them makes no sense.
    pub fn from_places(stored: Vec<StoredPlace>) -> Option<Self> {
        let mut memory = Self::default();
        for StoredPlace(serial, key, owner, after, family, rect, between, pinned) in stored {
            let [x, y, width, height] = rect.map(f64::from);
            let (at, size) = (Point::new(x, y), Size::new(width, height));
            if !(1..u32::MAX / 2).contains(&serial) || at.length() > 2.0 * FARTHEST {
                return None;
            }
            let place = Place {
                serial,
                key,
                owner,
                after,
                family,
                at,
                size,
                between,
                pinned,
                ..Place::default()
            };
            memory.last_serial = memory.last_serial.max(serial);
            memory.places.insert(serial, place);
        }
        Some(memory)
    }

    /// The places that are worth storing, oldest first.
    pub fn to_places(&self) -> Vec<StoredPlace> {
        let is_wanted = |place: &&Place| place.pinned || self.now - place.seen <= MOMENT;
        let stored = |it: &Place| {
            let rect =
                [it.at.x, it.at.y, it.size.width, it.size.height].map(|length| length as i32);
            StoredPlace(
                it.serial,
                it.key.clone(),
                it.owner,
                it.after,
                it.family,
                rect,
                it.between,
                it.pinned,
            )
        };
        let mut places: Vec<_> = self.places.values().filter(is_wanted).map(stored).collect();
        places.sort_by_key(|place| place.0);
        places
    }

    pub fn has_pins(&self) -> bool {
        self.places.values().any(|place| place.pinned)
    }

    /// Moves a node by hand. The beads on its links follow, unless they were moved by hand too.
    pub fn drag(&mut self, serial: u32, step: Point) {
        let Some(place) = self.places.get_mut(&serial) else {
            return;
        };
        let at = (place.at + step).rounded();
        if at.length() <= FARTHEST {
            (place.at, place.pinned) = (at, true);
            self.dragged = Some(serial);
        }
    }

    /// Forgets every place. Serials are not used again.
    pub fn clear(&mut self) {
        self.places.clear();
        self.lines.clear();
    }

    /// Gives each node the serial that it had before, or a new one.
    pub(super) fn identify(&mut self, nodes: &[Node], satellites: &[Vec<usize>]) -> Vec<Identity> {
        let places = || self.places.values();
        let mut matcher = Matcher {
            nodes,
            by_key: places()
                .map(|it| ((it.owner, &*it.key), it.serial))
                .collect(),
            by_former_key: places()
                .filter_map(|it| Some(((it.owner, &*it.former_key.as_ref()?.0), it.serial)))
                .collect(),
            places: &self.places,
            now: self.now,
            by_position: None,
            taken: FxHashSet::default(),
            identities: vec![Identity::default(); nodes.len()],
            last_serial: self.last_serial,
        };
        let unowned = |&node: &usize| !matches!(nodes[node].role, Role::Satellite { .. });
        matcher.identify(NOBODY, &Vec::from_iter((0..nodes.len()).filter(unowned)));
        for (owner, group) in satellites.iter().enumerate() {
            matcher.identify(matcher.identities[owner].serial, group);
        }
        self.last_serial = matcher.last_serial;
        matcher.identities
    }

    /// Whether the boxes are those of another picture altogether, with a name or two in common.
    pub(super) fn is_replaced_by<'k>(&self, boxes: impl Iterator<Item = (u32, &'k str)>) -> bool {
        let (mut all, mut known, mut staying) = (0, 0, 0);
        for (serial, key) in boxes {
            all += 1;
            if let Some(place) = self.places.get(&serial).filter(|it| it.key == key) {
                known += 1;
                staying += usize::from(place.seen == self.now);
            }
        }
        let is_shown = |it: &&Place| it.seen == self.now && it.owner == NOBODY && !it.family.1;
        all > 2 && known * 3 < all && staying * 2 <= self.places.values().filter(is_shown).count()
    }

    pub(super) fn forget_the_long_gone(&mut self) {
        let now = self.now;
        self.places.retain(|_, place| now - place.seen <= PATIENCE);
        self.lines.retain(|_, line| now - line.seen <= PATIENCE);
    }
}

impl Place {
    pub fn rename(&mut self, key: &str, now: u32) {
        if self.key != key {
            let old = std::mem::replace(&mut self.key, key.to_owned());
            let run = self.former_key.take().filter(|run| now - run.1 <= MOMENT);
            self.former_key =
                Some((run.map_or(old, |run| run.0), now)).filter(|run| !run.0.is_empty());
        }
    }
}

pub(super) fn family(node: &Node) -> Family {
    (node.outline, node.role == Role::Bead)
}

struct Matcher<'a> {
    nodes: &'a [Node<'a>],
    places: &'a FxHashMap<u32, Place>,
    now: u32,
    by_key: FxHashMap<(u32, &'a str), u32>,
    by_former_key: FxHashMap<(u32, &'a str), u32>,
    /// By owner and predecessor. Made when the first unknown key turns up.
    by_position: Option<FxHashMap<(u32, u32), Vec<&'a Place>>>,
    taken: FxHashSet<u32>,
    identities: Vec<Identity>,
    last_serial: u32,
}

impl Matcher<'_> {
    fn identify(&mut self, owner: u32, group: &[usize]) {
        for index in [&self.by_key, &self.by_former_key] {
            for &node in group {
                if self.identities[node].serial == NOBODY
                    && let Some(&serial) = index.get(&(owner, self.nodes[node].key))
                    && self.taken.insert(serial)
                {
                    self.identities[node].serial = serial;
                }
            }
        }
        let mut latest = [[NOBODY; 2]; 3];
        for &node in group {
            let family = family(&self.nodes[node]);
            let after = &mut latest[family.0 as usize][usize::from(family.1)];
            let serial = match self.identities[node].serial {
                NOBODY => self.inherit_or_coin(owner, *after, family),
                known => known,
            };
            let after = std::mem::replace(after, serial);
            self.identities[node] = Identity {
                serial,
                owner,
                after,
            };
        }
    }

    fn inherit_or_coin(&mut self, owner: u32, after: u32, family: Family) -> u32 {
        let by_position = self.by_position.get_or_insert_with(|| {
            let mut index = FxHashMap::<_, Vec<_>>::default();
            for place in self
                .places
                .values()
                .filter(|it| self.now - it.seen <= MOMENT)
            {
                index
                    .entry((place.owner, place.after))
                    .or_default()
                    .push(place);
            }
            index
        });
        let missing = (by_position.get(&(owner, after)).into_iter().flatten())
            .filter(|place| place.family == family && !self.taken.contains(&place.serial))
            .max_by_key(|place| (place.seen, place.serial));
        if let Some(place) = missing {
            self.taken.insert(place.serial);
            return place.serial;
        }
        self.last_serial += 1;
        self.last_serial
    }
}
