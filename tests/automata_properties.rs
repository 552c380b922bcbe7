//! The constructions on random machines and expressions, against brute force on short words.

use std::collections::BTreeSet;

use fastrand::Rng;
use genpretty::automata::{Dfa, Nfa, Regex};

const LONGEST: usize = 4;

/// The words of a language, up to the length `LONGEST`.
type Language = BTreeSet<String>;

fn cases(mut check: impl FnMut(&mut Rng)) {
    (0..300).for_each(|seed| check(&mut Rng::with_seed(seed)));
}

/// Shortest first, and then in alphabetical order.
fn words(alphabet: &[char], longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.len() < longest).cloned() {
        words.extend(alphabet.iter().map(|symbol| format!("{word}{symbol}")));
        next += 1;
    }
    words
}

fn language(accepts: impl Fn(&str) -> bool) -> Language {
    words(&['a', 'b', 'c'], LONGEST).into_iter().filter(|word| accepts(word)).collect()
}

/// Searches the list of edges, and shares no code with the library's runs.
fn of_nfa<Q: Ord>(nfa: &Nfa<Q, char>) -> Language {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(nfa.start(), String::new())]);
    while let Some((state, word)) = pending.pop() {
        if word.len() <= LONGEST && seen.insert((state, word.clone())) {
            let edges = nfa.edges().filter(|&(from, ..)| from == state);
            pending
                .extend(edges.map(|(_, on, to)| (to, word.chars().chain(on.copied()).collect())));
        }
    }
    let is_final = |state| nfa.finals().any(|other| other == state);
    seen.into_iter().filter(|&(state, _)| is_final(state)).map(|(_, word)| word).collect()
}

fn of_dfa<Q>(dfa: &Dfa<Q, char>) -> Language {
    language(|word| dfa.accepts(word.chars()))
}

fn concat(left: &Language, right: &Language) -> Language {
    language(|word| {
        (0..=word.len()).any(|at| left.contains(&word[..at]) && right.contains(&word[at..]))
    })
}

fn star(words: &Language) -> Language {
    (0..LONGEST).fold([String::new()].into(), |shorter, _| &shorter | &concat(&shorter, words))
}

fn first(words: &Language) -> Option<Vec<char>> {
    words.iter().min_by_key(|word| word.len()).map(|word| word.chars().collect())
}

/// A witness that brute force cannot see must be longer than what it looks at.
#[track_caller]
fn assert_first(witness: Option<Vec<char>>, words: &Language) {
    assert_eq!(witness.filter(|word| word.len() <= LONGEST), first(words));
}

fn random_alphabet(rng: &mut Rng) -> Vec<char> {
    "abc".chars().filter(|_| rng.u8(..4) > 0).collect()
}

fn random_nfa(rng: &mut Rng) -> Nfa<u8, char> {
    let (count, alphabet) = (rng.u8(1..6), random_alphabet(rng));
    let edges: Vec<_> = (0..rng.u8(..3 * count))
        .map(|_| {
            (rng.u8(..count), alphabet.get(rng.usize(..=alphabet.len())).copied(), rng.u8(..count))
        })
        .collect();
    let finals: Vec<_> = (0..count).filter(|_| rng.bool()).collect();
    Nfa::from_edges(0..count, alphabet, edges, rng.u8(..count), finals).unwrap()
}

fn random_dfa(rng: &mut Rng, most_states: u8) -> Dfa<u8, char> {
    let (count, alphabet) = (rng.u8(1..=most_states), random_alphabet(rng));
    let (start, finals) = (rng.u8(..count), Vec::from_iter((0..count).filter(|_| rng.bool())));
    Dfa::new(0..count, alphabet, |_, _| rng.u8(..count), start, finals).unwrap()
}

fn random_regex(rng: &mut Rng, depth: u8) -> (Regex<char>, Language) {
    let only = |word: &str| Language::from([word.to_owned()]);
    if depth == 0 || rng.u8(..6) == 0 {
        return match rng.char('a'..='e') {
            'd' => (Regex::epsilon(), only("")),
            'e' if rng.bool() => (Regex::nothing(), Language::new()),
            'e' => (Regex::symbol('a'), only("a")),
            symbol => (Regex::symbol(symbol), only(&symbol.to_string())),
        };
    }
    let (regex, words) = random_regex(rng, depth - 1);
    match rng.u8(..8) {
        0 => (regex.star(), star(&words)),
        1 => (regex.plus(), concat(&words, &star(&words))),
        2 => (regex.optional(), &words | &only("")),
        choice => {
            let (other, other_words) = random_regex(rng, depth - 1);
            match choice {
                3 | 4 => (regex.union(other), &words | &other_words),
                _ => (regex.concat(other), concat(&words, &other_words)),
            }
        }
    }
}

