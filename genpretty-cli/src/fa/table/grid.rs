//! A table as cells of text, whichever delimiter the file used.

use std::error::Error;
use std::fmt::Display;

use crate::Result;
use crate::fa::notation::Marked;

pub(super) const NO_START: &str = "no row begins with → or ->";

pub(super) struct Grid {
    /// Never empty.
    pub(super) panels: Vec<Panel>,
    pub(super) origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// The table has the exact form that genpretty prints, so every name is taken literally.
    Printed,
    Typed,
}

pub(super) struct Panel {
    pub(super) header: Row,
    /// Each row has as many cells as the header.
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) first: String,
    pub(super) rest: Vec<String>,
}

impl Grid {
    pub(super) fn typed(header: Row, rows: Vec<Row>) -> Self {
        Self { panels: vec![Panel { header, rows }], origin: Origin::Typed }
    }
}

impl Row {
    pub(super) fn marked(&self) -> Marked<'_> {
        Marked::parse(&self.first)
    }

    pub(super) fn message(&self, cause: impl Display) -> String {
        format!("line {}: {cause}", self.line)
    }

    pub(super) fn error(&self, cause: impl Display) -> Box<dyn Error> {
        self.message(cause).into()
    }

    pub(super) fn check_width(&self, header: &Row) -> Result<()> {
        let found = self.rest.len() + 1;
        let wanted = header.rest.len() + 1;
        if found == wanted {
            return Ok(());
        }
        Err(self.error(format!("the header has {wanted} cells, this row {found}")))
    }
}
