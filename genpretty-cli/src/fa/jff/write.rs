//! From a machine to a file that JFLAP opens.

use std::collections::{BTreeSet, HashSet};
use std::f64::consts::TAU;
use std::io::Write;

use crate::Result;
use crate::fa::machine::{Machine, Symbol};
use crate::fa::notation::EPSILON;

pub(in crate::fa) fn write(machine: Machine, xml: &mut impl Write) -> Result<()> {
    writeln!(xml, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>")?;
    writeln!(
        xml,
        "<structure>\n\t<type>fa</type>\n\t<automaton{}>",
        alphabet_attribute(&machine)?
    )?;
    let names = machine.states().to_vec();
    let machine = machine.renumber();
    let finals: HashSet<_> = machine.finals().collect();
    for (id, name) in names.iter().enumerate() {
        if name.as_str().is_empty() {
            return Err("a JFLAP file cannot hold a state named \"\"; try --renumber".into());
        }
        let (x, y) = place(id, names.len());
        writeln!(xml, "\t\t<state id=\"{id}\" name=\"{}\">", escape(name.as_str())?)?;
        writeln!(xml, "\t\t\t<x>{x:.0}.0</x>\n\t\t\t<y>{y:.0}.0</y>")?;
        if id == *machine.start() {
            writeln!(xml, "\t\t\t<initial/>")?;
        }
        if finals.contains(&id) {
            writeln!(xml, "\t\t\t<final/>")?;
        }
        writeln!(xml, "\t\t</state>")?;
    }
    for (from, label, to) in machine.edges() {
        writeln!(xml, "\t\t<transition>\n\t\t\t<from>{from}</from>\n\t\t\t<to>{to}</to>")?;
        match label {
            Some(symbol) => writeln!(xml, "\t\t\t<read>{}</read>", escape(&read_text(symbol)?)?)?,
            None => writeln!(xml, "\t\t\t<read/>")?,
        }
        writeln!(xml, "\t\t</transition>")?;
    }
    Ok(writeln!(xml, "\t</automaton>\n</structure>")?)
}

/// The `alphabet` attribute, if some symbol has no move. JFLAP's format has no place for an
/// alphabet, so this attribute is genpretty's own.
fn alphabet_attribute(machine: &Machine) -> Result<String> {
    let used: BTreeSet<_> = machine.edges().filter_map(|(_, label, _)| label).collect();
    if used.len() == machine.alphabet().len() {
        return Ok(String::new());
    }
    let alphabet: String = machine.alphabet().iter().map(character).collect::<Result<_>>()?;
    Ok(format!(" alphabet=\"{}\"", escape(&alphabet)?))
}

/// The coordinates of a state. The states lie on a circle, so that no straight arrow passes through
/// a third state.
fn place(id: usize, count: usize) -> (f64, f64) {
    let radius = (count as f64 * 20.0).max(100.0);
    let (sin, cos) = (TAU * id as f64 / count as f64).sin_cos();
    (80.0 + radius * (1.0 - cos), 80.0 + radius * (1.0 - sin))
}

/// The label for a symbol. A symbol that would be misread alone is written as a range of one
/// symbol, such as `[ε-ε]`.
fn read_text(symbol: &Symbol) -> Result<String> {
    let text = character(symbol)?.to_string();
    let is_special = EPSILON.contains(&&*text) || text == "[" || text == "\n";
    Ok(if is_special { format!("[{text}-{text}]") } else { text })
}

fn character(symbol: &Symbol) -> Result<char> {
    let message =
        || format!("a JFLAP file cannot hold the symbol {symbol}: it is not one character");
    Ok(symbol.as_char().ok_or_else(message)?)
}

fn escape(text: &str) -> Result<String> {
    let mut escaped = String::new();
    for next in text.chars() {
        match next {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped += &format!("&#{};", u32::from(next)),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => {
                return Err(format!("a JFLAP file cannot hold {next:?}, as XML forbids it").into());
            }
            _ => escaped.push(next),
        }
    }
    Ok(escaped)
}
