//! Embeds the built app, `dist/`, in a release build. A debug build reads it from disk instead, so
//! that a new app needs no new companion. Where there is no `dist/`, as in the fresh checkout of
//! `cargo install --git`, the app is built first.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..");
    let dist = root.join("dist");
    let mut table = String::new();
    if env::var("PROFILE")? == "release" {
        println!("cargo::rerun-if-changed={}", dist.display());
        if !dist.is_dir() {
            build_app(&root)?;
        }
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

/// Runs the scripts that build the app, in a Cargo that knows nothing of the running one.
fn build_app(root: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let is_cargo_s_own = |name: &str| {
        let set_by_cargo = [
            "CARGO_CFG_",
            "CARGO_ENCODED_",
            "CARGO_MANIFEST_",
            "CARGO_PKG_",
            "RUSTC",
        ];
        set_by_cargo.iter().any(|start| name.starts_with(start))
    };
    let scratch = Path::new(&env::var("OUT_DIR")?).join("app");
    let mut command = Command::new("bash");
    command
        .current_dir(root)
        .args(["-c", "scripts/setup >&2 && scripts/build-app >&2"]);
    for (name, _) in env::vars_os() {
        if name.to_str().is_some_and(is_cargo_s_own) {
            command.env_remove(name);
        }
    }
    if !command.env("CARGO_TARGET_DIR", scratch).status()?.success() {
        return Err("the app could not be built, for the reason above".into());
    }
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
