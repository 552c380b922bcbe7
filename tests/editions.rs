//! The derives in crates of each edition that have no std and forbid many lints.
//!
//! The crates are built on their own, so that no other package can lend syn a feature.

use std::fs;
use std::path::Path;
use std::process::Command;

const EDITIONS: [&str; 4] = ["2015", "2018", "2021", "2024"];

#[test]
fn what_std_derives_builds_in_every_edition() {
    let root = env!("CARGO_MANIFEST_DIR");
    let workspace = Path::new(env!("CARGO_TARGET_TMPDIR")).join("editions");
    for edition in EDITIONS {
        let source = if edition == "2015" { "of_2015" } else { "shapes" };
        let manifest = format!(
            "[package]\nname = 'edition-{edition}'\nedition = '{edition}'\n\
             [lib]\npath = '{root}/tests/editions/{source}.rs'\n\
             [dependencies.genpretty]\npath = '{root}/genpretty'\n\
             default-features = false\nfeatures = ['derive']\n"
        );
        fs::create_dir_all(workspace.join(edition)).unwrap();
        fs::write(workspace.join(edition).join("Cargo.toml"), manifest).unwrap();
    }
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = {EDITIONS:?}\n");
    fs::write(workspace.join("Cargo.toml"), manifest).unwrap();
    fs::copy(format!("{root}/Cargo.lock"), workspace.join("Cargo.lock")).unwrap();

    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--quiet", "--target-dir", "target"]);
    let output = cargo.current_dir(&workspace).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}
