//! The builders that an impl written by hand reports its groups with.

use super::group::Group;
use super::{Pretty, Printer};
use crate::tape::{Closer, Closing, Opening, Order, Shape};

/// A group with its printer. It ends when it is dropped, so brackets always match.
#[derive(Debug)]
struct Builder<'p, 'a> {
    p: &'p mut Printer<'a>,
    group: Group,
    ended: bool,
}

impl<'p, 'a> Builder<'p, 'a> {
    #[inline]
    fn new(p: &'p mut Printer<'a>, shape: Shape) -> Self {
        Self { group: p.begin(Opening::new(shape)), p, ended: false }
    }

    /// Prints each of the items that there is room for.
    #[inline]
    fn each<I: IntoIterator>(
        &mut self,
        items: I,
        mut print: impl FnMut(&mut Printer<'a>, I::Item),
    ) {
        let mut items = items.into_iter();
        while let Some(item) = items.next() {
            if !self.p.item(&mut self.group) {
                return self.group.count_omitted(items);
            }
            print(self.p, item);
        }
    }

    #[inline]
    fn end(&mut self, rest: bool) {
        if !self.ended {
            let Group { opening, items, .. } = self.group;
            let is_single = opening.shape == Shape::Tuple && items == 1 && !rest;
            let closer = if is_single { Closer::Comma } else { self.group.usual_closer() };
            self.p.end(&self.group, Closing { closer, rest });
            self.ended = true;
            self.group.room = 0;
        }
    }
}

impl Drop for Builder<'_, '_> {
    #[inline]
    fn drop(&mut self) {
        self.end(false);
    }
}

impl<'a> Printer<'a> {
    /// Starts `Name { field: value }`.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let size = from_fn(|p| p.structure("Size").field("cols", &80).finish());
    /// assert_eq!(pretty(&size).to_string(), "Size { cols: 80 }");
    /// ```
    pub fn structure(&mut self, name: &str) -> StructBuilder<'_, 'a> {
        self.text(name);
        StructBuilder(Builder::new(self, Shape::Struct))
    }

    /// Starts `Name(a, b)`, or a plain tuple if the name is empty.
    ///
    /// The layout of the first field depends on whether a second field follows, so the first
    /// field's text is buffered until that is known. [`wrapper`](Self::wrapper) streams a single
    /// field of any size.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let size = from_fn(|p| p.tuple("Size").field(&80).field(&24).finish());
    /// assert_eq!(pretty(&size).to_string(), "Size(80, 24)");
    /// ```
    pub fn tuple(&mut self, name: &str) -> TupleBuilder<'_, 'a> {
        self.text(name);
        let shape = if name.is_empty() { Shape::Tuple } else { Shape::Undecided };
        TupleBuilder(Builder::new(self, shape))
    }

    /// Prints `Name(value)`.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// assert_eq!(pretty(&from_fn(|p| p.wrapper("Id", &7))).to_string(), "Id(7)");
    /// ```
    #[inline]
    pub fn wrapper<T: Pretty + ?Sized>(&mut self, name: &str, value: &T) {
        if let Some(open) = self.open_wrapper(name) {
            self.value(value);
            self.close_parens(open);
        }
    }

    /// Starts `[a, b]`.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// assert_eq!(pretty(&from_fn(|p| p.list().entries(1..3).finish())).to_string(), "[1, 2]");
    /// ```
    #[inline]
    pub fn list(&mut self) -> ListBuilder<'_, 'a> {
        ListBuilder(Builder::new(self, Shape::List))
    }

    /// Starts `{a, b}`.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// assert_eq!(pretty(&from_fn(|p| p.set().entries(1..3).finish())).to_string(), "{1, 2}");
    /// ```
    #[inline]
    pub fn set(&mut self) -> ListBuilder<'_, 'a> {
        ListBuilder(Builder::new(self, Shape::Set))
    }

    /// Starts `{key: value}`.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let map = from_fn(|p| p.map().entry("a", &1).finish());
    /// assert_eq!(pretty(&map).to_string(), r#"{"a": 1}"#);
    /// ```
    #[inline]
    pub fn map(&mut self) -> MapBuilder<'_, 'a> {
        MapBuilder(Builder::new(self, Shape::Map))
    }
}

/// Adds `finish` and `finish_non_exhaustive` to a builder, with examples that go on from `$start`.
macro_rules! finishers {
    ($start:literal, $whole:literal, $partial:literal) => {
        /// Closes the brackets. Dropping the builder does the same.
        ///
        /// ```
        /// # use genpretty::{from_fn, pretty};
        #[doc = concat!("let value = from_fn(|p| ", $start, ".finish());")]
        #[doc = concat!("assert_eq!(pretty(&value).to_string(), \"", $whole, "\");")]
        /// ```
        #[inline]
        pub fn finish(&mut self) {
            self.0.end(false);
        }

        /// Closes the brackets after a `..`, which says that there is more than is shown.
        ///
        /// ```
        /// # use genpretty::{from_fn, pretty};
        #[doc = concat!("let value = from_fn(|p| ", $start, ".finish_non_exhaustive());")]
        #[doc = concat!("assert_eq!(pretty(&value).to_string(), \"", $partial, "\");")]
        /// ```
        pub fn finish_non_exhaustive(&mut self) {
            self.0.end(true);
        }
    };
}

/// Takes the fields of a struct. See [`Printer::structure`].
#[derive(Debug)]
pub struct StructBuilder<'p, 'a>(Builder<'p, 'a>);

impl StructBuilder<'_, '_> {
    /// Adds a field.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let user = from_fn(|p| p.structure("User").field("id", &1).field("name", "ada").finish());
    /// assert_eq!(pretty(&user).to_string(), r#"User { id: 1, name: "ada" }"#);
    /// ```
    pub fn field<T: Pretty + ?Sized>(&mut self, name: &str, value: &T) -> &mut Self {
        if self.start_field(name) {
            self.0.p.value(value);
        }
        self
    }

