//! Consoles on Windows. Each stream is asked on its own, since the other stream may be redirected.

use winapi_util::AsHandleRef;
use winapi_util::console::{mode, screen_buffer_info, set_mode};

const ENABLE_VIRTUAL_TERMINAL_PROCESSING: u32 = 0x4;

/// The width of the console window behind `stream`.
pub(super) fn width(stream: impl AsHandleRef) -> Option<usize> {
    let window = screen_buffer_info(stream).ok()?.window_rect();
    let columns = i32::from(window.right) - i32::from(window.left) + 1;
    usize::try_from(columns).ok().filter(|&columns| columns > 0)
}

/// Asks the console to act on escape sequences, and returns whether it will.
pub(super) fn enable_escape_sequences(stream: impl AsHandleRef) -> bool {
    mode(&stream)
        .and_then(|old| set_mode(&stream, old | ENABLE_VIRTUAL_TERMINAL_PROCESSING))
        .is_ok()
}
