//! Checks what the bridge makes of a syntax tree of syn's, whose literals print as they were typed.

use genpretty::{debug, diff};

/// The names of the checks that the tree of this source fails.
pub fn faults(source: &str) -> Vec<&'static str> {
    let file = syn::parse_file(source).expect("the source is Rust");
    let mut shorter = file.clone();
    let removed = (!file.items.is_empty()).then(|| shorter.items.remove(file.items.len() / 2));
    let is_one_removal = |left, right| {
        let diff = diff(&left, &right);
        let is_of_item =
            |path: String| path.starts_with(".items[") && path.matches(['.', '[']).count() == 2;
        diff.changes().len() == usize::from(removed.is_some())
            && diff.changes().all(|change| change.right().is_none() && is_of_item(change.path()))
    };

    let one_line = debug(&file).width(usize::MAX);
    let without_attrs =
        format!("{file:?}").replacen(&format!("attrs: {:?}", file.attrs), "attrs: _", 1);
    let redacted = one_line.redact(".attrs", "_").and_then(|view| view.try_to_string());

    // The shape of `{:#?}` comes from its indentation, which no literal can disturb.
    let by_indentation = debug(&file).expanded().tree();
    let items = by_indentation.root().field("items").map(|items| items.children().len());

    let checks = [
        ("diff", is_one_removal(debug(&file), debug(&shorter))),
        ("expanded diff", is_one_removal(debug(&file).expanded(), debug(&shorter).expanded())),
        ("redact", redacted.is_ok_and(|text| text == without_attrs)),
        ("items", items == Some(file.items.len())),
        ("layout", debug(&file).to_string() == by_indentation.to_string()),
    ];
    checks.into_iter().filter(|(_, holds)| !holds).map(|(name, _)| name).collect()
}
