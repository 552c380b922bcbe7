//! A part of pandoc's document model, and the three writers for it.

use genpretty::{Pretty, pretty};
use genpretty_lua::mlua::{Lua, Result};
use serde::Deserialize;

#[derive(Deserialize, Pretty)]
pub struct Pandoc {
    blocks: Vec<Block>,
}

/// An id, classes, and other attributes.
type Attr = (String, Vec<String>, Vec<(String, String)>);

#[derive(Deserialize, Pretty)]
#[serde(tag = "t", content = "c")]
#[expect(clippy::enum_variant_names, reason = "these are pandoc's names")]
enum Block {
    Plain(Vec<Inline>),
    Para(Vec<Inline>),
    Header(u8, Attr, Vec<Inline>),
    CodeBlock(Attr, String),
    BlockQuote(Vec<Block>),
    BulletList(Vec<Vec<Block>>),
    OrderedList((u32, Numbering, Numbering), Vec<Vec<Block>>),
}

#[derive(Deserialize, Pretty)]
struct Numbering {
    t: String,
}

#[derive(Deserialize, Pretty)]
#[serde(tag = "t", content = "c")]
enum Inline {
    Str(String),
    /// Where the source happened to wrap means nothing.
    #[serde(alias = "SoftBreak")]
    Space,
    Emph(Vec<Inline>),
    Strong(Vec<Inline>),
    Code(Attr, String),
    Link(Attr, Vec<Inline>, (String, String)),
}

/// The document in a format: `html`, `links` or `markdown`.
pub fn write(document: &Pandoc, format: &str, width: usize) -> Result<String> {
    let lua = Lua::new();
    genpretty_lua::preload(&lua)?;
    let html = lua.load(include_str!("html.lua")).set_name("@html.lua");
    lua.preload_module("html", html.into_function()?)?;
    let script = match format {
        "html" => "require 'html'",
        "links" => include_str!("links.lua"),
        "markdown" => include_str!("markdown.lua"),
        _ => {
            return Err(genpretty_lua::mlua::Error::runtime(
                "the format is html, links or markdown",
            ));
        }
    };
    lua.load(script).set_name(format!("@{format}.lua")).exec()?;
    Ok(genpretty_lua::write(&lua, &pretty(document).tree(), ())?.render(width))
}
