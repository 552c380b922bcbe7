//! Gets the text of a value, which all later steps read.
//!
//! Unless the stack runs low, the impl runs once, since some, such as that of itertools' `format`,
//! panic the second time. If it fails or never ends, a marker says so: an error would make the layer print the fields of a span to
//! stderr, unredacted.
//!
//! The bridge does all that, but it also looks for groups, which takes longer than the rest of a
//! short event. So the text is first written plainly, and the bridge takes over at a limit.

use alloc::string::String;
use core::fmt::{self, Debug, Write};

use crate::driver;
use crate::options::{Content, Look, Page};
use crate::print::guards::FAILED;
use crate::redactor::Verbatim;
use crate::stack;

pub(super) const ONE_LINE: Page = Page { width: Some(usize::MAX), ..Page::DEFAULT };

/// The stack that an impl may use between two writes.
const RESERVE: usize = stack::RED_ZONE / 2;

/// The text of `{:?}`, up to `max_bytes`.
pub(super) fn plain(value: &dyn Debug, max_bytes: usize) -> String {
    let mut buffer = Buffer {
        text: String::with_capacity(96),
        max_bytes,
        stack_floor: stack::floor(RESERVE),
        is_stack_low: false,
    };
    // With little stack to begin with, it would run into the floor and then run again.
    if !stack::current().with_reserve(stack::RED_ZONE).contain_caller() {
        return bridged(value, &ONE_LINE, max_bytes);
    }
    let result = write!(buffer, "{value:?}");
    if buffer.is_stack_low {
        bridged(value, &ONE_LINE, max_bytes)
    } else if buffer.text.len() > max_bytes {
        bridged(&Verbatim(buffer.text), &ONE_LINE, max_bytes)
    } else if result.is_err() {
        buffer.text + FAILED
    } else {
        buffer.text
    }
}

/// The text of `{:#?}`, up to `max_bytes`.
pub(super) fn expanded(value: &dyn Debug, max_bytes: usize) -> String {
    bridged(value, &Page { look: Look::Expanded, ..ONE_LINE }, max_bytes)
}

fn bridged(value: &dyn Debug, page: &Page, max_debug_bytes: usize) -> String {
    let content = Content { max_debug_bytes, ..Content::DEFAULT };
    driver::text_of(&|p| p.debug(value), page, &content, None).unwrap_or_default()
}

/// Fails once its text is over `max_bytes`, or the stack is below `stack_floor`.
struct Buffer {
    text: String,
    max_bytes: usize,
    stack_floor: usize,
    is_stack_low: bool,
}

impl Buffer {
    #[cold]
    fn write_at_limit(&mut self, text: &str) -> fmt::Result {
        // A printer inside the impl may have moved to another stack, so the floor is found anew.
        self.is_stack_low |= stack::address() < stack::floor(RESERVE);
        if self.is_stack_low || self.text.len() > self.max_bytes {
            return Err(fmt::Error);
        }
        self.text.push_str(text);
        Ok(())
    }
}

impl Write for Buffer {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if stack::address() < self.stack_floor || self.text.len() > self.max_bytes {
            return self.write_at_limit(text);
        }
        self.text.push_str(text);
        Ok(())
    }
}
