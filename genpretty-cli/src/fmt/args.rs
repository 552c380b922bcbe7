//! The flags of `genpretty fmt`.

use std::num::NonZero;
use std::path::PathBuf;

use clap::ColorChoice;

use super::help;

const SELECTORS: &str = "Parts of a value (each may be repeated)";
const PATTERNS: &str = "Text that varies (each may be repeated)";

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
    /// Leave out the fields that are None, [], {} or ""
    #[arg(long)]
    pub(super) hide_empty: bool,

    /// Print <redacted> for what a selector such as '.**.token' leads to
    #[arg(long, value_name = "SELECTOR", help_heading = SELECTORS)]
    pub(super) redact: Vec<String>,
    /// Leave out the fields and entries that a selector leads to
    #[arg(long, value_name = "SELECTOR", help_heading = SELECTORS)]
    pub(super) omit: Vec<String>,
    /// Print of each value only what a selector leads to, with its path
    #[arg(long, value_name = "SELECTOR", help_heading = SELECTORS)]
    pub(super) select: Vec<String>,
    /// Sort the lists that a selector leads to
    #[arg(long, value_name = "SELECTOR", help_heading = SELECTORS)]
    pub(super) sort_at: Vec<String>,

    /// Replace each match in any text by #1, #2, ..., with equal numbers for equal matches
    #[arg(long, value_name = "PATTERN", help_heading = PATTERNS)]
    pub(super) scrub: Vec<String>,
    /// Replace each match in any text by TEXT; these patterns are tried before those of --scrub
    #[arg(long, num_args = 2, value_names = ["PATTERN", "TEXT"], allow_hyphen_values = true, help_heading = PATTERNS)]
    pub(super) scrub_with: Vec<String>,

    /// The columns of one level of indentation [default: 4, or 2 with --compact]
    #[arg(long, value_name = "N", help_heading = "Layout")]
    pub(super) indent: Option<usize>,
    /// Take fewer lines: short entries and fields share a line, and brackets hug
    #[arg(long, conflicts_with_all = ["aligned", "expanded"], help_heading = "Layout")]
    pub(super) compact: bool,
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
    /// Put each item of an open group on a line of its own, numbers too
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
    /// Round floats to this many significant digits
    #[arg(long, value_name = "N", help_heading = "Leaves")]
    pub(super) significant: Option<NonZero<u8>>,
    /// Print 0.0 for floats that are nearer to zero than this
    #[arg(long, value_name = "X", value_parser = magnitude, help_heading = "Leaves")]
    pub(super) zero_below: Option<f64>,
    /// Print each list of four or more integers from 0 to 255 as a byte string or in hex
    #[arg(long, help_heading = "Leaves")]
    pub(super) bytes: bool,
    /// Show the accents and vowel signs that Debug escapes, as in Thai and Hindi, and whole emoji
    #[arg(long, help_heading = "Leaves")]
    pub(super) readable_text: bool,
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
    /// Fit each value into this many lines: outer levels first, and both ends of long lists
    #[arg(long, value_name = "LINES", help_heading = "Limits")]
    pub(super) overview: Option<NonZero<usize>>,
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
        let rounds =
            self.precision.is_some() || self.significant.is_some() || self.zero_below.is_some();
        let respells = self.hex || self.bytes || self.readable_text || self.multiline_strings;
        let reshapes = self.sorted || self.hide_empty || self.in_strings;
        let cuts = limits.iter().any(Option::is_some) || self.overview.is_some();
        let scrubs = !self.scrub.is_empty() || !self.scrub_with.is_empty();
        cuts || rounds || respells || reshapes || scrubs
    }
}

fn magnitude(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or("expected a number that is not negative, such as 1e-9")
}
