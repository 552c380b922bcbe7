//! Colours `Debug` text that stays on its line, as a view would.
//!
//! A view formats its colour codes anew for each print, which takes longer than a short event.

use alloc::format;
use alloc::string::String;

use crate::document::theme::{Role, Theme};
use crate::layout::highlight::highlight;

pub(super) struct Palette([Codes; 5]);

struct Codes {
    role: Role,
    start: String,
    end: String,
}

impl Palette {
    pub(super) fn new(theme: &Theme) -> Self {
        Self([Role::Type, Role::Field, Role::String, Role::Number, Role::Marker].map(|role| {
            let style = theme.style(role);
            Codes { role, start: format!("{style}"), end: format!("{style:#}") }
        }))
    }

    pub(super) fn paint(&self, text: &str) -> String {
        let mut painted = String::with_capacity(4 * text.len() + 16);
        highlight(text, |piece, role| match self.0.iter().find(|it| Some(it.role) == role) {
            Some(Codes { start, end, .. }) => painted.extend([start.as_str(), piece, end]),
            None => painted.push_str(piece),
        });
        painted
    }
}
