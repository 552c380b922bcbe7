//! The `Pretty` trait and the printer that it reports a value's shape to.

mod builders;
mod fixed;
mod float;
mod group;
pub(crate) mod guards;
mod integer;
mod leaves;

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Debug, Display, Write};
use core::mem::{replace, take};

pub use builders::{ListBuilder, MapBuilder, StructBuilder, TupleBuilder};
use group::Group;
pub(crate) use leaves::{Leaves, print_lines};

use crate::layout::{Breaker, Page, lower};
use crate::tape::{Embedded, Event, Note, Tape};
use crate::{Doc, Tree};
use guards::Guards;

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
    note = "add `#[derive(Pretty)]` to the type, or print it through `Debug`: \
            `genpretty::debug(&value)` for a value, `#[pretty(debug)]` for a field"
)]
pub trait Pretty {
    /// Reports this value to the printer.
    fn print(&self, p: &mut Printer<'_>);
}

/// How much text the tape gathers between two runs of the line breaker.
const BATCH: usize = 4 << 10;

/// The options that decide which text a value gives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Content {
    pub(crate) leaves: Leaves,
    pub(crate) max_depth: usize,
    pub(crate) max_items: usize,
    pub(crate) max_debug_bytes: usize,
    /// The value is going to become a document, whose items take the most memory.
    pub(crate) is_for_doc: bool,
}

impl Content {
    pub(crate) const DEFAULT: Self = Self {
        leaves: Leaves::DEFAULT,
        max_depth: usize::MAX,
        max_items: usize::MAX,
        max_debug_bytes: 256 << 20,
        is_for_doc: false,
    };

    /// These options without the ones that have to wait until a tree is sorted and redacted.
    pub(crate) fn uncut(self) -> Self {
        let leaves = Leaves { max_string: usize::MAX, multiline: None, ..self.leaves };
        Self { leaves, max_items: usize::MAX, ..self }
    }
}

/// What the tape is being written for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    Text,
    Doc,
    Tree,
}

/// Takes a value's shape from [`Pretty::print`], piece by piece, and lays it out.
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
    pub(crate) tape: Tape,
    pub(crate) content: Content,
    pub(crate) page: &'a Page,
    pub(crate) goal: Goal,
    /// How many groups are open.
    pub(crate) depth: usize,
    /// How many tables the current value is in a cell of.
    pub(crate) open_tables: u8,
    pub(crate) guards: Guards,
    /// The length of text at which the line breaker runs next.
    flush_at: usize,
    /// Where the text goes, until the line breaker takes it over.
    writer: Option<&'a mut dyn Write>,
    /// Most values are one line, and never need it.
    breaker: Option<Box<Breaker<'a>>>,
}

