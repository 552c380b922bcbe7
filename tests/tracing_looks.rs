//! The compact look and the overview in the fields of `tracing`.

use std::io::{Read, Seek};

use genpretty::logging::LayOutFields;
use genpretty::{Error, View};
use insta::assert_snapshot;
use tracing::{Dispatch, info};

type Options = fn(View<'static, ()>) -> Result<View<'static, ()>, Error>;

fn log(is_json: bool, options: Options, event: impl FnOnce()) -> String {
    let mut file = tempfile::tempfile().unwrap();
    let builder = tracing_subscriber::fmt().without_time().with_level(false).with_target(false);
    let builder = builder.with_ansi(false).with_writer(file.try_clone().unwrap());
    let dispatch = match is_json {
        true => Dispatch::new(builder.json().lay_out_fields(options).unwrap().finish()),
        false => Dispatch::new(builder.lay_out_fields(options).unwrap().finish()),
    };
    tracing::dispatcher::with_default(&dispatch, event);
    let mut text = String::new();
    file.rewind().unwrap();
    file.read_to_string(&mut text).unwrap();
    text
}

#[test]
fn compact() {
    let event = || info!(ids = ?[[Some(1); 6]]);
    assert_snapshot!(log(false, |view| Ok(view.compact().width(32)), event), @r"
    ids=[[
        Some(1), Some(1), Some(1),
        Some(1), Some(1), Some(1)
      ]]
    ");
}

#[test]
fn an_overview_bounds_each_field_in_text_and_in_json() {
    let (ids, body) = (Vec::from_iter(0..1000), "x".repeat(1000));
    let event = || info!(?ids, body, n = 7);
    let options: Options = |view| Ok(view.width(36).overview(1));
    assert_snapshot!(log(false, options, event), @r#"ids=[0, 1, 2, .. 995 more, 998, 999] body="xxxxxxxxxxxxxxxxxxxx" .. 980 more n=7"#);
    assert_snapshot!(log(true, options, event), @r#"{"fields":{"ids":"[0, 1, 2, .. 995 more, 998, 999]","body":"\"xxxxxxxxxxxxxxxxxxxx\" .. 980 more","n":7}}"#);
}
