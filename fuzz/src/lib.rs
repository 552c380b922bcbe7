//! The checks that the fuzz targets run. The command is only a binary, so its readers are compiled
//! in from their files.

#![allow(dead_code, reason = "the command's modules have more than the checks use")]

#[path = "../../genpretty-cli/src/decode.rs"]
mod decode;
mod documents;
mod fa;
#[path = "../../genpretty-cli/src/file.rs"]
mod file;
mod fmt;
mod values;

pub use documents::renderer;
pub use fa::{jff, regex, table};
pub use fmt::fmt;
pub use values::{bridge, selector};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn without_whitespace(text: &str) -> String {
    text.split_whitespace().collect()
}
