//! Tells quickly that a selector cannot lead into a field, which spares most fields their tree.
//!
//! `.**.token` needs the word `token` in the field's name or text. Before that is searched for, its
//! letters are compared as a set of bits: `peer` and `Peer { port: 80 }` have no `k`, so neither
//! has the word.

use alloc::string::String;

use crate::tree::selector::{Step, last_named, last_part};

/// The word that a selector needs. It is empty if there is none.
pub(super) struct Word {
    text: String,
    letters: u32,
}

impl Word {
    pub(super) fn needed_by(steps: &[Step]) -> Self {
        let text = match last_named(steps) {
            // The key `16` may be written as `0x10`.
            Some(Step::Label(label)) if label.parse::<i128>().is_err() => label.as_str(),
            Some(Step::Type(path)) => last_part(path),
            _ => "",
        };
        Self { text: text.into(), letters: letters_of(text) }
    }
}

/// The name and `Debug` text of a field.
pub(super) struct Haystack<'f> {
    name: &'f str,
    text: &'f str,
    letters: u32,
    /// A key may be known by a word that is not in the text: it has escapes or colours in it, or an
    /// inner view has cut it short, as in `"to" .. 3 more`.
    may_have_any: bool,
}

impl<'f> Haystack<'f> {
    pub(super) fn new(name: &'f str, text: &'f str) -> Self {
        let letters = letters_of(text);
        let may_have_any = letters & ESCAPE != 0 || (letters & DOT != 0 && text.contains(" .. "));
        Self { name, text, letters: letters | letters_of(name), may_have_any }
    }

    pub(super) fn may_have(&self, word: &Word) -> bool {
        let has_letters = word.letters & !self.letters == 0;
        let has_word = || self.name.contains(&*word.text) || self.text.contains(&*word.text);
        self.may_have_any || (has_letters && has_word())
    }
}

/// The bits below these two are for `a` to `z`, in either case.
const ESCAPE: u32 = 1 << 26;
const DOT: u32 = 1 << 27;

fn letters_of(text: &str) -> u32 {
    static BITS: [u32; 256] = {
        let mut bits = [0; 256];
        let mut letter = 0;
        while letter < 26 {
            bits[b'a' as usize + letter] = 1 << letter;
            bits[b'A' as usize + letter] = 1 << letter;
            letter += 1;
        }
        bits[b'\\' as usize] = ESCAPE;
        bits[0x1b] = ESCAPE;
        bits[b'.' as usize] = DOT;
        bits
    };
    text.bytes().fold(0, |letters, byte| letters | BITS[usize::from(byte)])
}
