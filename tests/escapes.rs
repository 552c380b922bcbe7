//! Escape sequences and control characters in a value's text.

mod support;

use genpretty::{debug, pretty};
use support::{Raw, Value};

const SEQUENCES: &[&str] = &[
    "\x1b[K",
    "\x1b[?25l",
    "\x1b[2 q",
    "\x1b[1;31m",
    "\x1b]8;;https://example.com/a_(b)\x1b\\",
    "\x1b]0;a, \"b: {c]\x07",
];

#[test]
fn a_link_closes_no_list() {
    let link = "Err(see \x1b]8;;https://example.com\x1b\\docs\x1b]8;;\x1b\\ now)";
    let value = [Raw(link), Raw("Ok(1)")];
    assert_eq!(debug(&value).width(26).to_string(), format!("[{link}, Ok(1)]"));
    assert_eq!(debug(&value).width(25).to_string(), format!("[\n    {link},\n    Ok(1)\n]"));
}

#[test]
fn a_sequence_stays_whole_and_changes_no_layout() {
    let list = |atom: &str| {
        let atom = Value::Atom(atom.into());
        Value::List(vec![Value::Tuple("Some".into(), vec![atom.clone()]), atom.clone(), atom])
    };
    for sequence in SEQUENCES {
        for (plain, width) in
            ["12", "Word"].into_iter().flat_map(|it| (0..30).map(move |w| (it, w)))
        {
            let expected = pretty(&list(plain)).width(width).to_string();
            let value = list(&format!("{sequence}{plain}{sequence}"));
            for view in [pretty(&value), debug(&value), debug(&value).sorted()] {
                let view = view.width(width);
                assert_eq!(view.to_string().replace(sequence, ""), expected, "{sequence:?}");
                assert_eq!(view.doc().render(width), view.to_string(), "{sequence:?}");
                assert_eq!(view.color(true).to_string().matches(sequence).count(), 6);
            }
        }
    }
}
