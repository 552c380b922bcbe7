//! Prints a small functional language at three widths, with only the parentheses that it needs.
//!
//! `cargo run --example language`

use genpretty::{Doc, docs};

pub enum Expr {
    Name(&'static str),
    Apply(Box<Expr>, Vec<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
    Lambda(&'static str, Box<Expr>),
    If(Box<[Expr; 3]>),
    Let(&'static str, Box<[Expr; 2]>),
}

#[derive(Clone, Copy)]
pub enum Operator {
    Less,
    Minus,
    Times,
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    Open,
    Comparison,
    Sum,
    Product,
    Application,
    Atom,
}

impl Operator {
    /// The symbol, its precedence, and what it requires on its left and on its right.
    fn syntax(self) -> (&'static str, [Precedence; 3]) {
        use Precedence::{Application, Comparison, Product, Sum};
        match self {
            Self::Less => ("<", [Comparison, Sum, Sum]),
            Self::Minus => ("-", [Sum, Sum, Product]),
            Self::Times => ("*", [Product, Product, Application]),
        }
    }
}

impl Expr {
    /// This expression for a place that requires a precedence.
    pub fn doc(&self, required: Precedence) -> Doc {
        use Precedence::{Application, Atom, Open};
        let indented = |expr: &Self, required| (Doc::line() + expr.doc(required)).nest(2);
        let (precedence, doc) = match self {
            Self::Name(name) => (Atom, Doc::text(name)),
            Self::Apply(function, arguments) => {
                let arguments = arguments.iter().map(|argument| indented(argument, Atom));
                (Application, function.doc(Application) + Doc::concat(arguments))
            }
            Self::Binary(left, operator, right) => {
                let (symbol, [own, on_left, on_right]) = operator.syntax();
                (
                    own,
                    docs![left.doc(on_left), Doc::line(), symbol, " ", right.doc(on_right).align()],
                )
            }
            Self::Lambda(name, body) => (Open, docs!["\\", *name, " ->", indented(body, Open)]),
            Self::If(parts) => {
                let [test, yes, no] = parts.each_ref().map(|part| part.doc(Open).align());
                (Open, docs!["if ", test, Doc::line(), "then ", yes, Doc::line(), "else ", no])
            }
            Self::Let(name, parts) => {
                let binding = docs!["let ", *name, " =", indented(&parts[0], Open)].group();
                (Open, docs![binding, Doc::line(), "in ", parts[1].doc(Open).align()])
            }
        };
        doc.group().parens_below(precedence, required)
    }
}

pub fn program() -> Expr {
    use Expr::{Apply, Binary, If, Lambda, Let, Name};
    use Operator::{Less, Minus, Times};
    let binary = |left, operator, right| Binary(Box::new(left), operator, Box::new(right));
    let factorial = |argument| Apply(Name("factorial").into(), vec![argument]);
    let step = binary(Name("n"), Times, factorial(binary(Name("n"), Minus, Name("1"))));
    let body = If([binary(Name("n"), Less, Name("2")), Name("1"), step].into());
    let ten =
        binary(binary(Name("20"), Minus, Name("7")), Minus, binary(Name("4"), Minus, Name("1")));
    Let("factorial", [Lambda("n", body.into()), factorial(ten)].into())
}

fn main() {
    let doc = program().doc(Precedence::Open);
    for width in [100, 60, 30] {
        println!("-- width {width}\n{doc:width$}\n");
    }
}
