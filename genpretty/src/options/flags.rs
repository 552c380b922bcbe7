//! Carries the flags of a format, such as those of `{:+08.2?}`, to a `Debug` impl further in.
//!
//! A generated `Debug` that goes through the printer has to pass its flags on to the numbers and other
//! leaves, whose text goes to the tape and not to the caller's `Formatter`. Stable Rust makes a
//! `Formatter` with flags only from a literal format. So there is a literal for each combination, with
//! the width and the precision as arguments: `{:+08.2?}` is passed on as `{:+0width$.places$?}`.

use core::fmt::{self, Alignment, Debug, Formatter, Write};

/// The flags other than `#`, which the printer has as its look.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags {
    fill: char,
    align: Option<Alignment>,
    plus: bool,
    zero: bool,
    width: Option<u16>,
    precision: Option<u16>,
    base: Base,
    /// [`write_with`], as a function pointer, so that only programs with a generated `Debug` link
    /// it.
    write: fn(&Self, &dyn Debug, &mut Formatter<'_>) -> fmt::Result,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Base {
    Decimal,
    LowerHex,
    UpperHex,
}

impl Flags {
    /// The flags of a format, if it has any that change a leaf.
    pub(crate) fn of(f: &Formatter<'_>) -> Option<Self> {
        const LOWER_HEX: u32 = 1 << 4;
        const UPPER_HEX: u32 = 1 << 5;
        #[expect(deprecated, reason = "nothing else on stable Rust tells of `x?` and `X?`")]
        let base = match f.flags() & (LOWER_HEX | UPPER_HEX) {
            LOWER_HEX => Base::LowerHex,
            UPPER_HEX => Base::UpperHex,
            _ => Base::Decimal,
        };
        let narrow = |number: usize| u16::try_from(number).unwrap_or(u16::MAX);
        let width = f.width().map(narrow);
        let precision = f.precision().map(narrow);
        let plus = f.sign_plus();
        let has_effect = plus || width.is_some() || precision.is_some() || base != Base::Decimal;
        has_effect.then(|| Self {
            fill: f.fill(),
            align: f.align(),
            plus,
            zero: f.sign_aware_zero_pad(),
            width,
            precision,
            base,
            write: write_with,
        })
    }
}

/// A wrapper whose `Debug` formats the value under the flags.
pub(crate) struct Flagged<'a>(pub(crate) &'a dyn Debug, pub(crate) Flags);

impl Debug for Flagged<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(value, flags) = self;
        (flags.write)(flags, *value, f)
    }
}

/// A fill cannot be an argument, so the literals have this noncharacter, which [`Refill`] replaces.
const STAND_IN: char = '\u{fdd0}';

fn write_with(flags: &Flags, value: &dyn Debug, f: &mut Formatter<'_>) -> fmt::Result {
    let is_alternate = f.alternate();
    let out: &mut dyn Write = match flags.align {
        Some(_) => &mut Refill { out: f, fill: flags.fill },
        None => f,
    };

    // Each macro adds one part to the literal. The names after the literal are its arguments so
    // far.
    macro_rules! add_base {
        ($spec:expr $(, $name:ident)*) => {
            match flags.base {
                Base::Decimal => write!(out, concat!("{:", $spec, "?}"), value $(, $name = $name)*),
                Base::LowerHex => write!(out, concat!("{:", $spec, "x?}"), value $(, $name = $name)*),
                Base::UpperHex => write!(out, concat!("{:", $spec, "X?}"), value $(, $name = $name)*),
            }
        };
    }
    macro_rules! add_precision {
        ($spec:expr $(, $name:ident)*) => {
            match flags.precision.map(usize::from) {
                None => add_base!($spec $(, $name)*),
                Some(places) => add_base!(concat!($spec, ".places$") $(, $name)*, places),
            }
        };
    }
    macro_rules! add_signs_between {
        ($align:literal, $width:literal $(, $name:ident)*) => {
            match (flags.plus, is_alternate) {
                (false, false) => add_precision!(concat!($align, $width) $(, $name)*),
                (false, true) => add_precision!(concat!($align, "#", $width) $(, $name)*),
                (true, false) => add_precision!(concat!($align, "+", $width) $(, $name)*),
                (true, true) => add_precision!(concat!($align, "+#", $width) $(, $name)*),
            }
        };
    }
    let Some(width) = flags.width.map(usize::from) else { return add_signs_between!("", "") };
    match (flags.align, flags.zero) {
        (None, false) => add_signs_between!("", "width$", width),
        (None, true) => add_signs_between!("", "0width$", width),
        (Some(Alignment::Left), false) => add_signs_between!("\u{fdd0}<", "width$", width),
        (Some(Alignment::Left), true) => add_signs_between!("\u{fdd0}<", "0width$", width),
        (Some(Alignment::Center), false) => add_signs_between!("\u{fdd0}^", "width$", width),
        (Some(Alignment::Center), true) => add_signs_between!("\u{fdd0}^", "0width$", width),
        (Some(Alignment::Right), false) => add_signs_between!("\u{fdd0}>", "width$", width),
        (Some(Alignment::Right), true) => add_signs_between!("\u{fdd0}>", "0width$", width),
    }
}

struct Refill<'a> {
    out: &'a mut dyn Write,
    fill: char,
}

impl Write for Refill<'_> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        while let Some((before, after)) = text.split_once(STAND_IN) {
            self.out.write_str(before)?;
            self.out.write_char(self.fill)?;
            text = after;
        }
        self.out.write_str(text)
    }
}
