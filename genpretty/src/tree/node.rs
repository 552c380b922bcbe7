//! The public view of a tree.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::selector::last_part;
use super::{Body, Data, Id, Tree};
use crate::digest::Digest;
use crate::tape::{Doubt, Embedded, EntryType, Limits, Opening, Shape};
use crate::text::name::is_name;
use crate::text::{atom, literal};

/// What sort of thing a [`Node`] is. It follows from the text, so `Pretty` and `Debug` agree.
///
/// ```
/// use genpretty::{Kind, pretty};
///
/// assert_eq!(pretty(&1.5).tree().root().kind(), Kind::Number);
/// assert_eq!(pretty(&(1..5)).tree().root().kind(), Kind::Text);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// `Name { field: value }`
    Struct,
    /// `Name(a, b)`, `Some(a)`, `(a, b)` or `()`
    Tuple,
    /// A name alone, such as `None`.
    Unit,
    /// `[a, b]`
    List,
    /// `{a, b}`
    Set,
    /// `{key: value}`. In `Debug` text, `{}` is taken for a map.
    Map,
    /// A string literal.
    String,
    /// A char literal.
    Char,
    /// An integer or a float.
    Number,
    /// `true` or `false`.
    Bool,
    /// Text that stands for a value that is not shown, such as `<cycle>` or a redaction.
    Marker,
    /// Any other atom, such as `1.5s` or `127.0.0.1`.
    Text,
    /// An embedded [`Doc`](crate::Doc).
    Doc,
    /// Text and groups side by side, such as `Id(1)..Id(5)`. Its children are those parts.
    Sequence,
}

/// A value in a [`Tree`]. `Display` prints it as `pretty` would.
///
/// ```
/// # use genpretty::{Pretty, pretty};
/// #[derive(Pretty)]
/// struct User { name: &'static str, ids: Vec<u32> }
///
/// let tree = pretty(&User { name: "a\"b", ids: vec![1, 2] }).tree();
/// assert_eq!(tree.root().field("name").unwrap().as_str().unwrap(), "a\"b");
/// assert_eq!(tree.root().field("ids").unwrap().to_string(), "[1, 2]");
/// ```
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree,
    pub(super) id: Id,
}

