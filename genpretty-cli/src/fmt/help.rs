//! What `--help` and the manual page say after the options of `genpretty fmt`.

pub(super) const SHORT: &str = "`genpretty fmt --help` has examples and the syntax of selectors.";

pub(super) const LONG: &str = r#"Examples:
  cargo test 2>&1 | genpretty fmt              lay out the values in a test's output
  tail -f app.log | genpretty fmt -w 100       follow a log
  journalctl | genpretty fmt --merge-prefixed  join dumps with a time on each line
  genpretty fmt --in-strings app.json          open the dumps in JSON strings
  genpretty fmt --redact '.**.token' app.log   hide a secret before sharing a log
  genpretty fmt --select '.**.status' app.log  show one field of each value
  genpretty fmt --scrub uuid app.log           number the ids, to compare two runs
  genpretty fmt --compact app.log              take half the lines of {:#?}
  genpretty fmt --overview 30 app.log          see what is in a huge value

Prose, source snippets, tables, diffs and most JSON stay as they are.

Selectors:
  .name  ["name"]   a field, or the value of that key
  .0  [0]  [-1]     a field of a tuple, or an entry of a list
  [1:3]             a range of entries
  .*token           each field or key whose name matches; * is any text
  []                every entry of a list, set, map or tuple
  .*                every field or entry
  .**               any number of steps, also none
  :Name             only a value of that type or variant, as in .**:Uid
  .$key             every key of a map
  .a, .b            both
  .a?               the same as .a, with no warning if it matches nothing

Steps follow one another, as in '.users[].token', count from the root of each
value, and look through wrappers such as Some(...). In text of any other shape,
such as token=abc or {"token":"abc"}, --redact and --omit hide whatever follows
the last name of the selector.

A PATTERN is a regular expression, or one of the names uuid, timestamp, duration,
address and socket-address.

Exit codes: 2 on an error, such as a file that cannot be read, and otherwise 0."#;
