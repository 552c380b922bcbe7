//! XML as people save it, within bounds that keep its parser quick.

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Error, Node, ParsingOptions};

use crate::Result;
use crate::fa::limit::Limit;

/// The most attributes of one element, and the most namespaces. JFLAP writes at most two attributes
/// and no namespaces. The parser's time and memory are quadratic in these counts.
const MAX_NAMES: usize = 100;

/// The encoding that an XML declaration names, or else UTF-8.
pub(in crate::fa) fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let declaration =
        start.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split_once('>'));
    let label = declaration
        .and_then(|(attributes, _)| attributes.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes());
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Ok(encoding.ok_or_else(|| format!("the encoding {label:?} is not known"))?.output_encoding())
}

/// Moves leading blank lines behind the XML declaration, since XML allows none before it. The lines
/// are kept so that line numbers in messages stay right.
pub(super) fn declaration_first(text: &str) -> String {
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>") {
        Some((declaration, body)) if rest.starts_with("<?xml") => {
            [declaration, "?>", blank, body].concat()
        }
        _ => text.into(),
    }
}

pub(super) fn parse(text: &str, limit: Limit) -> Result<Document<'_>> {
    check_names(text)?;
    let nodes_limit = limit.xml_nodes().most.try_into().unwrap_or(u32::MAX);
    let options = ParsingOptions { nodes_limit, ..ParsingOptions::default() };
    Ok(Document::parse_with_options(text, options).map_err(|error| match error {
        Error::NodesLimitReached => limit.xml_nodes().excess(),
        Error::DtdDetected => "the file has a <!DOCTYPE>, which is not read; remove it".into(),
        _ => format!("broken XML: {error}"),
    })?)
}

fn check_names(text: &str) -> Result<()> {
    let mut line = 1;
    let mut namespaces = 0;
    // No value of an attribute holds a `<`, so each tag is within one piece.
    for piece in text.split('<') {
        let mut attributes = 0;
        for (before, after) in piece.split('=').zip(piece.split('=').skip(1)) {
            if after.trim_start().starts_with(['"', '\'']) {
                let name = before.split_whitespace().next_back().unwrap_or_default();
                attributes += 1;
                namespaces += usize::from(name.starts_with("xmlns"));
            }
        }
        for (count, what) in [(attributes, "attributes in one tag"), (namespaces, "namespaces")] {
            if count > MAX_NAMES {
                return Err(format!("line {line}: there are more than {MAX_NAMES} {what}").into());
            }
        }
        line += piece.matches('\n').count();
    }
    Ok(())
}

pub(super) fn children<'a, 'x>(
    parent: Node<'a, 'x>,
    tag: &str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |child| child.has_tag_name(tag))
}

pub(super) fn child_text(parent: Node<'_, '_>, tag: &str) -> Option<String> {
    let parts = children(parent, tag).next()?.children().filter(Node::is_text);
    Some(parts.filter_map(|part| part.text()).collect())
}
