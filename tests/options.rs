//! Every pair of options, on derived and bridged values, against a model of what each one does.

mod support;

use std::collections::HashMap;

use genpretty::{Pretty, Redaction, View, Writer, debug, pretty, table};
use support::without_color;

#[derive(Debug, Pretty)]
enum Item {
    Nil,
    Int(i16),
    Float(f64),
    Text(String),
    Bytes(Vec<u8>),
    List(Vec<Item>),
    Map(HashMap<u16, Item>),
    Tags(Vec<u16>),
    User { id: u8, data: Box<Item>, note: Option<u8>, spare: u8 },
}

#[derive(Debug, Pretty)]
struct Row {
    id: u8,
    item: Item,
}

fn item(rng: &mut fastrand::Rng, depth: usize) -> Item {
    let len = rng.usize(..5);
    match rng.u8(..if depth == 0 { 6 } else { 11 }) {
        0 => Item::Nil,
        1 => Item::Int(rng.i16(..)),
        2 => Item::Float(f64::from(rng.i16(..)) / 64.0),
        3 => Item::Text(
            (0..len * 2)
                .filter_map(|_| rng.choice(['a', '\n', '"', '日', '[', '\u{301}']))
                .collect(),
        ),
        4 => Item::Bytes((0..len * 4).map(|_| rng.u8(..140)).collect()),
        5 => Item::Tags((0..len).map(|_| rng.u16(256..2000)).collect()),
        6 | 9 => Item::List((0..len).map(|_| item(rng, depth - 1)).collect()),
        7 | 8 => Item::Map((0..len).map(|_| (rng.u16(..300), item(rng, depth - 1))).collect()),
        _ => Item::User {
            id: rng.u8(..3),
            data: item(rng, depth - 1).into(),
            note: rng.bool().then_some(1),
            spare: 2,
        },
    }
}

/// Writes the text that some options are to give, on one line and without spaces.
#[derive(Default)]
struct Model<'o> {
    options: &'o [&'o str],
    /// The ids in the order in which a print without limits meets them.
    ids: Vec<u8>,
}

