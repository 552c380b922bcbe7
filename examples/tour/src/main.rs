//! Shows a value with std's derive as `{:#?}` and genpretty print it, and then a failed comparison.
//!
//! ```sh
//! cargo run -p genpretty-tour
//! ```

#![expect(dead_code, reason = "the fields are only printed")]

use std::collections::HashMap;

use genpretty::{Stream, debug, diff};

#[derive(Clone, Debug)]
struct Server {
    name: &'static str,
    retry: Option<(u8, f64)>,
    ports: Vec<u16>,
    routes: HashMap<&'static str, Route>,
}

#[derive(Clone, Debug)]
enum Route {
    Files { root: &'static str },
    Proxy { to: &'static str, timeout_ms: u32 },
}

fn main() {
    let proxy = |timeout_ms| Route::Proxy { to: "10.0.0.7:9000", timeout_ms };
    let server = Server {
        name: "edge",
        retry: Some((3, 0.5)),
        ports: (8000..8006).collect(),
        routes: HashMap::from([("/", Route::Files { root: "/srv/www" }), ("/api", proxy(500))]),
    };
    println!("With {{:#?}}:\n\n{server:#?}\n");
    println!("With genpretty:\n\n{}\n", debug(&server).sorted().for_stream(Stream::Stdout));

    let mut changed = server.clone();
    changed.ports.remove(2);
    changed.routes.insert("/api", proxy(5000));
    let report = diff(&debug(&server), &debug(&changed)).report();
    println!("A failed assert_eq! says:\n\n{report}");
}