#[test]
fn runs_and_conversions_keep_the_language() {
    cases(|rng| {
        let nfa = random_nfa(rng);
        let expected = of_nfa(&nfa);
        assert_eq!(language(|word| nfa.accepts(word.chars())), expected);
        assert_eq!(of_nfa(&nfa.trim()), expected);
        assert_eq!(of_nfa(&nfa.clone().with_symbols(['A', 'b']).renumber()), expected);
        let without_epsilon = nfa.remove_epsilon().unwrap();
        assert!(without_epsilon.edges().all(|(_, label, _)| label.is_some()));
        assert_eq!(of_nfa(&without_epsilon), expected);
        let dfa = nfa.determinize().unwrap();
        assert_eq!(of_dfa(&dfa), expected);
        assert_eq!(of_nfa(&dfa.to_nfa()), expected);
        assert_first(nfa.shortest_word(), &expected);
        assert_eq!(dfa.shortest_word(), nfa.shortest_word());
    });
}

#[test]
fn a_trace_ends_where_the_run_does() {
    cases(|rng| {
        let (nfa, dfa) = (random_nfa(rng), random_dfa(rng, 5));
        let word: Vec<char> = (0..4).map(|_| rng.char('a'..='c')).collect();
        let steps = nfa.trace(&word).states().zip(dfa.trace(&word).states()).collect::<Vec<_>>();
        assert_eq!(steps.len(), 5);
        for (read, (nfa_states, dfa_states)) in steps.into_iter().enumerate() {
            assert_eq!(nfa_states, nfa.run(&word[..read]));
            assert_eq!(dfa_states, Vec::from_iter(dfa.run(&word[..read])));
        }
    });
}

#[test]
fn regular_operations() {
    cases(|rng| {
        let (left, right) = (random_nfa(rng), random_nfa(rng));
        let (left_words, right_words) = (of_nfa(&left), of_nfa(&right));
        assert_eq!(of_nfa(&left.union(&right)), &left_words | &right_words);
        assert_eq!(of_nfa(&left.concat(&right)), concat(&left_words, &right_words));
        assert_eq!(of_nfa(&left.star()), star(&left_words));
        let backwards = left_words.iter().map(|word| word.chars().rev().collect());
        assert_eq!(of_nfa(&left.reverse()), backwards.collect());
    });
}

#[test]
fn boolean_operations_and_counterexamples() {
    cases(|rng| {
        let (left, right) = (random_dfa(rng, 5), random_dfa(rng, 5));
        let (left_words, right_words) = (of_dfa(&left), of_dfa(&right));
        assert_eq!(of_dfa(&left.union(&right).unwrap()), &left_words | &right_words);
        assert_eq!(of_dfa(&left.intersection(&right).unwrap()), &left_words & &right_words);
        assert_eq!(of_dfa(&left.difference(&right).unwrap()), &left_words - &right_words);
        let all = Language::from_iter(words(left.alphabet(), LONGEST));
        assert_eq!(of_dfa(&left.complement()), &all - &left_words);
        assert_first(left.inclusion_counterexample(&right).unwrap(), &(&left_words - &right_words));
        assert_first(
            left.equivalence_counterexample(&right).unwrap(),
            &(&left_words ^ &right_words),
        );
    });
}

/// The low limit leaves little room to try the DFAs first, so most answers are the lazy search's.
#[test]
fn nfas_compare_as_their_dfas_do() {
    cases(|rng| {
        let left = random_nfa(rng).with_size_limit(300);
        let same = left.to_regex().unwrap().to_nfa();
        let word = String::from_iter((0..rng.usize(..7)).map(|_| rng.char('a'..='b')));
        let near = same.union(&Regex::parse(&word).unwrap().to_nfa()).renumber();
        for right in [random_nfa(rng).renumber(), same, near] {
            let dfa = left.determinize().unwrap();
            let expected = dfa.equivalence_counterexample(&right.determinize().unwrap());
            let length = expected.unwrap().map(|word| word.len());
            let word = left.equivalence_counterexample(&right).unwrap();
            assert_eq!(word.as_ref().map(Vec::len), length, "{left}\n{right}");
            assert!(word.is_none_or(|word| left.accepts(&word) != right.accepts(&word)));
        }
    });
}

