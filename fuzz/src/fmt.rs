#[path = "../../genpretty-cli/src/fmt/args.rs"]
mod args;
#[path = "../../genpretty-cli/src/fmt/chunks.rs"]
mod chunks;
#[path = "../../genpretty-cli/src/fmt/find.rs"]
mod find;
#[path = "../../genpretty-cli/src/fmt/input.rs"]
mod input;
#[path = "../../genpretty-cli/src/fmt/rewrite.rs"]
mod rewrite;

use std::sync::LazyLock;

use clap::Parser;

#[derive(Parser)]
struct Cli {
    #[command(flatten)]
    args: args::Args,
}

static FLAGS: LazyLock<[Cli; 4]> = LazyLock::new(|| {
    ["-w 0", "-w 12", "-w 30 --trailing-commas", "-w 80"]
        .map(|flags| Cli::parse_from(["fmt", "--color=never"].into_iter().chain(flags.split(' '))))
});

/// Only whitespace, guides and commas change, however the input is cut, and a second run changes
/// nothing.
pub fn fmt(input: &[u8]) {
    let [options, text @ ..] = input else { return };
    let style = FLAGS[usize::from(options & 3)].args.style().unwrap();
    let run = |text: &[u8], size: usize| {
        let (mut chunks, mut out) = (chunks::Chunks::new("input", &style, usize::MAX), Vec::new());
        text.chunks(size).for_each(|piece| chunks.push(piece, &mut out).unwrap());
        chunks.finish(&mut out).unwrap();
        input::to_text(&out).into_owned()
    };
    let once = run(text, usize::from(options >> 2) + 1);
    let essence = |text: &str| text.replace([' ', '\t', '\r', '\n', ',', '│'], "");
    let original = input::to_text(text);
    // A guide's colour codes go with it.
    if !(original.contains('\x1b') && original.contains('│')) {
        assert_eq!(essence(&once), essence(&original));
    }
    assert_eq!(run(&input::to_bytes(&once), usize::MAX), once, "from {original:?}");
}