/// A whole value, or whatever else fills a printer.
pub(crate) type Source<'s> = &'s dyn Fn(&mut Printer<'_>);

impl<'a> Printer<'a> {
    #[inline(always)]
    fn new(
        page: &'a Page,
        content: Content,
        goal: Goal,
        writer: Option<&'a mut dyn Write>,
    ) -> Self {
        Self {
            // Before the tape, which can then be built in place.
            guards: Guards::new(),
            tape: Tape::new(),
            content,
            page,
            goal,
            depth: 0,
            open_tables: 0,
            flush_at: if goal == Goal::Text { BATCH } else { usize::MAX },
            writer,
            breaker: None,
        }
    }

    /// Lays out a value, into the writer if there is one and else into the result.
    pub(crate) fn text_of(
        source: Source<'_>,
        page: &'a Page,
        content: &Content,
        writer: Option<&'a mut dyn Write>,
    ) -> Result<String, fmt::Error> {
        let mut p = Self::new(page, *content, Goal::Text, writer);
        p.root(source);
        match (p.breaker, p.writer) {
            (Some(breaker), _) => breaker.finish(&p.tape),
            (None, writer) if !Breaker::leaves_alone(&p.tape, page) => {
                Breaker::new(page, writer).finish(&p.tape)
            }
            (None, Some(writer)) => writer.write_str(&p.tape.text).map(|()| String::new()),
            (None, None) => Ok(p.tape.text.into_string()),
        }
    }

    pub(crate) fn doc_of(source: Source<'_>, page: &'a Page, content: Content) -> Doc {
        lower(&Self::tape_for_doc(source, page, content), page, true)
    }

    pub(crate) fn tape_for_doc(source: Source<'_>, page: &'a Page, content: Content) -> Tape {
        let mut p = Self::new(page, content, Goal::Doc, None);
        p.root(source);
        p.tape
    }

    pub(crate) fn tree_of(source: Source<'_>, page: &'a Page, content: Content) -> Tree {
        let mut p = Self::new(page, content.uncut(), Goal::Tree, None);
        p.root(source);
        Tree::from_tape(p.tape)
    }

    /// Runs `work` on a tape of its own, and returns that.
    pub(crate) fn aside(&mut self, goal: Goal, work: impl FnOnce(&mut Self)) -> Tape {
        let tape = take(&mut self.tape);
        let (goal, flush_at) = (replace(&mut self.goal, goal), replace(&mut self.flush_at, !0));
        work(self);
        (self.goal, self.flush_at) = (goal, flush_at);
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

    /// Lays out what is due, as far as the first `settled` marks decide it. Returns whether the
    /// output is still wanted.
    #[inline(always)]
    pub(crate) fn keep_up(&mut self, settled: usize) -> bool {
        self.tape.text.len() < self.flush_at || self.flush(settled)
    }

    #[cold]
    fn flush(&mut self, settled: usize) -> bool {
        let start = || Box::new(Breaker::new(self.page, self.writer.take()));
        if !self.breaker.get_or_insert_with(start).advance(&mut self.tape, settled) {
            self.flush_at = 0;
            self.guards.stop();
            return false;
        }
        // Text that has to wait is looked at again only when it has doubled.
        self.flush_at = BATCH.max(self.tape.text.len() * 2);
        true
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

    #[inline]
    pub(crate) fn note(&mut self, note: Note) {
        if self.goal == Goal::Tree {
            self.tape.mark(Event::Note(note));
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

    /// Prints another value here. Unlike a call of its `print`, this makes sure of the stack, so
    /// it is the way for an impl to recurse without a builder.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// assert_eq!(pretty(&from_fn(|p| p.value(&Some(1)))).to_string(), "Some(1)");
    /// ```
    #[inline]
    pub fn value<T: Pretty + ?Sized>(&mut self, value: &T) {
        /// A closure would do, but its three entry points for each type add up in a binary.
        struct Sizing<'v, T: ?Sized>(&'v T);

        impl<T: Pretty + ?Sized> Pretty for Sizing<'_, T> {
            fn print(&self, p: &mut Printer<'_>) {
                self.0.print(p);
            }
        }

        if self.guards.stack_is_low() {
            self.value_on_new_stack(&Sizing(value));
        } else {
            value.print(self);
        }
    }

    #[cold]
    pub(crate) fn value_on_new_stack(&mut self, value: &dyn Pretty) {
        self.on_new_stack(&|p| value.print(p));
    }

    /// Prints a value through its `Debug` impl, laid out as [`debug`](crate::debug) does.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let range = from_fn(|p| p.debug(&[1, 2].iter()));
    /// assert_eq!(pretty(&range).width(8).to_string(), "Iter([\n    1, 2\n])");
    /// ```
    #[inline]
    pub fn debug<T: Debug + ?Sized>(&mut self, value: &T) {
        crate::input::bridge::print(self, &value);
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

    /// Says that the value about to be printed is a variant of the named enum. That changes no
    /// text; it is what [`Node::type_name`](crate::Node::type_name) returns.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let red = from_fn(|p| p.variant_of("Color").atom("Red"));
    /// assert_eq!(pretty(&red).tree().root().type_name(), Some("Color"));
    /// ```
    #[inline]
    pub fn variant_of(&mut self, name: &'static str) -> &mut Self {
        if self.goal == Goal::Tree {
            self.tape.push_enum(name);
        }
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
