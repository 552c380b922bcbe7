use std::collections::BTreeMap;
use std::fmt::{self, Debug};

use genpretty::{Node, Pretty, Redaction, debug, diff, pretty};

use crate::without_whitespace;

/// Writes its text in pieces of some chars.
struct Pieces<'t>(&'t str, usize);

impl Debug for Pieces<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.0;
        while !rest.is_empty() {
            let (piece, later) = rest.split_at(rest.ceil_char_boundary(self.1));
            f.write_str(piece)?;
            rest = later;
        }
        Ok(())
    }
}

/// Any text survives the bridge, by every route and with any options.
pub fn bridge(input: &[u8]) {
    let [width, options, size, text @ ..] = input else { return };
    let text = String::from_utf8_lossy(text);
    // At times a part is repeated until it crosses the sizes of the batches.
    let text = match text.splitn(3, '@').collect::<Vec<_>>()[..] {
        [start, part, end] if *size >= 254 && !part.is_empty() => {
            [start, &part.repeat(20_000 / part.len()), end].concat()
        }
        _ => text.into_owned(),
    };
    let piece = Pieces(&text, usize::from(*size) + 1);
    let nested = (Some(&piece), 1);
    let value: &dyn Debug = if options & 1 == 0 { &piece } else { &nested };
    let (flat, width) = (format!("{value:?}"), usize::from(width % 100));
    let view = || debug(value).width(width);
    match options >> 5 {
        0 => assert_eq!(debug(value).width(usize::MAX).to_string(), flat),
        1 => assert_eq!(debug(value).width(usize::MAX).max_items(1 << 30).to_string(), flat),
        2 => assert_eq!(view().expanded().to_string(), format!("{value:#?}")),
        3 => assert_eq!(view().expanded().max_items(1 << 30).to_string(), format!("{value:#?}")),
        4 => assert_eq!(without_whitespace(&view().to_string()), without_whitespace(&flat)),
        5 => {
            let view = if options & 2 == 0 { view() } else { view().aligned() };
            assert_eq!(without_whitespace(&view.doc().render(width)), without_whitespace(&flat));
        }
        6 => {
            let characters = |text: &str| {
                let mut bytes = without_whitespace(text).into_bytes();
                bytes.sort_unstable();
                bytes
            };
            assert_eq!(characters(&view().sorted().to_string()), characters(&flat));
            assert!(diff(&view(), &view()).is_empty());
        }
        // These drop text on purpose, so only the number of lines is known.
        _ => {
            let count = usize::from(options >> 1 & 3);
            let view = view()
                .hex()
                .precision(count)
                .max_string(count)
                .max_items(count)
                .max_depth(count + 1);
            let view = view.multiline_strings().guides().color(options & 8 == 0).max_lines(5);
            assert!(view.to_string().split('\n').count() <= 6);
        }
    }
}

#[derive(Pretty)]
struct Order {
    user: Option<(u8, &'static str)>,
    items: Vec<BTreeMap<&'static str, [u16; 2]>>,
    ids: BTreeMap<i8, Option<char>>,
}

/// A selector is refused with a place, or it hides something, and nothing is left that it leads to.
pub fn selector(input: &[u8]) {
    fn leaves(node: Node<'_>, found: &mut Vec<String>) {
        found.extend(node.text().map(String::from));
        node.children()
            .flat_map(|it| it.key().into_iter().chain([it]))
            .for_each(|it| leaves(it, found));
    }
    let selector = String::from_utf8_lossy(input);
    let items = vec![BTreeMap::from([("a b", [100, 101]), ("id", [102, 103])]); 2];
    let order =
        Order { user: Some((7, "ada")), items, ids: BTreeMap::from([(-1, None), (2, Some('x'))]) };
    let view = match pretty(&order).redact(&selector, "HIDDEN") {
        Ok(view) => view,
        Err(error) => {
            return assert!(
                error.to_string().contains(" at column ") && error.to_string().contains(" ^")
            );
        }
    };
    let text = view.to_string();
    let is_told = view.try_to_string().is_err() || selector.contains('?');
    assert!(text.contains("HIDDEN") || (is_told && text == pretty(&order).to_string()));
    let (mut before, mut after) = (Vec::new(), Vec::new());
    leaves(pretty(&order).tree().root(), &mut before);
    leaves(view.tree().root(), &mut after);
    let mut before = before.iter();
    assert!(after.iter().filter(|leaf| *leaf != "HIDDEN").all(|leaf| before.any(|it| it == leaf)));
    let numbered = pretty(&order).sorted().redact(&selector, Redaction::numbered()).unwrap();
    assert_eq!(numbered.try_to_string().is_ok(), view.try_to_string().is_ok());
}
