//! `genpretty fmt --compact` and `--overview`.

mod fmt_support;

use fmt_support::{fmt, fmt_and_warnings, run};
use genpretty::debug;

fn value() -> impl std::fmt::Debug {
    (0..40).map(|row| (Some(row), vec!["word"; row])).collect::<Vec<_>>()
}

#[test]
fn compact_gives_the_text_of_the_library() {
    let value = value();
    let view = || debug(&value).compact().width(50);
    let cases = [("", view()), ("--indent 3", view().indent(3)), ("--no-fill", view().fill(false))];
    for (flags, view) in cases {
        for input in [format!("{value:?}\n"), format!("{value:#?}\n")] {
            assert_eq!(fmt(&format!("--compact -w 50 {flags}"), &input), format!("{view}\n"));
        }
    }
}

#[test]
fn an_overview_gives_the_text_of_the_library() {
    let value = value();
    let view = || debug(&value).overview(12);
    for (flags, view) in
        [("", view()), ("--compact", view().compact()), ("--expanded", view().expanded())]
    {
        let (text, warnings) =
            fmt_and_warnings(&format!("--overview 12 {flags}"), &format!("{value:#?}\n"));
        assert_eq!((text, warnings), (format!("{view}\n"), String::new()), "{flags}");
    }
}

#[test]
fn an_overview_cuts_a_value_that_is_one_long_string() {
    let input = format!("got Body(\"{}\")\n", "x".repeat(1000));
    let (text, _) = fmt_and_warnings("--overview 2 -w 40", &input);
    assert_eq!(text, "got Body(\"xxxxxxxxxxxxxx\" .. 986 more)\n");
}

#[test]
fn flags_that_make_no_sense_are_refused() {
    for flags in [["--compact", "--expanded"], ["--compact", "--aligned"], ["--overview", "0"]] {
        let output = run(&flags, b"");
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8(output.stderr).unwrap().contains(flags[0]));
    }
}
