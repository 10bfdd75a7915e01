//! Checking graph dependencies.

use crate::Runner;

/// The job of this name, if it is one of this module's.
pub(crate) fn runner(_name: &str) -> Option<Runner> {
    None
}
