//! Ready patterns for [`View::scrub`](crate::View::scrub).
//!
//! ```
//! use genpretty::{Redaction, pretty, scrub};
//!
//! let event = "67e55044-10b1-426f-9247-bb680e5fe0c8 left at 2026-03-01T09:30:00Z";
//! let view = pretty(event).scrub(scrub::UUID, Redaction::numbered())?.scrub(scrub::TIMESTAMP, "[time]")?;
//! assert_eq!(view.to_string(), r##""#1 left at [time]""##);
//! # Ok::<(), genpretty::Error>(())
//! ```

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use regex::Regex;

use crate::error::Error;

/// A UUID with hyphens, in either case.
///
/// ```
/// # use genpretty::{pretty, scrub};
/// let view = pretty("job_67E55044-10B1-426F-9247-BB680E5FE0C8").scrub(scrub::UUID, "[id]")?;
/// assert_eq!(view.to_string(), r#""job_[id]""#);
/// # Ok::<(), genpretty::Error>(())
/// ```
pub const UUID: &str = r"[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}";

/// A date with a time of day, as RFC 3339 and the crates chrono, jiff and time write one. The seconds,
/// their fraction and the zone may be missing. A date alone does not match.
///
/// ```
/// # use genpretty::{pretty, scrub};
/// let times = ["2026-03-01T09:30:00.5+01:00", "2026-03-01 9:30:00.0 +00:00:00", "2026-03-01"];
/// let view = pretty(&times).scrub(scrub::TIMESTAMP, "[time]")?;
/// assert_eq!(view.to_string(), r#"["[time]", "[time]", "2026-03-01"]"#);
/// # Ok::<(), genpretty::Error>(())
/// ```
pub const TIMESTAMP: &str = concat!(
    r"[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?",
    r"(?:Z| UTC| ?[+-][0-9]{2}(?::?[0-9]{2}){1,2})?(?:\[(?:UTC|[A-Za-z]+/[A-Za-z0-9_/+-]+)\])?",
);

/// A `Duration`, as its `Debug` writes it.
///
/// ```
/// # use genpretty::{pretty, scrub};
/// let took = std::time::Duration::from_micros(1500);
/// assert_eq!(pretty(&took).scrub(scrub::DURATION, "[took]")?.to_string(), "[took]");
/// # Ok::<(), genpretty::Error>(())
/// ```
pub const DURATION: &str = r"(?-u:\b)[0-9]+(?:\.[0-9]+)?(?:ns|µs|ms|s)(?-u:\b)";

/// An address in memory, as a pointer prints: `0x` and 6 to 16 hex digits.
///
/// ```
/// # use genpretty::{pretty, scrub};
/// let number = Box::new(7);
/// assert_eq!(pretty(&&raw const *number).scrub(scrub::ADDRESS, "[address]")?.to_string(), "[address]");
/// # Ok::<(), genpretty::Error>(())
/// ```
pub const ADDRESS: &str = r"(?-u:\b)0x[[:xdigit:]]{6,16}(?-u:\b)";

/// An IP address or `localhost` with a port, such as that of a test server.
///
/// ```
/// # use genpretty::{pretty, scrub};
/// let links = ["http://127.0.0.1:40213/a", "[::1]:8080"];
/// let view = pretty(&links).scrub(scrub::SOCKET_ADDRESS, "[server]")?;
/// assert_eq!(view.to_string(), r#"["http://[server]/a", "[server]"]"#);
/// # Ok::<(), genpretty::Error>(())
/// ```
pub const SOCKET_ADDRESS: &str = concat!(
    r"(?:(?-u:\b)(?:localhost|[0-9]{1,3}(?:\.[0-9]{1,3}){3})|\[[[:xdigit:]]*:[[:xdigit:]:.%]*\])",
    r":[0-9]{1,5}(?-u:\b)",
);

/// The pattern that matches exactly this text, such as the path of a temporary folder.
///
/// ```
/// # use genpretty::{pretty, scrub};
/// let view = pretty(r"C:\Temp (1)\a.txt").scrub(&scrub::literal(r"C:\Temp (1)"), "[dir]")?;
/// assert_eq!(view.to_string(), r#""[dir]\\a.txt""#);
/// # Ok::<(), genpretty::Error>(())
/// ```
#[must_use]
pub fn literal(text: &str) -> String {
    regex::escape(text)
}

/// A function that finds the pattern's first match in a text, from a position on.
pub(crate) fn compile(
    pattern: &str,
) -> Result<impl Fn(&str, usize) -> Option<Range<usize>> + use<>, Error> {
    let regex =
        Regex::new(pattern).map_err(|error| Error::new(format!("invalid pattern: {error}")))?;
    Ok(move |text: &str, start| regex.find_at(text, start).map(|found| found.range()))
}
