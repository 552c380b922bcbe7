//! Values that are reached more than once: `shared_once`, and the limit on repeats.

use std::cell::{OnceCell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use genpretty::{Pretty, Redaction, Writer, diff, from_fn, pretty, table};

const LIMIT: &str = "<repeat limit of 500000 items reached; use shared_once>";

#[track_caller]
fn check<T: Pretty>(value: &T, expected: &str) {
    let view = pretty(value).shared_once().width(200);
    assert_eq!(view.to_string(), expected);
    assert_eq!(view.doc().render(200), expected);
    assert_eq!(format!("{:?}", view.tree()), expected);
    assert_eq!(view.clone().writer(&Writer::new()).to_string(), expected);
    assert_eq!(pretty(&[&view]).sorted().width(202).to_string(), format!("[{expected}]"));
}

#[derive(Pretty, PartialEq, Eq, Hash)]
enum Expr {
    Lit(u8),
    Add(Rc<Expr>, Rc<Expr>),
}

fn doubled(levels: usize, leaf: u8) -> Rc<Expr> {
    (0..levels).fold(Rc::new(Expr::Lit(leaf)), |it, _| Rc::new(Expr::Add(it.clone(), it)))
}

#[derive(Pretty)]
struct Vertex {
    id: usize,
    edges: RefCell<Vec<Rc<Vertex>>>,
}

fn graph(size: usize, is_edge: impl Fn(usize, usize) -> bool) -> &'static [Rc<Vertex>] {
    let vertices: Vec<_> =
        (0..size).map(|id| Rc::new(Vertex { id, edges: RefCell::default() })).collect();
    for from in &vertices {
        *from.edges.borrow_mut() =
            vertices.iter().filter(|to| is_edge(from.id, to.id)).cloned().collect();
    }
    vertices.leak()
}

