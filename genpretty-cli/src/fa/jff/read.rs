use std::collections::{BTreeSet, HashMap, HashSet};

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Node};

use crate::Result;
use crate::fa::machine::{EPSILON, Expansion, Machine, Name, Symbol};

/// The encoding that an XML declaration names, or else UTF-8.
pub(in crate::fa) fn declared_encoding(bytes: &[u8]) -> Result<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    let declaration =
        start.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split_once('>'));
    let label = declaration
        .and_then(|(attributes, _)| attributes.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let Some(label) = label else { return Ok(UTF_8) };
    let encoding = Encoding::for_label_no_replacement(label.as_bytes());
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    Ok(encoding.ok_or_else(|| format!("the encoding {label:?} is not known"))?.output_encoding())
}

pub(in crate::fa) fn read(text: &str, warnings: &mut Vec<String>) -> Result<Machine> {
    let text = declaration_first(text);
    let document = Document::parse(&text).map_err(|error| format!("broken XML: {error}"))?;
    let root = document.root_element();
    check_type(root)?;
    let automaton = children(root, "automaton").next().unwrap_or(root);
    let mut reader = Reader {
        line_ends: text.match_indices('\n').map(|(offset, _)| offset).collect(),
        alphabet: automaton.attribute("alphabet").unwrap_or_default().chars().collect(),
        ..Reader::default()
    };
    reader.each(automaton, "state", Reader::state, warnings)?;
    reader.each(automaton, "transition", Reader::transition, warnings)?;
    let Reader { states, alphabet, edges, start, finals, .. } = reader;
    let start = start.ok_or("there is no start state: no <state> has <initial/>")?;
    Ok(Machine::from_edges(states, alphabet.into_iter().map(Symbol::Char), edges, start, finals)?)
}

/// XML allows no blank lines before its declaration. Moved behind it, they keep their count.
fn declaration_first(text: &str) -> String {
    let (blank, rest) = text.split_at(text.len() - text.trim_start().len());
    match rest.split_once("?>") {
        Some((declaration, body)) if rest.starts_with("<?xml") => {
            [declaration, "?>", blank, body].concat()
        }
        _ => text.into(),
    }
}

fn check_type(root: Node<'_, '_>) -> Result<()> {
    if !root.has_tag_name("structure") {
        let name = root.tag_name().name();
        return Err(
            format!("this is not a JFLAP file: its root is <{name}>, not <structure>").into()
        );
    }
    let kind = child_text(root, "type").ok_or("this is not a JFLAP 7 file: it has no <type>")?;
    let other = match kind.trim() {
        "fa" => return Ok(()),
        "pda" => "a pushdown automaton".into(),
        "turing" | "turingbb" => "a Turing machine".into(),
        "mealy" => "a Mealy machine".into(),
        "moore" => "a Moore machine".into(),
        "grammar" => "a grammar".into(),
        "re" => "a regular expression".into(),
        kind => format!("of type {kind:?}"),
    };
    Err(format!("this is {other}, not a finite automaton").into())
}

/// The outcome of reading one element: an error, or perhaps a warning.
type Outcome = Result<Option<String>>;

#[derive(Default)]
struct Reader {
    line_ends: Vec<usize>,
    states: Vec<Name>,
    taken: HashSet<Name>,
    by_id: HashMap<String, Name>,
    start: Option<Name>,
    finals: Vec<Name>,
    alphabet: BTreeSet<char>,
    edges: Vec<(Name, Option<Symbol>, Name)>,
    expansion: Expansion,
    doubtful_labels: HashSet<String>,
}

impl Reader {
    fn each(
        &mut self,
        parent: Node<'_, '_>,
        tag: &str,
        read: fn(&mut Self, Node<'_, '_>) -> Outcome,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        for element in children(parent, tag) {
            let line = self.line_ends.partition_point(|&end| end < element.range().start) + 1;
            let warning = read(self, element).map_err(|error| format!("line {line}: {error}"))?;
            warnings.extend(warning.map(|warning| format!("line {line}: {warning}")));
        }
        Ok(())
    }

