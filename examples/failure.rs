//! Draws the README's picture of a failed assertion from its real message.
//!
//! ```sh
//! NO_COLOR= CLICOLOR_FORCE=1 cargo run --example failure > docs/failure.svg
//! ```

mod svg;

use std::panic;
use std::process::ExitCode;

use genpretty::{Stream, assert_eq};

#[derive(Clone, Debug, PartialEq)]
struct Order {
    id: u32,
    customer: &'static str,
    currency: &'static str,
    is_paid: bool,
    items: Vec<Item>,
    note: String,
}

#[derive(Clone, Debug, PartialEq)]
struct Item {
    sku: u32,
    name: &'static str,
    count: u32,
}

fn order() -> Order {
    let names = ["bolt", "nut", "washer", "hinge", "bracket", "rivet"].into_iter().cycle();
    let items = (100..140).zip(names).map(|(sku, name)| Item { sku, name, count: 10 }).collect();
    let note = "Deliver on Monday.\nLeave it at the back door.\nDo not ring.".into();
    Order { id: 7731, customer: "Ada", currency: "EUR", is_paid: true, items, note }
}

fn main() -> ExitCode {
    if !Stream::Stderr.has_color() {
        eprintln!("the picture needs colour: set CLICOLOR_FORCE=1, and NO_COLOR to nothing");
        return ExitCode::FAILURE;
    }
    let mut shipped = order();
    shipped.items[17].count = 12;
    shipped.items.insert(17, Item { sku: 905, name: "gift wrap", count: 1 });
    shipped.note = shipped.note.replace("back", "front");

    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(|| assert_eq!(order(), shipped));
    let Some(message) = outcome.err().and_then(|panic| panic.downcast::<String>().ok()) else {
        eprintln!("the assertion has not failed");
        return ExitCode::FAILURE;
    };
    print!("{}", svg::draw(&message));
    ExitCode::SUCCESS
}
