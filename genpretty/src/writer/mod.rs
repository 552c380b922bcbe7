//! Writers, which turn a tree into a document through handlers.

pub(crate) mod dispatch;

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::cell::RefCell;
use core::fmt;

use crate::document::doc::Doc;
use crate::driver;
use crate::error::Error;
use crate::options::{Content, Page};
use crate::print::Printer;
use crate::print::guards::NESTING_LIMIT;
use crate::replay::{Hook, replay_with};
use crate::stack::guarded;
use crate::tree::{Kind, Node, Tree};
use dispatch::{HandlerKey, find_handler, no_handler_message};

type Handler<'w> = Arc<dyn Fn(Node<'_>, &Writer<'_>) -> Result<Doc, Error> + Send + Sync + 'w>;

/// Sorted by key, with each key once. A kind is its number, since `Kind` has no order.
#[derive(Clone, Default)]
struct Handlers<'w>(Vec<(HandlerKey<'static, u8>, Handler<'w>)>);

impl<'w> Handlers<'w> {
    fn search(&self, key: &HandlerKey<'_, u8>) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(key))
    }

    fn set(&mut self, key: HandlerKey<'static, u8>, handler: Handler<'w>) {
        match self.search(&key) {
            Ok(at) => self.0[at].1 = handler,
            Err(at) => self.0.insert(at, (key, handler)),
        }
    }

    fn for_node(&self, node: Node<'_>) -> Option<&Handler<'w>> {
        let look_up = |key: HandlerKey<'_, u8>| self.search(&key).ok();
        let at = find_handler(node.kind() as u8, node.name(), node.type_name(), look_up)?;
        Some(&self.0[at].1)
    }
}

/// Turns a value into a [`Doc`], top-down, through handlers for the nodes of its [`Tree`].
///
/// A handler gets a node and the writer, and writes whichever children it wants. For each node the
/// first of these that exists is used: [`on`](Self::on) its name, [`on_type`](Self::on_type),
/// [`on_kind`](Self::on_kind), [`otherwise`](Self::otherwise), and the default layout. Handlers are
/// `Send` and `Sync`, so a writer can be a `static`; a handler with state keeps the state in a
/// `Mutex` or an atomic.
///
/// ```
/// # use genpretty::{Pretty, Writer, pretty};
/// #[derive(Pretty)]
/// struct Millis(u64);
///
/// let writer = Writer::new().on("Millis", |node, _| Ok(format!("{}ms", node.child(0).unwrap())));
/// assert_eq!(pretty(&[Some(Millis(250))]).writer(&writer).to_string(), "[Some(250ms)]");
/// ```
///
/// [`Tree`]: crate::Tree
pub struct Writer<'w> {
    handlers: Arc<Handlers<'w>>,
    /// The options of the view that is being written, for the default layout.
    options: Arc<(Page, Content)>,
    /// How many handlers are running. Each handler gets a copy of the writer whose depth is one
    /// greater.
    depth: usize,
}

impl<'w> Writer<'w> {
    /// The default layout, with no handlers yet.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// assert_eq!(pretty(&[1, 2]).writer(&Writer::new()).to_string(), "[1, 2]");
    /// ```
    #[must_use]
    pub fn new() -> Self {
        let options = Arc::new((Page::DEFAULT, Content::DEFAULT));
        Self { handlers: Arc::default(), options, depth: 0 }
    }

    /// A writer for which a node without a handler is an error.
    ///
    /// ```
    /// # use genpretty::{Kind, Writer, pretty};
    /// let writer = Writer::strict().on_kind(Kind::List, |node, writer| writer.layout(node));
    /// let error = pretty(&[Some(1)]).writer(&writer).try_to_string().unwrap_err();
    /// assert_eq!(error.to_string(), "no handler for `Some` of type `Option` at `[0]`");
    /// ```
    #[must_use]
    pub fn strict() -> Self {
        Self::new().otherwise(|node, _| {
            let kind = format!("{:?}", node.kind());
            Err::<Doc, Error>(no_handler_message(kind, node.name(), node.type_name()).into())
        })
    }

