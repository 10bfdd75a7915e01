//! The numbers that stand for elements and names.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            /// The id as an index.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A node.
    NodeId,
    /// An edge.
    EdgeId,
    /// A node label.
    LabelId,
    /// The exact set of labels that some node has. It may be empty.
    LabelSetId,
    /// An edge type. A label of the same name is another thing.
    TypeId,
    /// A property key, of nodes and edges alike.
    KeyId,
}

/// The id of the next of `count` things.
pub(crate) fn next_id(count: usize) -> u32 {
    assert!(
        count < u32::MAX as usize,
        "a graph holds fewer than 2^32 of each thing"
    );
    count as u32
}
