//! A graph in files and folders.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use kushi_formats::{Loader, is_graph_file};
use kushi_graph::Graph;

use crate::failure::{Failure, Outcome};
use crate::report;

/// Reads them all as one graph. `-` is standard input.
pub fn load(sources: &[String]) -> Outcome<Graph> {
    let mut walk = Walk {
        loader: Loader::new(|_| ControlFlow::Continue(())),
        seen: HashSet::new(),
        files: 0,
    };
    for source in sources {
        walk.visit(Path::new(source), true)?;
    }
    if walk.files == 0 {
        let folders = sources.join(", ");
        return Err(Failure::job(format!("there is no graph file in {folders}")));
    }
    let loaded = walk.loader.finish().map_err(Failure::input)?;
    for warning in &loaded.warnings {
        report::line(format_args!("warning: {warning}"));
    }
    Ok(loaded.graph)
}

/// A text that is the same whenever the same files are named.
pub fn identity(sources: &[String]) -> String {
    let mut paths: Vec<_> = sources.iter().map(|it| resolved(Path::new(it))).collect();
    paths.sort();
    format!("{paths:?}")
}

struct Walk {
    loader: Loader<'static>,
    /// A file that is named twice is read once, and a link cannot lead round in a circle.
    seen: HashSet<PathBuf>,
    files: usize,
}

impl Walk {
    fn visit(&mut self, path: &Path, named: bool) -> Outcome {
        let unreadable = |error| Failure::file("read", path, error);
        let name = path.to_string_lossy();
        if !self.seen.insert(resolved(path)) {
            return Ok(());
        }
        if path.is_dir() {
            let entries = fs::read_dir(path).and_then(Iterator::collect::<io::Result<Vec<_>>>);
            let mut entries = entries.map_err(unreadable)?;
            entries.retain(|it| !it.file_name().to_string_lossy().starts_with('.'));
            entries.sort_by_key(fs::DirEntry::file_name);
            return (entries.iter()).try_for_each(|it| self.visit(&it.path(), false));
        }
        if !named && !is_graph_file(name.trim_end_matches(".gz")) {
            self.loader.skip(&name);
            return Ok(());
        }
        let mut bytes = Vec::new();
        match &*name {
            "-" => io::stdin().read_to_end(&mut bytes),
            _ => fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
        }
        .map_err(unreadable)?;
        self.files += 1;
        self.loader.read(&name, bytes).map_err(Failure::input)
    }
}

fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