impl<'t> Node<'t> {
    pub(super) fn data(self) -> &'t Data {
        self.tree.data(self.id)
    }

    pub(crate) fn id(self) -> Id {
        self.id
    }

    /// The node's index among its parent's children.
    pub(crate) fn position(self) -> Id {
        self.data().position
    }

    /// Whether the node is a key or a field's name. The value that it belongs to is then its parent.
    pub(super) fn is_key(self) -> bool {
        self.tree.data(self.data().parent).key == Some(self.id)
    }

    /// All of an atom, or what comes before a group's bracket.
    pub(crate) fn raw(self) -> &'t str {
        &self.tree.text[self.data().text.clone()]
    }

    pub(crate) fn opening(self) -> Option<Opening> {
        match self.data().body {
            Body::Group { opening, .. } => Some(opening),
            _ => None,
        }
    }

    pub(crate) fn body(self) -> &'t Body {
        &self.data().body
    }

    /// The node's document, if the node is an embedded document.
    pub(crate) fn embedded(self) -> Option<&'t Embedded> {
        let Body::Doc(index) = *self.body() else { return None };
        Some(&self.tree.docs[index as usize])
    }

    pub(crate) fn of_enum(self) -> Option<&'static str> {
        self.data().notes.of_enum.map(|index| self.tree.enums[index as usize])
    }

    pub(crate) fn is_table(self) -> bool {
        self.data().notes.is_table
    }

    pub(crate) fn is_bytes(self) -> bool {
        self.data().notes.is_bytes
    }

    /// The type of the entries, for a list of numbers that was printed through `Pretty`.
    pub(crate) fn entry_type(self) -> Option<EntryType> {
        self.data().notes.entries
    }

    /// The number in the node's `&1`, if the node is a shared value that a later place refers to.
    pub(crate) fn anchor(self) -> Option<u32> {
        self.data().notes.anchor.map(u32::from)
    }

    /// The limits of the field whose value the node is.
    pub(crate) fn limits(self) -> Limits {
        self.data().notes.limits
    }

    /// See `Note::Original`.
    pub(crate) fn original(self) -> Option<Digest> {
        self.data().notes.original.map(|index| self.tree.originals[index as usize])
    }

    pub(crate) fn doubt(self) -> Option<Doubt> {
        self.data().notes.doubt
    }

    /// Each child in turn, after its key if it has one.
    pub(crate) fn children_and_keys(self) -> impl DoubleEndedIterator<Item = Self> {
        self.children().flat_map(|child| child.key().into_iter().chain([child]))
    }

    /// The only field of `Name(field)`, which paths and selectors look through.
    pub(crate) fn wrapped(self) -> Option<Self> {
        let field = self.child(0).filter(|field| field.key().is_none())?;
        (self.opening()?.shape == Shape::Wrapper).then_some(field)
    }

    /// The node inside all the wrappers that pass the test.
    pub(super) fn unwrapped(mut self, is_passed: impl Fn(Self) -> bool) -> Self {
        // In a graph, a wrapper may hold itself.
        for _ in 0..self.tree.nodes.len() {
            let wrapper = self.resolved();
            match wrapper.wrapped().filter(|_| is_passed(wrapper)) {
                Some(inner) => self = inner,
                None => break,
            }
        }
        self
    }

    /// What sort of thing it is.
    ///
    /// ```
    /// # use genpretty::{Kind, pretty};
    /// assert_eq!(pretty(&[0; 0]).tree().root().kind(), Kind::List);
    /// ```
    #[must_use]
    pub fn kind(self) -> Kind {
        self.data().kind
    }

    /// The name as printed, with any path before it.
    pub(crate) fn full_name(self) -> &'t str {
        match self.data().body {
            Body::Group { .. } => self.raw().trim_end(),
            Body::Atom if self.kind() == Kind::Unit => self.raw(),
            Body::Atom if self.is_container() => {
                bare_group(self.raw()).map_or("", |(_, name)| name)
            }
            _ => "",
        }
    }

    /// Whether the node is a pair of brackets, with or without items.
    pub(crate) fn is_container(self) -> bool {
        matches!(self.kind(), Kind::Struct | Kind::Tuple | Kind::List | Kind::Set | Kind::Map)
    }

    /// The constructor: the name of a struct or variant, without a path such as `Expr::`. It is
    /// empty if there is none.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&Some(1)).tree().root().name(), "Some");
    /// assert_eq!(pretty(&[1]).tree().root().name(), "");
    /// ```
    #[must_use]
    pub fn name(self) -> &'t str {
        self.split_name().1
    }

    fn split_name(self) -> (Option<&'t str>, &'t str) {
        let name = self.full_name();
        match name.rsplit_once("::").filter(|_| is_name(name)) {
            Some((path, name)) => (Some(last_part(path)), name),
            None => (None, name),
        }
    }

    /// The enum that it is a variant of. `Debug` text shows that only in a path such as
    /// `Expr::Call`, so without one, and for a struct, this is its own name if it has one.
    ///
    /// ```
    /// # use genpretty::{debug, pretty};
    /// assert_eq!(pretty(&Some(1)).tree().root().type_name(), Some("Option"));
    /// assert_eq!(debug(&Some(1)).tree().root().type_name(), Some("Some"));
    /// ```
    #[must_use]
    pub fn type_name(self) -> Option<&'t str> {
        let (path, name) = self.split_name();
        self.of_enum().or(path).or(Some(name).filter(|name| !name.is_empty()))
    }

    /// The fields of a struct or tuple, the entries of a list or set, or the values of a map.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let tree = pretty(&(1, 'a')).tree();
    /// assert_eq!(tree.root().children().map(|n| n.to_string()).collect::<Vec<_>>(), ["1", "'a'"]);
    /// ```
    #[must_use]
    pub fn children(self) -> Children<'t> {
        Children { tree: self.tree, ids: self.tree.children[self.data().body.children()].iter() }
    }

    /// The child at an index.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[4, 5]).tree().root().child(1).unwrap().to_string(), "5");
    /// ```
    #[must_use]
    pub fn child(self, index: usize) -> Option<Self> {
        self.children().nth(index)
    }

    /// The field of a struct with this name, or the value in a map with this string as its key.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let tree = pretty(&std::collections::BTreeMap::from([("a", 1)])).tree();
    /// assert_eq!(tree.root().field("a").unwrap().to_string(), "1");
    /// ```
    #[must_use]
    pub fn field(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.has_key(name))
    }

    fn has_key(self, name: &str) -> bool {
        self.key().is_some_and(|key| match key.kind() {
            Kind::String => key.as_str().is_some_and(|key| key == name),
            _ => key.text() == Some(name),
        })
    }

    /// Its key in a map, or its field's name, as a [`Kind::Unit`], in a struct.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let tree = pretty(&std::collections::BTreeMap::from([((1, 2), 'x')])).tree();
    /// assert_eq!(tree.root().child(0).unwrap().key().unwrap().to_string(), "(1, 2)");
    /// ```
    #[must_use]
    pub fn key(self) -> Option<Self> {
        self.data().key.map(|id| self.tree.node(id))
    }

    /// Whether it ends in `..`, because of a skipped field or `max_depth`.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert!(pretty(&std::sync::Mutex::new(1)).tree().root().is_non_exhaustive());
    /// ```
    #[must_use]
    pub fn is_non_exhaustive(self) -> bool {
        match self.data().body {
            Body::Group { closing, .. } => closing.rest,
            _ => self.is_container() && self.raw().contains(".."),
        }
    }

    /// The text of a node that has no children and is no document, as printed.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty("a\n").tree().root().text(), Some(r#""a\n""#));
    /// ```
    #[must_use]
    pub fn text(self) -> Option<&'t str> {
        matches!(self.data().body, Body::Atom).then(|| self.raw())
    }

    fn text_of(self, kind: Kind) -> Option<&'t str> {
        self.text().filter(|_| self.kind() == kind)
    }

    /// The contents of a string or char, unescaped.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty("a\n").tree().root().as_str().unwrap(), "a\n");
    /// ```
    #[must_use]
    pub fn as_str(self) -> Option<Cow<'t, str>> {
        let literal = self.text_of(Kind::String).or(self.text_of(Kind::Char))?;
        Some(match literal.contains('\\') {
            true => Cow::Owned(literal::unescape(literal)),
            false => Cow::Borrowed(&literal[1..literal.len() - 1]),
        })
    }

    /// The value of an integer, if it is one and fits the type.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&-3).tree().root().as_int::<i64>(), Some(-3));
    /// assert_eq!(pretty(&-3).tree().root().as_int::<u8>(), None);
    /// ```
    #[must_use]
    pub fn as_int<T: TryFrom<u128> + TryFrom<i128>>(self) -> Option<T> {
        match atom::integer(self.text_of(Kind::Number)?)? {
            (false, magnitude) => magnitude.try_into().ok(),
            (true, magnitude) => 0_i128.checked_sub_unsigned(magnitude)?.try_into().ok(),
        }
    }

    /// The value of any number.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&1e-7).tree().root().as_f64(), Some(1e-7));
    /// ```
    #[must_use]
    pub fn as_f64(self) -> Option<f64> {
        atom::float(self.text_of(Kind::Number)?)
    }

    /// The value of a bool.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&true).tree().root().as_bool(), Some(true));
    /// ```
    #[must_use]
    pub fn as_bool(self) -> Option<bool> {
        self.text_of(Kind::Bool).map(|text| text == "true")
    }

    /// The way to it from the root, which is `.`. Wrappers such as `Some` add nothing to it.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let tree = pretty(&std::collections::BTreeMap::from([("a", [(1, 2)])])).tree();
    /// let node = tree.root().field("a").and_then(|list| list.child(0)?.child(1)).unwrap();
    /// assert_eq!(node.path(), r#"["a"][0].1"#);
    /// ```
    #[must_use]
    pub fn path(self) -> String {
        self.path_by(Self::step_to)
    }

    /// As `path`, with `[]` for an entry of a set or an unordered list, whose index means nothing.
    #[cfg(feature = "diff")]
    pub(crate) fn path_without_set_indexes(self) -> String {
        self.path_by(|parent, child| {
            let is_unordered = parent.opening().is_some_and(|it| !it.order.is_meaningful());
            match (parent.kind() == Kind::Set || is_unordered) && child.key().is_none() {
                true => String::from("[]"),
                false => parent.step_to(child),
            }
        })
    }

    fn path_by(self, step_to: impl Fn(Self, Self) -> String) -> String {
        let mut steps = Vec::new();
        let mut node = self;
        while node.data().parent != node.id {
            let parent = self.tree.node(node.data().parent);
            steps.push(if node.is_key() { String::from(".$key") } else { step_to(parent, node) });
            node = parent;
        }
        let path: String = steps.into_iter().rev().collect();
        if path.is_empty() { String::from(".") } else { path }
    }

    /// What a child adds to the path.
    pub(super) fn step_to(self, child: Self) -> String {
        let position = child.position();
        match (self.kind(), child.key()) {
            (Kind::Struct | Kind::Tuple, Some(name)) => format!(".{}", name.one_line()),
            (_, Some(key)) => format!("[{}]", key.one_line()),
            (kind, None) if kind == Kind::Sequence || self.wrapped().is_some() => String::new(),
            (Kind::Tuple, None) => format!(".{position}"),
            (_, None) => format!("[{position}]"),
        }
    }
}

