//! HughesPJ: the layouts of Haskell's `pretty`, its laws, and the documents that are slow there.

mod support;

use fastrand::Rng;
use genpretty::Doc;
use genpretty::hughes::*;
use serde_json::Value;
use support::cases::check_cases;
use support::on_small_stack;

const MODES: [Mode; 4] = [Mode::Page, Mode::ZigZag, Mode::Left, Mode::OneLine];

fn page(line_length: usize) -> Style {
    Style { mode: Mode::Page, line_length, ribbons_per_line: 1.0 }
}

fn build(term: &Value) -> Doc {
    let Some([name, arguments @ ..]) = term.as_array().map(Vec::as_slice) else {
        return text(term.as_str().unwrap());
    };
    let doc = |at: usize| build(&arguments[at]);
    let docs = arguments.iter().map(build);
    let number = |at: usize| arguments[at].as_i64().unwrap() as isize;
    match name.as_str().unwrap() {
        "empty" => empty(),
        "beside" => beside(doc(0), doc(1)),
        "beside_space" => beside_space(doc(0), doc(1)),
        "above" => above(doc(0), doc(1)),
        "above_no_overlap" => above_no_overlap(doc(0), doc(1)),
        "nest" => nest(number(0), doc(1)),
        "hang" => hang(doc(0), number(1), doc(2)),
        "parens" => parens(doc(0)),
        "hcat" => hcat(docs),
        "hsep" => hsep(docs),
        "vcat" => vcat(docs),
        "sep" => sep(docs),
        "cat" => cat(docs),
        "fsep" => fsep(docs),
        "fcat" => fcat(docs),
        other => panic!("unknown combinator {other}"),
    }
}

#[test]
fn layouts_are_those_of_haskell() {
    let known = [
        // Haskell lets `vcat xs $+$ y` overlap, against its own definition of `$+$`.
        211,
        // In Haskell's zig-zag mode, the room on a line that starts left of the page overflows.
        806,
    ];
    check_cases("hughes.jsonl", &known, |case| {
        let names = ["page", "zigzag", "left", "one_line"];
        let style = Style {
            mode: MODES[names.iter().position(|name| case["mode"] == *name).unwrap()],
            line_length: case["width"].as_u64().unwrap() as usize,
            ribbons_per_line: case["ribbons"].as_f64().unwrap(),
        };
        render_style(style, &build(&case["doc"]))
    });
}

fn any_text(rng: &mut Rng) -> String {
    "abcdefgh"[..rng.usize(0..8)].into()
}

fn any_doc(rng: &mut Rng, depth: u32) -> Doc {
    if depth == 0 || rng.u8(..4) == 0 {
        return if rng.u8(..10) == 0 { empty() } else { text(any_text(rng)) };
    }
    let docs: Vec<_> = (0..rng.usize(1..4)).map(|_| any_doc(rng, depth - 1)).collect();
    let joins: [fn(Vec<Doc>) -> Doc; 7] = [hcat, hsep, vcat, sep, cat, fsep, fcat];
    let doc = joins[rng.usize(..joins.len())](docs);
    if rng.bool() { nest(rng.isize(-3..9), doc) } else { doc }
}

/// Checks that the two sides render alike in every mode, on their own and inside other documents.
#[track_caller]
fn law(sides: impl Fn([Doc; 3], &mut Rng) -> [Doc; 2]) {
    for seed in 0..400 {
        let rng = &mut Rng::with_seed(seed);
        let sides = sides([0; 3].map(|_| any_doc(rng, 3)), rng);
        let (before, after) = (any_doc(rng, 1), any_doc(rng, 1));
        let placed = sides.each_ref().map(|side| fsep([&before, side, &after]));
        for mode in MODES {
            let style = Style { mode, line_length: rng.usize(..40), ribbons_per_line: 1.5 };
            for [left, right] in [&sides, &placed] {
                assert_eq!(render_style(style, left), render_style(style, right), "seed {seed}");
            }
        }
    }
}

const BINARY: [fn(Doc, Doc) -> Doc; 4] = [beside, beside_space, above, above_no_overlap];

#[test]
fn joins_are_associative() {
    for join in BINARY {
        law(|[x, y, z], _| [join(join(x.clone(), y.clone()), z.clone()), join(x, join(y, z))]);
    }
}

#[test]
fn empty_is_a_unit() {
    for join in BINARY {
        law(|[x, ..], _| [join(empty(), join(x.clone(), empty())), x]);
    }
    law(|[x, y, _], _| [sep([empty(), x.clone(), empty(), y.clone()]), sep([x, y])]);
    law(|[x, y, _], _| [fsep([x.clone(), empty(), y.clone(), empty()]), fsep([x, y])]);
}

#[test]
fn nests_add_up() {
    law(|[x, ..], _| [nest(0, &x), x]);
    law(|[x, ..], rng| {
        let (j, k) = (rng.isize(-9..9), rng.isize(-9..9));
        [nest(j, nest(k, &x)), nest(j + k, x)]
    });
    assert!(is_empty(&nest(3, empty())));
}

