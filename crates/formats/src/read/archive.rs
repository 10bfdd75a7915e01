//! Zip and gzip files.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::{Loader, Result, extension, is_graph_file};

impl Loader<'_> {
    pub(super) fn read_zip(&mut self, name: &str, bytes: Vec<u8>) -> Result {
        self.assembly.open(name, 0);
        let unreadable = |error| format!("this zip cannot be read: {error}");
        let mut archive = ZipArchive::new(Cursor::new(bytes))
            .map_err(|error| self.assembly.error(unreadable(error)))?;
        let mut paths: Vec<String> = archive.file_names().map(str::to_owned).collect();
        if paths
            .iter()
            .any(|path| path == "[Content_Types].xml" || path == "mimetype")
        {
            return Err((self.assembly).error("this is an office document; save each sheet as CSV"));
        }
        let hidden = |part: &str| part == "__MACOSX" || part.len() > 2 && part.starts_with('.');
        paths.retain(|path| !path.ends_with('/') && !path.split('/').any(hidden));
        if !paths.iter().any(|path| is_graph_file(path)) {
            return Err(self.assembly.error("this zip holds no graph file"));
        }
        paths.sort();
        for path in paths {
            let inner = format!("{name}/{path}");
            if !is_graph_file(&path) {
                self.skip(&inner);
                continue;
            }
            self.assembly.open(&inner, 0);
            if extension(&path) == "zip" {
                return Err(self
                    .assembly
                    .error("a zip within a zip is not read; unpack it"));
            }
            let entry =
                (archive.by_name(&path)).map_err(|error| self.assembly.error(unreadable(error)))?;
            let bytes = self.unpack(entry)?;
            self.read_text(&inner, bytes)?;
        }
        Ok(())
    }

    pub(super) fn read_gzip(&mut self, name: &str, bytes: Vec<u8>) -> Result {
        self.assembly.open(name, 0);
        let bytes = self.unpack(flate2::read::MultiGzDecoder::new(Cursor::new(bytes)))?;
        self.read_text(name.strip_suffix(".gz").unwrap_or(name), bytes)
    }

    fn unpack(&mut self, packed: impl Read) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        (packed.take(self.allowance + 1).read_to_end(&mut bytes)).map_err(|error| {
            self.assembly
                .error(format_args!("cannot be unpacked: {error}"))
        })?;
        self.allowance = self
            .allowance
            .checked_sub(bytes.len() as u64)
            .ok_or_else(|| {
                let left = self.allowance / 1_000_000;
                (self.assembly).error(format_args!("unpacks to more than the limit of {left} MB"))
            })?;
        Ok(bytes)
    }
}
