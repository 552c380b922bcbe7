//! Draws the README's picture from real coloured output.
//!
//! ```sh
//! cargo run --example picture > docs/color.svg
//! ```

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use anstyle_svg::{Palette, Term};
use genpretty::anstyle::RgbColor;
use genpretty::{Pretty, pretty};

/// The eight colours of a dark terminal.
const COLORS: [u32; 8] =
    [0x1c2026, 0xe87878, 0x9ccc7c, 0xe6c46e, 0x74aef5, 0xd090e6, 0x66c8d0, 0xd4d8de];

#[derive(Pretty)]
struct Peer {
    name: &'static str,
    #[pretty(redact)]
    token: &'static str,
    #[pretty(hex)]
    key: Vec<u8>,
    latencies: BTreeMap<&'static str, Result<Duration, std::io::ErrorKind>>,
    next: Option<Rc<RefCell<Peer>>>,
}

fn main() {
    let latencies = BTreeMap::from([
        ("eu-west", Ok(Duration::from_micros(12_400))),
        ("us-east", Ok(Duration::from_millis(87))),
        ("ap-south", Err(std::io::ErrorKind::TimedOut)),
    ]);
    let key = (0..=255).map(|byte: u8| byte.wrapping_mul(167)).collect();
    let peer = Peer { name: "edge", token: "s3cret", key, latencies, next: None };
    let peer = Rc::new(RefCell::new(peer));
    peer.borrow_mut().next = Some(peer.clone());

    let text = pretty(&peer).width(60).max_items(12).guides().color(true).to_string();
    let rgb = |code: u32| RgbColor((code >> 16) as u8, (code >> 8) as u8, code as u8);
    let palette = Palette(std::array::from_fn(|index| rgb(COLORS[index % 8])));
    let terminal = Term::new().palette(palette).min_width_px(560);
    print!("{}", terminal.render_svg(&text));
}
