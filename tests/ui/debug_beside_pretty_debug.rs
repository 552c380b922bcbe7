use genpretty::PrettyDebug;

#[derive(Debug, PrettyDebug)]
struct A<T> {
    a: T,
}

#[derive(PrettyDebug)]
struct B(A<u8>);

fn main() {
    println!("{:?}", B(A { a: 1 }).0);
}
