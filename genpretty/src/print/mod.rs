//! The `Pretty` trait, and the printer that writes a value's shape to a tape.
//!
//! This file has the printer's state and what any impl may call. The other files each add the
//! methods for one job: `builders` for impls written by hand, `fixed` for derived ones, `group` for
//! brackets and the limits on them, `numbers`, `strings`, `bytes` and `restyle` for leaves, `guards`
//! for values that are too deep, and `sharing` for those that are reached more than once.

mod builders;
mod bytes;
mod fixed;
mod float;
mod group;
pub(crate) mod guards;
mod integer;
mod limits;
pub(crate) mod numbers;
pub(crate) mod reentry;
mod restyle;
mod sharing;
mod strings;

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::fmt::{self, Debug, Display, Write};
use core::mem::{replace, take};
use core::ops::ControlFlow;

pub use builders::{ListBuilder, MapBuilder, StructBuilder, TupleBuilder};
pub(crate) use bytes::as_rows;
pub(crate) use limits::is_comparing;
#[cfg(feature = "diff")]
pub(crate) use limits::while_comparing;
pub(crate) use sharing::{Holder, Reservation};
pub(crate) use strings::as_lines;

use crate::document::doc::Doc;
use crate::error::Error;
use crate::options::{Content, Page};
use crate::tape::{Embedded, Note, Reader, Tape, spare};
use guards::Guards;
use sharing::Sharing;

/// A value that can be laid out to a width.
///
/// Derive it where you can. An impl written by hand reports the value's shape to the [`Printer`],
/// as a `Debug` impl does to a `Formatter`:
///
/// ```
/// use genpretty::{Pretty, Printer, pretty};
///
/// struct Point(i32, i32);
///
/// impl Pretty for Point {
///     fn print(&self, p: &mut Printer<'_>) {
///         p.structure("Point").field("x", &self.0).field("y", &self.1).finish();
///     }
/// }
///
/// assert_eq!(pretty(&Point(1, 2)).to_string(), "Point { x: 1, y: 2 }");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `Pretty`",
    note = "derive `PrettyDebug` in place of `Debug`, or print it through `Debug`: \
            `genpretty::debug(&value)` for a value, `#[pretty(debug)]` for a field"
)]
pub trait Pretty {
    /// Reports this value to the printer.
    fn print(&self, p: &mut Printer<'_>);

    /// Prints a list of these values, which are in two slices as those of a `VecDeque` are. It is how
    /// a list learns that its entries are numbers or bytes, and is not part of the public API.
    #[doc(hidden)]
    #[inline]
    fn __print_list(parts: [&[Self]; 2], p: &mut Printer<'_>)
    where
        Self: Sized,
    {
        let mut list = p.list();
        for part in parts {
            list.entries_of_slice(part);
        }
    }

    /// Whether `print` writes only a marker for a value that `Debug` would show, as for some `Pin`s
    /// and `Cow`s. This method is not part of the public API.
    #[doc(hidden)]
    #[inline]
    fn __is_left_out(&self) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// If this is a view, runs a macro's job on it. It is not part of the public API.
    #[doc(hidden)]
    #[inline]
    fn __run_if_view(&self, _job: &dyn Any) -> Option<Result<String, Error>> {
        None
    }
}

/// The bytes of text that the tape gathers before the printer offers it to the reader.
const BATCH: usize = 4 << 10;

/// What a tape is being written for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Text,
    Doc,
    /// Only a tape for a tree gets keys and notes.
    Tree,
}

/// Takes a value's shape from [`Pretty::print`], piece by piece, for it to be laid out.
///
/// What one `print` reports is one item. Several calls in a row stand side by side in it:
///
/// ```
/// use genpretty::{Pretty, Printer, pretty};
///
/// struct Tagged(Vec<u8>);
///
/// impl Pretty for Tagged {
///     fn print(&self, p: &mut Printer<'_>) {
///         p.atom("bytes ");
///         p.value(&self.0);
///     }
/// }
///
/// assert_eq!(pretty(&Tagged(vec![1, 2])).to_string(), "bytes [1, 2]");
/// ```
pub struct Printer<'a> {
    tape: Tape,
    goal: Goal,
    content: Content,
    page: &'a Page,
    /// How many groups are open.
    depth: usize,
    /// How many tables the current value is in a cell of.
    open_tables: u8,
    guards: Guards,
    sharing: Option<Box<Sharing>>,
    /// The first error of a view in the value.
    error: Option<Box<Error>>,
    /// Without a reader, the tape is kept whole.
    reader: Option<&'a mut dyn Reader>,
    /// The length of text at which the tape is next offered to the reader.
    next_offer: usize,
}