    fn start_field(&mut self, name: &str) -> bool {
        let Builder { p, group, .. } = &mut self.0;
        let is_shown = p.item(group);
        if is_shown {
            p.text(name);
            p.colon();
        }
        is_shown
    }

    finishers!(r#"p.structure("A").field("x", &1)"#, "A { x: 1 }", "A { x: 1, .. }");
}

/// Takes the fields of a tuple or tuple struct. See [`Printer::tuple`].
#[derive(Debug)]
pub struct TupleBuilder<'p, 'a>(Builder<'p, 'a>);

impl TupleBuilder<'_, '_> {
    /// Adds a field.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// assert_eq!(pretty(&from_fn(|p| p.tuple("").field(&1).finish())).to_string(), "(1,)");
    /// ```
    pub fn field<T: Pretty + ?Sized>(&mut self, value: &T) -> &mut Self {
        if self.start_field() {
            self.0.p.value(value);
        }
        self
    }

    fn start_field(&mut self) -> bool {
        let Builder { p, group, .. } = &mut self.0;
        if group.opening.shape == Shape::Undecided && group.items == 1 && group.room > 1 {
            p.tape.reshape(group.open, Shape::Tuple);
        }
        p.item(group)
    }

    finishers!(r#"p.tuple("A").field(&1)"#, "A(1)", "A(1, ..)");
}

/// Takes the entries of a list or set. See [`Printer::list`] and [`Printer::set`].
#[derive(Debug)]
pub struct ListBuilder<'p, 'a>(Builder<'p, 'a>);

impl ListBuilder<'_, '_> {
    /// Says that the order of the entries means nothing, so that
    /// [`sorted`](crate::View::sorted) may change it. Call it before the first entry.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let bag = from_fn(|p| p.list().unordered().entries([10, 2]).finish());
    /// assert_eq!(pretty(&bag).sorted().to_string(), "[2, 10]");
    /// ```
    pub fn unordered(&mut self) -> &mut Self {
        self.0.group.opening.order = Order::Arbitrary;
        self
    }

    /// Adds an entry.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let mixed = from_fn(|p| p.list().entry(&1).entry("two").finish());
    /// assert_eq!(pretty(&mixed).to_string(), r#"[1, "two"]"#);
    /// ```
    pub fn entry<T: Pretty + ?Sized>(&mut self, entry: &T) -> &mut Self {
        self.entries([entry])
    }

    /// Adds entries. The iterator is left unfinished if the output ends first.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let numbers = from_fn(|p| p.list().entries(0..1000).finish());
    /// assert_eq!(pretty(&numbers).max_items(2).to_string(), "[0, 1, .. 998 more]");
    /// ```
    #[inline]
    pub fn entries<T: Pretty, I: IntoIterator<Item = T>>(&mut self, entries: I) -> &mut Self {
        self.0.each(entries, |p, entry| p.value(&entry));
        self
    }

    /// As `entries`, with one check of the stack for each entry and not a second for its reference.
    #[inline]
    pub(super) fn entries_of_slice<T: Pretty>(&mut self, entries: &[T]) {
        self.0.each(entries, Printer::value);
    }

    finishers!("p.list().entry(&1)", "[1]", "[1, ..]");
}

/// Takes the entries of a map. See [`Printer::map`].
#[derive(Debug)]
pub struct MapBuilder<'p, 'a>(Builder<'p, 'a>);

impl MapBuilder<'_, '_> {
    /// Says that the order of the entries means nothing, so that
    /// [`sorted`](crate::View::sorted) may change it. Call it before the first entry.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let map = from_fn(|p| p.map().unordered().entries([(10, 'a'), (2, 'b')]).finish());
    /// assert_eq!(pretty(&map).sorted().to_string(), "{2: 'b', 10: 'a'}");
    /// ```
    pub fn unordered(&mut self) -> &mut Self {
        self.0.group.opening.order = Order::Arbitrary;
        self
    }

    /// Adds an entry.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let map = from_fn(|p| p.map().entry(&1, "one").finish());
    /// assert_eq!(pretty(&map).to_string(), r#"{1: "one"}"#);
    /// ```
    pub fn entry<K: Pretty + ?Sized, V: Pretty + ?Sized>(
        &mut self,
        key: &K,
        value: &V,
    ) -> &mut Self {
        self.entries([(key, value)])
    }

    /// Adds entries. The iterator is left unfinished if the output ends first.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let map = from_fn(|p| p.map().entries("ab".chars().enumerate()).finish());
    /// assert_eq!(pretty(&map).to_string(), "{0: 'a', 1: 'b'}");
    /// ```
    #[inline]
    pub fn entries<K: Pretty, V: Pretty, I: IntoIterator<Item = (K, V)>>(
        &mut self,
        entries: I,
    ) -> &mut Self {
        self.0.each(entries, |p, (key, value)| {
            p.value(&key);
            p.colon();
            p.value(&value);
        });
        self
    }

    finishers!("p.map().entry(&1, &2)", "{1: 2}", "{1: 2, ..}");
}
