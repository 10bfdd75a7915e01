//! Loading a graph from files, and writing it to one.

use crate::Runner;

/// The job of this name, if it is one of this module's.
pub(crate) fn runner(_name: &str) -> Option<Runner> {
    None
}
