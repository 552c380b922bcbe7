//! What the doctests of the README and `docs/` cannot check.

use std::fs;
use std::path::Path;

use genpretty::debug;

const README: &str = include_str!("../README.md");

/// Checks that the README has two texts side by side, the second from this column on.
#[track_caller]
fn assert_shown(before: &str, after: &str, column: usize) {
    let pairs = before.lines().zip(after.lines().chain(std::iter::repeat("")));
    let lines: Vec<_> =
        pairs.map(|(left, right)| format!("{left:column$}{right}").trim_end().to_owned()).collect();
    assert!(README.contains(&lines.join("\n")), "{}", lines.join("\n"));
}

#[test]
#[expect(dead_code, reason = "the fields are only printed")]
fn the_readme_shows_real_output() {
    #[derive(Debug)]
    struct Server {
        name: &'static str,
        retry: Option<(u8, f64)>,
        ports: Vec<u16>,
    }
    #[derive(Debug)]
    struct Call {
        name: &'static str,
        pure: bool,
        at: std::ops::Range<u8>,
        args: Vec<Syntax>,
    }
    #[derive(Debug)]
    enum Syntax {
        Binary(Box<Syntax>, Box<Syntax>),
        Spanned { kinds: Vec<Syntax>, at: std::ops::Range<u8> },
        Add,
        Ident,
        Comma,
        Eof,
    }
    use Syntax::*;

    let server = Server { name: "edge", retry: Some((3, 0.5)), ports: (8000..8006).collect() };
    assert_shown(&format!("{server:#?}"), &debug(&server).width(40).to_string(), 28);
    let spanned = Spanned { kinds: vec![Ident, Comma, Eof], at: 9..16 };
    let args = vec![Binary(Add.into(), spanned.into())];
    let call = Call { name: "print", pure: false, at: 3..17, args };
    assert_shown(&format!("{call:#?}"), &debug(&call).compact().width(44).to_string(), 32);
}

#[test]
fn every_page_is_listed_and_tested_and_its_links_lead_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut pages = vec![root.join("README.md")];
    for entry in fs::read_dir(root.join("docs")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".md") {
            assert!(README.contains(&format!("(docs/{name})")), "{name} is not in the README");
            assert!(
                include_str!("../docs/doctests.rs").contains(&format!("\"{name}\"")),
                "{name} is not tested"
            );
            pages.push(root.join("docs").join(name));
        }
    }
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let target =
                fs::read_to_string(target).unwrap_or_else(|_| panic!("{link} in {page:?}"));
            let has_heading = || {
                let mut headings = target.lines().filter_map(|line| line.strip_prefix("##"));
                headings.any(|it| {
                    it.replace(['#', '`'], "").trim().to_lowercase().replace(' ', "-") == anchor
                })
            };
            assert!(anchor.is_empty() || has_heading(), "{link} in {page:?}");
        }
    }
}