    /// A copy of this writer, whose handlers can be overridden. When a handler that was not
    /// overridden writes a child, the overrides apply to that child too.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// let base = Writer::new().on("Some", |node, w| w.write_children(node)).on("None", |_, _| Ok("-"));
    /// let loud = base.variant().on("None", |_, _| Ok("NOTHING"));
    /// assert_eq!(pretty(&Some(None::<u8>)).writer(&base).to_string(), "-");
    /// assert_eq!(pretty(&Some(None::<u8>)).writer(&loud).to_string(), "NOTHING");
    /// ```
    #[must_use]
    pub fn variant(&self) -> Self {
        Self { handlers: self.handlers.clone(), options: self.options.clone(), depth: self.depth }
    }

    pub(crate) fn with_options(&self, page: &Page, content: Content) -> Self {
        Self { options: Arc::new((page.clone(), content)), ..self.variant() }
    }

    /// Handles the nodes with this [name](Node::name). `Type::Name` is for one enum's variant only,
    /// and comes before `Name`.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// let writer = Writer::new().on("Option::None", |_, _| Ok("null"));
    /// assert_eq!(pretty(&[None, Some(1)]).writer(&writer).to_string(), "[null, Some(1)]");
    /// ```
    #[must_use]
    pub fn on<D: Into<Doc>>(
        mut self,
        name: &str,
        handler: impl Fn(Node<'_>, &Writer<'_>) -> Result<D, Error> + Send + Sync + 'w,
    ) -> Self {
        Arc::make_mut(&mut self.handlers)
            .set(HandlerKey::Name(String::from(name).into()), boxed(handler));
        self
    }

    /// Handles the nodes with this [type name](Node::type_name) that have no handler by name.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// let writer = Writer::new().on_type("Option", |node, _| Ok(node.name().to_lowercase()));
    /// assert_eq!(pretty(&[None, Some(1)]).writer(&writer).to_string(), "[none, some]");
    /// ```
    #[must_use]
    pub fn on_type<D: Into<Doc>>(
        mut self,
        type_name: &str,
        handler: impl Fn(Node<'_>, &Writer<'_>) -> Result<D, Error> + Send + Sync + 'w,
    ) -> Self {
        Arc::make_mut(&mut self.handlers)
            .set(HandlerKey::Type(String::from(type_name).into()), boxed(handler));
        self
    }

    /// Handles the nodes of this kind that have no handler by name or type.
    ///
    /// ```
    /// # use genpretty::{Kind, Writer, pretty};
    /// let writer = Writer::new().on_kind(Kind::String, |node, _| Ok(node.as_str().unwrap().into_owned()));
    /// assert_eq!(pretty(&("a", 1)).writer(&writer).to_string(), "(a, 1)");
    /// ```
    #[must_use]
    pub fn on_kind<D: Into<Doc>>(
        mut self,
        kind: Kind,
        handler: impl Fn(Node<'_>, &Writer<'_>) -> Result<D, Error> + Send + Sync + 'w,
    ) -> Self {
        Arc::make_mut(&mut self.handlers).set(HandlerKey::Kind(kind as u8), boxed(handler));
        self
    }

    /// Handles every node that has no other handler.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// let writer = Writer::new().otherwise(|node, _| Ok(format!("{:?}", node.kind())));
    /// assert_eq!(pretty(&[1]).writer(&writer).to_string(), "List");
    /// ```
    #[must_use]
    pub fn otherwise<D: Into<Doc>>(
        mut self,
        handler: impl Fn(Node<'_>, &Writer<'_>) -> Result<D, Error> + Send + Sync + 'w,
    ) -> Self {
        Arc::make_mut(&mut self.handlers).set(HandlerKey::Otherwise, boxed(handler));
        self
    }

