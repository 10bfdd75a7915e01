//! Many small statements at once. The server spends their time on compiling them, a core each.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

use kushi_bolt::Result;
use kushi_protocol::Progress;

use super::Watcher;

const THREADS: usize = 4;

/// Does `work` for each item, and gives the results in order. An error stops the rest.
pub fn each<I: Sync, T: Send>(
    items: &[I],
    phase: &str,
    watcher: &impl Watcher,
    work: impl Fn(&I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let next = AtomicUsize::new(0);
    let results = Mutex::new(Vec::new());
    let lock = || results.lock().unwrap_or_else(PoisonError::into_inner);
    let take_turns = || loop {
        let index = next.fetch_add(1, Ordering::Relaxed);
        let Some(item) = items.get(index) else { break };
        let progressed = watcher.progressed(Progress::counted(phase, lock().len(), items.len()));
        let result = progressed.and_then(|()| work(item));
        if result.is_err() {
            next.store(items.len(), Ordering::Relaxed);
        }
        lock().push((index, result));
    };
    thread::scope(|scope| {
        for _ in 0..THREADS {
            scope.spawn(take_turns);
        }
    });
    let mut results = std::mem::take(&mut *lock());
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
