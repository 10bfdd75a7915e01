//! The ways in which a command fails, and the exit status of each.

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use crate::report;

/// The result of a command, or of a step of one.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Failure {
    /// The input has errors or violations, and they have been reported. Exit status 1.
    Reported,
    /// The input has this error. Exit status 1.
    Input(String),
    /// The job could not be done, for this reason. Exit status 2.
    Job(String),
}

impl Failure {
    /// An error in the input, worded by `error`.
    pub fn input(error: impl Display) -> Self {
        Self::Input(error.to_string())
    }

    /// A job that could not be done, worded by `error`.
    pub fn job(error: impl Display) -> Self {
        Self::Job(error.to_string())
    }

    /// A file that could not be read or written, as `verb` says.
    pub fn file(verb: &str, path: &Path, error: impl Display) -> Self {
        Self::Job(format!("cannot {verb} {}: {error}", path.display()))
    }

    /// Says what has not been said yet, and gives the exit status.
    pub fn exit(self) -> ExitCode {
        if let Self::Input(message) | Self::Job(message) = &self {
            report::line(format_args!("error: {message}"));
        }
        ExitCode::from(if matches!(self, Self::Job(_)) { 2 } else { 1 })
    }
}
