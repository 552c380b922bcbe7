//! The functions, methods and operators of `doclayout`.

use genpretty::anstyle::AnsiColor;
use genpretty::output::Printers;
use genpretty::{Doc, doclayout};
use mlua::{IntoLua, Lua, MetaMethod, Result, Table, UserData, UserDataRegistry, Value};

use crate::call::{Arguments, Call};
use crate::document::{Document, note_allocation};
use crate::limits::{self, Cost, MAX_BLOCK_BYTES, MAX_BYTES};

type Function = fn(&mut Call<'_>) -> Result<Value>;

/// Each entry is a function of the module and a method of every document.
const FUNCTIONS: &[(&str, Function)] = &[
    ("literal", literal),
    ("concat", concat),
    ("blanklines", blanklines),
    ("after_break", |call| of_string(call, "text", doclayout::after_break)),
    ("before_non_blank", |call| unary(call, doclayout::before_non_blank)),
    ("nest", nest),
    ("hang", hang),
    ("prefixed", prefixed),
    ("flush", |call| unary(call, doclayout::flush)),
    ("nowrap", |call| unary(call, doclayout::nowrap)),
    ("chomp", |call| unary(call, doclayout::chomp)),
    ("nestle", |call| unary(call, doclayout::nestle)),
    ("inside", inside),
    ("parens", |call| unary(call, doclayout::parens)),
    ("brackets", |call| unary(call, doclayout::brackets)),
    ("braces", |call| unary(call, doclayout::braces)),
    ("quotes", |call| unary(call, doclayout::quotes)),
    ("double_quotes", |call| unary(call, doclayout::double_quotes)),
    ("lblock", |call| block(call, doclayout::lblock)),
    ("cblock", |call| block(call, doclayout::cblock)),
    ("rblock", |call| block(call, doclayout::rblock)),
    ("vfill", |call| of_string(call, "border", doclayout::vfill)),
    ("bold", |call| styled(call, doclayout::bold)),
    ("italic", |call| styled(call, doclayout::italic)),
    ("underlined", |call| styled(call, doclayout::underlined)),
    ("strikeout", |call| styled(call, doclayout::strikeout)),
    ("fg", |call| colored(call, doclayout::fg)),
    ("bg", |call| colored(call, doclayout::bg)),
    ("link", link),
    ("render", render),
    ("is_empty", |call| doclayout::is_empty(&call.doc(0, "doc")?).into_lua(call.lua)),
    ("height", |call| measure(call, usize::MAX, doclayout::height)),
    ("offset", |call| measure(call, usize::MAX, doclayout::offset)),
    ("min_offset", |call| measure(call, 0, doclayout::min_offset)),
    ("update_column", update_column),
    ("real_length", |call| doclayout::real_length(&call.string(0, "text")?).into_lua(call.lua)),
];

/// Each operator, with the name that its error messages use.
const OPERATORS: &[(MetaMethod, &str, Function)] = &[
    (MetaMethod::Concat, "..", |call| binary(call, |a, b| a + b)),
    (MetaMethod::Add, "+", |call| binary(call, doclayout::beside_space)),
    (MetaMethod::Div, "/", |call| binary(call, doclayout::above)),
    (MetaMethod::IDiv, "//", |call| binary(call, doclayout::above_blank)),
    (MetaMethod::Eq, "==", equal),
    (MetaMethod::ToString, "tostring", render),
];

const COLORS: &[(&str, AnsiColor)] = &[
    ("black", AnsiColor::Black),
    ("red", AnsiColor::Red),
    ("green", AnsiColor::Green),
    ("yellow", AnsiColor::Yellow),
    ("blue", AnsiColor::Blue),
    ("magenta", AnsiColor::Magenta),
    ("cyan", AnsiColor::Cyan),
    ("white", AnsiColor::White),
];

/// The table that `require 'doclayout'` gives.
pub(crate) fn module(lua: &Lua) -> Result<Table> {
    let module = lua.create_table()?;
    for &(name, function) in FUNCTIONS {
        module.set(name, lua.create_function(callback(name, function))?)?;
    }
    module.set("empty", Document::from(doclayout::empty()))?;
    module.set("space", Document::from(doclayout::space()))?;
    module.set("cr", Document::from(doclayout::cr()))?;
    module.set("blankline", Document::from(doclayout::blankline()))?;
    Ok(module)
}

impl UserData for Document {
    fn register(registry: &mut UserDataRegistry<Self>) {
        use mlua::{UserDataFields, UserDataMethods};

        registry.add_meta_field(MetaMethod::Type, "Doc");
        for &(name, function) in FUNCTIONS {
            registry.add_function(name, callback(name, function));
        }
        for &(operator, name, function) in OPERATORS {
            registry.add_meta_function(operator, callback(name, function));
        }
    }
}

fn callback(name: &'static str, function: Function) -> impl Fn(&Lua, Arguments) -> Result<Value> {
    move |lua, arguments| function(&mut Call::new(lua, name, arguments))
}

fn unary(call: &mut Call<'_>, make: impl FnOnce(Doc) -> Doc) -> Result<Value> {
    let doc = make(call.doc(0, "doc")?);
    call.returns(doc)
}

fn binary(call: &mut Call<'_>, make: fn(Doc, Doc) -> Doc) -> Result<Value> {
    let doc = make(call.doc(0, "left")?, call.doc(1, "right")?);
    call.returns(doc)
}

fn of_string(call: &mut Call<'_>, name: &str, make: fn(String) -> Doc) -> Result<Value> {
    let doc = make(call.string(0, name)?);
    call.returns(doc)
}

/// Measuring lays the document out at `width`, so it has the limit of a rendering.
fn measure(call: &mut Call<'_>, width: usize, ask: impl FnOnce(&Doc) -> usize) -> Result<Value> {
    let doc = call.doc(0, "doc")?;
    limits::length(&doc, width, MAX_BYTES).ok_or_else(|| call.too_large("text", MAX_BYTES))?;
    ask(&doc).into_lua(call.lua)
}

fn literal(call: &mut Call<'_>) -> Result<Value> {
    // Unlike the other functions, this one refuses a `Doc`.
    call.bytes(0, "text")?;
    let doc = call.doc(0, "text")?;
    call.returns(doc)
}

fn concat(call: &mut Call<'_>) -> Result<Value> {
    let separator = if call.value(1).is_nil() { Doc::empty() } else { call.doc(1, "separator")? };
    let docs = call.docs(0, "docs", call.cost)?;
    note_allocation(call.lua, size_of_val(&*docs))?;
    call.returns(Doc::join(docs, separator))
}

fn blanklines(call: &mut Call<'_>) -> Result<Value> {
    let count = call.integer(0, "count", i64::MIN..=limits::MAX_AMOUNT)?;
    call.returns(usize::try_from(count).map(doclayout::blanklines).unwrap_or_default())
}

fn nest(call: &mut Call<'_>) -> Result<Value> {
    call.accept_number_first(2);
    let indent = call.amount(1, "indent")?;
    unary(call, |doc| doclayout::nest(indent, doc))
}

fn hang(call: &mut Call<'_>) -> Result<Value> {
    call.accept_number_first(3);
    let indent = call.amount(1, "indent")?;
    let start = call.doc(2, "start")?;
    unary(call, |doc| doclayout::hang(indent, start, doc))
}

fn prefixed(call: &mut Call<'_>) -> Result<Value> {
    call.accept_strings_first(2);
    let prefix = call.string(1, "prefix")?;
    unary(call, |doc| doclayout::prefixed(prefix, doc))
}

fn inside(call: &mut Call<'_>) -> Result<Value> {
    call.accept_strings_first(3);
    let start = call.doc(1, "start")?;
    let end = call.doc(2, "end")?;
    unary(call, |doc| doclayout::inside(start, end, doc))
}

fn block(call: &mut Call<'_>, make: fn(usize, Doc) -> Doc) -> Result<Value> {
    call.accept_number_first(2);
    let doc = call.doc(0, "doc")?;
    let width = call.amount(1, "width")?;
    // Each line of a block repeats the styles that are open in it.
    let copies = 1 + call.cost.styles;
    let length = limits::length(&doc, width, MAX_BLOCK_BYTES / copies);
    let bytes = copies * length.ok_or_else(|| call.too_large("content", MAX_BLOCK_BYTES))?;
    note_allocation(call.lua, bytes)?;
    call.cost = Cost { styles: call.cost.styles, ..Cost::of_text(bytes) };
    call.returns(make(width, doc))
}

fn styled(call: &mut Call<'_>, make: impl FnOnce(Doc) -> Doc) -> Result<Value> {
    let doc = make(call.doc(0, "doc")?);
    call.cost.styles += 1;
    call.returns(doc)
}

fn colored(call: &mut Call<'_>, make: fn(AnsiColor, Doc) -> Doc) -> Result<Value> {
    call.accept_strings_first(2);
    let color = call.choice(1, "color", COLORS)?;
    styled(call, |doc| make(color, doc))
}

fn link(call: &mut Call<'_>) -> Result<Value> {
    call.accept_strings_first(2);
    let url = call.string(1, "url")?;
    styled(call, |doc| doclayout::link(url, doc))
}

fn render(call: &mut Call<'_>) -> Result<Value> {
    let doc = call.doc(0, "doc")?;
    let width = match call.value(1) {
        Value::Nil => usize::MAX,
        _ => call.integer(1, "width", i64::MIN..=i64::MAX)?.max(0).try_into().unwrap_or(usize::MAX),
    };
    let styles = [("plain", false), ("ansi", true)];
    let is_ansi = !call.value(2).is_nil() && call.choice(2, "style", &styles)?;
    let printers = if is_ansi { Printers::terminal() } else { Printers::plain() };
    let text = limits::render(&doc, &printers.width(width), MAX_BYTES);
    let text = text.ok_or_else(|| call.too_large("output", MAX_BYTES))?;
    call.lua.create_string(text).map(Value::String)
}

fn update_column(call: &mut Call<'_>) -> Result<Value> {
    call.accept_number_first(2);
    let column = call.integer(1, "column", 0..=i32::MAX.into())? as usize;
    measure(call, usize::MAX, |doc| doclayout::update_column(doc, column))
}

fn equal(call: &mut Call<'_>) -> Result<Value> {
    let are_docs = Document::is(call.value(0)) && Document::is(call.value(1));
    Ok(Value::Boolean(are_docs && call.doc(0, "left")? == call.doc(1, "right")?))
}
