//! Events with `lay_out_fields`, as a multiple of their time with the default field formatter.
//!
//! The format is the default one, with its timestamp, and the text goes to `io::sink`.

#![allow(dead_code, reason = "the fields are only printed")]

mod support;

use std::hint::black_box;
use std::io::sink;

use genpretty::logging::LayOutFields;
use genpretty::table::Table;
use support::race;
use tracing::dispatcher::with_default;
use tracing::{Dispatch, info, info_span};

const EVENTS: usize = 200;

#[derive(Debug)]
struct Peer {
    host: &'static str,
    port: u16,
}

#[derive(Debug)]
struct Login {
    user: &'static str,
    token: u64,
}

const PEER: Peer = Peer { host: "db.internal", port: 5432 };
const LOGIN: Login = Login { user: "ada", token: 91 };

const WORKLOADS: [(&str, fn()); 7] = [
    ("a message", || info!("listening on port {}", black_box(8080))),
    ("numbers and a string", || info!(status = 200, path = "/orders", ms = 1.5, "served")),
    ("two short ?fields", || info!(peer = ?PEER, retry = ?Some(3), "connected")),
    ("a span and an event", || info_span!("job", peer = ?PEER).in_scope(|| info!(id = 7, "done"))),
    ("a secret field", || info!(user = "ada", token = "k7Qz", "signed in")),
    ("a secret in a ?field", || info!(login = ?LOGIN, "signed in")),
    ("a ?field of 22 lines", || info!(peers = ?[PEER; 20], "pool")),
];

/// The default subscriber, one that lays out, and one that has limits and selectors too.
fn subscribers(has_color: bool) -> Result<[Dispatch; 3], genpretty::Error> {
    let default = || tracing_subscriber::fmt().with_writer(sink).with_ansi(has_color);
    let laid_out = default().lay_out_fields(Ok)?;
    let redacted = default().lay_out_fields(|view| {
        let limited = view.max_depth(8).max_items(50).max_string(200);
        limited.redact(".**.token, .**.password", "[secret]")
    })?;
    Ok([default().into(), laid_out.into(), redacted.into()])
}

fn main() -> Result<(), genpretty::Error> {
    let mut table = Table::new(["event", "colour", "default, ns", "laid out", "limited, redacted"]);
    for (has_color, color) in [(false, "no"), (true, "yes")] {
        let [default, laid_out, redacted] = subscribers(has_color)?;
        for (name, log) in WORKLOADS {
            let run = |subscriber| {
                with_default(subscriber, || (0..EVENTS).for_each(|_| log()));
                EVENTS
            };
            let times =
                race(&mut [&mut || run(&default), &mut || run(&laid_out), &mut || run(&redacted)]);
            let nanoseconds = format!("{:.0}", times[0] * 1e9 / EVENTS as f64);
            let ratio = |index: usize| format!("{:.2}", times[index] / times[0]);
            table = table.row([name.into(), color.into(), nanoseconds, ratio(1), ratio(2)]);
        }
    }
    println!("{table:120}");
    Ok(())
}
