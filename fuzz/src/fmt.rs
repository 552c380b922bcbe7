#[path = "../../genpretty-cli/src/fmt/args.rs"]
mod args;
#[path = "../../genpretty-cli/src/fmt/debug_text.rs"]
mod debug_text;
#[path = "../../genpretty-cli/src/fmt/filter.rs"]
mod filter;
#[path = "../../genpretty-cli/src/fmt/find/mod.rs"]
mod find;
#[path = "../../genpretty-cli/src/fmt/form.rs"]
mod form;
#[path = "../../genpretty-cli/src/fmt/help.rs"]
mod help;
#[path = "../../genpretty-cli/src/fmt/in_strings.rs"]
mod in_strings;
#[path = "../../genpretty-cli/src/fmt/last_comma.rs"]
mod last_comma;
#[path = "../../genpretty-cli/src/fmt/lines.rs"]
mod lines;
#[path = "../../genpretty-cli/src/fmt/margin.rs"]
mod margin;
#[path = "../../genpretty-cli/src/fmt/output.rs"]
mod output;
#[path = "../../genpretty-cli/src/fmt/passage.rs"]
mod passage;
#[path = "../../genpretty-cli/src/fmt/prefix.rs"]
mod prefix;
#[path = "../../genpretty-cli/src/fmt/redact/mod.rs"]
mod redact;
#[path = "../../genpretty-cli/src/fmt/rewrite.rs"]
mod rewrite;
#[path = "../../genpretty-cli/src/fmt/scrub.rs"]
mod scrub;
#[path = "../../genpretty-cli/src/fmt/selector.rs"]
mod selector;
#[path = "../../genpretty-cli/src/fmt/sink.rs"]
mod sink;
#[path = "../../genpretty-cli/src/fmt/stand_in.rs"]
mod stand_in;
#[path = "../../genpretty-cli/src/fmt/style.rs"]
mod style;
#[path = "../../genpretty-cli/src/fmt/verbatim.rs"]
mod verbatim;

use std::sync::LazyLock;

use clap::Parser;

#[derive(Parser)]
struct Cli {
    #[command(flatten)]
    args: args::Args,
}

fn parse<const N: usize>(flags: [&str; N]) -> [Cli; N] {
    flags.map(|flags| Cli::parse_from(["fmt", "--color=never"].into_iter().chain(flags.split(' '))))
}

static LAYOUTS: LazyLock<[Cli; 8]> = LazyLock::new(|| {
    parse([
        "-w 0",
        "-w 12 --merge-prefixed",
        "-w 30 --trailing-commas",
        "-w 80 --guides",
        "-w 20",
        "-w 20 --aligned",
        "-w 20 --compact",
        "-w 20 --indent 2",
    ])
});

static IN_STRINGS: LazyLock<[Cli; 1]> = LazyLock::new(|| parse(["-w 20 --in-strings"]));

static REDACTIONS: LazyLock<[Cli; 4]> = LazyLock::new(|| {
    parse([
        "-w 20 --redact .**.token",
        "-w 20 --redact .**.token --in-strings --merge-prefixed",
        "-w 80 --redact .**.*token --max-value-bytes 30",
        "-w 12 --redact .**.token --sorted --expanded",
    ])
});

/// The first byte picks a check and its flags, and the second how the input is cut.
pub fn fmt(input: &[u8]) {
    let [options, size, text @ ..] = input else { return };
    let variant = usize::from(options & 3);
    let layout = &LAYOUTS[variant + 4 * usize::from(options >> 7)];
    let size = usize::from(*size) + 1;
    let text = stand_in::to_text(text);
    match options >> 2 & 7 {
        0..3 => check_layout(layout, &text, size, |_| String::new()),
        3 => check_layout(layout, &text, size, |_| format!("{PREFIX} ")),
        4 => check_layout(layout, &text, size, |line| format!("{PREFIX}{} ", line % 3)),
        5 => check_in_strings(&text, size),
        6 => check_redaction(&REDACTIONS[variant], &text, size, usize::from(options >> 5)),
        _ => check_redaction(&REDACTIONS[variant], &text, size, usize::from(options >> 5) + 8),
    }
}

