//! A target that is a folder of CSV files. It replaces an earlier export, and nothing else.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use kushi_formats::{Folder, Sink, csv_sink, is_graph_file};
use tempfile::TempPath;

use super::file::draft_of;

const LIST: &str = "import.args";

pub fn open(path: &Path) -> io::Result<Box<dyn Sink>> {
    fs::create_dir_all(path)?;
    let earlier = listed(path);
    for entry in fs::read_dir(path)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if is_graph_file(&name) && !name.starts_with('.') && !earlier.contains(&name) {
            return Err(io::Error::other(format!(
                "it holds {name}, which would become part of the graph\nhint: name a new folder"
            )));
        }
    }
    let drafts = Drafts {
        path: path.to_owned(),
        earlier,
        files: Vec::new(),
        current: None,
    };
    Ok(csv_sink(
        Box::new(drafts),
        Box::new(tempfile::tempfile_in(path)?),
    ))
}

/// The files of the export that a folder holds.
fn listed(folder: &Path) -> Vec<String> {
    let list = fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    let name = |line: &str| {
        let (kind, name) = line.strip_prefix("--")?.split_once('=')?;
        let own = name.starts_with(kind) && name.ends_with(".csv") && !name.contains(['/', '\\']);
        own.then(|| name.to_owned())
    };
    list.lines().filter_map(name).collect()
}

struct Drafts {
    path: PathBuf,
    earlier: Vec<String>,
    files: Vec<(PathBuf, TempPath)>,
    current: Option<File>,
}

impl Write for Drafts {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.current
            .as_mut()
            .map_or(Ok(0), |file| file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Folder for Drafts {
    fn start(&mut self, name: &str) -> io::Result<()> {
        let path = self.path.join(name);
        let (file, draft) = draft_of(&path)?;
        self.current = Some(file);
        self.files.push((path, draft));
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.current = None;
        for path in self.earlier.iter().map(|name| self.path.join(name)) {
            if path.exists() {
                fs::remove_file(path)?;
            }
        }
        // The list was started last and goes first, so that it covers whatever a killed run leaves.
        for (path, draft) in self.files.into_iter().rev() {
            draft.persist(path)?;
        }
        Ok(())
    }
}
