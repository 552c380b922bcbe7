struct Opaque;

#[derive(genpretty::PrettyDebug)]
struct A {
    a: Opaque,
    #[pretty(hex)]
    b: Opaque,
}

fn main() {}
