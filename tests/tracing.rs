//! `lay_out_fields`, with the real subscriber.

#![allow(dead_code, reason = "the fields are only printed")]

#[path = "cases/labels.rs"]
mod labels;

use std::cell::Cell;
use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Debug, Display};
use std::io;
use std::sync::{Arc, LazyLock, Mutex};

use genpretty::logging::LayOutFields;
use genpretty::{Error, Redaction, View, Writer, debug};
use tracing::dispatcher::with_default;
use tracing::field::{Empty, Field, display};
use tracing::{Dispatch, info, info_span};
use tracing_subscriber::Registry;
use tracing_subscriber::fmt::format::{self, FmtSpan};
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields, MakeWriter};
use tracing_subscriber::layer::SubscriberExt;

type Options = fn(View<'static, ()>) -> Result<View<'static, ()>, Error>;

const HIDE_TOKENS: Options = |view| view.redact(".**.token", "[token]");

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<u8>>>);

impl Log {
    fn text(&self) -> String {
        String::from_utf8(self.0.lock().unwrap().clone()).unwrap()
    }
}

impl io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl MakeWriter<'_> for Log {
    type Writer = Self;

    fn make_writer(&self) -> Self {
        self.clone()
    }
}

#[derive(Clone, Copy, Debug)]
enum Format {
    Full,
    Compact,
    Pretty,
    Json,
}

#[derive(Clone, Copy, Debug)]
struct Setup {
    format: Format,
    has_color: bool,
    escapes: bool,
    span_events: bool,
}

const FULL: Setup =
    Setup { format: Format::Full, has_color: false, escapes: true, span_events: false };
const COLORED: Setup = Setup { has_color: true, ..FULL };
const JSON: Setup = Setup { format: Format::Json, ..FULL };

fn all_setups() -> impl Iterator<Item = Setup> {
    [Format::Full, Format::Compact, Format::Pretty, Format::Json].into_iter().flat_map(|format| {
        [false, true].map(|has_color| Setup { format, has_color, span_events: true, ..FULL })
    })
}

impl Setup {
    /// What the work logs. Without options, the subscriber is the usual one.
    fn log(self, options: Option<Options>, work: impl FnOnce()) -> String {
        let log = Log::default();
        let builder = tracing_subscriber::fmt()
            .without_time()
            .with_level(false)
            .with_target(false)
            .with_span_events(if self.span_events { FmtSpan::FULL } else { FmtSpan::NONE })
            .with_ansi(self.has_color)
            .with_ansi_sanitization(self.escapes)
            .with_writer(log.clone());
        macro_rules! finish {
            ($builder:expr) => {
                match options {
                    Some(options) => Dispatch::from($builder.lay_out_fields(options).unwrap()),
                    None => Dispatch::from($builder),
                }
            };
        }
        let subscriber = match self.format {
            Format::Full => finish!(builder),
            Format::Compact => finish!(builder.compact()),
            Format::Pretty => finish!(builder.pretty().with_file(false).with_line_number(false)),
            Format::Json => finish!(builder.json()),
        };
        with_default(&subscriber, work);
        log.text()
    }
}

fn logged(options: Options, work: impl FnOnce()) -> String {
    FULL.log(Some(options), work).trim_end().into()
}

#[derive(Debug)]
struct Login {
    user: &'static str,
    token: &'static str,
}

const LOGIN: Login = Login { user: "ada", token: "s3cret" };

#[derive(Debug)]
struct Failure(String, Option<Box<Failure>>);

fn failure(texts: &[&str]) -> Box<dyn std::error::Error> {
    let link = |source, text: &&str| Some(Box::new(Failure(text.to_string(), source)));
    texts.iter().rfold(None, link).unwrap()
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Failure {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.1.as_deref().map(|source| source as _)
    }
}

