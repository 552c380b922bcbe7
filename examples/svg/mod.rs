//! Draws coloured text as a dark terminal would show it.

use anstyle_svg::{Palette, Term};
use genpretty::anstyle::RgbColor;

const COLORS: [u32; 8] =
    [0x1c2026, 0xe87878, 0x9ccc7c, 0xe6c46e, 0x74aef5, 0xd090e6, 0x66c8d0, 0xd4d8de];

pub fn draw(text: &str) -> String {
    let rgb = |code: u32| RgbColor((code >> 16) as u8, (code >> 8) as u8, code as u8);
    let palette = Palette(std::array::from_fn(|index| rgb(COLORS[index % 8])));
    Term::new().palette(palette).min_width_px(560).render_svg(text)
}
