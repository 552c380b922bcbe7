//! `--scrub`: replaces the matches of patterns in each line, before anything is laid out.
//!
//! ```text
//! --scrub uuid --scrub-with timestamp '[time]'
//!
//! 2026-03-01T09:30:00Z job 67e55044-10b1-426f-9247-bb680e5fe0c8 started   ─▶   [time] job #1 started
//! ```

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::ops::Range;

use genpretty::__private::escape_len;
use genpretty::__private::line::without_end;
use genpretty::scrub::{ADDRESS, DURATION, SOCKET_ADDRESS, TIMESTAMP, UUID};
use regex::Regex;

use super::args::Args;

const READY_PATTERNS: [(&str, &str); 5] = [
    ("uuid", UUID),
    ("timestamp", TIMESTAMP),
    ("duration", DURATION),
    ("address", ADDRESS),
    ("socket-address", SOCKET_ADDRESS),
];

pub(super) struct Scrubber<'a> {
    /// The patterns in the order in which they are tried, each with its placeholder if it has one.
    patterns: Vec<(Regex, Option<&'a str>)>,
    /// The number of each text that a pattern without a placeholder has matched, in any file.
    numbers: RefCell<HashMap<String, usize>>,
}

pub(super) struct Match<'a> {
    pub(super) range: Range<usize>,
    placeholder: Option<&'a str>,
}

impl<'a> Scrubber<'a> {
    /// Returns `None` if no flag gives a pattern.
    pub(super) fn new(args: &'a Args) -> Result<Option<Self>, String> {
        let with_placeholders = args.scrub_with.chunks(2).map(|it| (&it[0], Some(&*it[1])));
        let mut patterns = Vec::new();
        for (text, placeholder) in with_placeholders.chain(args.scrub.iter().map(|it| (it, None))) {
            let ready = READY_PATTERNS.iter().find(|(name, _)| name == text);
            let regex = Regex::new(ready.map_or(text, |(_, pattern)| pattern));
            patterns
                .push((regex.map_err(|error| format!("invalid pattern: {error}"))?, placeholder));
        }
        Ok((!patterns.is_empty()).then(|| Self { patterns, numbers: RefCell::default() }))
    }

    /// The matches in a line, in order. A pattern is tried only between the line's escape sequences
    /// and the matches of earlier patterns.
    pub(super) fn find(&self, line: &str) -> Vec<Match<'a>> {
        let line = without_end(line);
        let escapes = line.match_indices('\x1b');
        let escapes =
            escapes.filter_map(|(at, _)| Some(at..at + escape_len(&line.as_bytes()[at..])?));
        let mut taken: Vec<Range<usize>> = escapes.collect();
        let mut matches = Vec::new();
        for &(ref regex, placeholder) in &self.patterns {
            let known = matches.len();
            let mut at = 0;
            for gap_end in taken.iter().chain([&(line.len()..line.len())]) {
                let text = &line[..gap_end.start];
                while let Some(found) = text.get(at..).and_then(|_| regex.find_at(text, at)) {
                    at = found.end();
                    if found.is_empty() {
                        at += text[at..].chars().next().map_or(1, char::len_utf8);
                    } else {
                        matches.push(Match { range: found.range(), placeholder });
                    }
                }
                at = gap_end.end;
            }
            taken.extend(matches[known..].iter().map(|it| it.range.clone()));
            taken.sort_by_key(|range| range.start);
        }
        matches.sort_by_key(|it| it.range.start);
        matches
    }

    /// The line with each match replaced by its placeholder or its number.
    pub(super) fn replace(&self, line: &str, matches: &[Match<'_>]) -> String {
        let mut numbers = self.numbers.borrow_mut();
        let mut result = String::with_capacity(line.len());
        let mut done = 0;
        for Match { range, placeholder } in matches {
            result.push_str(&line[done..range.start]);
            if let Some(placeholder) = placeholder {
                result.push_str(placeholder);
            } else {
                let next = numbers.len() + 1;
                _ = write!(
                    result,
                    "#{}",
                    numbers.entry(line[range.clone()].into()).or_insert(next)
                );
            }
            done = range.end;
        }
        result + &line[done..]
    }
}