    /// Writes a node with its handler.
    ///
    /// # Errors
    ///
    /// The first error of a handler, with the path of its node, or handlers that call each other
    /// past the nesting limit.
    ///
    /// ```
    /// # use genpretty::{Writer, pretty};
    /// let writer = Writer::new().on("None", |_, _| Ok("-"));
    /// assert_eq!(writer.write(pretty(&[None::<u8>]).tree().root())?.to_string(), "[-]");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn write(&self, node: Node<'_>) -> Result<Doc, Error> {
        self.write_as(self, node)
    }

    /// Writes a node with the handler of `base`, and the node's descendants with this writer. An
    /// override uses this method to call the handler that it replaces.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    ///
    /// ```
    /// # use genpretty::{Doc, Writer, pretty};
    /// let base = Writer::new().on("None", |_, _| Ok("-"));
    /// let marked = base.variant().on("None", |node, w| Ok(w.write_as(&base, node)? + Doc::text("!")));
    /// assert_eq!(pretty(&None::<u8>).writer(&marked).to_string(), "-!");
    /// ```
    pub fn write_as(&self, base: &Writer<'_>, node: Node<'_>) -> Result<Doc, Error> {
        match base.handlers.for_node(node) {
            Some(handler) => self.call(handler, node),
            None => self.layout(node),
        }
    }

    /// Writes a node's children, side by side.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    ///
    /// ```
    /// # use genpretty::{Kind, Writer, pretty};
    /// let writer = Writer::new().on_kind(Kind::List, |node, writer| writer.write_children(node));
    /// assert_eq!(pretty(&[1, 2, 3]).writer(&writer).to_string(), "123");
    /// ```
    pub fn write_children(&self, node: Node<'_>) -> Result<Doc, Error> {
        node.children().map(|child| self.write(child)).collect()
    }

    /// Writes a node in the default layout, and its descendants with this writer.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    ///
    /// ```
    /// # use genpretty::{Doc, Writer, pretty};
    /// let writer = Writer::new().on("Err", |node, w| Ok(Doc::text("!! ") + w.layout(node)?));
    /// assert_eq!(pretty(&[Ok(1), Err(2)]).writer(&writer).to_string(), "[Ok(1), !! Err(2)]");
    /// ```
    pub fn layout(&self, node: Node<'_>) -> Result<Doc, Error> {
        let (page, content) = &*self.options;
        self.with_hook(|hook| driver::doc_of(&|p| replay_with(p, node, hook), page, content))
    }

    /// The tree of a node, with a document in place of each node that has a handler.
    pub(crate) fn write_handled(&self, p: &mut Printer<'_>, node: Node<'_>) -> Result<Tree, Error> {
        self.with_hook(|hook| {
            driver::tree_within(p, &|p| match hook(node) {
                Some(doc) => p.doc(&doc),
                None => replay_with(p, node, hook),
            })
        })
    }

    /// Runs `replay` with a hook that calls the handlers.
    fn with_hook<R>(&self, replay: impl FnOnce(Hook<'_>) -> R) -> Result<R, Error> {
        // The hook cannot fail, so it keeps the first error here and then runs no more handlers.
        let error = RefCell::new(None);
        let hook = |node: Node<'_>| {
            if error.borrow().is_some() {
                return Some(Doc::empty());
            }
            let result = self.call(self.handlers.for_node(node)?, node);
            Some(result.map_err(|first| error.replace(Some(first))).unwrap_or_default())
        };
        let result = replay(&hook);
        error.into_inner().map_or(Ok(result), Err)
    }

    fn call(&self, handler: &Handler<'_>, node: Node<'_>) -> Result<Doc, Error> {
        if self.depth >= MAX_DEPTH {
            return Err(
                Error::new(format!("handlers nest more than {MAX_DEPTH} deep")).at(|| node.path())
            );
        }
        let inner = Self { depth: self.depth + 1, ..self.variant() };
        guarded(|| handler(node, &inner)).map_err(|error| error.at(|| node.path()))
    }
}

/// How deep handlers may call each other. Each handler may start a print of its own, so this limit
/// is below the limit on nested prints.
const MAX_DEPTH: usize = NESTING_LIMIT / 4;

/// The default layout of a node, in which `replace` may give documents for the nodes inside it.
#[doc(hidden)]
pub fn layout_with(node: Node<'_>, replace: &dyn Fn(Node<'_>) -> Option<Doc>) -> Doc {
    driver::doc_of(&|p| replay_with(p, node, replace), &Page::DEFAULT, &Content::DEFAULT)
}

/// A number that identifies a node within its tree.
#[doc(hidden)]
pub fn node_number(node: Node<'_>) -> u32 {
    node.id()
}

fn boxed<'w, D: Into<Doc>>(
    handler: impl Fn(Node<'_>, &Writer<'_>) -> Result<D, Error> + Send + Sync + 'w,
) -> Handler<'w> {
    Arc::new(move |node, writer| handler(node, writer).map(Into::into))
}

impl Default for Writer<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Writer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = Vec::new();
        let mut types = Vec::new();
        for (key, _) in &self.handlers.0 {
            match key {
                HandlerKey::Name(name) => names.push(name),
                HandlerKey::Type(name) => types.push(name),
                HandlerKey::Kind(_) | HandlerKey::Otherwise => {}
            }
        }
        f.debug_struct("Writer")
            .field("names", &names)
            .field("types", &types)
            .finish_non_exhaustive()
    }
}
