#[derive(genpretty::Pretty)]
#[pretty(transparent)]
struct A(u8, u8);

fn main() {}
