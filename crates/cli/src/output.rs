//! Where a command's result goes.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Outcome};

/// The `-o` option.
#[derive(clap::Args)]
pub struct Output {
    /// Write the result to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "PATH")]
    pub path: Option<PathBuf>,
}

impl Output {
    /// Writes the whole result.
    pub fn write(&self, result: impl AsRef<[u8]>) -> Outcome {
        match &self.path {
            Some(path) if path != Path::new("-") => write_file(path, result.as_ref()),
            _ => print(result),
        }
    }
}

/// Writes to standard output. A reader that has had enough, such as `head`, is no failure.
pub fn print(result: impl AsRef<[u8]>) -> Outcome {
    let mut out = io::stdout().lock();
    match out.write_all(result.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::job(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a file. One that exists is replaced in one step, so a full disk cannot damage it.
pub fn write_file(path: &Path, contents: &[u8]) -> Outcome {
    let written = match fs::canonicalize(path) {
        Ok(existing) if existing.is_file() => replace(&existing, contents),
        _ => fs::write(path, contents),
    };
    written.map_err(|error| Failure::file("write", path, error))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    // A rename would go round a file's write protection, so ask for the right first.
    let permissions = fs::File::options()
        .append(true)
        .open(path)?
        .metadata()?
        .permissions();
    let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
    draft.write_all(contents)?;
    draft.as_file().set_permissions(permissions)?;
    draft.persist(path)?;
    Ok(())
}
