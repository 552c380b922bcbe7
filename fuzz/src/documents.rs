use genpretty::hughes::{self, Mode, Style};
use genpretty::output::{self, Printers, TextKind};
use genpretty::table::Table;
use genpretty::{Doc, doclayout};

/// Each byte of the input is an instruction for a stack of documents. Their capital letters all come
/// out, in order unless blocks stand side by side, and terminal printers let no escape through.
pub fn renderer(input: &[u8]) {
    let [width, mode, program @ ..] = input else { return };
    let mut stack: Vec<(Doc, String)> = Vec::new();
    let (mut in_order, mut blocks, mut made) = (true, 0, 0_u8);
    for pair in program.as_chunks::<2>().0.iter().take(200) {
        let (op, n) = (pair[0] % 48, usize::from(pair[1]));
        let amount = [0, 1, 2, 5, 9, -1, -7, 300][n % 8];
        if op < 10 {
            made = (made + 1) % 26;
            let letters = char::from(b'A' + made).to_string().repeat(n % 20);
            let extra = [
                "",
                "",
                "\x1b[2 q",
                "\x1b]8;;a b\x07",
                "日",
                "\u{301}",
                "\n",
                " ",
                "\x1b[9m",
                "🙂",
            ][n / 26];
            let text = format!("{letters}{extra}");
            stack.push(match op {
                0 | 1 => (Doc::text(text), letters),
                2 => (hughes::text(text), letters),
                3 => (doclayout::literal(text), letters),
                4 => (output::text(TextKind::UserChunk, text), letters),
                5 => (
                    [Doc::line(), Doc::soft_line(), Doc::hard_line(), Doc::empty()][n % 4].clone(),
                    String::new(),
                ),
                6 => (doclayout::space(), String::new()),
                7 => (doclayout::cr(), String::new()),
                8 => (doclayout::blanklines(n % 3), String::new()),
                _ => (doclayout::after_break("\\"), String::new()),
            });
        } else if op < 28 {
            let Some((doc, letters)) = stack.pop() else { continue };
            let is_block = op >= 25 && blocks < 3;
            (in_order, blocks) = (in_order && !is_block, blocks + usize::from(is_block));
            let doc = match op {
                10 | 11 => doc.group(),
                12 => doc.nest(amount),
                13 => doc.align(),
                14 => hughes::nest(amount, doc),
                15 => doclayout::nest(n % 9, doc),
                16 => doclayout::prefixed("> ", doc),
                17 => doclayout::flush(doc),
                18 => doclayout::nowrap(doc),
                19 => doclayout::chomp(doc),
                20 => doclayout::nestle(doc),
                21 => doclayout::bold(doc),
                22 => doc.pad_to(n % 30),
                23 => doc.bracket("(", ")", amount),
                25 if is_block => doclayout::lblock(n % 12, doc),
                26 if is_block => doclayout::cblock(n % 12, doc) + doclayout::vfill("|"),
                27 if is_block => Table::new(["x"]).row([doc]).into(),
                _ => doc.clone().flat_alt(doc.group()),
            };
            stack.push((doc, letters));
        } else {
            let (docs, letters): (Vec<Doc>, String) =
                stack.drain(stack.len().saturating_sub(n % 4 + 1)..).unzip();
            let fold = |join: fn(Doc, Doc) -> Doc| docs.iter().cloned().fold(Doc::empty(), join);
            let doc = match op {
                28 => Doc::fill(docs),
                29 => Doc::join(docs, Doc::line()),
                30 => hughes::sep(docs),
                31 => hughes::cat(docs),
                32 => hughes::fsep(docs),
                33 => hughes::fcat(docs),
                34 => hughes::vcat(docs),
                35 => hughes::hsep(docs),
                36 => hughes::hcat(docs),
                37 => fold(hughes::above_no_overlap),
                38 => doclayout::hsep(docs),
                39 => doclayout::vsep(docs),
                40 => output::vcat(docs),
                41 => output::hsep(docs),
                _ => fold(|a, b| a + b),
            };
            stack.push((doc, letters));
        }
    }
    let (docs, expected): (Vec<Doc>, String) = stack.into_iter().unzip();
    let doc = Doc::concat(docs);
    let width = if *width == 255 { usize::MAX } else { usize::from(width % 60) };
    let text = match [Mode::Page, Mode::ZigZag, Mode::Left, Mode::OneLine]
        .get(usize::from(mode % 8))
    {
        Some(&mode) => {
            hughes::render_style(Style { mode, line_length: width, ribbons_per_line: 1.5 }, &doc)
        }
        None => doc.render(width),
    };
    let letters = |text: &str| {
        let mut letters: Vec<u8> = text.bytes().filter(u8::is_ascii_uppercase).collect();
        if !in_order {
            letters.sort_unstable();
        }
        letters
    };
    assert_eq!(letters(&text), letters(&expected), "{text}");
    assert!(!Printers::terminal().color(false).width(width).render(&doc).contains('\x1b'));
}
