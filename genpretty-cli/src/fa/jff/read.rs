//! From the elements of a file to its machine.

use std::collections::{HashMap, HashSet};

use roxmltree::Node;

use super::expression;
use super::xml::{self, child_text, children};
use crate::Result;
use crate::fa::builder::Builder;
use crate::fa::limit::Limit;
use crate::fa::machine::{self, Machine, Name, Symbol};
use crate::fa::notation::{EPSILON, is_like_epsilon};

pub(in crate::fa) fn read(text: &str, limit: Limit, warnings: &mut Vec<String>) -> Result<Machine> {
    let text = xml::declaration_first(text);
    let document = xml::parse(&text, limit)?;
    let root = document.root_element();
    match content(root)? {
        Content::Automaton => read_automaton(root, limit, warnings),
        Content::Expression => read_expression(root, limit, warnings),
    }
}

fn read_expression(
    root: Node<'_, '_>,
    limit: Limit,
    warnings: &mut Vec<String>,
) -> Result<Machine> {
    let text = child_text(root, "expression").ok_or("this file has no <expression>")?;
    limit.in_machine("moves").check(text.chars().count())?;
    let regex = expression::parse(trim_if_multiline(&text), warnings);
    machine::of_regex(regex.map_err(|error| format!("in <expression>: {error}"))?)
}

fn read_automaton(root: Node<'_, '_>, limit: Limit, warnings: &mut Vec<String>) -> Result<Machine> {
    let automaton = children(root, "automaton").next().unwrap_or(root);
    let mut reader = Reader { machine: Builder::new(limit), ..Reader::default() };
    for symbol in automaton.attribute("alphabet").unwrap_or_default().chars() {
        reader.machine.add_symbol(Symbol::Char(symbol))?;
    }
    reader.each(automaton, "state", Reader::state, warnings)?;
    reader.each(automaton, "transition", Reader::transition, warnings)?;
    reader.machine.finish("no <state> has <initial/>")
}

enum Content {
    Automaton,
    Expression,
}

fn content(root: Node<'_, '_>) -> Result<Content> {
    if !root.has_tag_name("structure") {
        let name = root.tag_name().name();
        return Err(
            format!("this is not a JFLAP file: its root is <{name}>, not <structure>").into()
        );
    }
    let kind = child_text(root, "type");
    if kind.is_none() && root.has_attribute("type") {
        let fix = "draw the machine in JFLAP 7, or type its table";
        return Err(format!("this is a JFLAP 8 file, which is not read; {fix}").into());
    }
    let kind = kind.ok_or("this is not a JFLAP 7 file: it has no <type>")?;
    let other = match kind.trim() {
        "fa" => return Ok(Content::Automaton),
        "re" => return Ok(Content::Expression),
        "pda" => "a pushdown automaton".into(),
        "turing" | "turingbb" => "a Turing machine".into(),
        "mealy" => "a Mealy machine".into(),
        "moore" => "a Moore machine".into(),
        "grammar" => "a grammar".into(),
        kind => format!("of type {kind:?}"),
    };
    Err(format!("this is {other}, not a finite automaton").into())
}

/// The outcome of reading one element: an error, or perhaps a warning.
type Outcome = Result<Option<String>>;

#[derive(Default)]
struct Reader {
    machine: Builder,
    by_id: HashMap<String, usize>,
    /// How many intermediate states were added for labels of several characters.
    intermediate_states: usize,
    warned_labels: HashSet<String>,
}

impl Reader {
    fn each(
        &mut self,
        parent: Node<'_, '_>,
        tag: &str,
        read: fn(&mut Self, Node<'_, '_>) -> Outcome,
        warnings: &mut Vec<String>,
    ) -> Result<()> {
        let text = parent.document().input_text();
        let mut line = 1;
        let mut counted = 0;
        for element in children(parent, tag) {
            line += text[counted..element.range().start].matches('\n').count();
            counted = element.range().start;
            let warning = read(self, element).map_err(|error| format!("line {line}: {error}"))?;
            warnings.extend(warning.map(|warning| format!("line {line}: {warning}")));
        }
        Ok(())
    }

