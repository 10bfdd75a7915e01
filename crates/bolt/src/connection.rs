//! A login to one database.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use neo4j::ValueSend;
use neo4j::driver::auth::AuthToken;
use neo4j::driver::{ConnectionConfig, Driver, DriverConfig, KeepAliveConfig, RoutingControl};
use neo4j::session::{Session, SessionConfig};

use crate::cancel::{Cancellation, Work};
use crate::uri::Encryption;
use crate::{
    Access, Login, Problem, ProblemKind, Result, Rows, Statement, Table, Transaction, Uri,
    diagnosis, problem, values,
};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const LOGIN_TIMEOUT: Duration = Duration::from_secs(10);
/// A pooled socket that has rested this long is tested first, in case the server has restarted.
const IDLE_TEST: Duration = Duration::from_secs(1);
const KEEP_ALIVE: Duration = Duration::from_secs(15);
const ROWS_PER_FETCH: u64 = 5000;

/// A login to one database. Clones share a pool of sockets, and threads may use one at once.
#[derive(Clone)]
pub struct Connection {
    pub(crate) server: Arc<Server>,
    database: Arc<String>,
    cancellation: Option<Cancellation>,
}

/// The part of a connection that its clones share.
pub(crate) struct Server {
    pub uri: Uri,
    pub auth: Arc<AuthToken>,
    pub driver: Driver,
}

impl Connection {
    /// Connects, and tests the login and the database.
    pub fn open(login: &Login) -> Result<Self> {
        let uri: Uri = login.uri.parse()?;
        let auth = AuthToken::new_basic_auth(&login.username, login.password.expose());
        let server = Server::new(uri, Arc::new(auth))?;
        let named = login.database.clone().filter(|name| !name.is_empty());
        let config = named.into_iter().map(Arc::new);
        let config = config.fold(SessionConfig::new(), SessionConfig::with_database);
        // Unlike `RETURN 1`, this is allowed on the system database too.
        let greeting = (server.driver.session(config))
            .auto_commit("CALL db.ping()")
            .with_routing_control(RoutingControl::Read)
            .run()
            .map_err(|error| diagnosis::explain(error, &server))?;
        Ok(Self {
            server: Arc::new(server),
            database: Arc::new(
                greeting
                    .summary
                    .database
                    .unwrap_or_else(|| "neo4j".to_owned()),
            ),
            cancellation: None,
        })
    }

    /// The server's URI.
    pub fn uri(&self) -> &Uri {
        &self.server.uri
    }

    /// The database's name, also when the login left it to the server.
    pub fn database(&self) -> &str {
        &self.database
    }

    /// The same login, on another database of the server.
    pub fn on_database(&self, name: &str) -> Self {
        Self {
            database: Arc::new(name.to_owned()),
            ..self.clone()
        }
    }

    /// The same login, whose work the server stops once `cancellation` is set off.
    pub fn cancelled_by(&self, cancellation: &Cancellation) -> Self {
        Self {
            cancellation: Some(cancellation.clone()),
            ..self.clone()
        }
    }

    /// Runs a statement that may not write, and collects its rows.
    pub fn read(&self, statement: impl Into<Statement>) -> Result<Table> {
        self.stream(Access::Read, statement, |rows| rows.into_table())
    }

    /// Runs a statement, commits it, and collects its rows.
    pub fn write(&self, statement: impl Into<Statement>) -> Result<Table> {
        self.stream(Access::Write, statement, |rows| rows.into_table())
    }

