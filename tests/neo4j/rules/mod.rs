//! Graph dependencies: memory, the audit and the trigger agree.

mod agreement;
#[path = "../../../crates/matcher/tests/it/oracle.rs"]
mod oracle;
#[path = "../../../crates/matcher/tests/it/random.rs"]
mod random;
mod town;

use kushi_bolt::Result;

/// Whether a write was committed. Nothing but the trigger's check of `rule` may have stopped it.
#[track_caller]
fn is_accepted<T>(outcome: Result<T>, rule: &str) -> bool {
    let Err(problem) = outcome else { return true };
    let refusal = kushi_enforce::read_refusal(&problem.message, &Default::default());
    assert!(refusal.is_some_and(|it| it.rule == rule), "{problem}");
    false
}
