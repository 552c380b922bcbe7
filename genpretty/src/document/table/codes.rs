//! The escape sequences in the text of a cell, kept from running into the rules.
//!
//! A terminal keeps a colour or a hyperlink on until a sequence ends it, and between two lines of a
//! cell come rules and other cells. So this module tracks the codes that the cell's text has turned
//! on. Each line ends by turning those codes off, and the next line starts by turning them on
//! again:
//!
//! ```text
//! ␛[31mone        │ ␛[31mone␛[0m  │
//! two␛[39m   ─▶   │ ␛[31mtwo␛[39m │
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::document::doc::{Decoration, Doc};
use crate::document::text_kind::TextKind;
use crate::escape::escape_len;

/// A sequence that can stay in a cell, because it changes only how the text looks.
#[derive(Clone, Copy)]
pub(super) enum Code<'a> {
    /// An SGR sequence, which sets colours and effects, with its parameters.
    Style(&'a str),
    /// An OSC 8 sequence that starts a hyperlink, in full.
    LinkStart(&'a str),
    LinkEnd,
    /// `grep` and `gcc` put this after each colour. It erases only what is not yet printed.
    EraseToLineEnd,
}

impl<'a> Code<'a> {
    /// The code that the text starts with, and its length in bytes.
    pub(super) fn starting(text: &'a str) -> Option<(Self, usize)> {
        let sequence = &text[..escape_len(text.as_bytes())?];
        let code = if let Some(link) = sequence.strip_prefix("\x1b]8;") {
            match link.split_once(';')? {
                (_, "\x07" | "\x1b\\") => Self::LinkEnd,
                _ => Self::LinkStart(sequence),
            }
        } else if let "\x1b[K" | "\x1b[0K" = sequence {
            Self::EraseToLineEnd
        } else {
            let parameters = sequence.strip_prefix("\x1b[")?.strip_suffix('m')?;
            let are_numbers = parameters.bytes().all(|byte| matches!(byte, b'0'..=b';'));
            are_numbers.then_some(Self::Style(parameters))?
        };
        Some((code, sequence.len()))
    }
}

/// The styles and the link that the text so far has turned on and not yet turned off.
#[derive(Default)]
pub(super) struct ActiveCodes(Vec<Active>);

struct Active {
    /// The sequence that turns the style or link on.
    sequence: String,
    ended_by: Ending,
    /// The kind of the text that held the sequence. The sequence is repeated as that kind, so that
    /// printers treat it the same on every line.
    kind: TextKind,
}

#[derive(Clone, Copy, PartialEq)]
enum Ending {
    /// This parameter of a style, or a reset.
    Parameter(u32),
    LinkEnd,
}

const RESET: u32 = 0;
const NORMAL_INTENSITY: u32 = 22;
const NO_UNDERLINE: u32 = 24;

/// The SGR parameter that undoes `parameter`, or `None` if `parameter` turns nothing on.
fn undoing_parameter(parameter: u32) -> Option<u32> {
    Some(match parameter {
        1 | 2 => NORMAL_INTENSITY,
        3 | 20 => 23, // italic
        4 | 21 => NO_UNDERLINE,
        5 | 6 => 25,               // blinking
        7..=9 => parameter + 20,   // inverse, hidden, struck through
        11..=19 => 10,             // fonts
        30..=38 | 90..=97 => 39,   // the colour of the text
        40..=48 | 100..=107 => 49, // of the background
        58 => 59,                  // of the underline
        51 | 52 => 54,             // framed
        53 => 55,                  // overlined
        73 | 74 => 75,             // raised, lowered
        _ => return None,
    })
}

impl ActiveCodes {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Takes note of a code in text of a `kind`.
    pub(super) fn apply(&mut self, code: Code<'_>, kind: TextKind) {
        match code {
            Code::Style(parameters) => self.apply_style(parameters, kind),
            Code::LinkStart(sequence) => self.start(sequence.into(), Ending::LinkEnd, kind),
            Code::LinkEnd => self.end(Ending::LinkEnd),
            Code::EraseToLineEnd => {}
        }
    }

    fn apply_style(&mut self, parameters: &str, kind: TextKind) {
        let mut parameters = parameters.split(';');
        while let Some(parameter) = parameters.next() {
            let Some(number) = number_of(parameter) else { continue };
            let mut whole = Vec::from([parameter]);
            if matches!(number, 38 | 48 | 58) && !parameter.contains(':') {
                // The colour follows, as `5;INDEX` or `2;RED;GREEN;BLUE`.
                let form = parameters.next().unwrap_or_default();
                whole.push(form);
                whole.extend(parameters.by_ref().take(if form == "2" { 3 } else { 1 }));
            }
            if number == RESET {
                self.0.retain(|active| active.ended_by == Ending::LinkEnd);
            } else if let Some(undo) = undoing_parameter(number) {
                self.start(format!("\x1b[{}m", whole.join(";")), Ending::Parameter(undo), kind);
            } else {
                self.end(Ending::Parameter(number));
            }
        }
    }

    fn start(&mut self, sequence: String, ended_by: Ending, kind: TextKind) {
        // A colour replaces the previous colour, but text can be both bold and dim.
        let is_bold = |sequence: &str| sequence.ends_with("1m");
        let is_intensity = ended_by == Ending::Parameter(NORMAL_INTENSITY);
        self.0.retain(|old| {
            old.ended_by != ended_by || is_intensity && is_bold(&old.sequence) != is_bold(&sequence)
        });
        self.0.push(Active { sequence, ended_by, kind });
    }

    fn end(&mut self, ending: Ending) {
        self.0.retain(|active| active.ended_by != ending);
    }

    /// The sequences that turn on all active styles and the active link.
    pub(super) fn turning_on(&self) -> Doc {
        self.0.iter().map(|active| of_kind(&active.sequence, active.kind)).collect()
    }

    /// The sequences that turn off all active styles and the active link.
    pub(super) fn turning_off(&self) -> Doc {
        let mut endings = Vec::new();
        for active in &self.0 {
            let sequence = match active.ended_by {
                Ending::Parameter(_) => "\x1b[0m",
                Ending::LinkEnd => "\x1b]8;;\x1b\\",
            };
            if !endings.contains(&(sequence, active.kind)) {
                endings.push((sequence, active.kind));
            }
        }
        endings.into_iter().map(|(sequence, kind)| of_kind(sequence, kind)).collect()
    }
}

/// The number that says what a parameter does. The numbers after a colon only refine the effect.
fn number_of(parameter: &str) -> Option<u32> {
    match parameter {
        "" => Some(RESET),
        "4:0" => Some(NO_UNDERLINE),
        _ => parameter.split(':').next()?.parse().ok(),
    }
}

fn of_kind(sequence: &str, kind: TextKind) -> Doc {
    let text = Doc::leaf(sequence.as_bytes(), 0);
    if kind == TextKind::Text { text } else { text.decorated(Decoration::TextKind(kind)) }
}
