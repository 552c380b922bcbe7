#[derive(genpretty::Pretty)]
#[pretty(max_items = 1)]
struct Message {
    #[pretty(max_items)]
    ids: Vec<u8>,
    #[pretty(max_string = -1)]
    body: String,
    #[pretty(redact, max_string = 4)]
    token: String,
}

fn main() {}