#[test]
fn short_fields_are_as_the_subscriber_prints_them() {
    let work = || {
        let outer = info_span!("outer", id = 7, later = Empty, last = Empty).entered();
        outer.record("later", "text");
        outer.record("last", tracing::field::debug(Some(1)));
        let bare = info_span!("bare", late = Empty);
        bare.record("late", 1.5);
        info!(parent: &bare, "child");
        info!(parent: None, "orphan");
        let _empty = info_span!("empty").entered();
        info!(a = -1, b = 2_u64, c = i128::MIN, d = u128::MAX, e = 0.5, f = true, "{} kinds", 6);
        info!(r#type = "a \"b\"", bytes = &b"ab"[..], shown = %"it's (so", list = ?["日本"]);
        info!(error = failure(&["outer", "middle", "inner"]), alone = failure(&["alone"]));
        info!(message = "a string");
        info!(nothing = Empty);
    };
    let options: Options = |view| view.color(false).max_items(9).redact(".**.token", "[token]");
    for setup in all_setups() {
        assert_eq!(setup.log(Some(options), work), setup.log(None, work), "{setup:?}");
    }
}

#[test]
fn long_fields_open_in_each_format() {
    let log = |format| {
        Setup { format, ..FULL }.log(Some(|view| Ok(view.width(20))), || {
            let _span = info_span!("job", ids = ?[1000, 2000, 3000]).entered();
            info!(short = ?(1, 2), login = ?LOGIN, n = 1, "a message (that is long, and stays)");
        })
    };
    let ids = "[\n      1000, 2000,\n      3000\n  ]";
    let login = "Login {\n      user: \"ada\",\n      token: \"s3cret\"\n  }";
    let message = "a message (that is long, and stays)";
    let fields = format!("{message} short=(1, 2) login={login} n=1");
    assert_eq!(log(Format::Full), format!("job{{ids={ids}}}: {fields}\n"));
    assert_eq!(log(Format::Compact), format!("job: {fields} ids={ids}\n"));
    assert_eq!(
        log(Format::Pretty),
        format!(
            "   {message}, short: (1, 2), login: {login}, n: 1\n    in job with ids: {ids}\n\n"
        )
    );
}

#[test]
fn the_width_counts_from_the_name() {
    let work = || info!(ids = ?[1, 2, 3]);
    assert_eq!(logged(|view| Ok(view.width(13)), work), "ids=[1, 2, 3]");
    assert_eq!(logged(|view| Ok(view.hex().width(22)), work), "ids=[0x01, 0x02, 0x03]");
    assert_eq!(logged(|view| Ok(view.width(12)), work), "ids=[\n      1, 2,\n      3\n  ]");
}

#[test]
fn a_name_hides_its_field_however_that_is_recorded() {
    for setup in all_setups() {
        let text = setup.log(Some(HIDE_TOKENS), || {
            let span = info_span!("span", token = "s3cret", auth.token = Empty).entered();
            span.record("auth.token", "s3cret");
            span.record("token", display("s3cret"));
            info!(token = ?"s3cret");
            info!(token = %"s3cret }");
            info!(token = "s3cret");
            info!(token = 4711, a.token = 4711_u64, b.token = 4711_i128, c.token = 4711_u128);
            info!(token = 4711.5, a.token = true, b.token = &[0x47_u8, 0x11][..]);
            info!(token = failure(&["s3cret", "s3cret"]));
            info!(token.value = "s3cret", a.token.b = "s3cret", "x-y.token" = "s3cret");
            info!(r#token = "s3cret", Token = "s3cret", "X-Auth-Token" = "s3cret");
        });
        for secret in ["s3cret", "4711", "true", "47 11", "71"] {
            assert!(!text.contains(secret), "{setup:?}: {text}");
        }
        assert!(text.matches("[token]").count() > 15, "{setup:?}: {text}");
    }
}

#[test]
fn a_dump_of_several_lines_in_a_message_loses_only_its_secret() {
    assert_eq!(
        logged(HIDE_TOKENS, || info!("after {:?}, for {LOGIN:#?}.\nRetry [1, 2]", Some(LOGIN))),
        r#"after Some(Login { user: "ada", token: [token] }), for Login {
      user: "ada",
      token: [token],
  }.
  Retry [1, 2]"#
    );
    for text in ["Job {\n  token: 4711,\n}", "Job {\n    a: },\n    token: [\n4711],\n}"] {
        assert!(!logged(HIDE_TOKENS, || info!("{text}")).contains("4711"), "{text}");
    }
}

#[test]
fn a_label_is_hidden_in_values_messages_and_errors() {
    for setup in all_setups() {
        let text = setup.log(Some(HIDE_TOKENS), || {
            let span = info_span!("span", login = ?LOGIN, later = Empty).entered();
            span.record("later", tracing::field::debug([LOGIN]));
            info!(map = ?BTreeMap::from([("token", "s3cret")]), text = %format!("{LOGIN:?}"));
            info!("signed in as {LOGIN:?}, at last");
            info!("signed in as {LOGIN:#?}");
            info!(message = format!("{LOGIN:?}"));
            info!(error = failure(&[&format!("bad {LOGIN:?}"), &format!("{LOGIN:?}")]));
            info!(stray = %"Job { error: unexpected }, token: \"s3cret\" }");
            info!(colored = %"Job { \x1b[1mto\x1b[0mken: \"s3cret\" }");
            info!(escaped = %r#"{"tok\u{65}n": "s3cret"}"#);
            info!(cut = ?genpretty::debug(&BTreeMap::from([("token", 4711)])).max_string(2));
        });
        assert!(!text.contains("s3cret") && !text.contains("4711"), "{setup:?}: {text}");
    }
    assert_eq!(
        logged(HIDE_TOKENS, || info!(tokens = 2, "token for {LOGIN:?}")),
        r#"token for Login { user: "ada", token: [token] } tokens=2"#
    );
}

#[test]
fn a_message_loses_the_secrets_that_the_command_hides() {
    let options: Options = |view| view.redact(".**.token", "<redacted>");
    for (text, expected) in labels::CASES {
        let logged = logged(options, || info!("{text}")).replace("\n  ", "\n");
        // A selector on a tree may hide more, if a bracket has no partner or a leaf has several lines.
        if ["Login {", "J {", "    token"].iter().any(|start| text.starts_with(start)) {
            let mut rest = expected.chars();
            assert!(logged.chars().all(|shown| rest.any(|it| it == shown)), "{logged}");
        } else {
            assert_eq!(logged, *expected);
        }
    }
}

#[test]
fn a_label_may_have_a_wildcard() {
    let options: Options = |view| view.redact(".**.*token", "<redacted>");
    for (text, expected) in labels::WILDCARD_CASES {
        assert_eq!(logged(options, || info!("{text}")), *expected);
    }
    assert_eq!(
        logged(options, || info!(access_token = 1, auth.idToken = 2, tokens = 3)),
        "access_token=<redacted> auth.idToken=<redacted> tokens=3"
    );
    assert_eq!(logged(|view| view.select(".*_id"), || info!(job_id = 1, id = 2)), "job_id=1");
}

#[test]
fn a_labelled_secret_is_hidden_however_its_text_is_recorded() {
    let options: [Options; 4] = [
        HIDE_TOKENS,
        |view| view.omit(".**.token"),
        |view| view.redact(".**.token", Redaction::numbered()),
        |view| HIDE_TOKENS(view.expanded().sorted().width(20)),
    ];
    let cases = labels::CASES.iter().filter(|(text, _)| text.contains("s3"));
    for (text, _) in cases {
        for (setup, options) in
            [FULL, COLORED, JSON].into_iter().flat_map(|it| options.map(|options| (it, options)))
        {
            let logged = setup.log(Some(options), || {
                let _span = info_span!("span", shown = %text).entered();
                info!(shown = %text, string = text, error = failure(&[text, text]), "{text}");
            });
            assert!(!logged.contains("s3") && !logged.contains("cret"), "{text}\n{logged}");
        }
    }
}

#[test]
fn a_field_may_be_labelled_by_the_field_before_it() {
    #[derive(Debug)]
    struct EnvVar {
        name: Option<&'static str>,
        value: Option<&'static str>,
    }

    let var = EnvVar { name: Some("TOKEN"), value: Some("s3cret") };
    assert_eq!(
        logged(HIDE_TOKENS, || info!(?var)),
        r#"var=EnvVar { name: Some("TOKEN"), value: [token] }"#
    );
    let work = || info!(?var, pair = ?("token", "s3cret"), "{var:#?}");
    let text = logged(|view| HIDE_TOKENS(view.expanded()), work);
    assert_eq!(text.matches("[token]").count(), 3, "{text}");
    assert_eq!(
        logged(HIDE_TOKENS, || info!(key = "X-Token", to = 1, kind = %"Token", n = 2)),
        r#"key="X-Token" to=[token] kind=Token n=2"#
    );
    assert_eq!(
        logged(HIDE_TOKENS, || info!(name = %"token", value = 1)),
        "name=token value=[token]"
    );
}

#[test]
fn a_selector_that_names_one_place_hides_no_other_field() {
    #[derive(Debug)]
    struct App {
        login: Login,
        token: u8,
    }

    let options: Options = |view| view.redact(".app.login.token", "#");
    let app = App { login: LOGIN, token: 1 };
    assert_eq!(
        logged(options, || info!(?app, url = "?token=2")),
        r#"app=App { login: Login { user: "ada", token: # }, token: 1 } url="?token=2""#
    );
}

#[test]
fn secrets_that_are_hidden_by_label_get_no_number() {
    let options: Options = |view| view.redact(".**.token", Redaction::numbered());
    let maps = [1, 2].map(|token| BTreeMap::from([("token", token)]));
    assert_eq!(logged(options, || info!(?maps)), r#"maps=[{"token": #1}, {"token": #2}]"#);
    assert_eq!(
        logged(options, || info!(v = ?(&maps, "token=3"))),
        r#"v=([{"token": <redacted>}, {"token": <redacted>}], "token=<redacted>")"#
    );
}

#[test]
fn a_label_in_bytes_that_are_shown_as_text_is_found() {
    let options: Options = |view| HIDE_TOKENS(view.bytes());
    let body = &b"token=s3cret"[..];
    assert_eq!(
        logged(options, || info!(a = ?body, b = body)),
        r#"a=b"token=[token]" b=b"token=[token]""#
    );
}

#[test]
fn selectors_walk_through_dotted_names() {
    let log = |options| logged(options, || info!(auth.login = ?LOGIN, "auth.tries.0" = 1, id = 2));
    let hidden = "auth.login=# auth.tries.0=1 id=2";
    let without_token = r#"auth.login=Login { user: "ada", token: # } auth.tries.0=1 id=2"#;
    assert_eq!(log(|view| view.redact(".auth.login", "#")), hidden);
    assert_eq!(log(|view| view.redact(r#".**."auth.login""#, "#")), hidden);
    assert_eq!(log(|view| view.redact(".auth:Login, .**:Login", "#")), hidden);
    assert_eq!(log(|view| view.redact(".auth.login.token", "#")), without_token);
    assert_eq!(log(|view| view.redact(".*.token", "#")), without_token);
    assert_eq!(log(|view| view.redact(".auth", "#")), "auth.login=# auth.tries.0=# id=2");
    assert_eq!(log(|view| view.redact(".", "#")), "auth.login=# auth.tries.0=# id=#");
    assert!(log(|view| view.redact(".auth.tries[0]", "#")).ends_with("tries.0=# id=2"));
    assert_eq!(log(|view| view.redact(".token, .login", "#")), log(Ok));
}

#[test]
fn bad_selectors_fail_the_setup() {
    let error = |selector: &'static str| {
        let options = move |view: View<'static, ()>| view.redact(selector, "#");
        tracing_subscriber::fmt().lay_out_fields(options).unwrap_err().to_string()
    };
    assert!(error("token").starts_with("invalid selector: expected"));
    for selector in ["[].token", "[0]", ".0", "[1:]", ".$key", ":Uid"] {
        let advice = "start it with a field's name, `.*` or `.**`";
        assert_eq!(
            error(selector),
            format!("the selector `{selector}` can match no field: {advice}")
        );
    }
}

#[test]
fn omit_and_select_leave_fields_out() {
    let work = || info!(id = 7, token = 1, login = ?LOGIN, ids = ?[2, 1], "hello");
    assert_eq!(
        logged(|view| view.omit(".**.token, .message")?.sort_at(".ids"), work),
        r#"id=7 login=Login { user: "ada", .. } ids=[1, 2]"#
    );
    assert_eq!(
        logged(|view| view.select(".message, .**.id, .**.user"), work),
        r#"hello id=7 login=.user: "ada""#
    );
    assert_eq!(logged(|view| view.select(".login.token")?.redact(".login", "#"), work), "");
    assert_eq!(logged(|view| view.select(".token")?.redact(".token", "#"), work), "token=#");
}

#[test]
fn scrub_reaches_every_kind_of_field() {
    let options: Options = |view| view.scrub("47[0-9]+", "[id]");
    let work = || {
        let span = info_span!("span", early = 4711, late = Empty).entered();
        span.record("late", "a 4711");
        info!(number = 4711, string = "a 4711", list = ?[4711], shown = %"job 4711 (of 4712");
        info!(error = failure(&["job 4711", "of [4711, 4712]"]), "job 4711:\n\"4711\" }}");
        info!(message = "job 4711");
    };
    for setup in all_setups() {
        let text = setup.log(Some(options), work);
        assert!(!text.contains("471") && text.matches("[id]").count() > 12, "{setup:?}: {text}");
    }
    assert_eq!(logged(options, || info!(n = 1, "job 4711 (a,  b)")), "job [id] (a,  b) n=1");
}

#[test]
fn numbers_count_within_a_field() {
    let options: Options = |view| view.redact(".*[]", Redaction::numbered());
    assert_eq!(logged(options, || info!(a = ?[7, 9, 7], b = ?[9])), "a=[#1, #2, #1] b=[#1]");
}

/// Short values skip the view where it seems that it would change nothing.
#[test]
fn each_option_gives_the_text_of_a_view() {
    #[derive(Debug)]
    struct Query {
        limit: Option<u8>,
    }
    static WRITER: LazyLock<Writer<'_>> =
        LazyLock::new(|| Writer::new().on("None", |_, _| Ok("-")));

    let set = HashSet::from([10, 2, 33, 4]);
    let values: [&dyn Debug; 9] = [
        &Query { limit: None },
        &set,
        &[[1], [2]],
        &[1],
        &b"GET /",
        &"one\ntwo",
        &"สวัสดี",
        &(0.12345, 1e-20),
        &255,
    ];
    macro_rules! check {
        ($($option:ident($($argument:expr)?)),*) => {$(
            for value in values {
                let view = debug(value).width(78).$option($($argument)?).to_string();
                let text = logged(|view| Ok(view.$option($($argument)?)), || info!(v = ?value));
                assert_eq!(text, format!("v={view}").replace('\n', "\n  "), stringify!($option));
            }
        )*};
    }
    check! {
        expanded(), aligned(), ribbon(4), color(true), max_depth(0), max_depth(1), max_items(0),
        max_items(1), max_string(3), max_lines(0), max_debug_bytes(2), hex(), precision(2),
        significant(2), zero_below(1e-9), bytes(), readable_text(), multiline_strings(), sorted(),
        hide_empty(), shared_once(), writer(&WRITER)
    }
}

#[test]
fn options_reach_typed_fields_but_not_the_message() {
    let options: Options = |view| Ok(view.max_string(2).max_items(1).precision(1));
    let text =
        logged(options, || info!(s = "abcd", x = 0.25001, b = &b"abc"[..], "[1.25, \"abcd\"]"));
    assert_eq!(text, r#"[1.25, "abcd"] s="ab" .. 2 more x=0.3 b=[97, .. 2 more]"#);
}

#[test]
fn json_keeps_its_types_and_one_line() {
    let options: Options = |view| view.width(5).color(true).redact(".**.token", "[token]");
    let text = JSON.log(Some(options), || {
        let span = info_span!("job", id = 7, token = Empty).entered();
        span.record("token", 1);
        info!(ok = true, login = ?LOGIN, lines = %"a\nb", "hello");
    });
    let span = serde_json::json!({ "name": "job", "id": 7, "token": "[token]" });
    let login = r#"Login { user: "ada", token: [token] }"#;
    let fields =
        serde_json::json!({ "message": "hello", "ok": true, "login": login, "lines": "a\nb" });
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&text).unwrap(),
        serde_json::json!({ "fields": fields, "span": span, "spans": [span] })
    );
}

#[test]
fn an_overview_bounds_a_field_in_json_too() {
    let ids: Vec<u32> = (0..10_000).collect();
    let text = JSON.log(Some(|view| Ok(view.overview(3))), || info!(?ids));
    assert!(text.contains("[0, 1, ") && text.contains("9999]") && text.len() < 400, "{text}");
}

#[test]
fn color_is_as_the_subscriber_has_it() {
    let work = || info!(list = ?[1]);
    let colored = debug(&[1]).color(true).to_string();
    assert_eq!(COLORED.log(Some(Ok), work), COLORED.log(None, work).replace("[1]", &colored));
    assert_eq!(logged(|view| Ok(view.theme(Default::default())), work), "list=[1]");
    let in_span = || {
        let span = info_span!("span", early = ?[1], late = Empty).entered();
        span.record("late", tracing::field::debug([1]));
        info!("");
    };
    assert_eq!(COLORED.log(Some(Ok), in_span).matches(&colored).count(), 2);
}

#[test]
fn an_event_format_without_color_gets_none() {
    macro_rules! log {
        ($builder:expr, $format:expr, $work:expr) => {{
            let log = Log::default();
            let builder = $builder.with_ansi(true).with_writer(log.clone());
            let builder = builder.event_format($format.without_time().with_target(false));
            let options = |view: View<'static, ()>| Ok(view.width(12));
            with_default(&builder.lay_out_fields(options).unwrap().into(), $work);
            log.text()
        }};
    }
    let builder = tracing_subscriber::fmt;
    let plain = || format::format().with_ansi(false);
    let work = || info_span!("job", ids = ?[1]).in_scope(|| info!(list = ?[2]));
    assert_eq!(log!(builder(), plain(), work), " INFO job{ids=[1]}: list=[2]\n");
    assert_eq!(log!(builder(), plain().compact(), work), " INFO job: list=[2] ids=[1]\n");
    for text in
        [log!(builder(), plain().pretty(), work), log!(builder().pretty(), plain().pretty(), work)]
    {
        assert!(text.contains("list: [2]") && !text.contains('\x1b'), "{text:?}");
    }
    assert_eq!(
        log!(builder(), format::format().json(), || info!(list = ?[1000, 2000])),
        "{\"level\":\"INFO\",\"fields\":{\"list\":\"[1000, 2000]\"}}\n"
    );
    let colored = debug(&[2]).color(true).to_string();
    assert!(log!(builder(), format::format().pretty(), work).contains(&colored));
}

#[test]
fn a_plain_layer_gets_no_color_from_a_layer_with_the_same_closure() {
    let [colored, plain] = [Log::default(), Log::default()];
    let options = |view: View<'static, ()>| HIDE_TOKENS(view);
    let first = tracing_subscriber::fmt::layer().with_ansi(true).with_writer(colored.clone());
    let second = tracing_subscriber::fmt::layer().with_ansi(false).with_writer(plain.clone());
    let subscriber = tracing_subscriber::registry()
        .with(first.lay_out_fields(options).unwrap())
        .with(second.without_time().with_target(false).lay_out_fields(options).unwrap());
    with_default(&subscriber.into(), || {
        let _outer = info_span!("a", ids = ?[1], n = ?2).entered();
        info_span!("b", ids = ?[1]).in_scope(|| info!(list = ?[1]));
    });
    assert_eq!(plain.text(), " INFO a{ids=[1] n=2}:b{ids=[1]}: list=[1]\n");
    assert_eq!(colored.text().matches(&debug(&[1]).color(true).to_string()).count(), 3);
}

#[test]
fn controls_are_escaped_as_in_messages() {
    let all: String = ('\0'..='\u{a1}').filter(|&it| it != '\n').collect();
    let untrusted = || info!(error = failure(&[&all, &all]), text = all, "{all}");
    for setup in all_setups() {
        assert_eq!(setup.log(Some(Ok), untrusted), setup.log(None, untrusted), "{setup:?}");
    }
    let one_line: Options = |view| Ok(view.width(usize::MAX));
    let as_message = FULL.log(None, || info!("{all}"));
    assert_eq!(FULL.log(Some(one_line), || info!(v = %all)), format!("v={as_message}"));
    assert!(COLORED.log(Some(one_line), || info!(v = %all)).ends_with(&as_message));
    let raw = Setup { escapes: false, ..FULL };
    assert_eq!(raw.log(Some(one_line), || info!(v = %all)), format!("v={all}\n"));
}

#[test]
fn a_field_cannot_start_a_line() {
    assert_eq!(logged(Ok, || info!(user = %"ada\nERROR forged")), "user=ada\n  ERROR forged");
    let forged = "a\n INFO forged";
    let work = || {
        let _span = info_span!("span", error = failure(&[forged]), text = %forged).entered();
        info!(error = failure(&[forged, forged]), text = forged, "{forged}");
        info!(message = forged);
    };
    for setup in all_setups() {
        let text = setup.log(Some(HIDE_TOKENS), work);
        assert!(text.contains("forged") && !text.contains("\n INFO"), "{setup:?}: {text}");
    }
    assert!(JSON.log(Some(Ok), work).contains(r#""error":"a\n INFO forged""#));
}

#[test]
fn a_value_is_formatted_once() {
    for setup in all_setups() {
        let calls = Cell::new(0);
        let counted = fmt::from_fn(|f| {
            calls.set(calls.get() + 1);
            write!(f, "{:?}", [LOGIN; 9])
        });
        setup.log(Some(HIDE_TOKENS), || info_span!("span", ?counted).in_scope(|| info!(?counted)));
        assert_eq!(calls.get(), 2, "{setup:?}");
    }
}

#[test]
fn failing_and_endless_values_end_in_a_marker() {
    let failing = fmt::from_fn(|_| Err(fmt::Error));
    let text =
        logged(HIDE_TOKENS, || info_span!("s", ?failing, token = 1).in_scope(|| info!("hi")));
    assert_eq!(text, "s{failing=<fmt error> token=[token]}: hi");

    let endless = fmt::from_fn(|f| (0..).try_for_each(|_| f.write_str("ab")));
    let text = logged(|view| Ok(view.max_debug_bytes(4)), || info!(?endless));
    assert_eq!(text, "endless=abab<size limit of 4 bytes reached>");
}

#[test]
fn deep_values_and_errors_that_are_their_own_source_end() {
    struct Nested(u32);

    impl Debug for Nested {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.debug_list().entries(self.0.checked_sub(1).map(Nested)).finish()
        }
    }

    #[derive(Debug)]
    struct Again;

    impl Display for Again {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("again")
        }
    }

    impl std::error::Error for Again {
        fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
            Some(self)
        }
    }

    assert_eq!(logged(|view| Ok(view.max_depth(1)), || info!(v = ?Nested(50_000))), "v=[[..]]");
    let text = logged(Ok, || info!(error = &Again as &dyn std::error::Error));
    assert_eq!(text.matches("again").count(), 101);
}

#[test]
fn a_sentence_is_redacted_but_not_laid_out() {
    let options: Options = |view| HIDE_TOKENS(view.width(10).color(true));
    let text = logged(options, || info!(sql = %"SELECT max(a, b)", e = %format!("bad: {LOGIN:?}")));
    assert_eq!(text, r#"sql=SELECT max(a, b) e=bad: Login { user: "ada", token: [token] }"#);
}

#[test]
fn a_format_of_ones_own_sees_only_rewritten_fields() {
    struct Own;

    impl<N: for<'w> FormatFields<'w> + 'static> FormatEvent<Registry, N> for Own {
        fn format_event(
            &self,
            context: &FmtContext<'_, Registry, N>,
            mut writer: format::Writer<'_>,
            event: &tracing::Event<'_>,
        ) -> fmt::Result {
            event.record(&mut |_: &Field, value: &dyn Debug| _ = write!(writer, "{value:?}, "));
            context.format_fields(writer, event)
        }
    }

    let log = Log::default();
    let builder = tracing_subscriber::fmt().with_ansi(false).with_writer(log.clone());
    let options = |view: View<'static, ()>| HIDE_TOKENS(view.max_items(1));
    let subscriber = builder.event_format(Own).lay_out_fields(options).unwrap();
    with_default(&subscriber.into(), || info!(token = 1, ids = ?[1, 2, 3]));
    assert_eq!(log.text(), "[token], [1, .. 2 more], token=[token] ids=[1, .. 2 more]");
}

#[test]
fn many_fields_are_all_kept() {
    macro_rules! event {
        ($($name:ident)*) => { info!($($name = 1, $name.b = 2, $name.c = 3),*) };
    }
    let work = || {
        event!(a b c);
        event!(a b c d e f g h i j k l m n o p q r s t u v w x);
    };
    assert_eq!(FULL.log(Some(HIDE_TOKENS), work), FULL.log(None, work));
}

#[test]
fn layers_do_not_share_the_text_of_spans() {
    let open = Log::default();
    let hidden = Log::default();
    let format = tracing_subscriber::fmt::format().without_time().with_target(false);
    let first = tracing_subscriber::fmt::layer().event_format(format.clone()).with_ansi(false);
    let second = tracing_subscriber::fmt::layer().event_format(format).with_ansi(false);
    let first = first.with_writer(open.clone()).lay_out_fields(|view| Ok(view.width(99)));
    let second = second.with_writer(hidden.clone()).lay_out_fields(|view| view.omit(".token"));
    let subscriber = tracing_subscriber::registry().with(first.unwrap()).with(second.unwrap());
    with_default(&subscriber.into(), || info_span!("s", token = 1).in_scope(|| info!("hi")));
    assert_eq!(open.text(), " INFO s{token=1}: hi\n");
    assert_eq!(hidden.text(), " INFO s: hi\n");
}

/// A span's text is made when the span opens, so a reload cannot redact it. It can drop it, though.
#[test]
fn a_reload_with_another_closure_drops_the_fields_of_open_spans() {
    use tracing_subscriber::{Layer, reload};

    for setup in [FULL, JSON] {
        let log = Log::default();
        macro_rules! layer {
            ($options:expr) => {{
                let layer = tracing_subscriber::fmt::layer().with_ansi(false);
                let layer = layer.with_writer(log.clone());
                match setup.format {
                    Format::Json => layer.json().lay_out_fields($options).unwrap().boxed(),
                    _ => layer.lay_out_fields($options).unwrap().boxed(),
                }
            }};
        }
        let (layer, handle) = reload::Layer::new(layer!(Ok));
        with_default(&tracing_subscriber::registry().with(layer).into(), || {
            let _old = info_span!("old", token = "s3cret").entered();
            handle.reload(layer!(HIDE_TOKENS)).unwrap();
            info_span!("new", token = "s3cret").in_scope(|| info!("hi"));
        });
        let text = log.text();
        assert!(text.contains("old") && text.contains("[token]") && !text.contains("s3"), "{text}");
    }
}

#[test]
fn records_of_log_keep_their_target() {
    use tracing_log::log::{Level, Record};

    let log = Log::default();
    let builder =
        tracing_subscriber::fmt().without_time().with_ansi(false).with_writer(log.clone());
    let subscriber = builder.lay_out_fields(|view| HIDE_TOKENS(view.max_string(1))).unwrap();
    with_default(&subscriber.into(), || {
        let mut record = Record::builder();
        record.level(Level::Warn).target("old::code");
        tracing_log::format_trace(&record.args(format_args!("{LOGIN:?}")).build()).unwrap();
    });
    assert_eq!(log.text(), " WARN old::code: Login { user: \"ada\", token: [token] }\n");
}
