fn main() {
    genpretty::assert_same!(1.0, 1.0, tolerance = 0.1);
}
