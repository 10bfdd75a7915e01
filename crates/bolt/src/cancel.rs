//! Stopping work on the server.
//!
//! The driver blocks and cannot interrupt itself. So each cancellable transaction carries a tag in
//! its metadata, and a second socket terminates the transactions that have that tag.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::Duration;

use neo4j::ValueSend;
use neo4j::driver::EagerResult;
use neo4j::session::SessionConfig;

use crate::connection::Server;
use crate::{Problem, Result};

const TERMINATE: &str = "SHOW TRANSACTIONS YIELD transactionId AS id, metaData \
    WHERE metaData.kushi = $tag TERMINATE TRANSACTIONS id YIELD message RETURN message";
const MEMBERS: &str = "SHOW DATABASES YIELD address RETURN DISTINCT address";
const FIRST_PAUSE: Duration = Duration::from_millis(50);
const LONGEST_PAUSE: Duration = Duration::from_secs(2);

/// A switch that stops a job. Clones are the same switch.
#[derive(Clone, Default)]
pub struct Cancellation(Arc<Switch>);

#[derive(Default)]
struct Switch {
    cancelled: AtomicBool,
    running: Mutex<Vec<Weak<Tagged>>>,
}

struct Tagged {
    server: Arc<Server>,
    tag: String,
}

/// A transaction that can be terminated for as long as this value lives.
pub(crate) struct Work(Arc<Tagged>);

impl Cancellation {
    /// Makes the server stop the running work, and later work fail. Returns at once.
    pub fn cancel(&self) {
        let mut running = self.running();
        self.0.cancelled.store(true, Ordering::SeqCst);
        for work in running.drain(..).filter(|work| work.strong_count() > 0) {
            thread::spawn(move || terminate(&work));
        }
    }

    /// Fails once the job has been cancelled.
    pub fn check(&self) -> Result<()> {
        if self.0.cancelled.load(Ordering::SeqCst) {
            return Err(Problem::cancelled());
        }
        Ok(())
    }

    pub(crate) fn begin(&self, server: &Arc<Server>) -> Result<Work> {
        let mut running = self.running();
        self.check()?;
        let work = Arc::new(Tagged {
            server: Arc::clone(server),
            tag: format!("{:016x}", RandomState::new().hash_one(std::process::id())),
        });
        running.retain(|work| work.strong_count() > 0);
        running.push(Arc::downgrade(&work));
        Ok(Work(work))
    }

    fn running(&self) -> MutexGuard<'_, Vec<Weak<Tagged>>> {
        self.0
            .running
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

impl Work {
    pub fn tag(&self) -> &str {
        &self.0.tag
    }
}

/// Tries until the work has ended, since its transaction may not have reached the server yet.
fn terminate(work: &Weak<Tagged>) {
    let Some((server, tag)) = work
        .upgrade()
        .map(|work| (Arc::clone(&work.server), work.tag.clone()))
    else {
        return;
    };
    let members = members(&server);
    let mut pause = FIRST_PAUSE;
    while work.strong_count() > 0 {
        for member in [&*server].into_iter().chain(&members) {
            administer(member, TERMINATE, &tag);
        }
        thread::sleep(pause);
        pause = LONGEST_PAUSE.min(pause * 2);
    }
}

/// A member of a cluster knows only its own transactions, so each must be asked.
fn members(server: &Server) -> Vec<Server> {
    let listed = server
        .uri
        .routed
        .then(|| administer(server, MEMBERS, ""))
        .flatten();
    let records = listed.into_iter().flat_map(|listed| listed.records);
    records
        .filter_map(|record| server.uri.member(record.value("address")?.as_string()?))
        .filter_map(|uri| Server::new(uri, Arc::clone(&server.auth)).ok())
        .collect()
}

fn administer(server: &Server, statement: &str, tag: &str) -> Option<EagerResult> {
    let system = SessionConfig::new().with_database(Arc::new("system".to_owned()));
    (server.driver.session(system))
        .auto_commit(statement)
        .with_parameters(HashMap::from([("tag", ValueSend::from(tag))]))
        .with_routing_control(neo4j::driver::RoutingControl::Read)
        .run()
        .ok()
}
