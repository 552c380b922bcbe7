//! Checks the syntax tree of each Rust file in the folders that are given.

// `other-crates/check` copies this file from `tests/support`.
mod syntax_trees;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|it| it == "rs") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

fn main() -> ExitCode {
    let files: Vec<_> = std::env::args().skip(1).flat_map(|it| rust_files(it.as_ref())).collect();
    let mut wrong = 0;
    for path in &files {
        let faults = syntax_trees::faults(&std::fs::read_to_string(path).unwrap());
        if !faults.is_empty() {
            println!("{}: {}", path.display(), faults.join(", "));
            wrong += 1;
        }
    }
    println!("trees: {} files, {wrong} wrong", files.len());
    ExitCode::from(u8::from(wrong > 0 || files.is_empty()))
}