impl Model<'_> {
    fn has(&self, option: &str) -> bool {
        self.options.contains(&option)
    }

    fn int(&self, number: i32) -> String {
        match self.has("hex") {
            true => format!("{}{:#04x}", if number < 0 { "-" } else { "" }, number.abs()),
            false => number.to_string(),
        }
    }

    fn id(&mut self, id: u8) -> String {
        if !self.ids.contains(&id) {
            self.ids.push(id);
        }
        let first = self.options.iter().find(|name| matches!(**name, "redact" | "numbered"));
        match first.copied() {
            Some("redact") => "[id]".into(),
            Some(_) => format!("#{}", self.ids.iter().position(|&it| it == id).unwrap() + 1),
            None => self.int(id.into()),
        }
    }

    fn float(&self, mut x: f64) -> String {
        if self.has("zero_below") && x.abs() < 100.0 {
            x = 0.0;
        }
        if self.has("significant") {
            x = format!("{x:.3e}").parse().unwrap();
        }
        if self.has("precision") { format!("{x:.1}") } else { format!("{x:?}") }
    }

    fn bytes(&self, bytes: &[u8]) -> String {
        let printable = bytes.iter().filter(|it| it.is_ascii_graphic() || b" \t\r\n".contains(it));
        if printable.count() * 4 < bytes.len() * 3 {
            return bytes.iter().fold("0x".into(), |text, byte| format!("{text}{byte:02x}"));
        }
        let kept = if self.has("max_string") { 3 } else { bytes.len() };
        let escape = |byte: &u8| match byte {
            b'\n' if self.has("multiline") => String::new(),
            b'\'' => "'".into(),
            _ => byte.escape_ascii().to_string(),
        };
        let literal = format!("b\"{}\"", bytes[..kept].iter().map(escape).collect::<String>());
        if kept < bytes.len() { format!("{literal}..{}more", bytes.len() - kept) } else { literal }
    }

    fn hides(&self, depth: usize) -> bool {
        self.has("max_depth") && depth >= 4
    }

    fn group(&self, open: &str, items: Vec<String>, close: &str, depth: usize) -> String {
        let hidden = self.hides(depth) && !items.is_empty();
        format!("{open}{}{close}", if hidden { "..".into() } else { items.join(",") })
    }

    fn entries(&self, open: &str, mut items: Vec<String>, close: &str, depth: usize) -> String {
        if self.has("max_items") && items.len() > 2 {
            items.splice(2.., [format!("..{}more", items.len() - 2)]);
        }
        self.group(open, items, close, depth)
    }

    fn text(&self, text: &str) -> String {
        let len = text.chars().count();
        let kept = if self.has("max_string") { len.min(3) } else { len };
        let literal = format!("{:?}", text.chars().take(kept).collect::<String>());
        let literal = if self.has("readable") { readable(&literal) } else { literal };
        let literal = if self.has("multiline") { literal.replace("\\n", "") } else { literal };
        if kept < len { format!("{literal}..{}more", len - kept) } else { literal }
    }

    fn item(&mut self, item: &Item, depth: usize) -> String {
        let (name, inner) = match item {
            Item::Nil => return "Nil".into(),
            Item::Int(number) => ("Int(", self.int((*number).into())),
            Item::Float(x) => ("Float(", self.float(*x)),
            Item::Text(text) => ("Text(", self.text(text)),
            Item::Bytes(bytes)
                if self.has("bytes") && !bytes.is_empty() && !self.hides(depth + 1) =>
            {
                ("Bytes(", self.bytes(bytes))
            }
            Item::Tags(tags) => {
                let mut tags = tags.clone();
                if self.has("sort_at") {
                    tags.sort_unstable();
                }
                let tags = tags.into_iter().map(|tag| self.int(tag.into())).collect();
                ("Tags(", self.entries("[", tags, "]", depth + 1))
            }
            Item::Bytes(bytes) => {
                let bytes = bytes.iter().map(|&byte| self.int(byte.into())).collect();
                ("Bytes(", self.entries("[", bytes, "]", depth + 1))
            }
            Item::List(items) => {
                let items = items.iter().map(|item| self.item(item, depth + 2)).collect();
                ("List(", self.entries("[", items, "]", depth + 1))
            }
            Item::Map(map) => {
                let mut entries: Vec<_> = map.iter().collect();
                if self.has("sorted") {
                    entries.sort_by_key(|&(key, _)| key);
                }
                let entry = |(&key, item): (&u16, _)| {
                    format!("{}:{}", self.int(key.into()), self.item(item, depth + 2))
                };
                let entries = entries.into_iter().map(entry).collect();
                ("Map(", self.entries("{", entries, "}", depth + 1))
            }
            Item::User { id, data, note, spare } => {
                let id = format!("id:{}", self.id(*id));
                let data = format!("data:{}", self.item(data, depth + 1));
                let note = match note {
                    Some(note) => {
                        Some(self.group("Some(", vec![self.int((*note).into())], ")", depth + 1))
                    }
                    None => (!self.has("hide_empty")).then(|| "None".into()),
                };
                let note = note.map(|note| format!("note:{note}"));
                let spare =
                    (!self.has("omit")).then(|| format!("spare:{}", self.int((*spare).into())));
                let rest = (note.is_none() || spare.is_none()).then(|| "..".into());
                let fields = [Some(id), Some(data), note, spare, rest].into_iter().flatten();
                return self.group("User{", fields.collect(), "}", depth);
            }
        };
        self.group(name, vec![inner], ")", depth)
    }

    fn rows(&mut self, rows: &[Row]) -> String {
        let depth = if self.has("select") { 0 } else { 2 };
        let cells: Vec<_> =
            rows.iter().map(|it| (self.id(it.id), self.item(&it.item, depth))).collect();
        if self.has("select") {
            return cells
                .iter()
                .enumerate()
                .map(|(at, it)| format!("[{at}].item:{}", it.1))
                .collect();
        }
        let row = |(id, item)| format!("Row{{id:{id},item:{item}}}");
        self.entries("[", cells.into_iter().map(row).collect(), "]", 0)
    }
}

/// Puts back each accent that follows a letter, or an accent that is put back.
fn readable(literal: &str) -> String {
    let shown = ["a", "日", "\u{301}"].into_iter().fold(literal.to_owned(), |text, letter| {
        text.replace(&format!("{letter}\\u{{301}}"), &format!("{letter}\u{301}"))
    });
    if shown == literal { shown } else { readable(&shown) }
}

const OVERVIEW_LINES: usize = 12;

const OPTIONS: &[&str] = &[
    "sorted",
    "max_depth",
    "max_items",
    "max_string",
    "max_lines",
    "hex",
    "precision",
    "multiline",
    "redact",
    "numbered",
    "writer",
    "table",
    "color",
    "aligned",
    "ribbon",
    "expanded",
    "guides",
    "commas",
    "no fill",
    "indent",
    "bytes",
    "hide_empty",
    "omit",
    "select",
    "sort_at",
    "significant",
    "zero_below",
    "readable",
    "shared_once",
    "compact",
    "overview",
];

