//! A TCP relay in front of the server, which fails at a chosen moment.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::server::Server;

/// Passes bytes on until it is cut.
pub struct Relay {
    pub uri: String,
    shared: Arc<Shared>,
}

struct Shared {
    sockets: Mutex<Vec<TcpStream>>,
    words: &'static str,
    passes: usize,
    seen: AtomicUsize,
}

impl Relay {
    pub fn to(server: &Server) -> Self {
        Self::stalling(server, "RETURN", usize::MAX)
    }

    /// Lets `passes` requests that hold `words` through, and swallows those that follow.
    pub fn stalling(server: &Server, words: &'static str, passes: usize) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let uri = format!("bolt://{}", listener.local_addr().unwrap());
        let shared = Arc::new(Shared {
            sockets: Mutex::default(),
            words,
            passes,
            seen: AtomicUsize::new(0),
        });
        let address = server.uri.split_once("://").unwrap().1.to_owned();
        let accepting = Arc::clone(&shared);
        thread::spawn(move || {
            for client in listener.incoming() {
                accepting.join(client.unwrap(), TcpStream::connect(&address).unwrap());
            }
        });
        Self { uri, shared }
    }

    pub fn has_stalled(&self) -> bool {
        self.shared.seen.load(Ordering::SeqCst) > self.shared.passes
    }

    /// Breaks every open connection.
    pub fn cut(&self) {
        for socket in self.shared.sockets.lock().unwrap().drain(..) {
            let _ = socket.shutdown(Shutdown::Both);
        }
    }
}

impl Drop for Relay {
    fn drop(&mut self) {
        self.cut();
    }
}

impl Shared {
    fn join(self: &Arc<Self>, mut client: TcpStream, mut server: TcpStream) {
        let copies = || [&client, &server].map(|socket| socket.try_clone().unwrap());
        self.sockets.lock().unwrap().extend(copies());
        let [mut to_client, mut from_server] = copies();
        to_client.set_nodelay(true).unwrap();
        from_server.set_nodelay(true).unwrap();
        thread::spawn(move || io::copy(&mut from_server, &mut to_client));
        let shared = Arc::clone(self);
        thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(length @ 1..) = client.read(&mut buffer) {
                let request = &buffer[..length];
                let watched = String::from_utf8_lossy(request).contains(shared.words);
                let stalls = watched && shared.seen.fetch_add(1, Ordering::SeqCst) >= shared.passes;
                if stalls || server.write_all(request).is_err() {
                    break;
                }
            }
        });
    }
}
