#[derive(genpretty::PrettyDebug)]
struct A(#[pretty(reveal)] u8, u8);

#[derive(genpretty::PrettyDebug)]
#[pretty(redact)]
enum B {
    #[pretty(reveal)]
    A(#[pretty(hex)] u8, #[pretty(redact, reveal)] u8, #[pretty(reveal, skip)] u8),
}

fn main() {}
