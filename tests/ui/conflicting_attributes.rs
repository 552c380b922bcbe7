#[derive(genpretty::Pretty)]
#[pretty(rename = "B", transparent)]
struct A(#[pretty(skip, hex)] u8, #[pretty(debug, redact)] u8);

fn main() {}
