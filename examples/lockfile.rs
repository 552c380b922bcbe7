//! Reads a `Cargo.lock` into derived types and prints it to the terminal's width.
//!
//! ```sh
//! cargo run --example lockfile [FILE]
//! ```

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use genpretty::{Pretty, Stream, pretty};
use serde::Deserialize;

#[derive(Deserialize, Pretty)]
struct Lockfile {
    version: Option<u32>,
    #[serde(rename = "package")]
    packages: Vec<Package>,
}

#[derive(Deserialize, Pretty)]
struct Package {
    name: String,
    version: String,
    #[serde(default)]
    dependencies: Vec<String>,
}

fn read(path: &str) -> Result<Lockfile, Box<dyn Error>> {
    Ok(toml::from_str(&std::fs::read_to_string(path)?)?)
}

fn main() -> ExitCode {
    let own = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock");
    let path = std::env::args().nth(1).unwrap_or_else(|| own.into());
    let lockfile = match read(&path) {
        Ok(lockfile) => lockfile,
        Err(error) => {
            eprintln!("cannot read {path}: {error}");
            return ExitCode::FAILURE;
        }
    };
    let mut out = io::stdout().lock();
    match pretty(&lockfile)
        .for_stream(Stream::Stdout)
        .write_to(&mut out)
        .and_then(|()| writeln!(out))
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("cannot write: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
