#[derive(genpretty::Pretty)]
struct A {
    #[pretty(skipp)]
    a: u8,
}

fn main() {}
