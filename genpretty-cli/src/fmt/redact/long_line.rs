//! Hides the secrets in a line that comes in parts, as it is too long to hold.
//!
//! One part does not show where a secret ends. So the line is copied up to the first mention of a
//! name, and the rest of the line is hidden.

use genpretty::__private::redactor::PLACEHOLDER;

use super::Secrets;
use crate::fmt::sink::Sink;

#[derive(Default)]
pub(in crate::fmt) struct LongLine {
    /// The end of the last part, which may be the start of a name.
    held: Vec<u8>,
    is_hiding: bool,
}

impl LongLine {
    pub(in crate::fmt) fn take(
        &mut self,
        secrets: &mut Secrets<'_>,
        part: &[u8],
        is_last: bool,
        sink: &mut Sink<'_>,
    ) {
        if !self.is_hiding {
            self.held.extend_from_slice(part);
            self.copy_up_to_name(secrets, is_last, sink);
        }
        if is_last && self.is_hiding {
            self.is_hiding = false;
            if part.ends_with(b"\n") {
                sink.push(b"\n");
            }
        }
    }

    fn copy_up_to_name(&mut self, secrets: &mut Secrets<'_>, is_last: bool, sink: &mut Sink<'_>) {
        let mention = secrets.redactor.first_mention(&self.held);
        // The line may also be more of a secret that has started before it.
        if mention.is_some() || secrets.search.is_in_secret() {
            let shown = mention.filter(|_| !secrets.search.is_in_secret()).map_or(0, |(at, _)| at);
            sink.push(&self.held[..shown]);
            sink.push(PLACEHOLDER.as_bytes());
            if let Some((_, name)) = mention {
                secrets.note_match(name);
            }
            secrets
                .warnings
                .push("the line is too long to search, so the rest of it is hidden".into());
            self.held.clear();
            self.is_hiding = true;
            return;
        }
        let longest =
            secrets.redactor.names().iter().map(|name| name.text().len()).max().unwrap_or(0);
        let ready = self.held.len().saturating_sub(if is_last { 0 } else { longest });
        sink.push(&self.held[..ready]);
        self.held.drain(..ready);
    }
}
