//! `--limit`, and the sizes of files and output that follow from it.

use std::error::Error;
use std::fmt::Display;
use std::io;

use clap::Args;
use genpretty::automata::{self, DEFAULT_SIZE_LIMIT, ErrorKind};

use crate::Result;

const REMEDY: &str = "--limit raises it";

#[derive(Args, Clone, Copy)]
pub(crate) struct Limit {
    /// The most entries (moves, members of sets, parts of an expression) that a result may have;
    /// the limits on files and output rise with it
    #[arg(long = "limit", value_name = "N", default_value_t = DEFAULT_SIZE_LIMIT)]
    pub(super) entries: usize,
}

impl Default for Limit {
    fn default() -> Self {
        Self { entries: DEFAULT_SIZE_LIMIT }
    }
}

/// An upper bound on one quantity, with the words for its error message.
#[derive(Clone, Copy)]
pub(super) struct Cap {
    pub(super) most: usize,
    owner: &'static str,
    unit: &'static str,
}

impl Limit {
    pub(super) fn file_bytes(self) -> Cap {
        self.scaled("the file", 64 << 20, "bytes")
    }

    /// The bound on a machine's symbols, which also applies separately to its moves.
    pub(super) fn in_machine(self, unit: &'static str) -> Cap {
        self.scaled("the machine", 1 << 21, unit)
    }

    /// The bound on the cells of a table in a file, or on their delimiters.
    pub(super) fn file_cells(self, unit: &'static str) -> Cap {
        self.scaled("the file", 1 << 22, unit)
    }

    pub(super) fn xml_nodes(self) -> Cap {
        self.scaled("the file", 1 << 23, "XML nodes")
    }

    pub(super) fn output_bytes(self) -> Cap {
        self.scaled("the output", 256 << 20, "bytes")
    }

    pub(super) fn table_cells(self) -> Cap {
        Cap { most: self.entries, owner: "the table", unit: "cells" }
    }

    pub(super) fn trace_states(self) -> Cap {
        Cap { most: self.entries, owner: "the trace", unit: "states" }
    }

    /// Scales a default bound up in proportion to `--limit`. The bound is never scaled down: a low
    /// `--limit` is meant for results, and should not keep a file from being read.
    fn scaled(self, owner: &'static str, default: usize, unit: &'static str) -> Cap {
        let entries = self.entries.max(DEFAULT_SIZE_LIMIT) as u128;
        let most = default as u128 * entries / DEFAULT_SIZE_LIMIT as u128;
        Cap { most: most.try_into().unwrap_or(usize::MAX), owner, unit }
    }
}

impl Cap {
    pub(super) fn check(self, count: usize) -> Result<()> {
        if count <= self.most { Ok(()) } else { Err(self.excess().into()) }
    }

    /// Stops adding as soon as the sum is too large.
    pub(super) fn check_total(self, counts: impl IntoIterator<Item = usize>) -> Result<()> {
        let mut sum = 0_usize;
        counts.into_iter().try_for_each(|count| {
            sum = sum.saturating_add(count);
            self.check(sum)
        })
    }

    pub(super) fn excess(self) -> String {
        let Self { most, owner, unit } = self;
        format!("{owner} is past the limit of {most} {unit}; {REMEDY}")
    }
}

/// Buffers the whole output, and fails once the output passes its limit.
pub(super) struct Capped {
    pub(super) bytes: Vec<u8>,
    cap: Cap,
}

impl Capped {
    pub(super) fn new(limit: Limit) -> Self {
        Self { bytes: Vec::new(), cap: limit.output_bytes() }
    }
}

impl io::Write for Capped {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.len() > self.cap.most - self.bytes.len() {
            return Err(io::Error::other(self.cap.excess()));
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The error's text, with the remedy if it is the size limit.
pub(super) fn explain(error: &(dyn Error + 'static)) -> String {
    match error.downcast_ref().map(automata::Error::kind) {
        Some(ErrorKind::TooLarge) => format!("{error}; {REMEDY}"),
        _ => error.to_string(),
    }
}

/// A message without its middle, if it quotes so much of a file that it would fill the screen.
pub(super) fn abridged(message: impl Display) -> String {
    const END: usize = 200;
    let text = message.to_string();
    if text.len() <= 2 * END {
        return text;
    }
    let head = text.floor_char_boundary(END);
    let tail = text.ceil_char_boundary(text.len() - END);
    format!("{} ... {}", &text[..head], &text[tail..])
}
