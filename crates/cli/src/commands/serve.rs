use std::io::ErrorKind;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::path::PathBuf;

use kushi_bolt::Uri;

use crate::failure::{Failure, Outcome};
use crate::server::{self, App, Guard, Sessions};
use crate::{login, output, report};

/// Serve the app, and speak Bolt to Neo4j for it
#[derive(clap::Args)]
pub struct Serve {
    /// The port to listen on; 0 takes any free one
    #[arg(long, value_name = "N", default_value_t = 7480)]
    port: u16,

    /// The address to listen on. Beyond loopback, only the servers named by --uri can be reached
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1", value_parser = address)]
    host: IpAddr,

    /// A Neo4j server to offer in the app. On loopback, NEO4J_PASSWORD logs the app in to the first
    #[arg(long = "uri", value_name = "URI")]
    uris: Vec<String>,

    /// A host name by which browsers reach this server, besides localhost
    #[arg(long = "allow-host", value_name = "NAME")]
    allowed_hosts: Vec<String>,

    /// Serve the app from this folder instead of the built-in one
    #[arg(long, value_name = "FOLDER")]
    app: Option<PathBuf>,
}

impl Serve {
    /// Serves until the process is stopped.
    pub fn run(self) -> Outcome {
        let uris = self.uris.iter().map(|uri| uri.parse());
        let uris = uris.collect::<Result<Vec<Uri>, _>>()?;
        // A further host name means that something forwards other machines' requests to this one.
        let shared = !self.host.is_loopback() || !self.allowed_hosts.is_empty();
        let sessions = if shared {
            report::line(if uris.is_empty() {
                "warning: other machines can reach this server, so it connects to no database unless --uri names it"
            } else {
                "warning: passwords cross the network unencrypted unless an HTTPS proxy stands in front of this server"
            });
            Sessions::restricted(uris)
        } else {
            let login = uris.first().map(login::from_environment).transpose()?;
            Sessions::open(uris, login.flatten())
        };
        let app = self.app.map_or_else(App::built_in, App::Folder);
        if let Some(advice) = app.missing() {
            report::line(format_args!("warning: {advice}"));
        }

        let guard = Guard::new(self.host, self.allowed_hosts)?;
        let listener = listen(SocketAddr::new(self.host, self.port))?;
        let mut address = listener.local_addr().map_err(Failure::job)?;
        if address.ip().is_unspecified() {
            address.set_ip(Ipv4Addr::LOCALHOST.into());
        }
        output::print(format!("Kushi is at http://{address}/\n"))?;
        server::serve(listener, guard, app, sessions).map_err(Failure::job)
    }
}

fn address(text: &str) -> Result<IpAddr, &'static str> {
    match text {
        "localhost" => Ok(Ipv4Addr::LOCALHOST.into()),
        _ => text
            .parse()
            .map_err(|_| "give an IP address, such as 127.0.0.1 or 0.0.0.0"),
    }
}

fn listen(address: SocketAddr) -> Outcome<TcpListener> {
    TcpListener::bind(address).map_err(|error| {
        let hint = match error.kind() {
            ErrorKind::AddrInUse | ErrorKind::PermissionDenied => "choose another port with --port",
            _ => "give --host an address of this machine",
        };
        Failure::job(format!("cannot listen on {address}: {error}\nhint: {hint}"))
    })
}
