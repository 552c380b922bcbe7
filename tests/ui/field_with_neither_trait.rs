#[derive(genpretty::Pretty)]
struct A {
    a: u8,
    b: Opaque,
    c: Vec<(A, Opaque)>,
}

struct Opaque;

fn main() {}
