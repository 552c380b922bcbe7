//! Hides the secrets in a line that comes in parts, as it is too long to hold.
//!
//! Where a secret ends cannot be told from a part. So the line is copied up to the first place where
//! a label's name stands, and the rest of it is hidden.

use super::{PLACEHOLDER, Redactor};

#[derive(Default)]
pub(in crate::fmt) struct LongLine {
    /// The end of the last part, which may be the start of a name.
    held: Vec<u8>,
    is_hiding: bool,
}

impl LongLine {
    pub(in crate::fmt) fn take(
        &mut self,
        redactor: &mut Redactor<'_>,
        part: &[u8],
        is_last: bool,
        output: &mut Vec<u8>,
    ) {
        if !self.is_hiding {
            self.held.extend_from_slice(part);
            self.copy_up_to_name(redactor, is_last, output);
        }
        if is_last && self.is_hiding {
            self.is_hiding = false;
            output.extend(part.last().filter(|&&last| last == b'\n'));
        }
    }

    fn copy_up_to_name(
        &mut self,
        redactor: &mut Redactor<'_>,
        is_last: bool,
        output: &mut Vec<u8>,
    ) {
        let mention = redactor.names.mentions(&self.held).next();
        // The line may also be more of a secret that has started before it.
        if mention.is_some() || redactor.search.is_in_secret() {
            let shown = mention.filter(|_| !redactor.search.is_in_secret()).map_or(0, |(at, _)| at);
            output.extend_from_slice(&self.held[..shown]);
            output.extend_from_slice(PLACEHOLDER.as_bytes());
            if let Some((_, name)) = mention {
                redactor.note_match(name);
            }
            redactor
                .warnings
                .push("the line is too long to search, so the rest of it is hidden".into());
            self.held.clear();
            self.is_hiding = true;
            return;
        }
        let longest = redactor.names.all().iter().map(|name| name.text().len()).max().unwrap_or(0);
        let ready = self.held.len().saturating_sub(if is_last { 0 } else { longest });
        output.extend(self.held.drain(..ready));
    }
}