/// The iterator of [`Node::children`].
///
/// ```
/// assert_eq!(genpretty::pretty(&[4, 5, 6]).tree().root().children().len(), 3);
/// ```
#[derive(Clone)]
pub struct Children<'t> {
    tree: &'t Tree,
    ids: core::slice::Iter<'t, Id>,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        self.nth(0)
    }

    fn nth(&mut self, index: usize) -> Option<Node<'t>> {
        self.ids.nth(index).map(|&id| self.tree.node(id))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.ids.next_back().map(|&id| self.tree.node(id))
    }
}

impl ExactSizeIterator for Children<'_> {}

impl FusedIterator for Children<'_> {}

/// The kind and name of an atom that is brackets with no item in them, such as `Array []`.
pub(super) fn bare_group(text: &str) -> Option<(Kind, &str)> {
    const ENDINGS: [(&str, Kind); 7] = [
        (" { .. }", Kind::Struct),
        ("()", Kind::Tuple),
        ("(..)", Kind::Tuple),
        ("[]", Kind::List),
        ("[..]", Kind::List),
        ("{}", Kind::Map),
        ("{..}", Kind::Map),
    ];
    ENDINGS.into_iter().find_map(|(ending, kind)| {
        let name = text.strip_suffix(ending)?.trim_end();
        (name.is_empty() || is_name(name)).then_some((kind, name))
    })
}
