//! The logins of the open pages. They are kept in memory alone.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use kushi_bolt::{Connection, Login, Problem, ProblemKind, Result, Uri};
use kushi_protocol::{Connect, Connected, Disconnect, Greeting, Hello, SessionId};

use super::job::Context;
use super::secret;

/// Past this many, the session that has rested longest ends.
const MOST_SESSIONS: usize = 200;
const LONGEST_REST: Duration = Duration::from_secs(12 * 60 * 60);

/// The open sessions, and the servers that one may be opened to.
#[derive(Default)]
pub struct Sessions {
    uris: Vec<Uri>,
    restricted: bool,
    start_up_login: Option<Login>,
    open: Mutex<HashMap<SessionId, Session>>,
}

struct Session {
    connection: Connection,
    used: Instant,
}

impl Sessions {
    /// For the user's own machine: any server may be reached, and `login` needs no asking.
    pub fn open(uris: Vec<Uri>, login: Option<Login>) -> Self {
        Self {
            uris,
            start_up_login: login,
            ..Self::default()
        }
    }

    /// For a server that others can reach: only `uris`, and each user brings a login.
    pub fn restricted(uris: Vec<Uri>) -> Self {
        Self {
            uris,
            restricted: true,
            ..Self::default()
        }
    }

    pub(super) fn get(&self, id: &SessionId) -> Result<Connection> {
        let mut sessions = self.lock();
        let session = sessions.get_mut(id).ok_or_else(|| {
            Problem::new(ProblemKind::SessionEnded, "the session has ended")
                .with_hint("connect again")
        })?;
        session.used = Instant::now();
        Ok(session.connection.clone())
    }

    fn insert(&self, connection: Connection) -> Result<SessionId> {
        let id = SessionId(secret()?);
        let mut sessions = self.lock();
        if sessions.len() >= MOST_SESSIONS {
            let oldest = sessions.values().map(|session| session.used).min();
            sessions.retain(|_, session| Some(session.used) != oldest);
        }
        sessions.insert(
            id.clone(),
            Session {
                connection,
                used: Instant::now(),
            },
        );
        Ok(id)
    }

    fn allowed_login(&self, request: Connect) -> Result<Login> {
        let forbidden =
            |message, hint| Problem::new(ProblemKind::Forbidden, message).with_hint(hint);
        match request {
            Connect::Login(login)
                if self.restricted && !self.uris.contains(&login.uri.parse()?) =>
            {
                Err(forbidden(
                    "this companion connects only to the servers named when it started",
                    "choose one of those, or have it restarted with --uri for this one",
                ))
            }
            Connect::Login(login) => Ok(login),
            Connect::StartUp {} => (self.start_up_login.clone()).ok_or_else(|| {
                forbidden(
                    "this companion has no login of its own",
                    "give a user and a password",
                )
            }),
        }
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<SessionId, Session>> {
        let mut sessions = self.open.lock().unwrap_or_else(PoisonError::into_inner);
        sessions.retain(|_, session| session.used.elapsed() < LONGEST_REST);
        sessions
    }
}

pub(super) fn hello(_: Hello, context: &Context<Hello>) -> Result<Greeting> {
    let sessions = &context.companion.sessions;
    Ok(Greeting {
        uris: sessions.uris.iter().map(Uri::to_string).collect(),
        restricted: sessions.restricted,
        has_login: sessions.start_up_login.is_some(),
    })
}

pub(super) fn connect(request: Connect, context: &Context<Connect>) -> Result<Connected> {
    let sessions = &context.companion.sessions;
    let login = sessions.allowed_login(request)?;
    let connection = Connection::open(&login)?;
    let facts = connection.facts()?;
    context.cancellation.check()?;
    Ok(Connected {
        uri: connection.uri().to_string(),
        username: login.username,
        facts,
        session: sessions.insert(connection)?,
    })
}

pub(super) fn disconnect(request: Disconnect, context: &Context<Disconnect>) -> Result<()> {
    context.companion.sessions.lock().remove(&request.session);
    Ok(())
}
