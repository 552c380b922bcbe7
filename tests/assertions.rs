//! The messages of `assert_eq!`, `assert_ne!` and `assert_same!`, and `Diff::report`.

mod support;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::{self, Debug};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::Command;
use std::rc::Rc;

use genpretty::{Pretty, assert_same, debug, diff, from_fn, pretty};
use insta::assert_snapshot;
use support::{Raw, Value, on_small_stack, without_color};

/// The message of an assertion that fails. On a terminal it has colour in place of its lines of
/// carets, so those are left out. The tests of `report` have them.
#[track_caller]
fn failure(test: impl FnOnce()) -> String {
    let panic = catch_unwind(AssertUnwindSafe(test)).expect_err("the assertion has passed");
    let message = without_color(panic.downcast_ref::<String>().unwrap());
    let is_carets = |line: &&str| line.contains('^') && line.chars().all(|it| " ^".contains(it));
    message.split('\n').filter(|line| !is_carets(line)).collect::<Vec<_>>().join("\n")
}

fn report<T: Pretty + ?Sized>(left: &T, right: &T) -> String {
    diff(left, right).report()
}

#[derive(Clone, Debug, Pretty, PartialEq)]
struct Row(u32, &'static str, u32);

#[derive(Clone, Debug, Pretty, PartialEq)]
struct User {
    id: u32,
    name: String,
    email: String,
    active: bool,
    roles: Vec<&'static str>,
    address: Option<Address>,
}

#[derive(Clone, Debug, Pretty, PartialEq)]
struct Address {
    street: String,
    city: &'static str,
    zip: u32,
    country: &'static str,
}

fn user(id: u32) -> User {
    let street = format!("{id} Harbour Street");
    User {
        id,
        name: format!("user{id}"),
        email: format!("user{id}@example.com"),
        active: true,
        roles: vec!["read"],
        address: Some(Address { street, city: "Oslo", zip: 1000 + id, country: "Norway" }),
    }
}

/// Never equal to anything, and printed as this text.
struct Unequal<T>(T);

impl<T> PartialEq for Unequal<T> {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

impl<T: Debug> Debug for Unequal<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[test]
fn a_short_failure_stays_short() {
    assert_snapshot!(failure(|| genpretty::assert_eq!(1, 2, "in round {}", 3)), @"
    assertion `left == right` failed: in round 3
    - left:  1
    + right: 2
    ");
    assert_snapshot!(report(&Some("a red fox"), &Some("a tan fox")), @r#"
    - left:  Some("a red fox")
    + right: Some("a tan fox")
                     ^^^
    "#);
    assert_snapshot!(report(&[1, 2, 3], &[1, 2, 4]), @"
    [2]: 3 → 4
    - left:  [1, 2, 3]
    + right: [1, 2, 4]
                    ^
    ");
    assert_snapshot!(report(&[1, 2, 3, 4], &[5, 6, 7, 8]), @"
    - left:  [1, 2, 3, 4]
    + right: [5, 6, 7, 8]
              ^  ^  ^  ^
    ");
    assert_snapshot!(report("5f3a9c01 ok\n", "5f3b9c01 ok\r\n"), @r#"
    - left:  "5f3a9c01 ok\n"
                 ^
    + right: "5f3b9c01 ok\r\n"
                 ^       ^^
    "#);
    assert_eq!(report(&1, &1), "");
}

#[test]
fn one_character_in_a_long_string() {
    let left = "lorem ipsum dolor sit amet ".repeat(223);
    let mut right = left.clone();
    right.replace_range(3000..3001, "X");
    assert_snapshot!(report(&left, &right), @r#"
    first difference at offset 3000

    - left  + right
    - "…em ipsum dolor sit amet lorem ipsum dolor sit amet lorem ipsum dolor sit a…"
    + "…em ipsum dolor sit amet lorXm ipsum dolor sit amet lorem ipsum dolor sit a…"
                                ^^^^^
    "#);
    right.replace_range(5000..5006, "");
    assert_snapshot!(report(&(1, left), &(1, right)), @r#"
    .1: first difference at offset 3000

    - left  + right
      (
          1,
    -     "…m ipsum dolor sit amet lorem ipsum dolor sit amet lorem ipsum dolor s…",
    +     "…m ipsum dolor sit amet lorXm ipsum dolor sit amet lorem ipsum dolor s…",
                                   ^^^^^
          .. from offset 4977
    -     "…um dolor sit amet lorem ipsum dolor sit amet lorem ipsum dolor sit am…",
                                   ^^^^^^
    +     "…um dolor sit amet lorem dolor sit amet lorem ipsum dolor sit am…",
      )
    "#);
    assert_snapshot!(report(&"語".repeat(3000), &("語".repeat(1000) + "é" + &"語".repeat(1999))), @r#"
    first difference at offset 3000

    - left  + right
    - "…語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語語…"
    + "…語語語語語語語語語語語語é語語語語語語語語語語語語語語語語語語語語語語語語…"
                                ^^
    "#);
}

#[test]
fn changed_words_are_marked_in_each_changed_line() {
    let text = |name: &str, end: &str| {
        let comments: String = (1..=9).map(|line| format!("// line {line}\n")).collect();
        format!("{comments}fn main() {{\n    let {name} = \"a\";\n    print({name});{end}")
    };
    let [left, right] = [text("x", "\n}\n"), text("total", " \n    exit();\n}")];
    assert_snapshot!(report(&left, &right), @r#"
    first difference at line 11, column 9 (offset 110)

    - left  + right
      "
          .. 8 equal lines
          // line 9
          fn main() {
    -         let x = "a";
    +         let total = "a";
                  ^^^^^
    -         print(x);
                    ^
    +         print(total); 
                    ^^^^^  ^
    +         exit();
    -     }\n
           ^^
    +     }
      "
    "#);
    assert_eq!(
        diff("a red fox", "a tan fox").color(true).report().replace('\x1b', "␛"),
        "␛[31m- left:  \"a ␛[7m␛[31mred␛[0m␛[31m fox\"␛[0m\n\
         ␛[32m+ right: \"a ␛[7m␛[32mtan␛[0m␛[32m fox\"␛[0m"
    );
}

#[test]
fn entries_pair_by_likeness() {
    let right = vec![Row(9, "zed", 1), Row(1, "ann", 2)];
    assert_snapshot!(report(&vec![Row(1, "ann", 1)], &right), @r#"
    [0]: added Row(9, "zed", 1)
    [0].2: 1 → 2 (on the right, [1].2)
    - left:  [Row(1, "ann", 1)]
                            ^
    + right: [Row(9, "zed", 1), Row(1, "ann", 2)]
              ^^^^^^^^^^^^^^^^                ^
    "#);

    let left: Vec<User> = (0..12).map(user).collect();
    let mut right = left.clone();
    right[1].active = false;
    right[1..].rotate_left(1);
    right[2..6].rotate_right(1);
    right.remove(7);
    assert_snapshot!(report(&left, &right), @r#"
    [1]: moved User { id: 1, name: "user1", .. } to [10]
    [1].active: true → false (on the right, [10].active)
    [6]: moved User { id: 6, name: "user6", .. } to [2]
    [8]: removed User { id: 8, name: "user8", .. }

    - left  + right
      [
          User { id: 0, name: "user0", email: "user0@example.com", .. },
    -     User { id: 1, name: "user1", .. },  (moved to [10])
          User { id: 2, name: "user2", email: "user2@example.com", .. },
    +     User { id: 6, name: "user6", .. },  (moved from [6])
          User { id: 3, name: "user3", email: "user3@example.com", .. },
          User { id: 4, name: "user4", email: "user4@example.com", .. },
          User { id: 5, name: "user5", email: "user5@example.com", .. },
    -     User { id: 6, name: "user6", .. },  (moved to [2])
          User { id: 7, name: "user7", email: "user7@example.com", .. },
    -     User {
    -         id: 8,
    -         name: "user8",
    -         email: "user8@example.com",
    -         active: true,
    -         roles: ["read"],
    -         address: Some(Address {
    -             street: "8 Harbour Street",
    -             city: "Oslo",
    -             zip: 1008,
    -             country: "Norway",
    -         }),
    -     },
          User { id: 9, name: "user9", email: "user9@example.com", .. },
          User { id: 10, name: "user10", email: "user10@example.com", .. },
          User { id: 11, name: "user11", email: "user11@example.com", .. },
          .. moved from [1], and changed:
          User {
              id: 1,
              .. 2 equal fields
    -         active: true,
    +         active: false,
                      ^^^^^
              .. 2 equal fields
          },
      ]
    "#);

    let reversed: Vec<u32> = (0..8).rev().collect();
    assert!(
        report(&(0..8).collect(), &reversed).starts_with("the same 8 entries in another order")
    );
}

fn unrelated_lists() -> [Vec<u32>; 2] {
    let mut rng = fastrand::Rng::with_seed(1);
    [(); 2].map(|()| (0..100_000).map(|_| rng.u32(..100)).collect())
}

#[test]
fn unrelated_lists_are_cut_short() {
    let [left, right] = unrelated_lists();
    assert_snapshot!(report(&left, &right), @"
    [0]: 71 → 5
    [1]: 66 → 12
    [2]: 94 → 39
    [3]: 30 → 18
    [4]: 13 → 33
    [5]: 29 → 37
    [6]: 88 → 86
    [7]: 38 → 72
    .. 98948 more changes

    - left  + right
      [
    -     71, 66, 94, 30, 13, 29, 88, 38, 80, 48, 31, 70, 38, 55, 77, 37, 87, 87,
    +      5, 12, 39, 18, 33, 37, 86, 72, 87,  1, 79, 30, 49, 12, 41, 21, 45, 85,
    -     34, 84, 46, 56, 21, 47, 82, 23, 95, 53, 19, 37, 72, 18, 62, 76, 63, 98,
    +     86, 51, 91,  8, 35, 37, 97, 11, 14, 43, 30, 91, 63, 97, 26, 29, 50, 70,
    -     38, 13, 42, 56, 15, 10, 38, 11, 10, 63,  5, 33, 65, 88, 12, 80, 82, 49,
    +     21, 40, 41,  5, 84, 17, 60, 97,  3, 31, 54, 89, 33, 86, 53, 90, 42,  5,
    -     17,  4, 53, 29, 30, 41, 29, 38, 31, 21, 11, 57, 18, 53, 23, 50,  2, 14,
    +     90, 62, 88, 48, 40, 97, 35, 88, 41, 97, 51, 64, 14, 27, 70, 47, 34, 33,
    -     38, 91, 20, 64, 80,  2, 81, 53, 68, 8, 19, 21, 67, 24, 30,  8, 71, 14, 50,
    +     59, 29, 84, 26, 14, 67,  3, 80, 86, 5, 43, 11, 63, 30, 67, 33, 68, 31,  7,
    -     34, 33, 58,  2, 50, 76, 50,  1, 96, 20,  1, 10, 81, 75, 27, 78,  5, 22,
    +     99, 33, 23, 99, 57, 66, 34, 51, 30, 63, 25, 95, 32, 11, 24, 37, 55, 93,
          ^^      ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^
    -     46, 75, 78, 64,  7, 52, 44, 48, 45, 42, 90, 89, 54, 29, 46, 15, 18, 61,
    +     83, 72,  0, 73, 12, 81, 92, 22, 39, 32, 33, 20, 77, 29, 31, 35, 66, 22,
          ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^      ^^  ^^  ^^  ^^
    -      0, 95, 19, 42, 96, 49, 54, 14, 20,  3, 36, 94,  3, 83,  0, 21, 46, 29,
    +     58, 24, 96, 96, 17, 37, 57, 49, 42, 63, 13, 44, 60,  6, 77, 28,  8, 47,
    -     83, 78,  1, 33, 92, 16, 28, 18, 88, 44, 56,  5, 66, 13, 40, 91, 67,  6,
    +     35, 44, 40, 89, 57, 89, 68, 44, 97, 47, 85, 56, 35, 84, 58, 62, 11, 45,
    -     42, 23, 74, 72, 11, 55, 95, 31,  8, 80, 48, 21, 58,  9, 23, 37, 89, 88,
    +     74, 71, 74, 12, 43, 99,  0, 33, 59,  1, 53, 31, 36, 79, 21, 98, 81, 28,
          ^^  ^^      ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^  ^^
    -     58, 62, 94, 84, 52, 88, 71,  8, 59, 64, 60, 90, 23, 65, 27, 19, 42, 76,
    +     15, 63, 48, 74, 21, 28, 10, 75, 89, 33, 89, 69, 33, 38, 58, 36, 32, 31,
          .. 98760 more changed entries
      ]
    set GENPRETTY_DIFF_LINES=all to see what is left out
    ");
}

#[test]
fn a_report_has_a_limit_whatever_the_shape() {
    let rows = |from: u32| (from..from + 500).map(user).collect::<Vec<_>>();
    let lines = |word: &str| (0..900).map(|n| format!("{n} {word}\n")).collect::<String>();
    let map = |by: u32| (0..900).map(|n| (n, vec![n + by; 40])).collect::<BTreeMap<_, _>>();
    let reports = [
        report(&rows(0), &rows(1000)),
        report(&rows(0), &vec![]),
        report(&Some(rows(0)), &None),
        report(&lines("a"), &lines("b")),
        report(&"a b ".repeat(400), &"c,".repeat(900)),
        report(&map(0), &map(1)),
        report(&vec![0_u8; 2000], &vec![255; 2000]),
        failure(|| genpretty::assert_ne!(rows(0), rows(0))),
        failure(|| genpretty::assert_eq!(Unequal(rows(0)), Unequal(rows(0)))),
    ];
    for report in reports {
        assert!(report.lines().count() <= 120, "{report}");
        assert!(report.lines().all(|line| genpretty::columns(line) <= 100), "{report}");
        assert!(
            report.ends_with("set GENPRETTY_DIFF_LINES=all to see what is left out"),
            "{report}"
        );
    }
}

/// Runs itself in a child process for each setting, as the environment is shared by all tests.
#[test]
fn the_environment_sets_the_limit() {
    const IS_CHILD: &str = "GENPRETTY_TEST_CHILD";
    if std::env::var_os(IS_CHILD).is_some() {
        let rows = |by: u32| (0..300).map(|id| Row(id, "row", by)).collect::<Vec<_>>();
        return println!("{}", report(&rows(0), &rows(1)));
    }
    let output = |setting: &str| {
        let mut child = Command::new(std::env::current_exe().unwrap());
        child.args(["--exact", "the_environment_sets_the_limit", "--nocapture"]);
        child.env(IS_CHILD, "1").env("GENPRETTY_DIFF_LINES", setting);
        String::from_utf8(child.output().unwrap().stdout).unwrap()
    };
    let rows = |setting: &str| output(setting).matches("\n+ ").count();
    assert_eq!([rows("all"), rows("0"), rows(""), rows("40")], [300, 300, 29, 9]);
    assert!(!output("all").contains("left out"));
    assert!(output("many").contains(r#"GENPRETTY_DIFF_LINES is "many", but has to be a number"#));
}

#[test]
fn a_nan_is_named_and_a_signed_zero_is_not_blamed() {
    #[derive(Clone, Pretty, PartialEq)]
    struct Point {
        x: f64,
        y: f64,
    }

    let mut points: Vec<_> = (0..100).map(|x| Point { x: x.into(), y: 0.5 }).collect();
    points[70].y = f64::NAN;
    let mut others = points.clone();
    others[0].x = -0.0;
    assert_snapshot!(failure(|| genpretty::assert_eq!(points, others)), @"
    assertion `left == right` failed
    [70].y: NaN
    the values print alike, but a NaN is not equal to itself
    ");
    assert_snapshot!(failure(|| genpretty::assert_eq!((0.0, 1), (-0.0, 2))), @"
    assertion `left == right` failed
    .1: 1 → 2
    - left:  (0.0, 1)
    + right: (-0.0, 2)
    ");
    assert_snapshot!(failure(|| genpretty::assert_eq!(Unequal([0.0]), Unequal([-0.0]))), @"
    assertion `left == right` failed
    the values print alike apart from the sign of a zero, which `==` ignores; look for a skipped or redacted field
    [0.0]
    ");
    assert_eq!(diff(&0.0, &-0.0).changes().len(), 1);
}

#[test]
fn bytes_are_shown_as_text_or_hex() {
    let request = |host: &str| {
        let headers = "Accept: */*\r\nUser-Agent: curl/8\r\nContent-Length: 9";
        format!("POST /items HTTP/1.1\r\nHost: {host}\r\n{headers}\r\n\r\n{{\"id\": 7}}")
            .into_bytes()
    };
    let [left, right] = ["example.com", "example.org"].map(request);
    assert_snapshot!(report(&left, &right), @r#"
    first difference at line 2, column 15 (offset 36)

    - left  + right
      b"
          POST /items HTTP/1.1\r\n
    -     Host: example.com\r\n
    +     Host: example.org\r\n
                        ^^^
          Accept: */*\r\n
          User-Agent: curl/8\r\n
          .. 3 equal lines
      "
    "#);
    // This is how `bytes::Bytes` prints.
    let literal = |bytes: &[u8]| Raw(format!("b\"{}\"", bytes.escape_ascii()));
    assert_eq!(report(&debug(&literal(&left)), &debug(&literal(&right))), report(&left, &right));
    assert_snapshot!(report(b"caf\xe9 au lait, 1 cup", b"caf\xe8 au lait, 1 cup"), @r#"
    first difference at offset 3

    - left  + right
    - b"caf\xe9 au lait, 1 cup"
    + b"caf\xe8 au lait, 1 cup"
        ^^^^^^^
    "#);

    let left: Vec<u8> = (0..400_u32).map(|index| (index * 37) as u8).collect();
    let mut right = left.clone();
    right[100] = 0;
    right.insert(300, b'A');
    assert_snapshot!(report(&left, &right), @r"
    first difference at offset 100; 400 → 401 bytes

    - left  + right
      [
          .. 80 equal bytes
          0050  90 b5 da ff 24 49 6e 93  b8 dd 02 27 4c 71 96 bb  |....$In....'Lq..|
    -     0060  e0 05 2a 4f 74 99 be e3  08 2d 52 77 9c c1 e6 0b  |..*Ot....-Rw....|
    +     0060  e0 05 2a 4f 00 99 be e3  08 2d 52 77 9c c1 e6 0b  |..*O.....-Rw....|
                            ^^                                         ^
          0070  30 55 7a 9f c4 e9 0e 33  58 7d a2 c7 ec 11 36 5b  |0Uz....3X}....6[|
          .. 144 equal bytes
          0110  50 75 9a bf e4 09 2e 53  78 9d c2 e7 0c 31 56 7b  |Pu.....Sx....1V{|
    -     0120  a0 c5 ea 0f 34 59 7e a3  c8 ed 12 37    5c 81 a6  |....4Y~....7 \..|
    +     0120  a0 c5 ea 0f 34 59 7e a3  c8 ed 12 37 41 5c 81 a6  |....4Y~....7A\..|
                                                     ^^                        ^
          012f  cb f0 15 3a 5f 84 a9 ce  f3 18 3d 62 87 ac d1 f6  |...:_.....=b....|
          .. 81 equal bytes
      ]
    ");
}

#[test]
fn small_numbers_are_not_taken_for_bytes() {
    #[derive(Pretty)]
    struct Scores(Vec<u32>);

    let scores = |last: u32| (70..100).chain([last]).collect::<Vec<u32>>();
    assert!(report(&Scores(scores(80)), &Scores(scores(81))).starts_with("[30]: 80 → 81\n"));
    assert!(report(&scores(200), &scores(201)).starts_with("[30]: 200 → 201\n"));
    assert!(report(&[1_u8, 2, 3], &[1, 2, 4]).starts_with("[2]: 3 → 4\n"));
}

#[test]
fn numbers_fill_rows() {
    let left: Vec<u32> = (0..10_000).collect();
    let mut right = left.clone();
    right[5000] = 7;
    assert_snapshot!(report(&left, &right), @"
    [5000]: 5000 → 7

    - left  + right
      [
          .. 4997 equal entries
    -     4997, 4998, 4999, 5000, 5001, 5002, 5003,
    +     4997, 4998, 4999,    7, 5001, 5002, 5003,
                            ^^^^
          .. 4996 equal entries
      ]
    ");
    right.remove(5002);
    right.push(1);
    assert_snapshot!(report(&left, &right), @"
    [5000]: 5000 → 7
    [5002]: removed 5002
    [9999]: added 1

    - left  + right
      [
          .. 4997 equal entries
    -     4997, 4998, 4999, 5000, 5001, 5002, 5003, 5004, 5005,
                            ^^^^        ^^^^
    +     4997, 4998, 4999,    7, 5001,       5003, 5004, 5005,
                               ^
          .. 4991 equal entries
    -     9997, 9998, 9999,
    +     9997, 9998, 9999, 1,
                            ^
      ]
    ");
}

#[test]
fn the_way_to_a_deep_change_stays_and_the_rest_folds() {
    let team = |zip: u32| {
        let mut members: Vec<User> = (0..40).map(user).collect();
        members[17].address.as_mut().unwrap().zip = zip;
        let others = (1..=9).map(|number| (format!("team {number}"), vec![user(number)]));
        others.chain([("web".into(), members)]).collect::<HashMap<_, _>>()
    };
    assert_snapshot!(report(&team(1017), &team(1071)), @r#"
    ["web"][17].address.zip: 1017 → 1071

    - left  + right
      {
          .. 9 equal entries
          "web": [
              .. 16 equal entries
              User { id: 16, name: "user16", email: "user16@example.com", .. },
              User {
                  id: 17,
                  .. 4 equal fields
                  address: Some(Address {
                      .. 2 equal fields
    -                 zip: 1017,
    +                 zip: 1071,
                           ^^^^
                      country: "Norway",
                  }),
              },
              User { id: 18, name: "user18", email: "user18@example.com", .. },
              .. 21 equal entries
          ],
      }
    "#);
    assert_eq!(report(&debug(&team(1)), &debug(&team(2))), report(&team(1), &team(2)));
}

#[test]
fn a_change_100_000_levels_down() {
    /// `[head, [head, … last]]`, as text, since a value this deep could not be dropped.
    fn nested(depth: usize, head: u8, last: u8) -> Raw<String> {
        Raw(format!("{}{last}{}", format!("[{head}, ").repeat(depth), "]".repeat(depth)))
    }

    on_small_stack(|| {
        let deepest = report(&debug(&nested(100_000, 0, 1)), &debug(&nested(100_000, 0, 2)));
        assert!(deepest.contains("    .. 99996 levels further in\n"), "{deepest}");
        assert!(deepest.contains("\n+     [0, [0, [0, 2]]],\n"), "{deepest}");
        let everywhere = report(&debug(&nested(2000, 0, 1)), &debug(&nested(2000, 1, 1)));
        assert!(everywhere.lines().count() <= 120, "{everywhere}");
    });
}

/// Prints as `ndarray` does: by hand, and in full only for `{:#?}`.
#[derive(PartialEq)]
struct Matrix(Vec<Vec<f64>>);

impl Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |mut items: Vec<String>, separator: &str| {
            if !f.alternate() {
                items.splice(3..items.len() - 3, ["...".into()]);
            }
            format!("[{}]", items.join(separator))
        };
        let row = |row: &Vec<f64>| join(row.iter().map(|it| format!("{it:?}")).collect(), ", ");
        let rows = join(self.0.iter().map(row).collect(), ",\n ");
        write!(f, "{rows}, shape=[{}, {}], const ndim=2", self.0.len(), self.0[0].len())
    }
}

#[test]
fn the_expanded_text_is_tried_where_the_short_one_abbreviates() {
    let matrix = |middle: f64| {
        let mut rows = vec![vec![0.0; 40]; 40];
        rows[20][25] = middle;
        Matrix(rows)
    };
    assert_snapshot!(failure(|| genpretty::assert_eq!(matrix(0.0), matrix(1.5))), @"
    assertion `left == right` failed
    [25] in line 21: 0.0 → 1.5

    - left  + right
      .. in line 21
      [
          .. 22 equal entries
    -     0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0,
    +     0.0, 0.0, 0.0, 1.5, 0.0, 0.0, 0.0,
          .. 11 equal entries
      ]
    ");
    assert!(failure(|| assert_same!(matrix(0.0), matrix(1.5))).contains("0.0 → 1.5"));
    assert_same!(matrix(0.0), matrix(1e-12), abs_tolerance = 1e-9);
    let nan = failure(|| genpretty::assert_eq!(matrix(f64::NAN), matrix(f64::NAN)));
    assert!(nan.contains("[25]: NaN"), "{nan}");
}

#[test]
fn hidden_fields_stay_hidden() {
    #[derive(Pretty, PartialEq)]
    struct Login {
        user: String,
        #[pretty(redact)]
        password: &'static str,
        #[pretty(skip)]
        key: Vec<u8>,
    }

    let login = |user: &str, password: &'static str| Login {
        user: user.into(),
        password,
        key: password.repeat(9).into(),
    };
    let long = "a name that is too long to share a line with the other fields";
    let alike = failure(|| genpretty::assert_eq!(login("a", "hunter2"), login("a", "hunter3")));
    assert_snapshot!(alike, @r#"
    assertion `left == right` failed
    the values differ but print alike; look for a skipped or redacted field
    .password: <redacted>
    Login { user: "a", password: <redacted>, .. }
    "#);
    let messages = [
        failure(|| genpretty::assert_eq!(login("a", "hunter2"), login("b", "hunter3"))),
        failure(|| genpretty::assert_eq!(login(long, "hunter2"), login("b", "hunter3"))),
        failure(|| genpretty::assert_eq!(vec![login(long, "hunter2")], vec![])),
        failure(|| genpretty::assert_ne!(login("a", "hunter2"), login("a", "hunter2"))),
        failure(|| assert_same!(login("a", "hunter2"), login("b", "hunter3"))),
    ];
    for message in messages {
        assert!(message.contains("<redacted>") && !message.contains("hunter"), "{message}");
    }
}

#[test]
fn controls_are_shown_as_escapes() {
    let text = |last: char| Raw(format!("a\x1b[2Jb\rc\u{85}d\u{202e}{last}"));
    let is_harmless = |message: &str| !message.contains(['\x1b', '\r', '\u{85}', '\u{202e}']);
    let raw = |test: &dyn Fn()| {
        let panic = catch_unwind(AssertUnwindSafe(test)).unwrap_err();
        let message = panic.downcast_ref::<String>().unwrap();
        assert!(!message.contains("\x1b[2J"), "{message:?}");
        without_color(message)
    };
    let keyed = |last| from_fn(move |p| p.map().entry(&debug(&text('k')), &last).finish());
    let messages = [
        raw(&|| genpretty::assert_eq!(Unequal(text('x')), Unequal(text('y')))),
        raw(&|| genpretty::assert_eq!(Unequal(text('x')), Unequal(text('x')))),
        raw(&|| assert_same!(keyed(1), keyed(2))),
        raw(&|| genpretty::assert_ne!(1, 1, "{:?}", text('x'))),
        report(&keyed(1), &keyed(2)),
    ];
    for message in messages {
        assert!(is_harmless(&message) && message.contains(r"\u{202e}"), "{message:?}");
    }
    assert!(diff(&debug(&text('x')), &debug(&text('y'))).to_string().contains(&text('x').0));
}

#[test]
fn assert_same_needs_no_partial_eq() {
    #[derive(Debug)]
    #[expect(dead_code, reason = "the fields are printed")]
    struct Reading {
        id: u64,
        volts: f64,
    }

    let reading = |id, volts| Reading { id, volts };
    assert_same!(reading(1, f64::NAN), reading(1, f64::NAN));
    assert_same!([1, 2], vec![1, 2],);
    assert_same!(reading(1, 0.1 + 0.2), reading(2, 0.3), ignore = ".id", abs_tolerance = 1e-9,);
    assert_same!(reading(1, 1.0), reading(2, 2.0), ignore = ".id", ignore = &String::from(".*"));
    let mut messages = 0..;
    assert_same!(1, 1, "{:?}", messages.next());
    assert_eq!(messages.start, 0);
    let message = failure(|| {
        let [left, right] =
            [[reading(1, 100.0), reading(2, 5.0)], [reading(3, 101.0), reading(4, 6.0)]];
        assert_same!(left, right, ignore = "[].id", rel_tolerance = 0.01, "at {n}", n = 7);
    });
    assert_snapshot!(message, @"
    assertion `left is the same as right` failed: at 7
    [1].volts: 5.0 → 6.0

    - left  + right
      [
          Reading { id: <ignored>, volts: 100.0 },
    -     Reading { id: <ignored>, volts: 5.0 },
    +     Reading { id: <ignored>, volts: 6.0 },
      ]
    ");
}

#[test]
fn a_wrong_option_fails_the_assertion() {
    assert_snapshot!(failure(|| assert_same!((1, 2), (1, 2), ignore = ".id")), @"
    assertion `left is the same as right` failed
    the selector `.id` matches nothing: the value has no `.id`
    ");
    assert!(failure(|| assert_same!(1, 1, ignore = ".a[")).contains("invalid selector"));
    let negative = failure(|| assert_same!(1.0, 1.0, abs_tolerance = -1.0));
    assert!(negative.ends_with("`abs_tolerance` has to be 0 or more, but is -1.0"));
    assert!(diff(&1.0, &1.0).rel_tolerance(f64::NAN).is_err());
    assert_same!((1, 2), (1, 2), ignore = ".id?");
}

#[test]
fn what_is_ignored_is_no_difference() {
    let entries = |pairs: &[(&'static str, u8)]| pairs.iter().copied().collect::<HashMap<_, _>>();
    assert_same!(entries(&[("a", 1), ("time", 5)]), entries(&[("a", 1)]), ignore = ".time");
    assert_same!(entries(&[]), entries(&[("time", 5)]), ignore = ".time");
    let set = |ids: [u8; 2]| HashSet::from([(ids[0], "ann"), (ids[1], "bob")]);
    assert_same!(set([1, 2]), set([9, 3]), ignore = "[].0");
    let lengths = diff(&vec![(1, 1)], &vec![(2, 1), (3, 1)]).ignore("[].0").unwrap();
    assert_eq!(lengths.changes().len(), 1);
    assert_eq!(
        diff(&(1, 'a'), &(2, 'b')).ignore(".0").unwrap().to_string(),
        ".1: 'a' → 'b'\n\n- (<ignored>, 'a')\n+ (<ignored>, 'b')"
    );
}

#[test]
fn a_tolerance_holds_for_each_pair_of_floats() {
    let changes = |left: &[f64], right: &[f64]| {
        let diff = diff(left, right).abs_tolerance(0.1).unwrap();
        diff.changes().map(|change| change.to_string()).collect::<Vec<_>>()
    };
    assert_eq!(changes(&[1.0, 2.0, 3.0], &[0.0, 1.01, 2.01, 2.99]), ["[0]: added 0.0"]);
    // Each is close to the next, but the first is not to the last.
    assert_eq!(changes(&[1.0, 1.08], &[1.16, 1.08]), ["[0]: 1.0 → 1.16"]);
    assert_eq!(changes(&[f64::INFINITY, 0.0], &[f64::INFINITY, -0.0]), [""; 0]);
    assert!(!diff(&f64::INFINITY, &f64::MAX).rel_tolerance(1.0).unwrap().is_empty());
    assert!(!diff(&1, &2).abs_tolerance(5.0).unwrap().is_empty());
    let set =
        |entries: [(f64, char); 2]| from_fn(move |p| p.set().unordered().entries(entries).finish());
    assert_same!(
        set([(1.0, 'a'), (1.01, 'b')]),
        set([(1.01, 'a'), (1.0, 'b')]),
        abs_tolerance = 0.1
    );
}

#[test]
fn any_two_values_have_a_report_that_shows_a_change() {
    let mut rng = fastrand::Rng::with_seed(2);
    for round in 0..600 {
        let shared = Value::random(&mut rng, 2);
        let [left, right] = [(); 2].map(|()| {
            let own = (0..rng.usize(..4)).map(|_| Value::random(&mut rng, round % 4));
            Value::List(own.chain([shared.clone()]).collect())
        });
        let diff = diff(&left, &right);
        let report = diff.report();
        let has_sign = |line: &str| line.starts_with(['-', '+']) && line != "- left  + right";
        assert_eq!(report.lines().any(has_sign), !diff.is_empty(), "{left:?}\n{right:?}\n{report}");
    }
}

#[test]
fn any_two_texts_have_a_report_that_shows_a_change() {
    const PIECES: [&str; 14] = [
        "a",
        "word",
        " ",
        "\n",
        "\r\n",
        "\\",
        "\"",
        "é",
        "語",
        "\u{301}",
        "🙂",
        "\t",
        "\0",
        "0123456789abcdef0123456789abcdef0123456789",
    ];
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..600 {
        let mut pieces: Vec<&str> =
            (0..rng.usize(1..60)).map(|_| PIECES[rng.usize(..14)]).collect();
        let left = pieces.concat();
        for _ in 0..rng.usize(1..5) {
            let at = rng.usize(..pieces.len());
            pieces[at] = if rng.bool() { "" } else { PIECES[rng.usize(..14)] };
        }
        let right = pieces.concat();
        let raw = [&left, &right].map(Raw);
        let reports = [
            report(&left, &right),
            report(left.as_bytes(), right.as_bytes()),
            report(&debug(&raw[0]), &debug(&raw[1])),
        ];
        for report in reports {
            let signed = |sign: char| {
                let lines = report.lines().filter(|&line| line != "- left  + right");
                lines.filter_map(|line| line.strip_prefix(sign)).collect::<Vec<_>>()
            };
            assert_eq!(signed('-') != signed('+'), left != right, "{left:?}\n{right:?}\n{report}");
        }
    }
}

#[test]
fn a_view_is_compared_as_it_prints() {
    let hide = |value| pretty(value).redact(".1", "[token]").unwrap();
    assert_same!(hide(&(1, "hunter2")), hide(&(1, "hunter3")));
    assert!(!failure(|| assert_same!(hide(&(1, "hunter2")), hide(&(2, "b")))).contains("hunter2"));
}

#[test]
fn a_selector_that_misses_shows_neither_value() {
    let mistyped = |value| pretty(value).redact(".tokn", "[token]").unwrap();
    let refusal =
        "the values are not shown: the selector `.tokn` matches nothing: the value has no `.tokn`";
    let [left, right] = [&(1, "hunter2"), &(2, "hunter2")].map(mistyped);
    assert_eq!(report(&left, &right), refusal);
    assert!(failure(|| assert_same!(left, left)).ends_with(&format!("failed\n{refusal}")));

    #[derive(PartialEq)]
    struct Login(u8, &'static str);

    impl Pretty for Login {
        fn print(&self, p: &mut genpretty::Printer<'_>) {
            p.value(&pretty(&(self.0, self.1)).redact(".tokn", "[token]").unwrap());
        }
    }

    let unequal = failure(|| genpretty::assert_eq!(Login(1, "hunter2"), Login(2, "hunter2")));
    assert_eq!(unequal, format!("assertion `left == right` failed\n{refusal}"));
    let equal = failure(|| genpretty::assert_ne!(Login(1, "hunter2"), Login(1, "hunter2")));
    assert_eq!(equal, format!("assertion `left != right` failed\n{refusal}"));
}

#[test]
fn a_graph_with_a_billion_paths_is_reported() {
    #[derive(Pretty)]
    enum Expr {
        Lit(u8),
        Add(Rc<Expr>, Rc<Expr>),
    }

    /// Equal or not by its flag, since `==` would walk every path.
    #[derive(Pretty)]
    struct Graph(Rc<Expr>, #[pretty(skip)] bool);

    impl PartialEq for Graph {
        fn eq(&self, _: &Self) -> bool {
            self.1
        }
    }

    let graph = |leaf, is_equal| {
        let double = |expr: Rc<Expr>, _| Rc::new(Expr::Add(expr.clone(), expr));
        Graph((0..30).fold(Rc::new(Expr::Lit(leaf)), double), is_equal)
    };
    assert_snapshot!(failure(|| genpretty::assert_eq!(graph(1, false), graph(2, false))), @"
    assertion `left == right` failed
    .0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0: 1 → 2

    - left  + right
      Graph(
          .. 28 levels further in
    -     &28 Add(&29 Add(&30 Lit(1), *30), *29),
    +     &28 Add(&29 Add(&30 Lit(2), *30), *29),
          ..
      )
    set GENPRETTY_DIFF_LINES=all to see what is left out
    ");
    let alike = failure(|| genpretty::assert_eq!(graph(1, false), graph(1, false)));
    assert!(alike.contains("print alike") && alike.contains("&1 Add("), "{alike}");
    let equal = failure(|| genpretty::assert_ne!(graph(1, true), graph(1, true)));
    assert!(equal.contains("both are Graph(") && equal.contains("&1 Add("), "{equal}");
    assert_same!(graph(1, false), graph(1, false));
}

#[test]
fn a_list_is_bytes_by_its_type_where_that_is_known() {
    #[derive(Debug, Pretty)]
    struct Samples<T>(Vec<T>);

    let [left, right] =
        [136, 140].map(|odd| (0..20).map(move |n| if n == 12 { odd } else { n * 12 }));
    let numbers =
        report(&Samples::<u32>(left.clone().collect()), &Samples(right.clone().collect()));
    assert!(numbers.starts_with("[12]: 136 → 140\n") && !numbers.contains('|'), "{numbers}");

    let bytes = report(&Samples(vec![1_u8; 36]), &Samples([vec![1; 35], vec![2]].concat()));
    assert!(bytes.contains("0020  01 01 01 02"), "{bytes}");

    // In `Debug` text, numbers that stay away from zero are taken for measurements.
    let [left, right] = [left, right].map(|it| Samples(it.map(|n| 100 + n / 2).collect()));
    let latencies = report(&debug(&left), &debug(&right));
    assert!(latencies.starts_with("[12]: 168 → 170\n"), "{latencies}");
}

#[test]
fn names_that_are_replaced_together_form_blocks() {
    #[derive(Clone, Pretty)]
    enum Token {
        Semicolon,
        Eq,
        EqEq,
    }

    let tokens =
        |middle: &[Token]| [&vec![Token::Semicolon; 9], middle, &[Token::Semicolon]].concat();
    assert_snapshot!(report(&tokens(&[Token::Eq, Token::Eq]), &tokens(&[Token::EqEq])), @r"
    [9]: Eq → EqEq
    [10]: removed Eq

    - left  + right
      [
          .. 8 equal entries
          Semicolon,
    -     Eq,
    -     Eq,
    +     EqEq,
          Semicolon,
      ]
    ");
}

#[test]
fn line_ends_are_shown_where_they_differ() {
    assert_snapshot!(report("fn main() {\n    run(x);\r\n}", "fn main() {\n    run(x);\n}\n"), @r#"
    first difference at line 2, column 12 (offset 23)

    - left  + right
      "
          fn main() {\n
    -         run(x);\r\n
                     ^^
    +         run(x);\n
    -     }
    +     }\n
           ^^
      "
    "#);
    let added = report("", "the first of two lines\nand the second of them");
    assert_eq!(added.lines().filter(|line| line.starts_with('-')).count(), 1, "{added}");
}

#[test]
fn another_variant_is_named_first() {
    let (left, right): (Result<_, u8>, Result<User, _>) = (Ok(user(1)), Err(7));
    let text = report(&left, &right);
    assert_eq!(text.lines().next(), Some("Ok(User { id: 1, .. }) → Err(7)"));
}

#[test]
fn values_that_print_alike_have_their_redacted_fields_listed() {
    #[derive(genpretty::PrettyDebug, PartialEq)]
    struct Key {
        id: u8,
        #[pretty(redact)]
        iv: u8,
    }

    assert_snapshot!(failure(|| genpretty::assert_eq!([Key { id: 1, iv: 2 }], [Key { id: 1, iv: 3 }])), @r"
    assertion `left == right` failed
    the values differ but print alike; look for a skipped or redacted field
    [0].iv: <redacted>
    [Key { id: 1, iv: <redacted> }]
    ");
}

#[test]
fn values_that_are_alike_only_up_to_a_limit_are_not_the_same() {
    let [left, right] = [123_456, 123_499];
    let [left, right] = [&left, &right].map(|it| (1, debug(it).max_debug_bytes(4)));
    assert_snapshot!(failure(|| assert_same!(left, right)), @r"
    assertion `left is the same as right` failed
    the values print alike, but only up to a limit, at .1
    ");
    assert_same!("<size limit of 4 bytes reached>", "<size limit of 4 bytes reached>");
}
