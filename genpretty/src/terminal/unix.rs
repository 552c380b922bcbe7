//! Terminals on Unix.

#![allow(unsafe_code, reason = "a safe wrapper for this one call adds a tenth to a clean build")]

use std::os::fd::{AsFd, AsRawFd};

/// The width of the terminal behind `stream`, or `None` if the terminal's size was never set.
pub(super) fn width(stream: impl AsFd) -> Option<usize> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the descriptor is borrowed, so it is open, and this request writes one `winsize`
    // through the pointer and does not keep it.
    let status =
        unsafe { libc::ioctl(stream.as_fd().as_raw_fd(), libc::TIOCGWINSZ as _, &raw mut size) };
    (status == 0 && size.ws_row > 0 && size.ws_col > 0).then_some(size.ws_col.into())
}

/// A terminal here always acts on escape sequences.
pub(super) fn enable_escape_sequences(_stream: impl AsFd) -> bool {
    true
}
