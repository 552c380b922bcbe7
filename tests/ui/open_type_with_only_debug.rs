#[derive(Debug, Default)]
struct Config;

fn main() {
    let config = Default::default();
    genpretty::pp!(config);
    let _: Config = config;
}