#[test]
fn nest_distributes() {
    let joins: [fn([Doc; 3]) -> Doc; 4] = [vcat, sep, fsep, hcat];
    for join in joins {
        law(|docs, rng| {
            let k = rng.isize(-9..9);
            [nest(k, join(docs.clone())), join(docs.map(|doc| nest(k, doc)))]
        });
    }
}

#[test]
fn nest_is_ignored_on_the_right_of_beside() {
    law(|[x, y, _], _| [hcat([&x, &text(""), &nest(5, &y)]), hcat([x, text(""), y])]);
}

#[test]
fn beside_attaches_to_the_last_line() {
    law(|[x, y, z], _| {
        let y = beside(y, "");
        [beside(above(&x, &y), &z), above(x, beside(y, z))]
    });
}

#[test]
fn texts_concatenate() {
    law(|_, rng| {
        let (s, t) = (any_text(rng).repeat(3), any_text(rng));
        [beside(&s, &t), text(s + &t)]
    });
}

#[test]
fn annotations_leave_the_layout_alone() {
    law(|[x, y, z], _| {
        [sep([annotate(1, &x), annotate(2, beside(&y, &z))]), sep([x, beside(y, z)])]
    });
}

#[test]
fn spans_cover_their_text_and_no_margin() {
    let body = annotate(2, nest(2, vcat([text("é"), annotate(3, ""), annotate("other", "z")])));
    let (text, spans) = render_spans::<i32>(page(80), &above(annotate(1, "head"), body));
    assert_eq!(text, "head\n  é\n\n  z");
    let spans: Vec<_> =
        spans.iter().map(|span| (span.annotation, &text[span.range.clone()])).collect();
    assert_eq!(spans, [(1, "head"), (2, "é\n\n  z"), (3, "")]);
}

#[test]
fn overlapping_choices_before_a_long_text_are_not_exponential() {
    let (count, long) = (50_000, "x".repeat(200));
    let doc = beside(hcat(vec![sep([text("a"), nest(2, "b")]); count]), &long);
    assert_eq!(render(&doc), "a b".repeat(count) + &long);
}

#[test]
fn nested_fills_are_not_quadratic() {
    on_small_stack(|| {
        let depth = 50_000;
        let doc = (0..depth).fold(text("x"), |x, _| fsep([text("a"), beside_space(x, "b")]));
        assert_eq!(render(&doc), "a\n".repeat(depth) + "x" + &" b".repeat(depth));
    });
}

#[test]
fn a_left_fold_of_alternating_joins_is_not_quadratic() {
    let doc = (0..50_000).fold(nest(1, "x"), |x, _| beside_space(beside(x, "a"), "b"));
    assert_eq!(render(&doc), String::from(" x") + &"a b".repeat(50_000));
}

#[test]
fn a_million_levels_to_either_side() {
    const DEPTH: usize = 1_000_000;
    on_small_stack(|| {
        let left = (0..DEPTH).fold(text("a"), |doc, _| above(doc, "a"));
        let right = (0..DEPTH).fold(text("a"), |doc, _| sep([text("a"), doc]));
        assert_eq!(render(&left.clone()).len(), 2 * DEPTH + 1);
        assert_eq!(render(&right.clone()).len(), 2 * DEPTH + 1);
    });
}

#[test]
fn extreme_numbers_are_harmless() {
    for mode in MODES {
        for line_length in [0, 1, usize::MAX] {
            for ribbons_per_line in [0.0, -1.0, 1e-300, 0.5, 1.5, f64::INFINITY, f64::NAN] {
                for k in [isize::MIN, isize::MAX] {
                    let doc = nest(k, nest(k, vcat([hang("a", k, "b"), nest(-1, "c")])));
                    let text = render_style(Style { mode, line_length, ribbons_per_line }, &doc);
                    assert_eq!(text.replace([' ', '\n', '/', '\\'], ""), "abc");
                }
            }
        }
    }
    assert_eq!(render(&nest(isize::MAX, "a")).len(), 32_768);
}

#[test]
fn numbers_are_written_as_haskell_shows_them() {
    let numbers = [0.0, -0.0, 0.1, 0.09, 9_999_999.0, 1e7, -1.5e300, f64::NAN, f64::NEG_INFINITY];
    assert_eq!(
        hsep(numbers.map(double)).render(0),
        "0.0 -0.0 0.1 9.0e-2 9999999.0 1.0e7 -1.5e300 NaN -Infinity"
    );
}

#[test]
fn core_documents_move_with_their_place() {
    let list = Doc::join(["1", "2"], Doc::text(",") + Doc::line()).bracket("[", "]", 1);
    let doc = above("let", nest(2, beside_space("x =", list)));
    assert_eq!(render_style(page(12), &doc), "let\n  x = [1, 2]");
    assert_eq!(render_style(page(11), &doc), "let\n  x = [\n       1,\n       2\n      ]");
}
