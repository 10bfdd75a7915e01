use clap::CommandFactory;
use clap_complete::Shell;

use crate::failure::Outcome;
use crate::{Arguments, output};

/// Print a script that completes kushi's commands in a shell
#[derive(clap::Args)]
#[command(after_help = "Example: source <(kushi completions bash)")]
pub struct Completions {
    /// The shell that the script is for
    shell: Shell,
}

impl Completions {
    /// Prints the script.
    pub fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "kushi", &mut script);
        output::print(script)
    }
}
