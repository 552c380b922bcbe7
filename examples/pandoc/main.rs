//! Reads pandoc's JSON into derived types and writes it with writers in Lua.
//!
//! ```sh
//! cargo run --example pandoc -- [html|links|markdown] [FILE.json]
//! ```
//!
//! `sample.json` is `pandoc -f commonmark -t json sample.md`.

mod document;

use std::error::Error;
use std::process::ExitCode;

fn convert() -> Result<String, Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let format = arguments.next().unwrap_or_else(|| "markdown".into());
    let json = match arguments.next() {
        Some(path) => std::fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?,
        None => include_str!("sample.json").into(),
    };
    Ok(document::write(&serde_json::from_str(&json)?, &format, 72)?)
}

fn main() -> ExitCode {
    match convert() {
        Ok(text) => println!("{text}"),
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
