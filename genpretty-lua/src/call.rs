//! One call from Lua: its arguments, their order, and errors that say which one is wrong.

use std::fmt::Display;
use std::ops::RangeInclusive;

use genpretty::Doc;
use mlua::{Error, FromLua, IntoLua, Lua, LuaString, Result, Value};

use crate::document::{Document, OVERHEAD, mismatch, note_allocation};
use crate::limits::{Cost, MAX_AMOUNT, MAX_BYTES};

/// No function takes more than three arguments.
pub(crate) type Arguments = (Value, Value, Value);

pub(crate) struct Call<'a> {
    pub(crate) lua: &'a Lua,
    name: &'static str,
    /// Each argument, with its position in the script.
    arguments: [(usize, Value); 3],
    /// The total cost of the arguments read so far. It becomes the cost of the result.
    pub(crate) cost: Cost,
}

impl<'a> Call<'a> {
    pub(crate) fn new(lua: &'a Lua, name: &'static str, (a, b, c): Arguments) -> Self {
        Self { lua, name, arguments: [(1, a), (2, b), (3, c)], cost: Cost::of_text(0) }
    }

    pub(crate) fn value(&self, at: usize) -> &Value {
        &self.arguments[at].1
    }

    /// For `(doc, number, ...)` with `count` arguments, accepts `(number, ..., doc)` too.
    pub(crate) fn accept_number_first(&mut self, count: usize) {
        let is_number = |at| matches!(self.value(at), Value::Integer(_) | Value::Number(_));
        if is_number(0) && !is_number(1) {
            self.arguments[..count].rotate_right(1);
        }
    }

    /// For `(doc, string, ...)` with `count` arguments, accepts `(string, ..., doc)` too.
    pub(crate) fn accept_strings_first(&mut self, count: usize) {
        if (0..count).find(|&at| Document::is(self.value(at))) == Some(count - 1) {
            self.arguments[..count].rotate_right(1);
        }
    }

    pub(crate) fn doc(&mut self, at: usize, name: &str) -> Result<Doc> {
        let document = self.document(at, name, self.value(at).clone())?;
        self.cost.add(document.cost);
        Ok(document.doc)
    }

    fn document(&self, at: usize, name: impl Display, value: Value) -> Result<Document> {
        Document::from_lua(value, self.lua).map_err(|error| match error {
            Error::RuntimeError(problem) => self.bad(at, name, problem),
            other => other,
        })
    }

    /// The items of a list as documents. `each` is added to the cost once per item, for the
    /// separator.
    pub(crate) fn docs(&mut self, at: usize, name: &str, each: Cost) -> Result<Vec<Doc>> {
        let Value::Table(list) = self.value(at).clone() else {
            return Err(self.bad(at, name, mismatch("table", self.value(at))));
        };
        let mut item = |index| {
            let item = self.document(at, format_args!("{name}[{index}]"), list.raw_get(index)?)?;
            self.cost.add(item.cost);
            self.cost.add(each);
            self.check_size().map(|()| item.doc)
        };
        (1..=list.raw_len()).map(&mut item).collect()
    }

    pub(crate) fn bytes(&self, at: usize, name: &str) -> Result<LuaString> {
        let text = self.lua.coerce_string(self.value(at).clone())?;
        text.ok_or_else(|| self.bad(at, name, mismatch("string", self.value(at))))
    }

    pub(crate) fn string(&mut self, at: usize, name: &str) -> Result<String> {
        let text = self.bytes(at, name)?;
        let text = text.to_str().map_err(|_| self.bad(at, name, "string is not UTF-8"))?;
        self.cost.add(Cost::of_text(text.len()));
        self.check_size().map(|()| text.to_owned())
    }

    /// The value that goes with one of the names in `choices`.
    pub(crate) fn choice<T: Copy>(
        &self,
        at: usize,
        name: &str,
        choices: &[(&str, T)],
    ) -> Result<T> {
        let given = self.bytes(at, name)?;
        let is_given = |choice: &str| given.as_bytes().eq_ignore_ascii_case(choice.as_bytes());
        choices.iter().find(|(choice, _)| is_given(choice)).map(|&(_, value)| value).ok_or_else(
            || {
                let names: Vec<_> = choices.iter().map(|&(choice, _)| choice).collect();
                let given: String = given.to_string_lossy().chars().take(40).collect();
                self.bad(
                    at,
                    name,
                    format_args!("one of {} expected, got {given:?}", names.join(", ")),
                )
            },
        )
    }

    pub(crate) fn integer(&self, at: usize, name: &str, range: RangeInclusive<i64>) -> Result<i64> {
        match (self.lua.coerce_integer(self.value(at).clone())?, self.value(at)) {
            (Some(number), _) if range.contains(&number) => Ok(number),
            (Some(number), _) => {
                let (side, bound) = if number < *range.start() {
                    ("least", range.start())
                } else {
                    ("most", range.end())
                };
                Err(self.bad(at, name, format_args!("at {side} {bound} expected, got {number}")))
            }
            (None, Value::Number(_)) => {
                Err(self.bad(at, name, "number has no integer representation"))
            }
            (None, other) => Err(self.bad(at, name, mismatch("integer", other))),
        }
    }

    /// A number of columns or lines. As in pandoc, a negative number counts as 0.
    pub(crate) fn amount(&self, at: usize, name: &str) -> Result<usize> {
        Ok(usize::try_from(self.integer(at, name, i64::MIN..=MAX_AMOUNT)?).unwrap_or(0))
    }

    /// The result of a call that makes a document of its arguments.
    pub(crate) fn returns(&self, doc: Doc) -> Result<Value> {
        self.check_size()?;
        note_allocation(self.lua, OVERHEAD)?;
        Document { doc, cost: self.cost }.into_lua(self.lua)
    }

    fn check_size(&self) -> Result<()> {
        if self.cost.size > MAX_BYTES { Err(self.too_large("document", MAX_BYTES)) } else { Ok(()) }
    }

    pub(crate) fn too_large(&self, what: &str, most: usize) -> Error {
        self.error(format_args!("the {what} of '{}' is larger than {} MiB", self.name, most >> 20))
    }

    fn bad(&self, at: usize, name: impl Display, problem: impl Display) -> Error {
        let position = self.arguments[at].0;
        self.error(format_args!("bad argument #{position} '{name}' to '{}' ({problem})", self.name))
    }

    /// An error that starts with the file and line of the nearest Lua code.
    fn error(&self, message: impl Display) -> Error {
        let place = |level| {
            self.lua.inspect_stack(level, |frame| {
                Some(format!("{}:{}: ", frame.source().short_src?, frame.current_line()?))
            })
        };
        let place = (1..).map_while(place).flatten().next().unwrap_or_default();
        Error::runtime(format_args!("{place}{message}"))
    }
}
