//! Checks that values of the patched crates print as those of the published ones do.

use std::fmt::Debug;

use genpretty::{Pretty, debug, pretty};

const SQL: &str = "
    CREATE TABLE orders (id BIGINT PRIMARY KEY, total DECIMAL(9, 2) DEFAULT 0, note TEXT);
    INSERT INTO orders (id, note) VALUES (1, 'a (b, \"c'), (2, NULL);
    WITH big AS (SELECT * FROM orders WHERE total BETWEEN 100 AND 1e6)
    SELECT c.name, sum(b.total) OVER (PARTITION BY c.id), CASE WHEN b.id IN (1, 2) THEN 'x' END
    FROM customers AS c LEFT JOIN big b ON b.id = c.id
    WHERE EXISTS (SELECT 1 FROM notes) GROUP BY 1 ORDER BY 2 DESC LIMIT 10;
    UPDATE orders SET total = total * 1.2 WHERE note LIKE '%rush%';";

macro_rules! statements {
    ($sqlparser:ident) => {
        $sqlparser::parser::Parser::parse_sql(&$sqlparser::dialect::GenericDialect, SQL).unwrap()
    };
}

/// The `Debug` of a graph is written by hand.
macro_rules! graph {
    ($petgraph:ident) => {{
        let mut graph = $petgraph::Graph::<&str, f64>::new();
        let [a, b, c] = ["a", "b", "c"].map(|name| graph.add_node(name));
        graph.extend_with_edges([(a, b, 0.25), (b, c, 17.0), (c, a, -1.5)]);
        &*Box::leak(Box::new(graph))
    }};
}

/// That of these parts of it is derived.
macro_rules! parts {
    ($petgraph:ident, $graph:expr) => {
        (
            $graph.raw_nodes(),
            $graph.raw_edges(),
            $graph.neighbors(0.into()),
            $graph.edge_references(),
            $petgraph::visit::Reversed($graph),
            $petgraph::algo::toposort($graph, None).unwrap_err(),
        )
    };
}

fn compare_debug(patched: &dyn Debug, published: &dyn Debug) {
    macro_rules! under {
        ($($format:literal)*) => {$(
            assert_eq!(format!($format, patched), format!($format, published), "{}", $format);
        )*};
    }
    under!("{:?}" "{:#?}" "{:#06X?}" "{:+.1?}" "{:*^9?}");
}

fn compare(patched: &(impl Pretty + Debug), published: &dyn Debug) {
    compare_debug(patched, published);
    assert_eq!(pretty(patched).width(usize::MAX).to_string(), format!("{published:?}"));
    assert_eq!(pretty(patched).expanded().to_string(), format!("{published:#?}"));
    for width in [20, 80, 120] {
        let expected = debug(published).width(width).to_string();
        assert_eq!(pretty(patched).width(width).to_string(), expected, "at width {width}");
    }
}

fn main() {
    compare(&statements!(patched_sqlparser), &statements!(sqlparser));
    let patched = graph!(patched_petgraph);
    let published = graph!(petgraph);
    compare_debug(patched, published);
    compare(&parts!(patched_petgraph, patched), &parts!(petgraph, published));
    println!("parsed SQL and a graph print as in the published crates");
}
