#[derive(genpretty::Pretty)]
struct A {
    a: u8,
    b: Opaque,
}

struct Opaque;

fn main() {}
