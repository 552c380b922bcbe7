//! Gets the text of a value, which all later steps read.
//!
//! Unless the stack runs low, the impl runs only once, since some impls panic the second time, such as
//! that of itertools' `format`. If the impl fails or never ends, a marker says so. An error would make
//! the layer print the fields of a span to stderr, unredacted.
//!
//! The bridge does all that, but it also looks for groups, which takes longer than the rest of a short
//! event. So only the bridge's guarded writer is used, unless the value is very deep.

use alloc::string::String;
use core::fmt::Debug;

use crate::bridge::run::{Receiver, Stop, run_once};
use crate::driver;
use crate::options::{Content, Look, Page};
use crate::print::Source;
use crate::print::guards::FAILED;

pub(super) const ONE_LINE: Page = Page { width: Some(usize::MAX), ..Page::DEFAULT };

/// The text of `{:?}`, up to `max_bytes`.
pub(super) fn plain(value: &dyn Debug, max_bytes: usize) -> String {
    let mut text = String::with_capacity(96);
    match run_once(value, max_bytes, &mut text) {
        Ok(()) => text,
        Err(Stop::Failed) => text + FAILED,
        Err(Stop::Size) => {
            text + &print(&|p| p.limit_marker("size", max_bytes, " bytes"), &ONE_LINE, max_bytes)
        }
        Err(_) => print(&|p| p.debug(value), &ONE_LINE, max_bytes),
    }
}

/// The text of `{:#?}`, up to `max_bytes`.
pub(super) fn expanded(value: &dyn Debug, max_bytes: usize) -> String {
    print(&|p| p.debug(value), &Page { look: Look::Expanded, ..ONE_LINE }, max_bytes)
}

fn print(source: Source<'_>, page: &Page, max_debug_bytes: usize) -> String {
    let content = Content { max_debug_bytes, ..Content::DEFAULT };
    driver::text_of(source, page, &content, None).unwrap_or_default()
}

impl Receiver for &mut String {
    fn take(&mut self, text: &str, _is_char: bool) -> Result<(), Stop> {
        self.push_str(text);
        Ok(())
    }

    #[inline(always)]
    fn try_take(&mut self, text: &str, _is_char: bool) -> bool {
        self.push_str(text);
        true
    }
}
