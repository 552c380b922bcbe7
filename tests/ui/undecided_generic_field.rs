#[derive(genpretty::Pretty)]
struct A<T> {
    a: Foreign<T>,
}

#[derive(Debug)]
struct Foreign<T>(T);

fn main() {}
