//! The commands that the manual shows, run as they stand.

use std::fs;
use std::path::Path;

use crate::companion::{Run, Scratch, command, root};

/// Those on the example files, which need no server.
#[test]
fn the_commands_on_the_examples_work() {
    let scratch = Scratch::new();
    let folder = scratch.path("");
    copy(
        &root().join("examples"),
        &Path::new(&folder).join("examples"),
    );
    let mut count = 0;
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let commands = text.lines().filter_map(|line| line.strip_prefix("kushi "));
        for line in commands.filter(|line| line.contains("examples/") && !line.contains("://")) {
            let (line, remark) = line.split_once(" #").unwrap_or((line, ""));
            let arguments: Vec<_> = line.split_whitespace().collect();
            let run = Run::of(command(&arguments).current_dir(&folder));
            let status = i32::from(remark.contains("exits with 1"));
            assert_eq!(run.status, status, "{page:?}: kushi {line}\n{}", run.stderr);
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} commands were found");
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|it| it.ends_with(".md") || it.ends_with(".png")) {
            assert!(
                page.with_file_name(target).exists(),
                "{page:?} links to {target}"
            );
        }
    }
}

fn pages() -> impl Iterator<Item = std::path::PathBuf> {
    let docs = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    docs.chain([root().join("README.md")])
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path() {
            path if path.is_dir() => copy(&path, &to.join(entry.file_name())),
            path => drop(fs::copy(path, to.join(entry.file_name())).unwrap()),
        }
    }
}
