//! What deriving costs to build: 300 types with `Pretty`, beside `serde::Serialize` and `Debug`.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use genpretty::table::Table;

const TYPES: usize = 300;

struct Derive {
    name: &'static str,
    dependencies: String,
    /// The expression that prints `value`.
    print: &'static str,
}

/// Structs and enums in turn, in chains of ten that each hold the one before. All are printed.
fn source(derive: &Derive, types: usize) -> String {
    let mut source = String::from("#![allow(dead_code)]\ntype T0 = u8;\n");
    for number in 1..=types {
        let inner = format!("Option<Box<T{}>>", if number % 10 == 1 { 0 } else { number - 1 });
        let item = if number % 3 == 0 {
            format!(
                "enum T{number} {{ A{number}, B(u32), C(String, bool), D {{ size: u64, inner: {inner} }} }}"
            )
        } else {
            format!(
                "struct T{number} {{ id{number}: u64, name: String, ratio: f64, tags: Vec<String>, on: bool, inner: {inner} }}"
            )
        };
        writeln!(source, "#[derive({})] {item}", derive.name).unwrap();
    }
    source += "fn main() {\n";
    for last in (0..=types).step_by(10) {
        let (value, print) = (format!("std::hint::black_box(None::<T{last}>)"), derive.print);
        writeln!(source, "let value = {value}; println!(\"{{}}\", {print});").unwrap();
    }
    source + "}"
}

/// Builds the crate with this source, and returns the seconds and the stripped size in KiB.
fn build(folder: &Path, source: &str, profile: &str) -> (f64, f64) {
    fs::write(folder.join("src/main.rs"), source).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--target-dir", "target", "--profile", profile]);
    let start = Instant::now();
    assert!(cargo.env("CARGO_INCREMENTAL", "0").current_dir(folder).status().unwrap().success());
    let seconds = start.elapsed().as_secs_f64();
    let binary = folder.join("target").join(profile.replace("dev", "debug")).join("subject");
    let size = fs::metadata(binary.with_extension(std::env::consts::EXE_EXTENSION)).unwrap().len();
    (seconds, size as f64 / 1024.0)
}

fn main() {
    let root = env!("CARGO_MANIFEST_DIR");
    let derives = [
        Derive {
            name: "genpretty::Pretty",
            dependencies: format!("genpretty = {{ path = '{root}/genpretty' }}"),
            print: "genpretty::pretty(&value).to_string()",
        },
        Derive {
            name: "serde::Serialize",
            dependencies: "serde = { version = '1', features = ['derive'] }\nserde_json = '1'"
                .into(),
            print: "serde_json::to_string(&value).unwrap()",
        },
        Derive { name: "Debug", dependencies: String::new(), print: "format!(\"{value:?}\")" },
    ];
    let mut table = Table::new([
        "derive",
        "profile",
        "clean build, s",
        "300 types, s",
        "300 types, KiB",
        "binary, KiB",
    ]);
    for profile in ["dev", "release"] {
        for derive in &derives {
            let folder = tempfile::tempdir().unwrap();
            let (folder, dependencies) = (folder.path(), &derive.dependencies);
            fs::create_dir(folder.join("src")).unwrap();
            fs::copy(format!("{root}/Cargo.lock"), folder.join("Cargo.lock")).unwrap();
            let manifest = format!(
                "[package]\nname = 'subject'\nedition = '2024'\n[dependencies]\n{dependencies}\n\
                 [profile.{profile}]\nstrip = true\n[workspace]"
            );
            fs::write(folder.join("Cargo.toml"), manifest).unwrap();
            let (clean, base) = build(folder, &source(derive, 0), profile);
            let runs = [(); 3].map(|()| build(folder, &source(derive, TYPES), profile));
            let (seconds, size) = runs.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            let figures = [
                format!("{clean:.1}"),
                format!("{seconds:.2}"),
                format!("{:.0}", size - base),
                format!("{size:.0}"),
            ];
            table = table.row([derive.name.into(), profile.into()].into_iter().chain(figures));
        }
    }
    println!("{table:120}");
}