const PREFIX: &str = "§";

/// Only whitespace, guides, commas and prefixes change, and a second run changes nothing.
fn check_layout(cli: &Cli, text: &str, size: usize, prefix: impl Fn(usize) -> String) {
    let lines = text.split_inclusive('\n').enumerate();
    let prefixed: String = lines.map(|(index, line)| prefix(index) + line).collect();
    let once = run(cli, &prefixed, size);
    if !text.contains(PREFIX) && !may_lose_text(text) {
        let bare = (0..3).fold(once.clone(), |text, n| text.replace(&format!("{PREFIX}{n}"), ""));
        assert_eq!(essence(&bare.replace(PREFIX, "")), essence(text), "from {prefixed:?}");
    }
    assert_eq!(run(cli, &once, usize::MAX), once, "from {prefixed:?}");
}

/// Besides those, only escapes change.
fn check_in_strings(text: &str, size: usize) {
    let output = run(&IN_STRINGS[0], text, size);
    let essence = |text: &str| essence(text).replace(['\\', 'n'], "");
    if !may_lose_text(text) && !may_lose_text(&text.replace(r"\n", "\n").replace('"', "\n")) {
        assert_eq!(essence(&output), essence(text), "from {text:?}");
    }
}

/// A secret is hidden whatever text stands before and after it.
fn check_redaction(cli: &Cli, text: &str, size: usize, notation: usize) {
    const FIELDS: [&str; 16] = [
        " token: \"a, b) SECRET\"",
        " token: Some([1, SECRET])",
        " token=SECRET",
        " \"token\":\"SECRET\"",
        r#" token: \"a \\\" SECRET\""#,
        " \x1b[34mtoken\x1b[0m: \x1b[32m\"SECRET\"\x1b[0m",
        " token: Some(\n    SECRET,\n)",
        " 'token': 'a, SECRET'",
        " a[token]=SECRET",
        "%26token%3DSECRET",
        " &quot;token&quot;:&quot;a, b: SECRET&quot;",
        " <token a=\"b\">a) SECRET</token>",
        " name: \"TOKEN\", value: Some(\"SECRET\")",
        " (\"X-Token\", \"SECRET\")",
        " name: \"token\",\n    value: SECRET",
        "\n    token: a) SECRET,\n",
    ];
    // A second label could make part of the field its own secret, which would then end in it.
    if text.contains("SECRET") || text.to_ascii_lowercase().contains("token") {
        return drop(run(cli, text, size));
    }
    let (before, after) = text.split_at(text.floor_char_boundary(size));
    let text = [before, FIELDS[notation % FIELDS.len()], after].concat();
    let output = run(cli, &text, size);
    assert!(!output.contains("SECRET"), "{output:?} from {text:?}");
}

fn run(cli: &Cli, text: &str, size: usize) -> String {
    let style = style::Style::new(&cli.args).unwrap();
    let mut output = Vec::new();
    let mut filter = filter::Filter::new(&style, cli.args.max_value_bytes(), &mut output);
    let mut lines = lines::Lines::new(usize::MAX);
    for bytes in stand_in::to_bytes(text).chunks(size) {
        lines.push(bytes, |piece| filter.take(piece));
    }
    lines.finish(|piece| filter.take(piece));
    filter.finish();
    filter.sink.flush().unwrap();
    stand_in::to_text(&output).into_owned()
}

fn essence(text: &str) -> String {
    text.replace([' ', '\t', '\r', '\n', ',', '│'], "")
}

/// A guide's colour codes go with it, and a prefix that the text has by itself comes and goes with
/// its lines.
fn may_lose_text(text: &str) -> bool {
    let start = |line: &str| {
        let first = line.chars().find(|first| !" \t│".contains(*first));
        first.map(|first| if first.is_ascii_digit() { '0' } else { first })
    };
    let has_prefix = text.lines().zip(text.lines().skip(1)).any(|(first, second)| {
        start(first) == start(second) && second.trim_start().contains([' ', '\t', '│'])
    });
    has_prefix || (text.contains('\x1b') && text.contains('│'))
}