#[test]
fn only_what_repeats_is_labelled_and_in_printed_order() {
    let (list, other) = (Rc::new([1]), Arc::new("a"));
    let _outside = other.clone();
    check(&(list.clone(), list.clone(), Rc::new(2)), "(&1 [1], *1, 2)");
    check(&(other.clone(), list.clone(), list.clone()), r#"("a", &1 [1], *1)"#);
    check(&doubled(2, 0), "Add(&1 Add(&2 Lit(0), *2), *1)");
    let twice = Rc::new(list.clone());
    check(&(twice.clone(), twice, list), "(&1 [1], *1, *1)");
}

#[test]
fn owners_outside_the_value_change_nothing() {
    let cell = Rc::new(RefCell::new(Rc::new(1)));
    let expected = "(&1 RefCell { value: 1 }, *1)";
    check(&(&cell, &cell), expected);
    let _outside = (cell.clone(), cell.borrow().clone());
    check(&(&cell, &cell), expected);
}

#[test]
fn temporaries_at_one_address_are_not_one_value() {
    check(&from_fn(|p| p.list().entries((0..3).map(Rc::new)).finish()), "[0, 1, 2]");
    let cells = from_fn(|p| p.list().entries([7, 7].into_iter().map(RefCell::new)).finish());
    check(&cells, "[RefCell { value: 7 }, RefCell { value: 7 }]");
}

#[test]
fn cycles() {
    struct Node(OnceCell<Rc<Node>>);
    impl Pretty for Node {
        fn print(&self, p: &mut genpretty::Printer<'_>) {
            p.structure("Node").field("next", &self.0.get()).finish();
        }
    }
    #[derive(Pretty)]
    struct Borrowed<'a>(OnceCell<&'a Borrowed<'a>>);

    let node = Rc::new(Node(OnceCell::new()));
    assert!(node.0.set(node.clone()).is_ok());
    check(&node, "&1 Node { next: Some(*1) }");
    let arena = Box::leak(Box::new(Borrowed(OnceCell::new())));
    assert!(arena.0.set(arena).is_ok());
    check(arena, "Borrowed(&1 OnceCell(Borrowed(*1)))");
}

#[test]
fn labels_are_given_after_sorting() {
    for _ in 0..20 {
        let (a, b) = (Rc::new(['a']), Rc::new(['b']));
        let map = HashMap::from([(1, b.clone()), (2, a.clone()), (3, b), (10, a)]);
        let text = pretty(&map).sorted().shared_once().to_string();
        assert_eq!(text, "{1: &1 ['b'], 2: &2 ['a'], 3: *1, 10: *2}");

        let keys: Vec<Rc<str>> = ["k10", "k2", "k1"].map(Rc::from).into();
        let value = (keys.iter().cloned().collect::<HashSet<_>>(), &keys[..2]);
        let text = pretty(&value).sorted().shared_once().to_string();
        assert_eq!(text, r#"({"k1", &1 "k2", &2 "k10"}, [*2, *1])"#);
    }
}

#[test]
fn a_table_of_interned_values_sorts_alike_in_every_run() {
    let print = || {
        let mut all: Vec<_> = (0..4).map(|leaf| Rc::new(Expr::Lit(leaf))).collect();
        for at in 0..20 {
            all.push(Rc::new(Expr::Add(all[at].clone(), all[at + 3].clone())));
        }
        pretty(&all.into_iter().collect::<HashSet<_>>()).sorted().shared_once().to_string()
    };
    let first = print();
    (0..10).for_each(|_| assert_eq!(print(), first));
}

#[test]
fn a_value_is_printed_at_its_first_place_that_is_shown() {
    let list = Rc::new([1]);
    let value = (vec![Rc::new([0]), list.clone()], [[list.clone()]], list.clone(), list);
    let view = || pretty(&value).shared_once();
    assert_eq!(view().max_items(1).to_string(), "([[0], .. 1 more], [[&1 [1]]], *1, *1)");
    assert_eq!(
        view().max_items(1).max_depth(2).to_string(),
        "([[..], .. 1 more], [[..]], &1 [1], *1)"
    );
    assert_eq!(view().redact(".0, .1, .2", "_").unwrap().to_string(), "(_, _, _, [1])");
    assert_eq!(view().redact(".3[0]", "_").unwrap().to_string(), "([[0], &1 [_]], [[*1]], *1, *1)");
    let numbered = view().redact(".0[], .2", Redaction::numbered()).unwrap();
    assert_eq!(numbered.to_string(), "([#1, #2], [[&1 [1]]], #2, *1)");
}

#[test]
fn a_table_keeps_the_labels_of_its_rows() {
    #[derive(Pretty)]
    struct Row {
        id: u8,
    }
    let row = Rc::new(Row { id: 1 });
    assert_eq!(
        table(&[row.clone(), Rc::new(Row { id: 2 }), row]).shared_once().to_string(),
        "\
┌────────┬────┐
│        │ id │
├────────┼────┤
│ &1 Row │  1 │
│ Row    │  2 │
│ *1     │    │
└────────┴────┘"
    );
}

#[test]
fn shared_once_is_linear_in_the_graph() {
    let text = pretty(&doubled(1000, 0)).shared_once().width(usize::MAX).to_string();
    assert_eq!((text.matches("Add").count(), text.matches('*').count()), (1000, 1000));
    let text = pretty(graph(40, |_, _| true)).sorted().shared_once().to_string();
    assert_eq!((text.matches("Vertex").count(), text.matches('*').count()), (40, 40 * 40));
}

#[test]
fn a_graph_whose_paths_multiply_ends_with_a_marker() {
    let grid =
        |from: usize, to: usize| (from / 12).abs_diff(to / 12) + (from % 12).abs_diff(to % 12) == 1;
    let wide = (0..3).fold(Rc::new(Wide(vec![])), |it, _| Rc::new(Wide(vec![it; 1000])));
    #[derive(Pretty)]
    struct Wide(Vec<Rc<Wide>>);

    let values: [&dyn Pretty; 4] =
        [&doubled(60, 0), &graph(12, |_, _| true), &graph(144, grid)[0], &wide];
    for value in values {
        let text = pretty(value).width(usize::MAX).to_string();
        assert_eq!(text.matches(LIMIT).count(), 1);
        assert!(text.len() < 50 << 20, "{} bytes", text.len());
    }
    let value = [(1, doubled(60, 0)), (2, doubled(1, 9))];
    let line = |view: genpretty::View<'_, _>| view.width(usize::MAX).to_string();
    let texts = [
        line(pretty(&value).sorted()),
        pretty(&value).doc().render(usize::MAX),
        format!("{:?}", pretty(&value).tree()),
        line(table(&value).max_lines(9)),
    ];
    for text in texts {
        assert!(text.contains(LIMIT) && text.contains("Add(Lit(9), Lit(9))"));
    }
}

#[test]
fn ordinary_sharing_prints_whole() {
    #[derive(Pretty)]
    struct Config {
        hosts: Vec<Arc<Vec<Arc<str>>>>,
    }
    let names = Arc::new(vec![Arc::<str>::from("a"); 20]);
    let config = Arc::new(Config { hosts: vec![names; 6] });
    let records = Arc::new((0..10_000).map(|id| (id, config.clone())).collect::<Vec<_>>());
    let text = pretty(&[records.clone(), records]).width(usize::MAX).to_string();
    assert_eq!(text.matches(r#""a""#).count(), 2 * 10_000 * 6 * 20);
}

#[test]
fn a_diff_turns_to_shared_once_when_repeats_get_large() {
    let small = diff(&doubled(1, 1), &doubled(1, 2));
    assert_eq!(small.changes().map(|it| it.path()).collect::<Vec<_>>(), [".0", ".1"]);
    let large = diff(&doubled(30, 1), &doubled(30, 2));
    assert_eq!(large.changes().map(|it| it.path()).collect::<Vec<_>>(), [".0".repeat(30)]);
    let (left, right) = (doubled(30, 1), doubled(30, 1));
    assert!(diff(&pretty(&left).sorted(), &right).is_empty());
}
