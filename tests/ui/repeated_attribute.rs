#[derive(genpretty::Pretty)]
struct A {
    #[pretty(rename = "b")]
    #[pretty(rename = "c")]
    a: u8,
}

fn main() {}
