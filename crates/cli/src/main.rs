//! `kushi`, the companion: a thin shell that gives the library crates files, sockets and a terminal.

mod apply;
mod commands;
mod failure;
mod graphs;
mod inputs;
mod login;
mod migration;
mod output;
mod report;
mod rules;
mod server;
mod source;
mod timings;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::timings::Timings;

/// A workbench for property graphs.
///
/// `kushi serve` opens it in the browser. The other commands do the same jobs on files and
/// databases.
#[derive(Parser)]
#[command(
    name = "kushi",
    version,
    after_help = "Exit status: 0 for success, 1 when the input has errors or violations, \
                  2 when the job could not be done."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,

    /// Print one JSON line of phase times, in milliseconds, to standard error
    #[arg(long, global = true)]
    timings: bool,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let timings = Timings::default();
    let outcome = arguments.command.run(&timings);
    if arguments.timings {
        report::line(timings.to_json());
    }
    outcome.map_or_else(failure::Failure::exit, |()| ExitCode::SUCCESS)
}
