//! Five problems from the first chapter of Sipser's *Introduction to the Theory of Computation*.

use genpretty::automata::{Dfa, Error, Regex};
use genpretty::{Pretty, pretty};

#[derive(Pretty, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    U,
    D,
}

#[derive(Pretty, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Parity {
    Even,
    Odd,
}

impl Parity {
    fn flip_if(self, condition: bool) -> Self {
        if condition == (self == Self::Even) { Self::Odd } else { Self::Even }
    }
}

/// 1.3: a machine from its formal description, and a run of it.
pub fn ladder() -> Result<String, Error> {
    let climb = |rung: &i32, step: &Step| match step {
        Step::U => (rung - 1).max(1),
        Step::D => (rung + 1).min(5),
    };
    let ladder = Dfa::new(1..=5, [Step::U, Step::D], climb, 3, [3])?;
    Ok(format!("{}\n{}", pretty(&ladder), pretty(&ladder.trace([Step::D, Step::U, Step::U]))))
}

/// 1.4g: the words of even length with an odd number of a's.
pub fn even_length_and_odd_as() -> Result<String, Error> {
    use Parity::{Even, Odd};
    let length = Dfa::new([Even, Odd], ['a', 'b'], |q, _| q.flip_if(true), Even, [Even])?;
    let count = Dfa::new([Even, Odd], ['a', 'b'], |q, &c| q.flip_if(c == 'a'), Even, [Odd])?;
    Ok(pretty(&length.intersection(&count)?).to_string())
}

/// 1.5d: the words that are not in `a*b*`.
pub fn not_as_then_bs() -> Result<String, Error> {
    let others = Regex::parse("a*b*")?.to_nfa().determinize()?.minimize().renumber().complement();
    Ok(format!("{}\n{}", pretty(&others), others.to_nfa().to_regex()?))
}

/// One bit each of a, b and c.
type Column = (u8, u8, u8);

/// Checks that a + b = c from the low bit. The state is the carry, or `None` after a wrong bit.
pub fn adder() -> Result<Dfa<Option<u8>, Column>, Error> {
    let columns = (0..8).map(|bits| (bits >> 2, bits >> 1 & 1, bits & 1));
    let add = |carry: &Option<u8>, &(a, b, c): &Column| {
        carry.map(|carry| a + b + carry).filter(|sum| sum % 2 == c).map(|sum| sum / 2)
    };
    Dfa::new([Some(0), Some(1), None], columns, add, Some(0), [Some(0)])
}

/// 1.31: the reversal of a regular language is regular.
pub fn reversed_adder() -> Result<String, Error> {
    Ok(format!("{}\n{}", pretty(&adder()?), pretty(&adder()?.to_nfa().reverse())))
}

/// 1.32: so a DFA can check a sum from the high bit.
pub fn adder_from_the_high_bit() -> Result<String, Error> {
    Ok(pretty(&adder()?.to_nfa().reverse().determinize()?).to_string())
}

#[cfg_attr(test, allow(dead_code))]
fn main() -> Result<(), Error> {
    println!("1.3\n{}\n", ladder()?);
    println!("1.4g\n{}\n", even_length_and_odd_as()?);
    println!("1.5d\n{}\n", not_as_then_bs()?);
    println!("1.31\n{}\n", reversed_adder()?);
    println!("1.32\n{}", adder_from_the_high_bit()?);
    Ok(())
}
