//! A running `kushi serve`, and a bare HTTP client that can send any header.

#![allow(
    dead_code,
    reason = "each test binary uses its own part of this module"
)]

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use kushi_protocol::{API_PATH, Cancel, Event, Job, Problem, TOKEN_META};

use crate::companion::Scratch;

const PAGE: &str = "<html><head><script type=\"module\">start()</script></head></html>";

/// `kushi serve` on a free port, with a stand-in for the app. It stops when this is dropped.
pub struct Served {
    /// `127.0.0.1:PORT`.
    pub address: String,
    pub token: String,
    /// The folder of the app's files.
    pub app: Scratch,
    process: Child,
}

/// An HTTP response whose body has not been read yet.
pub struct Answer {
    pub status: u16,
    headers: Vec<String>,
    body: BufReader<TcpStream>,
}

impl Served {
    /// Starts `command`, which is `kushi serve` with any options.
    pub fn start(mut command: Command) -> Self {
        let app = Scratch::new();
        app.file("index.html", PAGE);
        command.args(["--port", "0", "--app", &app.path("")]);
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut line = String::new();
        BufReader::new(process.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        let address = line
            .split('/')
            .nth(2)
            .expect("the first line has the URL")
            .to_owned();
        let mut served = Self {
            address,
            token: String::new(),
            app,
            process,
        };
        let page = served.get("/", &[]).text();
        let (_, rest) = page
            .split_once(&format!("{TOKEN_META}\" content=\""))
            .unwrap();
        served.token = rest.split('"').next().unwrap().to_owned();
        served
    }

    pub fn get(&self, path: &str, headers: &[&str]) -> Answer {
        self.request("GET", path, headers, "")
    }

    /// Sends a request, with the right `Host` unless `headers` has one.
    pub fn request(&self, method: &str, path: &str, headers: &[&str], body: &str) -> Answer {
        // HTTP/1.0 is answered without chunks.
        let mut head = format!(
            "{method} {path} HTTP/1.0\r\nContent-Length: {}\r\n",
            body.len()
        );
        if !headers.iter().any(|header| header.starts_with("Host:")) {
            head += &format!("Host: {}\r\n", self.address);
        }
        head.extend(headers.iter().flat_map(|header| [header, "\r\n"]));
        let mut socket = TcpStream::connect(&self.address).unwrap();
        socket
            .set_read_timeout(Some(Duration::from_secs(120)))
            .unwrap();
        socket
            .write_all(format!("{head}\r\n{body}").as_bytes())
            .unwrap();

        let mut body = BufReader::new(socket);
        let lines = body.by_ref().lines().map(Result::unwrap);
        let headers: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        let status = headers[0].split(' ').nth(1).unwrap().parse().unwrap();
        Answer {
            status,
            headers,
            body,
        }
    }

    /// Posts JSON to a route of the API, with the token.
    pub fn post(&self, route: &str, json: &str) -> Answer {
        let token = format!("Authorization: Bearer {}", self.token);
        self.request("POST", &format!("{API_PATH}{route}"), &[&token], json)
    }

    /// Starts a job. Gives the request that cancels it, and its further events.
    pub fn begin<J: Job>(
        &self,
        job: &J,
    ) -> (
        Cancel,
        impl Iterator<Item = Event<J::Item, J::Output>> + use<J>,
    ) {
        let answer = self.post(J::ROUTE, &serde_json::to_string(job).unwrap());
        assert_eq!(answer.status, 200);
        let mut events = answer
            .body
            .lines()
            .map(|line| serde_json::from_str(&line.unwrap()).unwrap());
        let Some(Event::Started(cancel)) = events.next() else {
            panic!("the first event is not the start");
        };
        (cancel, events)
    }

    /// Runs a job to its end.
    pub fn run<J: Job>(&self, job: &J) -> (Vec<J::Item>, Result<J::Output, Problem>) {
        let mut items = Vec::new();
        for event in self.begin(job).1 {
            match event {
                Event::Item(item) => items.push(item),
                Event::Done(output) => return (items, Ok(output)),
                Event::Failed(problem) => return (items, Err(problem)),
                Event::Started(_) | Event::Progress(_) => {}
            }
        }
        panic!("the answer has no last event");
    }

    /// Stops the server, and gives all that it printed after its URL.
    pub fn stop(mut self) -> String {
        self.process.kill().unwrap();
        let printed = self
            .process
            .stdout
            .take()
            .unwrap()
            .chain(self.process.stderr.take().unwrap());
        std::io::read_to_string(printed).unwrap()
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Answer {
    /// The value of a header, whose name is given in lower case.
    #[track_caller]
    pub fn header(&self, name: &str) -> String {
        let prefix = format!("{name}: ");
        let value = self
            .headers
            .iter()
            .find_map(|header| header.strip_prefix(&prefix));
        value.expect("the header is there").to_owned()
    }

    pub fn text(self) -> String {
        std::io::read_to_string(self.body).unwrap()
    }
}
