//! Embeds the built app, `dist/`, in a release build. A debug build reads it from disk instead, so
//! that a new app needs no new companion.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let dist = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../dist");
    let mut table = String::new();
    if env::var("PROFILE")? == "release" {
        println!("cargo::rerun-if-changed={}", dist.display());
        for path in files(&dist)? {
            let name = path
                .strip_prefix(&dist)?
                .to_string_lossy()
                .replace('\\', "/");
            let mut hasher = DefaultHasher::new();
            fs::read(&path)?.hash(&mut hasher);
            writeln!(
                table,
                "({name:?}, {}, include_bytes!({path:?})),",
                hasher.finish()
            )?;
        }
    }
    fs::write(
        Path::new(&env::var("OUT_DIR")?).join("app.rs"),
        format!("&[{table}]"),
    )?;
    Ok(())
}

/// The files under a folder, which may be absent, except the hidden ones.
fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    if !folder.is_dir() {
        return Ok(found);
    }
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        match entry.path() {
            _ if entry.file_name().as_encoded_bytes().starts_with(b".") => {}
            path if path.is_dir() => found.extend(files(&path)?),
            path => found.push(path),
        }
    }
    found.sort();
    Ok(found)
}
