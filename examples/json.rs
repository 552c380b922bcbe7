//! Prints a JSON file in block, aligned or compact form.
//!
//! `cargo run --example json -- block|aligned|compact FILE [WIDTH]`
//!
//! Only whitespace changes: keys keep their order, and numbers and strings their spelling.

use std::error::Error;
use std::process::ExitCode;
use std::{env, fs, io, iter, mem};

use genpretty::output::Printers;
use genpretty::{Doc, columns, docs};

const USAGE: &str = "usage: json block|aligned|compact FILE [WIDTH]";

#[derive(Clone, Copy)]
pub enum Form {
    /// Items that do not fit go on lines of their own, two columns in.
    Block,
    /// Items that do not fit line up after their bracket, and so do an object's values.
    Aligned,
    Compact,
}

/// An array's value, or an object's with its key.
type Item<'a> = (Option<&'a str>, Doc);

impl Form {
    fn container(self, open: &str, items: Vec<Item<'_>>, close: &str) -> Doc {
        let widest_key = items.iter().filter_map(|(key, _)| key.map(columns)).max().unwrap_or(0);
        let items = items.into_iter().map(|(key, value)| match (key, self) {
            (None, _) => value,
            (Some(key), Self::Compact) => docs![key, ":", value],
            (Some(key), Self::Block) => docs![key, ": ", value],
            (Some(key), Self::Aligned) => {
                let label = docs![key, ": "];
                label.clone().pad_to(widest_key + 2).flat_alt(label) + value
            }
        });
        let comma = docs![",", Doc::line()];
        match self {
            Self::Block => Doc::join(items, comma).bracket(open, close, 2),
            Self::Aligned => docs![open, Doc::join(items, comma).align(), close].group(),
            Self::Compact => docs![open, Doc::join(items, ","), close],
        }
    }
}

/// The brackets, strings and other scalars of valid JSON, and the colons.
fn tokens(mut json: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        json = json.trim_start_matches([' ', '\t', '\r', '\n', ',']);
        let mut escaped = false;
        let ends_string = |letter| {
            let is_end = letter == '"' && !escaped;
            escaped = letter == '\\' && !escaped;
            is_end
        };
        let len = match json.chars().next()? {
            '[' | ']' | '{' | '}' | ':' => 1,
            '"' => json[1..].find(ends_string)? + 2,
            _ => json.find([' ', '\t', '\r', '\n', ',', ']', '}']).unwrap_or(json.len()),
        };
        let token;
        (token, json) = json.split_at(len);
        Some(token)
    })
}

/// The open containers are on a stack of their own, so any depth will do.
pub fn layout(json: &str, form: Form) -> serde_json::Result<Doc> {
    serde_json::from_str::<serde::de::IgnoredAny>(json)?;
    let (mut around, mut items, mut key) = (Vec::new(), Vec::new(), None);
    let mut tokens = tokens(json).peekable();
    while let Some(token) = tokens.next() {
        match token {
            "[" | "{" => around.push((mem::take(&mut items), key.take(), token)),
            "]" | "}" if let Some((outer, key, open)) = around.pop() => {
                let inner = mem::replace(&mut items, outer);
                items.push((key, form.container(open, inner, token)));
            }
            _ if tokens.next_if_eq(&":").is_some() => key = Some(token),
            _ => items.push((key.take(), token.into())),
        }
    }
    Ok(items.into_iter().map(|(_, value)| value).collect())
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args_os().skip(1);
    let form = match arguments.next().ok_or(USAGE)?.to_str() {
        Some("block") => Form::Block,
        Some("aligned") => Form::Aligned,
        Some("compact") => Form::Compact,
        _ => return Err(USAGE.into()),
    };
    let path = arguments.next().ok_or(USAGE)?;
    let width = arguments.next().map_or(Ok(80), |width| width.to_string_lossy().parse());
    let width = width.map_err(|error| format!("WIDTH: {error}"))?;

    let in_file = |error: &dyn Error| format!("{}: {error}", path.display());
    let json = fs::read_to_string(&path).map_err(|error| in_file(&error))?;
    let doc = layout(json.trim_start_matches('\u{feff}'), form).map_err(|error| in_file(&error))?;
    match Printers::plain().width(width).write_to(&(doc + "\n"), io::stdout().lock()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("{error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