/// A whole value, or whatever else fills a printer.
pub(crate) type Source<'s> = &'s dyn Fn(&mut Printer<'_>);

impl<'a> Printer<'a> {
    /// Writes a value to a new tape, and returns the part of the tape that the reader has not used
    /// up.
    #[inline(always)]
    pub(crate) fn record(
        source: Source<'_>,
        page: &'a Page,
        content: &Content,
        goal: Goal,
        reader: Option<&'a mut dyn Reader>,
    ) -> Tape {
        let mut p = Self {
            // Before the tape, which can then be built in place.
            guards: Guards::new(),
            tape: Tape::new(spare::take()),
            goal,
            content: *content,
            page,
            depth: 0,
            open_tables: 0,
            sharing: None,
            error: None,
            reader,
            next_offer: BATCH,
        };
        p.root(source);
        p.tape
    }

    /// Runs `work` with a separate tape, which no reader sees, and returns that tape.
    pub(crate) fn record_apart(&mut self, goal: Goal, work: impl FnOnce(&mut Self)) -> Tape {
        let tape = take(&mut self.tape);
        let goal = replace(&mut self.goal, goal);
        let reader = self.reader.take();
        let next_offer = self.next_offer;
        work(self);
        self.goal = goal;
        self.reader = reader;
        self.next_offer = next_offer;
        replace(&mut self.tape, tape)
    }

    /// Runs `work` with other options.
    pub(crate) fn with_content<R>(
        &mut self,
        content: Content,
        work: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let outer = replace(&mut self.content, content);
        let result = work(self);
        self.content = outer;
        result
    }

    /// Runs `work` for an item of a group whose brackets someone else prints.
    pub(crate) fn in_group<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    /// Runs `work` for the cells of a table, which are in two groups: the collection and the row.
    pub(crate) fn in_table<R>(&mut self, work: impl FnOnce(&mut Self) -> R) -> R {
        self.open_tables += 1;
        let result = self.in_group(|p| p.in_group(work));
        self.open_tables -= 1;
        result
    }

    #[inline(always)]
    pub(crate) fn content(&self) -> &Content {
        &self.content
    }

    #[inline(always)]
    pub(crate) fn page(&self) -> &'a Page {
        self.page
    }

    #[inline(always)]
    pub(crate) fn goal(&self) -> Goal {
        self.goal
    }

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// How many more levels of brackets `max_depth` shows.
    pub(crate) fn depth_left(&self) -> usize {
        match self.content.max_depth {
            usize::MAX => usize::MAX,
            max_depth => max_depth.saturating_sub(self.depth),
        }
    }

    pub(crate) fn keep_error(&mut self, error: Error) {
        self.error.get_or_insert_with(|| Box::new(error));
    }

    pub(crate) fn take_error(&mut self) -> Option<Error> {
        self.error.take().map(|error| *error)
    }

    pub(crate) fn open_tables(&self) -> u8 {
        self.open_tables
    }

    /// The tape, for a caller that finds the marks in its text by itself.
    #[inline(always)]
    pub(crate) fn tape(&mut self) -> &mut Tape {
        &mut self.tape
    }

    /// Lets the reader have the tape's first `settled` marks, if a batch of text has gathered.
    /// Breaks if the reader wants no more.
    #[inline(always)]
    pub(crate) fn offer_if_due(&mut self, settled: usize) -> ControlFlow<()> {
        if self.tape.text.len() < self.next_offer {
            return ControlFlow::Continue(());
        }
        self.offer(settled)
    }

    #[cold]
    fn offer(&mut self, settled: usize) -> ControlFlow<()> {
        let wish = match &mut self.reader {
            Some(reader) => reader.read(&mut self.tape, settled),
            None => ControlFlow::Continue(()),
        };
        if wish.is_break() {
            self.stop_early();
        } else {
            // The text that remains is offered again only when its length has doubled.
            self.next_offer = BATCH.max(self.tape.text.len() * 2);
        }
        wish
    }

    /// Makes the print end soon: no more groups open, and `item` refuses every later item.
    fn stop_early(&mut self) {
        self.guards.refuse_groups();
        self.next_offer = 0;
    }

    /// Adds text that has no newline in it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn text(&mut self, text: &str) {
        self.tape.text.push_str(text);
    }

    /// Adds any text.
    pub(crate) fn free_text(&mut self, text: &str) {
        let start = self.tape.text.len();
        self.text(text);
        self.tape.mark_newlines(start);
    }

    /// Makes a note on the current item, if the tape is for a tree.
    #[inline(always)]
    pub(crate) fn note(&mut self, note: Note) {
        if self.goal == Goal::Tree {
            self.tape.push_note(note);
        }
    }

    /// Prints text that is never broken. If it has newlines, its later lines are indented.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let date = from_fn(|p| p.atom(format_args!("{}-{:02}", 2024, 1)));
    /// assert_eq!(pretty(&[date]).to_string(), "[2024-01]");
    /// ```
    pub fn atom(&mut self, text: impl Display) {
        self.formatted(format_args!("{text}"));
    }

    pub(crate) fn formatted(&mut self, text: fmt::Arguments<'_>) {
        let start = self.tape.text.len();
        if self.tape.text.write_fmt(text).is_err() {
            self.text(guards::FAILED);
        }
        self.tape.mark_newlines(start);
    }

    /// Prints another value here. Unlike a call of its `print`, this method guards against stack
    /// overflow. Use it when an impl recurses without a builder.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// assert_eq!(pretty(&from_fn(|p| p.value(&Some(1)))).to_string(), "Some(1)");
    /// ```
    #[inline]
    pub fn value<T: Pretty + ?Sized>(&mut self, value: &T) {
        /// Gives a value of any type a size, so that it can become a `dyn Pretty`. A closure would
        /// do too, but has three entry points for each type, which add up in a binary.
        struct Sizing<'v, T: ?Sized>(&'v T);

        impl<T: Pretty + ?Sized> Pretty for Sizing<'_, T> {
            fn print(&self, p: &mut Printer<'_>) {
                self.0.print(p);
            }
        }

        if self.stack_is_low() {
            self.value_on_new_stack(&Sizing(value));
        } else {
            value.print(self);
        }
    }

    #[cold]
    pub(crate) fn value_on_new_stack(&mut self, value: &dyn Pretty) {
        self.on_new_stack(&|p| value.print(p));
    }

    /// Prints a document, as a group of its own. It starts at the cursor and its later lines
    /// start from the current indentation. If it has no flat form, the groups round it open.
    ///
    /// ```
    /// # use genpretty::{Doc, from_fn, pretty};
    /// let sum = from_fn(|p| p.doc(&(Doc::text("alpha +") + Doc::line() + Doc::text("beta"))));
    /// assert_eq!(pretty(&[&sum]).to_string(), "[alpha + beta]");
    /// assert_eq!(pretty(&[&sum]).width(12).to_string(), "[\n    alpha +\n    beta\n]");
    /// ```
    pub fn doc(&mut self, doc: &Doc) {
        self.tape.push_doc(Embedded::new(doc.clone().group()));
    }

    /// Says that the value about to be printed is a variant of the named enum. The name is not
    /// printed, but [`Node::type_name`](crate::Node::type_name) returns it.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let red = from_fn(|p| p.variant_of("Color").atom("Red"));
    /// assert_eq!(pretty(&red).tree().root().type_name(), Some("Color"));
    /// ```
    #[inline]
    pub fn variant_of(&mut self, name: &'static str) -> &mut Self {
        self.note(Note::Enum(name));
        self
    }
}

impl Debug for Printer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").field("depth", &self.depth).finish_non_exhaustive()
    }
}

/// A value that prints by calling a closure, for a field of a builder that has no type of its own.
///
/// ```
/// use genpretty::{from_fn, pretty};
///
/// let squares = from_fn(|p| p.list().entries((1..4).map(|n| n * n)).finish());
/// assert_eq!(pretty(&Some(squares)).to_string(), "Some([1, 4, 9])");
/// ```
pub fn from_fn<F: Fn(&mut Printer<'_>)>(print: F) -> impl Pretty {
    struct FromFn<F>(F);

    impl<F: Fn(&mut Printer<'_>)> Pretty for FromFn<F> {
        #[inline]
        fn print(&self, p: &mut Printer<'_>) {
            (self.0)(p);
        }
    }

    FromFn(print)
}
