#[derive(genpretty::Pretty)]
#[pretty(skip, rename = "B")]
enum A {
    #[pretty(impl_debug)]
    A(#[pretty(transparent)] u8, #[pretty(rename = "b")] u8),
}

fn main() {}
