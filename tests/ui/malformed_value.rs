#[derive(genpretty::Pretty)]
struct A {
    #[pretty(rename, skip = true)]
    a: u8,
    #[pretty(with = 3, precision = -1)]
    b: u8,
    #[pretty]
    c: u8,
    #[pretty(rename = "")]
    d: u8,
}

fn main() {}