    fn state(&mut self, element: Node<'_, '_>) -> Outcome {
        let id = canonical_id(element.attribute("id").ok_or("this <state> has no id")?);
        // As in JFLAP, the element wins over the attribute, and an empty name counts as missing.
        let names = [child_text(element, "name"), element.attribute("name").map(String::from)];
        let given = names.into_iter().flatten().find(|name| !name.is_empty());
        let given = Name::new(&given.unwrap_or_else(|| format!("q{id}")));
        let name = match self.machine.position(&given) {
            Some(_) => self.unused(&format!("{}#{id}", given.as_str())),
            None => given.clone(),
        };
        let state = self.machine.add_state(name.clone());
        if self.by_id.insert(id.clone(), state).is_some() {
            return Err(format!("two states have the id {id:?}").into());
        }
        let has = |tag| children(element, tag).next().is_some();
        self.machine.mark(state, has("initial"), has("final"))?;
        Ok((name != given).then(|| format!("two states are named {given}; this one is now {name}")))
    }

    fn unused(&self, stem: &str) -> Name {
        Name::unused(stem, |name| self.machine.position(name).is_some())
    }

    fn transition(&mut self, element: Node<'_, '_>) -> Outcome {
        let from = self.end(element, "from")?;
        let to = self.end(element, "to")?;
        let label = child_text(element, "read").unwrap_or_default();
        let label = trim_if_multiline(&label);
        match *Vec::from_iter(label.chars()) {
            _ if label.is_empty() || EPSILON.contains(&label) => {
                self.machine.add_move(from, None, to)?;
            }
            [symbol] => self.add_move(from, symbol, to)?,
            ['[', low, '-', high, ']'] => {
                self.machine.range(low, high)?.try_for_each(|it| self.add_move(from, it, to))?;
            }
            // JFLAP takes the first and third character after any `[` for a range, and drops the
            // rest, which is seldom what was meant.
            _ if label.contains('[') => {
                return Err(format!(
                    "the label {label:?} has a `[` but is not one range such as [a-z]; \
                     give each range or symbol its own transition"
                )
                .into());
            }
            ref symbols => self.add_path(from, symbols, to)?,
        }
        Ok(label_warning(label).filter(|_| self.warned_labels.insert(label.into())))
    }

    fn end(&self, transition: Node<'_, '_>, tag: &str) -> Result<usize> {
        let id = child_text(transition, tag);
        let id = id.ok_or_else(|| format!("this <transition> has no <{tag}>"))?;
        let state = self.by_id.get(&canonical_id(&id)).copied();
        Ok(state.ok_or_else(|| format!("<{tag}> is {id:?}, which is the id of no state"))?)
    }

    /// Adds a path from `from` to `to` that reads `symbols`, through new intermediate states.
    fn add_path(&mut self, mut from: usize, symbols: &[char], to: usize) -> Result<()> {
        for (index, &symbol) in symbols.iter().enumerate() {
            let next = if index + 1 == symbols.len() { to } else { self.add_intermediate_state() };
            self.add_move(std::mem::replace(&mut from, next), symbol, next)?;
        }
        Ok(())
    }

    fn add_intermediate_state(&mut self) -> usize {
        self.intermediate_states += 1;
        self.machine.add_state(self.unused(&format!("_{}", self.intermediate_states)))
    }

    fn add_move(&mut self, from: usize, symbol: char, to: usize) -> Result<()> {
        self.machine.add_symbol(Symbol::Char(symbol))?;
        self.machine.add_move(from, Some(Symbol::Char(symbol)), to)
    }
}

/// A warning, if JFLAP's reading of a label is seldom what was meant.
fn label_warning(label: &str) -> Option<String> {
    let count = label.chars().count();
    let advice = if EPSILON.contains(&label) || label.starts_with('[') {
        return None;
    } else if is_like_epsilon(label) {
        "as input; for the empty word, leave the label empty".into()
    } else if count > 1 && !label.chars().all(char::is_alphanumeric) {
        format!("as {count} symbols in a row; for a choice, give each symbol its own transition")
    } else {
        return None;
    };
    Some(format!("the label {label:?} is read as JFLAP reads it, {advice}"))
}

/// Trims text that contains a line break. JFLAP's labels and expressions are a single line, so the
/// line breaks and indentation come from an XML formatter.
fn trim_if_multiline(text: &str) -> &str {
    if text.contains('\n') { text.trim() } else { text }
}

/// JFLAP's ids are numbers, so `01` is `1`.
fn canonical_id(text: &str) -> String {
    text.trim().parse::<i32>().map_or_else(|_| text.trim().into(), |id| id.to_string())
}
