//! The flags of `genpretty fmt`.

use std::num::NonZero;
use std::path::PathBuf;

use clap::ColorChoice;

use super::help;

#[derive(clap::Args)]
#[command(after_help = help::SHORT, after_long_help = help::LONG)]
pub(crate) struct Args {
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub(super) files: Vec<PathBuf>,
    /// The width in columns [default: the terminal's, else 80]
    #[arg(long, short, value_name = "N")]
    pub(super) width: Option<usize>,
    /// When to colour the values
    #[arg(long, value_name = "WHEN", default_value_t)]
    pub(super) color: ColorChoice,
    /// Join the lines of a dump even if their prefixes differ, as timestamps do, and keep the first
    #[arg(long)]
    pub(super) merge_prefixed: bool,
    /// Lay out the values inside quoted strings too; a line of JSON may then no longer be valid
    #[arg(long)]
    pub(super) in_strings: bool,
    /// Sort the entries of maps and sets
    #[arg(long)]
    pub(super) sorted: bool,
    /// Print <redacted> for what a selector such as '.**.token' leads to; may be repeated
    #[arg(long, value_name = "SELECTOR")]
    pub(super) redact: Vec<String>,

    /// The columns of one level of indentation
    #[arg(long, value_name = "N", default_value_t = 4, help_heading = "Layout")]
    pub(super) indent: usize,
    /// Open every group, as {:#?} does
    #[arg(long, conflicts_with = "aligned", help_heading = "Layout")]
    pub(super) expanded: bool,
    /// Start later items under the first
    #[arg(long, help_heading = "Layout")]
    pub(super) aligned: bool,
    /// The most columns of text on a line, indentation aside
    #[arg(long, value_name = "N", help_heading = "Layout")]
    pub(super) ribbon: Option<usize>,
    /// End the last item of an open group in a comma too
    #[arg(long, help_heading = "Layout")]
    pub(super) trailing_commas: bool,
    /// Put each number of an open list on a line of its own
    #[arg(long, help_heading = "Layout")]
    pub(super) no_fill: bool,
    /// Draw each level of indentation as a line
    #[arg(long, help_heading = "Layout")]
    pub(super) guides: bool,

    /// Print integers in hexadecimal
    #[arg(long, help_heading = "Leaves")]
    pub(super) hex: bool,
    /// Print floats with this many decimal places
    #[arg(long, value_name = "N", help_heading = "Leaves")]
    pub(super) precision: Option<u16>,
    /// Show strings that have newlines as lines
    #[arg(long, help_heading = "Leaves")]
    pub(super) multiline_strings: bool,

    /// Show this many levels of brackets
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub(super) max_depth: Option<usize>,
    /// Show this many entries of each list, set and map
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub(super) max_items: Option<usize>,
    /// Show this many chars of each string
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub(super) max_string: Option<usize>,
    /// Show this many lines of each value
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub(super) max_lines: Option<usize>,
    /// Leave a longer value or line as it is, with a warning [default: 16 MiB, or 2 MiB with
    /// --aligned or --ribbon]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_value_bytes: Option<NonZero<usize>>,
}

impl Args {
    /// A value that has to become a document takes up to 500 times the memory of its text.
    pub(super) fn max_value_bytes(&self) -> usize {
        let usual = if self.aligned || self.ribbon.is_some() { 2 << 20 } else { 16 << 20 };
        self.max_value_bytes.map_or(usual, NonZero::get)
    }

    /// Whether a flag other than a selector changes more of a value than its whitespace.
    pub(super) fn edits_values(&self) -> bool {
        let limits = [self.max_depth, self.max_items, self.max_string, self.max_lines];
        let switches = [self.sorted, self.hex, self.multiline_strings, self.in_strings];
        limits.iter().any(Option::is_some) || switches.contains(&true) || self.precision.is_some()
    }
}
