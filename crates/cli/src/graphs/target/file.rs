//! A target that is one file, which appears only once it is whole.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use kushi_formats::{Edge, Format, Node, Sink, Written};
use tempfile::TempPath;

/// `-` is standard output.
pub fn open(path: &Path, format: Format) -> io::Result<Box<dyn Sink>> {
    if path == Path::new("-") {
        return Ok(format.owning_sink(Box::new(io::stdout()), Box::new(tempfile::tempfile()?)));
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let (file, draft) = draft_of(&path)?;
    let scratch = tempfile::tempfile_in(parent(&path))?;
    let sink = format.owning_sink(Box::new(file), Box::new(scratch));
    Ok(Box::new(Drafted { sink, draft, path }))
}

/// A hidden file beside `path`, with the rights that `path` has or would get.
pub fn draft_of(path: &Path) -> io::Result<(fs::File, TempPath)> {
    let create = |draft: &Path| fs::File::create_new(draft);
    fs::metadata(parent(path))?;
    let draft = tempfile::Builder::new()
        .prefix(".kushi")
        .make_in(parent(path), create)?;
    if path.exists() {
        // A rename would go round a file's write protection, so ask for the right first.
        let existing = fs::File::options().append(true).open(path)?;
        (draft.as_file()).set_permissions(existing.metadata()?.permissions())?;
    }
    Ok(draft.into_parts())
}

fn parent(path: &Path) -> &Path {
    let parent = path.parent().filter(|it| !it.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

struct Drafted {
    sink: Box<dyn Sink>,
    draft: TempPath,
    path: PathBuf,
}

impl Sink for Drafted {
    fn node(&mut self, node: Node<'_>) -> io::Result<()> {
        self.sink.node(node)
    }

    fn edge(&mut self, edge: Edge<'_>) -> io::Result<()> {
        self.sink.edge(edge)
    }

    fn finish(self: Box<Self>) -> io::Result<Written> {
        let written = self.sink.finish()?;
        self.draft.persist(&self.path)?;
        Ok(written)
    }
}