fn with<'a, T: ?Sized>(view: View<'a, T>, options: &[&str], writer: &'a Writer<'a>) -> View<'a, T> {
    options.iter().fold(view, |view, option| match *option {
        "sorted" => view.sorted(),
        "max_depth" => view.max_depth(4),
        "max_items" => view.max_items(2),
        "max_string" => view.max_string(3),
        "max_lines" => view.max_lines(4),
        "hex" => view.hex(),
        "precision" => view.precision(1),
        "multiline" => view.multiline_strings(),
        "redact" => view.redact(".**.id", "[id]").unwrap(),
        "numbered" => view.redact(".**.id", Redaction::numbered()).unwrap(),
        "writer" => view.writer(writer),
        "color" => view.color(true),
        "aligned" => view.aligned(),
        "ribbon" => view.ribbon(30),
        "expanded" => view.expanded(),
        "guides" => view.guides(),
        "commas" => view.trailing_commas(),
        "no fill" => view.fill(false),
        "indent" => view.indent(2),
        "bytes" => view.bytes(),
        "hide_empty" => view.hide_empty(),
        "omit" => view.omit(".**.spare?").unwrap(),
        "select" => view.select("[].item").unwrap(),
        "sort_at" => view.sort_at(".**:Tags?").unwrap(),
        "significant" => view.significant(4),
        "zero_below" => view.zero_below(100.0),
        "readable" => view.readable_text(),
        "shared_once" => view.shared_once(),
        "compact" => view.compact(),
        "overview" => view.overview(OVERVIEW_LINES),
        _ => view,
    })
}

/// The text without what the options of layout add to it.
fn essence(text: &str) -> String {
    let text = text.replace([' ', '\n', '│'], "");
    text.replace(",)", ")").replace(",]", "]").replace(",}", "}")
}

/// Reads a table of rows back, as the text of their list.
fn table_as_list(text: &str) -> String {
    let (mut rows, mut rest) = (Vec::<[String; 2]>::new(), None);
    let lines: Vec<_> = text.lines().collect();
    let width = genpretty::columns(lines[0]);
    for line in &lines[3..] {
        let Some(cells) = line.strip_prefix('│') else {
            rest = line.starts_with("..").then(|| line.to_string());
            continue;
        };
        assert_eq!(genpretty::columns(line), width, "the rules are out of line:\n{text}");
        let (id, item) = cells.split_once('│').unwrap();
        match rows.last_mut().filter(|_| id.trim().is_empty()) {
            Some([_, last]) => *last += item,
            None => rows.push([id, item].map(String::from)),
        }
    }
    let rows = rows.iter().map(|[id, item]| format!("Row{{id:{id},item:{item}}}"));
    format!("[{}]", rows.chain(rest).collect::<Vec<_>>().join(","))
}

fn check(rows: &[Row], options: &[&str], width: usize) {
    let (writer, is_table) = (Writer::new(), options.contains(&"table"));
    let print = |options: &[&str]| {
        let (derived, bridged): (&dyn Pretty, &dyn Pretty) = (&rows, &debug(rows));
        let [derived, bridged] = [derived, bridged].map(|rows| {
            let view = if is_table { table(rows) } else { pretty(rows) };
            with(view.width(width), options, &writer).to_string()
        });
        assert!(derived == bridged, "{options:?} at {width}:\n{derived}\nbridged:\n{bridged}");
        derived
    };
    let all_but = |names: &[&str]| -> Vec<_> {
        options.iter().copied().filter(|name| !names.contains(name)).collect()
    };
    let text = print(options);
    let shown = print(&all_but(&["color", "max_lines", "writer"]));
    let whole = print(&all_but(&["color", "max_lines", "writer", "overview"]));
    let context = format!("{options:?} at {width}:\n{text}\nof\n{whole}");

    if options.contains(&"overview") && whole.lines().count() > OVERVIEW_LINES {
        assert!(shown.lines().count() <= OVERVIEW_LINES && shown.contains(".."), "{context}");
    } else {
        assert_eq!(shown, whole, "{context}");
    }

    assert_eq!(text.contains('\x1b'), options.contains(&"color"), "{context}");
    let mut lines: Vec<_> = shown.lines().collect();
    if options.contains(&"max_lines") && lines.len() > 4 {
        lines.splice(4.., [".. more lines"]);
    }
    assert_eq!(without_color(&text), lines.join("\n"), "{context}");

    let list = if is_table && !options.contains(&"select") { table_as_list(&whole) } else { whole };
    assert_eq!(
        essence(&list),
        essence(&Model { options, ..Model::default() }.rows(rows)),
        "{context}"
    );
}

fn rows(rng: &mut fastrand::Rng) -> Vec<Row> {
    (0..rng.usize(1..5)).map(|_| Row { id: rng.u8(..3), item: item(rng, 3) }).collect()
}

#[test]
fn every_pair() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for (index, first) in OPTIONS.iter().enumerate() {
        for second in &OPTIONS[index..] {
            for options in [[*first, *second], [*second, *first]] {
                (0..3).for_each(|_| check(&rows(rng), &options, rng.usize(30..100)));
            }
        }
    }
}

#[test]
fn random_sets() {
    let rng = &mut fastrand::Rng::with_seed(2);
    for _ in 0..600 {
        let options: Vec<_> = OPTIONS.iter().copied().filter(|_| rng.u8(..3) == 0).collect();
        check(&rows(rng), &options, rng.usize(30..100));
    }
}
