//! Systems that have no way to ask a terminal, such as WASI.

pub(super) fn width<S>(_stream: S) -> Option<usize> {
    None
}

pub(super) fn enable_escape_sequences<S>(_stream: S) -> bool {
    true
}