    fn state(&mut self, element: Node<'_, '_>) -> Outcome {
        let id = element.attribute("id").ok_or("this <state> has no id")?.trim();
        let given = Name::new(element.attribute("name").unwrap_or(&format!("q{id}")));
        let name = if self.taken.contains(&given) {
            self.add_state(&format!("{}#{id}", given.as_str()))
        } else {
            self.add_state(given.as_str())
        };
        if self.by_id.insert(id.into(), name.clone()).is_some() {
            return Err(format!("two states have the id {id:?}").into());
        }
        if children(element, "initial").next().is_some()
            && let Some(other) = self.start.replace(name.clone())
        {
            return Err(format!("both {other} and {name} are start states").into());
        }
        self.finals.extend(children(element, "final").next().map(|_| name.clone()));
        Ok((name != given).then(|| format!("two states are named {given}; this one is now {name}")))
    }

    fn add_state(&mut self, stem: &str) -> Name {
        let name = Name::unused(stem, |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        self.states.push(name.clone());
        name
    }

    fn transition(&mut self, element: Node<'_, '_>) -> Outcome {
        let (from, to) = (self.end(element, "from")?, self.end(element, "to")?);
        let label = child_text(element, "read").unwrap_or_default();
        // JFLAP's labels are one line, so line breaks round one come from an XML formatter.
        let label = if label.contains('\n') { label.trim() } else { &label };
        match *Vec::from_iter(label.chars()) {
            _ if label.is_empty() || EPSILON.contains(&label) => self.edges.push((from, None, to)),
            [symbol] => self.add_move(from, symbol, to),
            ['[', low, '-', high, ']'] => {
                for symbol in self.expansion.of(low..=high)? {
                    self.add_move(from.clone(), symbol, to.clone());
                }
            }
            ref symbols => {
                self.add_path(from, symbols, &to);
                let is_doubtful = !label.chars().all(char::is_alphanumeric);
                return Ok((is_doubtful && self.doubtful_labels.insert(label.into())).then(|| {
                    format!(
                        "the label {label:?} is read as JFLAP reads it, as {} symbols in a row; \
                         for a choice, give each symbol its own transition",
                        symbols.len()
                    )
                }));
            }
        }
        Ok(None)
    }

    fn end(&self, transition: Node<'_, '_>, tag: &str) -> Result<Name> {
        let id = child_text(transition, tag).ok_or(format!("this <transition> has no <{tag}>"))?;
        let state = self.by_id.get(id.trim()).cloned();
        Ok(state.ok_or_else(|| format!("<{tag}> is {id:?}, which is the id of no state"))?)
    }

    /// Reads the symbols one after another, through new states.
    fn add_path(&mut self, mut from: Name, symbols: &[char], to: &Name) {
        for (index, &symbol) in symbols.iter().enumerate() {
            let is_last = index + 1 == symbols.len();
            let between = self.states.len() - self.by_id.len() + 1;
            let next = if is_last { to.clone() } else { self.add_state(&format!("_{between}")) };
            self.add_move(std::mem::replace(&mut from, next.clone()), symbol, next);
        }
    }

    fn add_move(&mut self, from: Name, symbol: char, to: Name) {
        self.alphabet.insert(symbol);
        self.edges.push((from, Some(Symbol::Char(symbol)), to));
    }
}

fn children<'a, 'x>(parent: Node<'a, 'x>, tag: &str) -> impl Iterator<Item = Node<'a, 'x>> {
    parent.children().filter(move |child| child.has_tag_name(tag))
}

fn child_text(parent: Node<'_, '_>, tag: &str) -> Option<String> {
    let parts = children(parent, tag).next()?.children().filter(Node::is_text);
    Some(parts.filter_map(|part| part.text()).collect())
}
