#[derive(genpretty::Pretty)]
#[derive(Debug)]
struct A {
    #[pretty(redact)]
    secret: u8,
}

fn main() {}
