//! `dbg!` and `pp!`, seen from outside the process.

use std::process::Command;

use genpretty::{dbg, pp, pretty};

/// What the tests below run in a process of its own.
#[test]
fn child() {
    #[derive(Debug, PartialEq)]
    struct OnlyDebug(u8);
    #[derive(genpretty::Pretty)]
    struct OnlyPretty;

    assert_eq!(dbg!(vec![4, 5]), [4, 5]);
    let (OnlyDebug(1), OnlyPretty) = dbg!(OnlyDebug(1), OnlyPretty,) else { panic!() };
    let () = dbg!();
    assert_eq!(dbg!(String::from("{}").as_str()).len(), 2);
    dbg!([1000; 10]);
    pp!([1000; 10], pretty(&[10]).hex());
    std::thread::scope(|scope| {
        for id in 0..4 {
            scope.spawn(move || (0..20).for_each(|_| _ = dbg!([[id; 20]; 2])));
        }
    });
}

fn run(test: &str, variables: &[(&str, &str)], arguments: &[&str]) -> (String, String) {
    let mut command = Command::new(std::env::current_exe().unwrap());
    for name in ["NO_COLOR", "CLICOLOR_FORCE", "COLUMNS", "RUST_TEST_NOCAPTURE"] {
        command.env_remove(name);
    }
    let output = command
        .args([test, "--exact"])
        .args(arguments)
        .envs(variables.iter().copied())
        .output()
        .unwrap();
    assert!(output.status.success());
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn headers_and_layout() {
    let (stdout, stderr) = run("child", &[], &["--nocapture"]);
    let thousands = ["1000"; 10].join(", ");
    assert!(stdout.contains(&format!("[{thousands}]\n[0x0a]\n")), "{stdout}");
    let header = |line, column| format!("[{}:{line}:{column}]", file!());
    let expected = [
        format!("{} vec![4, 5] = [4, 5]", header(15, 16)),
        format!("{} OnlyDebug(1) = OnlyDebug(1)", header(16, 38)),
        format!("{} OnlyPretty = OnlyPretty", header(16, 38)),
        header(17, 14),
        format!("{} String::from(\"{{}}\").as_str() = \"{{}}\"", header(18, 16)),
        // It would fit in 80 columns without the header.
        format!("{} [1000; 10] = [\n    {thousands}\n]\n", header(19, 5)),
    ];
    let threads = stderr.strip_prefix(&expected.join("\n")).unwrap_or_else(|| panic!("{stderr}"));
    for id in 0..4 {
        let whole = format!("= [\n    {0:?},\n    {0:?}\n]\n", [id; 20]);
        assert_eq!(threads.matches(&whole).count(), 20);
    }
}

#[test]
fn the_test_harness_captures_it() {
    let (stdout, stderr) = run("child", &[], &[]);
    assert_eq!((stdout.contains("1000"), &*stderr), (false, ""));
}

#[test]
fn colour_goes_by_the_environment() {
    let is_colored = |variables| {
        let (stdout, stderr) = run("child", variables, &["--nocapture", "--color=never"]);
        assert_eq!(stdout.contains('\x1b'), stderr.contains('\x1b'));
        stderr.contains("[\x1b[35m4\x1b[0m, ")
    };
    assert!(is_colored(&[("CLICOLOR_FORCE", "1")]));
    assert!(!is_colored(&[("CLICOLOR_FORCE", "0")]));
    assert!(!is_colored(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn the_expected_type_reaches_the_argument() {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct OnlyDebug;

    let number: u32 = dbg!("7".parse().unwrap());
    let all: Vec<OnlyDebug> = dbg!(std::iter::once(OnlyDebug).collect());
    let (result, slice): (Result<u8, _>, &[u8]) = dbg!("8".parse(), &[9]);
    assert_eq!((number, all, result, slice), (7, vec![OnlyDebug], Ok(8), &[9][..]));
}

/// What `a_dump_is_safe_to_read` runs in a process of its own.
#[test]
fn odd_values() {
    #[derive(genpretty::Pretty)]
    struct Pair(Vec<std::rc::Rc<Pair>>);

    let text = "a\x1b[2Jb\rc\u{9b}d\u{202e}e\r\n\x1b[1mf\x1b]8;;x\x07g\x1b]0;x\x07";
    let atom = genpretty::from_fn(|p| p.atom(text));
    assert_eq!(pretty(&atom).to_string(), text);
    pp!(atom, pretty(&("s3cret",)).redact(".tokn", "x").unwrap());
    dbg!(&atom);
    pp!((0..40).fold(Pair(vec![]), |inner, _| Pair(vec![inner.into(); 2])));
}

#[test]
fn a_dump_is_safe_to_read() {
    let (stdout, stderr) = run("odd_values", &[], &["--nocapture"]);
    let shown = "a\\u{1b}[2Jb\\rc\\u{9b}d\\u{202e}e\r\n\x1b[1mf\x1b]8;;x\x07g\\u{1b}]0;x\\u{7}\n";
    assert!(stderr.ends_with(shown), "{stderr:?}");
    assert!(stdout.contains(&format!("{shown}<the selector `.tokn` matches nothing: ")));
    assert!(stdout.contains("&40 Pair([])") && stdout.lines().count() < 200, "{stdout}");
}