    /// Runs a statement that commits by itself, whatever `receive` makes of its rows.
    pub fn stream<T, E: From<Problem>>(
        &self,
        access: Access,
        statement: impl Into<Statement>,
        receive: impl FnOnce(Rows<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let Statement { text, parameters } = statement.into();
        let parameters = values::parameters(parameters)?;
        let work = self.begin_work()?;
        self.session()
            .auto_commit(text)
            .with_parameters(parameters)
            .with_routing_control(routing(access))
            .with_transaction_meta(metadata(work.as_ref()))
            .with_receiver(|records| Ok(receive(Rows::new(records, self))))
            .run()
            .map_err(|error| self.problem(error))?
    }

    /// Does `work` in one transaction, which commits if it succeeds and rolls back if it fails.
    pub fn transaction<T, E: From<Problem>>(
        &self,
        access: Access,
        work: impl FnOnce(&Transaction<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let registered = self.begin_work()?;
        let mut failure = None;
        let committed = self
            .session()
            .transaction()
            .with_routing_control(routing(access))
            .with_transaction_meta(metadata(registered.as_ref()))
            .run(|transaction| {
                let outcome = work(&Transaction::new(&transaction, self));
                match outcome.and_then(|value| Ok(self.check_cancelled().map(|()| value)?)) {
                    Ok(value) => transaction.commit().map(|()| Some(value)),
                    Err(error) => {
                        failure = Some(error);
                        Ok(None)
                    }
                }
            });
        match (committed, failure) {
            (_, Some(error)) => Err(error),
            (Err(error), None) => Err(self.problem(error).into()),
            (Ok(value), None) => value.ok_or_else(|| Problem::cancelled().into()),
        }
    }

    /// Fails if this connection's work has been cancelled.
    pub fn check_cancelled(&self) -> Result<()> {
        self.cancellation
            .as_ref()
            .map_or(Ok(()), Cancellation::check)
    }

    pub(crate) fn problem(&self, error: neo4j::Neo4jError) -> Problem {
        let problem = problem::from_driver(error, self.uri());
        match self.check_cancelled() {
            // After a lost connection the user must learn that a commit may have happened.
            Err(cancelled) if problem.kind != ProblemKind::Lost => cancelled,
            _ => problem,
        }
    }

    fn begin_work(&self) -> Result<Option<Work>> {
        let begin = |cancellation: &Cancellation| cancellation.begin(&self.server);
        self.cancellation.as_ref().map(begin).transpose()
    }

    /// With shared bookmarks, a read from any member of a cluster sees this login's earlier writes.
    fn session(&self) -> Session<'_> {
        let driver = &self.server.driver;
        driver.session(
            SessionConfig::new()
                .with_database(Arc::clone(&self.database))
                .with_bookmark_manager(driver.execute_query_bookmark_manager()),
        )
    }
}

impl Server {
    /// Prepares a pool. No socket is opened yet.
    pub fn new(uri: Uri, auth: Arc<AuthToken>) -> Result<Self> {
        let config = DriverConfig::new()
            .with_auth(Arc::clone(&auth))
            .with_user_agent(concat!("kushi/", env!("CARGO_PKG_VERSION")).to_owned())
            .with_connection_timeout(CONNECT_TIMEOUT)
            .with_connection_acquisition_timeout(LOGIN_TIMEOUT)
            .with_idle_time_before_connection_test(IDLE_TEST)
            .with_keep_alive(KeepAliveConfig::CustomTime(KEEP_ALIVE))
            .with_telemetry(false)
            .with_fetch_size(ROWS_PER_FETCH)
            .unwrap_or_else(|refused| refused.builder);
        let driver = Driver::new(connection_config(&uri)?, config);
        Ok(Self { uri, auth, driver })
    }
}

fn connection_config(uri: &Uri) -> Result<ConnectionConfig> {
    let host = uri.host.trim_matches(['[', ']']);
    let mut config = ConnectionConfig::new((host, uri.port).into()).with_routing(uri.routed);
    if let Some(policy) = &uri.policy {
        config = config
            .with_routing_context(HashMap::from([("policy".to_owned(), policy.clone())]))
            .unwrap_or_else(|refused| refused.builder);
    }
    match uri.encryption {
        Encryption::None => Ok(config),
        Encryption::SelfSigned => Ok(config.with_encryption_trust_any_certificate()),
        Encryption::Verified => config.with_encryption_trust_default_cas().map_err(|error| {
            let message = format!("cannot load the trusted certificates: {}", error.message);
            Problem::new(ProblemKind::Tls, message).with_hint(
                "install the system's CA certificates, or name a PEM file in SSL_CERT_FILE",
            )
        }),
    }
}

fn routing(access: Access) -> RoutingControl {
    match access {
        Access::Read => RoutingControl::Read,
        Access::Write => RoutingControl::Write,
    }
}

fn metadata(work: Option<&Work>) -> HashMap<String, ValueSend> {
    let tag = |work: &Work| ("kushi".to_owned(), work.tag().into());
    work.map(tag).into_iter().collect()
}
