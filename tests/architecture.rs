//! The modules of the runtime depend on each other as `docs/architecture.md` says.

use std::fs;
use std::path::{Path, PathBuf};

/// The modules that the driver joins.
const INDEPENDENT: [&str; 3] = ["print", "layout", "tree"];

/// The modules in the table of layers, lowest first.
fn layers() -> Vec<&'static str> {
    let page = include_str!("../docs/architecture.md");
    let table = page.split("\n## ").find(|section| section.starts_with("Layers")).unwrap();
    let cells = table.lines().filter_map(|row| row.strip_prefix("| `")?.split("` |").next());
    cells.flat_map(|cell| cell.split("`, `")).collect()
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => {
            path.extension().filter(|it| *it == "rs").map(|_| path.into()).into_iter().collect()
        }
    }
}

/// The first part of each path from `crate::` in the code, apart from comments, tests and what
/// macros expand to in other crates.
fn used_modules(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = lines.flat_map(|line| {
        let starts = line.match_indices("crate::").filter(|&(at, _)| !line[..at].ends_with('$'));
        starts.map(|(at, prefix)| &line[at + prefix.len()..])
    });
    paths
        .filter_map(|path| path.split(|it: char| !it.is_alphanumeric() && it != '_').next())
        .collect()
}

#[test]
fn each_module_uses_only_those_before_it() {
    let layers = layers();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("genpretty/src");
    let mut faults = Vec::new();
    for file in sources(&root).into_iter().filter(|file| !file.ends_with("lib.rs")) {
        let first = file.strip_prefix(&root).unwrap().iter().next().unwrap();
        let module = first.to_str().unwrap().trim_end_matches(".rs");
        let place = layers.iter().position(|&it| it == module);
        let place = place.unwrap_or_else(|| panic!("`{module}` is not in the table of layers"));
        for used in used_modules(&fs::read_to_string(&file).unwrap()) {
            let are_independent = INDEPENDENT.contains(&module) && INDEPENDENT.contains(&used);
            if used != module && (!layers[..place].contains(&used) || are_independent) {
                faults.push(format!("{} uses `crate::{used}`", file.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
