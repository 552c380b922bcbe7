//! Tables: their look, their panels, and what their cells may hold.

use genpretty::anstyle::Style;
use genpretty::output::Theme;
use genpretty::table::{Align, Rules, Table};
use genpretty::{Doc, Pretty, columns, doc, doclayout, pretty};
use insta::assert_snapshot;

fn stock() -> Table {
    Table::new(["item", "state", "count"])
        .align(1, Align::Center)
        .align(2, Align::Right)
        .row(["茶碗", "ok", "12"])
        .row(["cafe\u{301} 🙂", "sold out", "0"])
}

fn prose(text: &str) -> Doc {
    Doc::fill(text.split(' '))
}

#[test]
fn each_kind_of_rules() {
    assert_snapshot!(stock(), @"
    ┌─────────┬──────────┬───────┐
    │ item    │  state   │ count │
    ├─────────┼──────────┼───────┤
    │ 茶碗    │    ok    │    12 │
    │ café 🙂 │ sold out │     0 │
    └─────────┴──────────┴───────┘
    ");
    assert_snapshot!(stock().rules(Rules::Ascii), @"
    +---------+----------+-------+
    | item    |  state   | count |
    +---------+----------+-------+
    | 茶碗    |    ok    |    12 |
    | café 🙂 | sold out |     0 |
    +---------+----------+-------+
    ");
    assert_snapshot!(stock().rules(Rules::Markdown), @"
    | item    |  state   | count |
    | ------- | :------: | ----: |
    | 茶碗    |    ok    |    12 |
    | café 🙂 | sold out |     0 |
    ");
}

#[test]
fn rules_part_the_rows_if_one_has_several_lines() {
    assert_snapshot!(stock().row(["two\nlines", "a\nbbb\n\nc"]), @"
    ┌─────────┬──────────┬───────┐
    │ item    │  state   │ count │
    ├─────────┼──────────┼───────┤
    │ 茶碗    │    ok    │    12 │
    ├─────────┼──────────┼───────┤
    │ café 🙂 │ sold out │     0 │
    ├─────────┼──────────┼───────┤
    │ two     │    a     │       │
    │ lines   │   bbb    │       │
    │         │          │       │
    │         │    c     │       │
    └─────────┴──────────┴───────┘
    ");
}

#[test]
fn rows_may_be_ragged_or_missing() {
    let none: [&str; 0] = [];
    let ragged = Table::new(["a"]).row(none).row(["b", "c"]).align(usize::MAX, Align::Right);
    assert_snapshot!(ragged, @"
    ┌───┬───┐
    │ a │   │
    ├───┼───┤
    │   │   │
    │ b │ c │
    └───┴───┘
    ");
    assert_eq!(Table::default().row(none).to_string(), "");
    let headless = Table::default().row(["x"]).rules(Rules::Markdown);
    assert_eq!(headless.to_string(), "|     |\n| --- |\n| x   |");
}

#[test]
fn a_wide_table_continues_in_panels() {
    assert_eq!(format!("{:30}", stock()), stock().to_string());
    assert_snapshot!(format!("{:29}", stock()), @"
    ┌─────────┬──────────┐
    │ item    │  state   │
    ├─────────┼──────────┤
    │ 茶碗    │    ok    │
    │ café 🙂 │ sold out │
    └─────────┴──────────┘
    ┌─────────┬───────┐
    │ item    │ count │
    ├─────────┼───────┤
    │ 茶碗    │    12 │
    │ café 🙂 │     0 │
    └─────────┴───────┘
    ");
    let markdown = stock().rules(Rules::Markdown);
    assert_eq!(format!("{markdown:10}"), markdown.to_string());
}

#[test]
fn a_cell_wraps_only_if_no_panel_has_room_for_it() {
    let table = Table::new(["key", "value"])
        .row([prose("short"), doc(&Vec::from_iter(100..110))])
        .row([prose("a key of several words"), prose("and a value that goes on")]);
    assert_eq!(table.to_string().lines().count(), 6);
    assert_snapshot!(format!("{table:36}"), @"
    ┌───────────────┬──────────────────┐
    │ key           │ value            │
    ├───────────────┼──────────────────┤
    │ short         │ [                │
    │               │     100, 101,    │
    │               │     102, 103,    │
    │               │     104, 105,    │
    │               │     106, 107,    │
    │               │     108, 109     │
    │               │ ]                │
    ├───────────────┼──────────────────┤
    │ a key of      │ and a value that │
    │ several words │ goes on          │
    └───────────────┴──────────────────┘
    ");
}

#[test]
fn markdown_cells_stay_cells() {
    let cells = [r"a|b\|", "*x* `y` _z_ snake_case", "<b>&amp; [a](b) ~$", "one\ntwo\r"];
    assert_snapshot!(Table::new(["text"]).rows(cells.map(|cell| [cell])).rules(Rules::Markdown), @r"
    | text                         |
    | ---------------------------- |
    | a\|b\\\|                     |
    | \*x\* \`y\` \_z\_ snake_case |
    | \<b\>\&amp; \[a\](b) \~\$    |
    | one<br>two\r                 |
    ");
}

#[test]
fn control_characters_are_shown_and_colour_codes_kept() {
    let table = Table::default().row(["a\tb\x1b[2J"]).row(["\x1b[1mbold\x1b[0m"]).to_string();
    let rows = Vec::from_iter(table.lines().skip(1).take(2));
    assert_eq!(rows, [r"│ a\tb\u{1b}[2J │", "│ \x1b[1mbold\x1b[0m          │"]);
}

#[test]
fn styles_stay_on_their_cell() {
    let bold = Doc::text("a\nb").style(Style::new().bold());
    let table = Table::default().row([bold, doc(&7)]).rules(Rules::Ascii);
    let theme = Theme::plain().with(genpretty::output::Role::Number, Style::new().italic());
    assert_eq!(
        pretty(&table).theme(theme).to_string(),
        "+---+---+\n| \x1b[1ma\x1b[0m | \x1b[3m7\x1b[0m |\n| \x1b[1mb\x1b[0m |   |\n+---+---+"
    );
}

#[test]
fn a_prefix_in_a_cell_stays_outside_the_styles() {
    let quote = doclayout::prefixed("> ", Doc::text("a\nb").style(Style::new().bold()));
    let table = Table::default().row([quote]).rules(Rules::Ascii);
    assert_eq!(
        pretty(&table).theme(Theme::plain()).to_string(),
        "+-----+\n| > \x1b[1ma\x1b[0m |\n| > \x1b[1mb\x1b[0m |\n+-----+"
    );
}

#[test]
fn a_table_opens_the_groups_round_it() {
    #[derive(Pretty)]
    struct Shop {
        stock: Table,
        spare: Vec<Table>,
    }
    let shop = Shop { stock: stock(), spare: vec![Table::new(["none"])] };
    assert_snapshot!(pretty(&shop).width(40), @"
    Shop {
        stock: ┌─────────┬──────────┐
               │ item    │  state   │
               ├─────────┼──────────┤
               │ 茶碗    │    ok    │
               │ café 🙂 │ sold out │
               └─────────┴──────────┘
               ┌─────────┬───────┐
               │ item    │ count │
               ├─────────┼───────┤
               │ 茶碗    │    12 │
               │ café 🙂 │     0 │
               └─────────┴───────┘,
        spare: [
            ┌──────┐
            │ none │
            └──────┘
        ]
    }
    ");
    for width in 0..50 {
        assert_eq!(doc(&shop).render(width), pretty(&shop).width(width).to_string());
    }
}

#[test]
fn tables_nest_without_being_measured_again_at_every_level() {
    let nested = (0..40).fold(Doc::text("x"), |inner, _| Table::default().row([inner]).into());
    let text = nested.render(20);
    assert_eq!(text.lines().nth(40), Some(&*format!("{}x{}", "│ ".repeat(40), " │".repeat(40))));
}

#[test]
fn nothing_is_cut_and_panels_are_rectangles_that_fit() {
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..300 {
        let mut words = 0;
        let mut cell = |rng: &mut fastrand::Rng| {
            Doc::fill((0..rng.u8(..5)).map(|_| {
                words += 1;
                format!("<{words}{}>", ["", "x", "界"][rng.usize(..3)])
            }))
        };
        let mut table = Table::default().align(rng.usize(..4), Align::Center);
        for _ in 0..rng.u8(..4) {
            table = table.row((0..rng.u8(..6)).map(|_| cell(&mut rng)));
        }
        let width = rng.usize(..70);
        let text = Doc::from(table).render(width);
        for word in 1..=words {
            assert!(
                [">", "x", "界"].iter().any(|end| text.contains(&format!("<{word}{end}"))),
                "{text}"
            );
        }
        for panel in text.split_inclusive("┘\n") {
            let widths = Vec::from_iter(panel.lines().map(columns));
            assert!(widths.iter().all(|&line| line == widths[0]), "{text}");
            // Two words of six columns and their rules take 19.
            assert!(widths[0] <= width.max(19), "at {width}:\n{text}");
        }
    }
}

#[test]
fn a_huge_cell_sticks_out_and_pads_no_other_row() {
    let widths = |cell: usize| -> Vec<usize> {
        let table = Table::from_iter([["x".repeat(cell)], ["y".into()]]).rules(Rules::Ascii);
        table.to_string().lines().map(str::len).collect()
    };
    assert_eq!(widths(1024), [1028; 4]);
    assert_eq!(widths(1025), [1028, 1029, 1028, 1028]);

    let words = Table::from_iter([[Doc::fill(["word"; 400])]]);
    assert!(format!("{words:1500}").lines().all(|line| genpretty::columns(line) <= 1500));
}

#[test]
fn a_selector_does_not_lift_max_depth_from_the_headings() {
    let rows = [std::collections::BTreeMap::from([((1, 2), 3)])];
    let view = genpretty::table(&rows).max_depth(2);
    assert!(view.to_string().contains("│ (..) │"), "{view}");
    assert_eq!(view.clone().redact(".absent?", "").unwrap().to_string(), view.to_string());
}
