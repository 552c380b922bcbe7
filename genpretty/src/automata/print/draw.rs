//! Pictures, which Graphviz's `dot` program draws.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::time::Duration;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Instant;

use super::chart::Chart;
use crate::automata::error::{Error, ErrorKind};
use crate::print::{Pretty, Printer};

/// The most states and arrows in a picture. With more, `dot` can fill the memory before its time
/// is up.
const MAX_PARTS: usize = 2_000;

/// The formats that [`Chart::draw`] can ask of Graphviz.
///
/// ```no_run
/// use genpretty::automata::{Picture, Regex};
///
/// let png = Regex::parse("a*b")?.to_nfa().chart().draw(Picture::Png)?;
/// assert_eq!(&png[1..4], b"PNG");
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Picture {
    /// Scalable Vector Graphics.
    Svg,
    /// Portable Network Graphics.
    Png,
    /// Portable Document Format.
    Pdf,
}

impl Pretty for Picture {
    fn print(&self, p: &mut Printer<'_>) {
        p.variant_of("Picture").atom(format_args!("{self:?}"));
    }
}

impl<Q, S> Chart<'_, Q, S> {
    /// How long [`draw`](Self::draw) waits for Graphviz, in place of one minute. A few hundred
    /// states with tangled arrows can take Graphviz hours. `Duration::MAX` is allowed.
    ///
    /// ```no_run
    /// use genpretty::automata::{Picture, Regex};
    ///
    /// let nfa = Regex::parse("a*b")?.to_nfa();
    /// let svg = nfa.chart().timeout(std::time::Duration::from_secs(5)).draw(Picture::Svg)?;
    /// assert!(svg.starts_with(b"<?xml"));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }
}

impl<Q: Pretty, S: Pretty> Chart<'_, Q, S> {
    /// The state diagram as a picture, drawn by the `dot` program. A PNG is scaled down to at most
    /// 9,600 pixels each way.
    ///
    /// # Errors
    ///
    /// If there are more than 2,000 states and arrows, or if `dot` is not on the `PATH`, fails, or
    /// passes the [`timeout`](Self::timeout).
    ///
    /// ```no_run
    /// use genpretty::automata::{Picture, Regex};
    ///
    /// let pdf = Regex::parse("a*b")?.to_nfa().chart().draw(Picture::Pdf)?;
    /// assert_eq!(&pdf[..4], b"%PDF");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn draw(&self, format: Picture) -> Result<Vec<u8>, Error> {
        self.check_size()?;
        let flags: &[&str] = match format {
            Picture::Svg => &["-Tsvg"],
            // In inches. The largest bitmap that `dot` would make otherwise takes 4 GB.
            Picture::Png => &["-Tpng", "-Gsize=100,100"],
            Picture::Pdf => &["-Tpdf"],
        };
        let message = match run_dot(flags, self.dot(), self.timeout) {
            // As when a bitmap would be less than a pixel high.
            Ok(Output { status, stdout, .. }) if status.success() && stdout.is_empty() => {
                "`dot` drew nothing; the picture may be too large for this format".into()
            }
            Ok(Output { status, stdout, .. }) if status.success() => return Ok(stdout),
            Ok(Output { status, stderr, .. }) => {
                format!("`dot` failed ({status}): {}", String::from_utf8_lossy(&stderr).trim())
            }
            Err(error) if error.kind() == io::ErrorKind::TimedOut => {
                let message = format!("`dot` was stopped at its timeout of {:?}", self.timeout);
                return Err(Error::new(ErrorKind::TimedOut, message));
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                "drawing needs Graphviz, but its `dot` program is not on the PATH".into()
            }
            Err(error) => format!("cannot run `dot`: {error}"),
        };
        Err(Error::new(ErrorKind::Graphviz, message))
    }

    fn check_size(&self) -> Result<(), Error> {
        let mut parts = 0;
        for state in 0..self.machine.skeleton().len() {
            parts += 1 + self.arrows(state).len();
            if parts > MAX_PARTS {
                let message = format!(
                    "a picture has at most {MAX_PARTS} states and arrows; \
                     for more, give the DOT text to Graphviz's `sfdp`"
                );
                return Err(Error::new(ErrorKind::TooLarge, message));
            }
        }
        Ok(())
    }
}

fn run_dot(flags: &[&str], source: String, timeout: Duration) -> io::Result<Output> {
    let mut command = Command::new("dot");
    command.args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn()?;
    let output = communicate(&mut child, source, timeout);
    if output.is_err() {
        // `kill` and `wait` fail only if `dot` has already ended.
        let _ = child.kill().and_then(|()| child.wait());
    }
    output
}

/// Writes `source` to the child and collects the child's output. Each pipe has its own thread, so
/// that a full pipe cannot cause a deadlock. The threads are not joined, since a `dot` that is a
/// script may leave a process behind that holds a pipe open.
fn communicate(child: &mut Child, source: String, timeout: Duration) -> io::Result<Output> {
    let started = Instant::now();
    let stdin = child.stdin.take();
    // If `dot` stops reading, its exit status says why.
    thread::Builder::new().spawn(move || stdin.map(|mut it| it.write_all(source.as_bytes())))?;
    let stdout = drain(child.stdout.take())?;
    let stderr = drain(child.stderr.take())?;
    let receive = |pipe: Receiver<_>| {
        let left = timeout.saturating_sub(started.elapsed());
        pipe.recv_timeout(left).unwrap_or_else(|_| Err(io::ErrorKind::TimedOut.into()))
    };
    Ok(Output { stdout: receive(stdout)?, stderr: receive(stderr)?, status: child.wait()? })
}

fn drain(pipe: Option<impl Read + Send + 'static>) -> io::Result<Receiver<io::Result<Vec<u8>>>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        let outcome = pipe.map_or(Ok(0), |mut pipe| pipe.read_to_end(&mut bytes));
        sender.send(outcome.map(|_| bytes))
    })?;
    Ok(receiver)
}
