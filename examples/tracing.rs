//! Logs a request with its fields laid out and its secrets hidden.
//!
//! ```text
//! cargo run --example tracing [full | compact | pretty | json]
//! ```

#![allow(dead_code, reason = "the fields are only printed")]

use std::collections::BTreeMap;
use std::io::{IsTerminal, stdout};

use genpretty::logging::LayOutFields;
use genpretty::{Error, View};
use tracing::{field, info, info_span, warn};

#[derive(Debug)]
struct Request {
    method: &'static str,
    path: &'static str,
    headers: BTreeMap<&'static str, &'static str>,
    item_ids: Vec<u32>,
}

fn options(view: View<'static, ()>) -> Result<View<'static, ()>, Error> {
    view.width(60).max_items(12).redact(".**.token, .**.authorization", "[secret]")
}

fn main() -> Result<(), Error> {
    let subscriber = tracing_subscriber::fmt().with_ansi(stdout().is_terminal());
    match std::env::args().nth(1).as_deref() {
        None | Some("full") => subscriber.lay_out_fields(options)?.init(),
        Some("compact") => subscriber.compact().lay_out_fields(options)?.init(),
        Some("pretty") => subscriber.pretty().lay_out_fields(options)?.init(),
        Some("json") => subscriber.json().lay_out_fields(options)?.init(),
        Some(other) => return Err(format!("`{other}` is not full, compact, pretty or json").into()),
    }

    let span = info_span!("session", user = "ada", auth.token = field::Empty).entered();
    span.record("auth.token", "k7Qz");
    let request = Request {
        method: "POST",
        path: "/orders",
        headers: [("accept", "application/json"), ("authorization", "Bearer k7Qz")].into(),
        item_ids: (1000..1500).collect(),
    };
    info!(?request, "received");
    warn!(attempt = 2, backoff = ?Some((250, "ms")), "the stock service is slow");
    Ok(())
}
