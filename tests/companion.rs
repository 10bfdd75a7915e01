//! Runs the real `kushi` binary, for the `cli`, `neo4j` and `data` tests.

#![allow(
    dead_code,
    reason = "each test binary uses its own part of this module"
)]

use std::path::{Path, PathBuf};
use std::process::Command;

/// What one run of `kushi` did.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Runs a command to its end.
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().expect("the command starts");
        Self {
            status: output.status.code().expect("no signal ends the command"),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// The standard output of a run that must have succeeded.
    #[track_caller]
    pub fn succeeded(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    /// The standard error of a run that must have ended with `status`.
    #[track_caller]
    pub fn failed(self, status: i32) -> String {
        assert_eq!(self.status, status, "{}{}", self.stdout, self.stderr);
        self.stderr
    }
}

/// Runs `kushi` in the root of the repository, so that `tests/cases/library.eer` is a path.
pub fn kushi(arguments: &[&str]) -> Run {
    Run::of(&mut command(arguments))
}

/// The command that [`kushi`] runs, for a test that needs more control.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_kushi"));
    command.args(arguments).current_dir(root());
    command
}

/// The root of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The text of a file in `tests/cases`.
pub fn case(name: &str) -> String {
    std::fs::read_to_string(root().join("tests/cases").join(name)).expect("the case exists")
}

/// The path of a file or folder of the public data.
pub fn public_data(name: &str) -> String {
    let folder = std::env::var("KUSHI_DATA").expect("KUSHI_DATA names the folder of public data");
    format!("{folder}/{name}")
}

/// A folder that lasts as long as this value.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().expect("a temporary folder can be made"))
    }

    /// The path that a file of this name has in the folder.
    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    /// Writes a file, and gives its path.
    pub fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        let path = self.path(name);
        std::fs::write(&path, contents).expect("the folder is writable");
        path
    }
}