/// Brzozowski's method gives the minimal DFA by another road.
#[test]
fn minimisation_agrees_with_double_reversal() {
    fn reversed(dfa: &Dfa<usize, char>) -> Dfa<usize, char> {
        let (states, symbols) = (dfa.states().iter().copied(), dfa.alphabet());
        let before = |set: &BTreeSet<usize>, symbol| -> BTreeSet<usize> {
            states
                .clone()
                .filter(|&state| {
                    dfa.edges()
                        .any(|(&from, on, to)| from == state && on == symbol && set.contains(to))
                })
                .collect()
        };
        let (mut sets, mut edges) = (vec![dfa.finals().copied().collect()], Vec::new());
        let mut from = 0;
        while from < sets.len() {
            for symbol in symbols {
                let set = before(&sets[from], symbol);
                let to = sets.iter().position(|other| *other == set).unwrap_or(sets.len());
                sets.extend((to == sets.len()).then_some(set));
                edges.push((from, *symbol, to));
            }
            from += 1;
        }
        let finals = (0..sets.len()).filter(|&set| sets[set].contains(dfa.start()));
        Dfa::from_edges(0..sets.len(), symbols.to_vec(), edges, 0, finals).unwrap()
    }
    cases(|rng| {
        let dfa = random_dfa(rng, 7).renumber();
        assert_eq!(dfa.minimize().renumber(), reversed(&reversed(&dfa)));
        assert_eq!(of_dfa(&dfa.trim()), of_dfa(&dfa));
    });
}

#[test]
fn minimisation_undoes_a_product_that_changes_nothing() {
    cases(|rng| {
        let dfa = random_dfa(rng, 40);
        let noise = Dfa::new(0..9, dfa.alphabet().to_vec(), |_, _| rng.u8(..9), 0, []).unwrap();
        let larger = dfa.union(&noise).unwrap();
        assert_eq!(larger.minimize().renumber(), dfa.minimize().renumber());
        assert_eq!(larger.equivalence_counterexample(&dfa), Ok(None));
    });
}

#[test]
fn expressions_become_machines() {
    cases(|rng| {
        let (regex, expected) = random_regex(rng, 4);
        assert_eq!(of_nfa(&regex.to_nfa()), expected, "{regex}");
    });
}

#[test]
fn machines_become_expressions() {
    cases(|rng| {
        for nfa in [random_nfa(rng), random_dfa(rng, 5).to_nfa()] {
            let regex = nfa.to_regex().unwrap();
            let (before, after) =
                (nfa.determinize().unwrap(), regex.to_nfa().determinize().unwrap());
            assert_eq!(before.equivalence_counterexample(&after), Ok(None), "{regex}");
        }
    });
}

#[test]
fn expressions_read_back_and_need_every_parenthesis() {
    cases(|rng| {
        let regex = random_regex(rng, 4).0;
        let text = regex.to_string();
        assert_eq!(Regex::parse(&text).as_ref(), Ok(&regex));
        let (letters, mut opened) = (Vec::from_iter(text.chars()), Vec::new());
        for (at, &letter) in letters.iter().enumerate() {
            opened.extend((letter == '(').then_some(at));
            if let Some(start) = opened.pop_if(|_| letter == ')') {
                let bare =
                    [&letters[..start], &letters[start + 1..at], &letters[at + 1..]].concat();
                assert_ne!(Regex::parse(&String::from_iter(bare)).as_ref(), Ok(&regex), "{text}");
            }
        }
    });
}

#[test]
fn any_text_is_refused_or_reads_back() {
    let pieces =
        Vec::from_iter(r#"ab()[]|*+?-\ u{1}^.ε∅"'"#.chars().chain("\n\0\u{a0}\u{301}".chars()));
    let mut rng = Rng::with_seed(0);
    for _ in 0..20_000 {
        let text: String = (0..rng.u8(..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        match Regex::parse(&text) {
            Ok(regex) => assert_eq!(regex.to_string().parse(), Ok(regex), "{text:?}"),
            Err(error) => assert!(error.to_string().starts_with("column "), "{text:?}"),
        }
    }
}
