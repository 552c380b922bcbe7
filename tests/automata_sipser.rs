//! The worked problems of `examples/sipser.rs`.

use insta::assert_snapshot;

#[path = "../examples/sipser.rs"]
mod sipser;

#[test]
fn problems() {
    assert_snapshot!("1_3", sipser::ladder().unwrap());
    assert_snapshot!("1_4g", sipser::even_length_and_odd_as().unwrap());
    assert_snapshot!("1_5d", sipser::not_as_then_bs().unwrap());
    assert_snapshot!("1_31", sipser::reversed_adder().unwrap());
    assert_snapshot!("1_32", sipser::adder_from_the_high_bit().unwrap());
}

#[test]
fn the_reversed_adder_checks_sums_from_the_high_bit() {
    let dfa = sipser::adder().unwrap().to_nfa().reverse().determinize().unwrap();
    for bits in 0..1 << 12 {
        let [a, b, c] = [0, 4, 8].map(|shift| (bits >> shift & 15) as u8);
        let word = (0..4).rev().map(|bit| (a >> bit & 1, b >> bit & 1, c >> bit & 1));
        assert_eq!(dfa.accepts(word), a + b == c, "{a} + {b} = {c}");
    }
}
