//! Text with secrets that `token` labels, and the same text with them hidden.
//!
//! `lay_out_fields` and `genpretty fmt` are both tested on all of it.

pub(crate) const CASES: &[(&str, &str)] = &[
    // In a line that is cut off.
    (r#"Login { token: "s3cret", note: "cu"#, r#"Login { token: <redacted>, note: "cu"#),
    (r#"Login { user: "ada", token: "s3, cr"#, r#"Login { user: "ada", token: <redacted>"#),
    (r#"Login { token: Some([1, 2"#, r#"Login { token: <redacted>"#),
    (r#"da", token: "s3cret" })"#, r#"da", token: <redacted> })"#),
    // In JSON which stays valid.
    (r#"{"token":"s3cret"}"#, r#"{"token":"<redacted>"}"#),
    (r#"{"token":{"a":["}",1]},"n":1}"#, r#"{"token":"<redacted>","n":1}"#),
    (r#"{"n":1,"token":123}"#, r#"{"n":1,"token":"<redacted>"}"#),
    (r#"{"token":"a\"b\\","n":1}"#, r#"{"token":"<redacted>","n":1}"#),
    (r#"{"m":"bad token: s3 cret","n":1}"#, r#"{"m":"bad token: <redacted>","n":1}"#),
    (r#"{"m":"enter a token: ","n":1}"#, r#"{"m":"enter a token: ","n":1}"#),
    (r#"{"m":"{\"token\":\"s3cret\"}"}"#, r#"{"m":"{\"token\":\"<redacted>\"}"}"#),
    (r#"{"m":"L { token: \"s3c","n":1}"#, r#"{"m":"L { token: <redacted>","n":1}"#),
    (r#"{"m":"a\ntoken=s3cret"}"#, r#"{"m":"a\ntoken=<redacted>"}"#),
    // In other notations.
    ("token=s3cret", "token=<redacted>"),
    ("in token=Basic czNjcmV0= user=ada", "in token=<redacted> user=ada"),
    ("token=\"s3 cret=1\" and more", "token=<redacted> and more"),
    ("token=s3\"c)r,et", "token=<redacted>"),
    ("\"GET /in?token=s3cret&page=2\" 200", "\"GET /in?token=<redacted>&page=2\" 200"),
    ("export TOKEN='s3 cret'", "export TOKEN=<redacted>"),
    ("token\u{a0}=\u{a0}s3cret", "token\u{a0}=\u{a0}<redacted>"),
    ("X-Token: a=1; b=2", "X-Token: <redacted>"),
    ("req{token=s3cret}: done", "req{token=<redacted>}: done"),
    ("curl --token s3cret --fail", "curl --token <redacted> --fail"),
    ("[\"--token\", \"s3cret\", \"-v\"]", "[\"--token\", <redacted>, \"-v\"]"),
    ("[(\"token\", \"s3cret\")]", "[(\"token\", <redacted>)]"),
    ("{'token': 's3, cret', 'n': 1}", "{'token': '<redacted>', 'n': 1}"),
    ("env[\"token\"] = s3cret", "env[\"token\"] = <redacted>"),
    ("using token \"s3cret\" now", "using token <redacted> now"),
    ("<token>s3cret</token>", "<token><redacted></token>"),
    ("token:\n  - s3cret\n  - s3cret", "token:\n  <redacted>\n  <redacted>"),
    ("token=\"s3 cret\ns3cret\ns3 cret\" n=1", "token=<redacted>\n<redacted>\n<redacted> n=1"),
    // After a label with marks round it.
    ("user[token]=s3cret&n=1", "user[token]=<redacted>&n=1"),
    ("token[0]=s3cret n=1", "token[0]=<redacted> n=1"),
    ("**token**: s3cret", "**token**: <redacted>"),
    ("Map(token -> s3cret)", "Map(token -> <redacted>)"),
    ("app -token s3cret", "app -token <redacted>"),
    ("token\ts3cret", "token\t<redacted>"),
    ("<token a=\"\" b=\"s3\">cret</token> n", "<token <redacted></token> n"),
    ("<token>s3\" c) ret</token> n", "<token><redacted></token> n"),
    // Past the end of the item that has the label.
    ("J { token: \"s3, c) re\"t, n: 1 }", "J { token: <redacted>, n: 1 }"),
    ("J { token: 's3, cre't, n: 1 }", "J { token: <redacted>, n: 1 }"),
    ("Err(\"\", token: \"s3) cre\"t, n: 1)", "Err(\"\", token: <redacted>, n: 1)"),
    ("set [\"token\"] = s3cret", "set [\"token\"] = <redacted>"),
    ("Err(\"\", <token>s3) cret</token>)", "Err(\"\", <token><redacted></token>)"),
    ("R { url: \"?a%26token%3Ds3cret\" } n", "R { url: \"?a%26token%3D<redacted>"),
    // In text whose punctuation is encoded.
    ("GET /?to=%2Fin%3Ftoken%3Ds3cret", "GET /?to=%2Fin%3Ftoken%3D<redacted>"),
    ("q=%7B%22token%22%3A%22s3cret%22%7D", "q=%7B%22token%22%3A<redacted>"),
    ("{&quot;token&quot;:&quot;s3, c: ret&quot;}", "{&quot;token&quot;:<redacted>"),
    ("“token”: “s3cret”", "“token”: <redacted>"),
    ("token: “s3, c: ret”", "token: <redacted>"),
    (r#"{"m":"token\u003ds3cret","n":1}"#, r#"{"m":"token\u003d<redacted>","n":1}"#),
    (
        r#"{"m":"{\u0022token\u0022:\u0022s3cret\u0022}","n":1}"#,
        r#"{"m":"{\u0022token\u0022:<redacted>","n":1}"#,
    ),
    // In lines that are otherwise left alone.
    ("-    token: \"s3cret\",", "-    token: <redacted>,"),
    ("4 |     L { token: \"s3cret\" };", "4 |     L { token: <redacted> };"),
    ("| L { token: 1, n: 2 } |", "| L { token: <redacted>, n: 2 } |"),
    ("| n | token |\n| 1 | s3cret |", "| n | token |\n<redacted>"),
    ("c{l=L { token: 1, n: 2 }}: sent", "c{l=L { token: <redacted>, n: 2 }}: sent"),
    // In a value where the label is no field.
    ("R { url: \"/in?token=s3cret\" }", "R { url: \"/in?token=<redacted>\" }"),
    ("R { error: bad token: s3cret, n: 1 }", "R { error: bad token: <redacted>, n: 1 }"),
    ("R(m='a, token: s3cret, n: 1', n=1)", "R(m='a, token: <redacted>, n: 1', n=1)"),
    ("R(token='s3, cret', n=1)", "R(token=<redacted>, n=1)"),
    ("token=Key { bytes: [1, 2] } n=[1, 2]", "token=<redacted> n=[1, 2]"),
    ("token: Key {\n    id: 1,\n} n", "token: <redacted> n"),
    // Round a message of two lines.
    ("J { error: a\nb, token: \"s3cret\" }", "J { error: a\nb, token: <redacted> }"),
    ("J { token: s3\ncret, n: 1 }", "J { token: <redacted>\n<redacted>, n: 1 }"),
    (
        "J {\n    error: a\n    b,\n    token: s3\n    cret,\n    n: 1,\n}",
        "J {\n    error: a\n    b,\n    token: <redacted>\n    <redacted>,\n    n: 1,\n}",
    ),
    // In a request that has one header on each line.
    (
        "POST /in\n  \"token\": \"s3cret\"\n  \"host\": \"a\"",
        "POST /in\n  \"token\": \"<redacted>\"\n  \"host\": \"a\"",
    ),
    // On a line of `{:#?}`, after a stray bracket or quote.
    ("    token: s3) cret,", "    token: <redacted>,"),
    ("    token: s3\" cret,", "    token: <redacted>,"),
    // After a label that is a part of a longer name.
    ("token.id=s3cret n=1", "token.id=<redacted> n=1"),
    ("see token.rs:12:5", "see token.rs:12:5"),
    ("app --auth-token s3cret", "app --auth-token <redacted>"),
    ("[(\"X-Token\", \"s3cret\")]", "[(\"X-Token\", <redacted>)]"),
    // In the field after one that has the label as its value.
    (r#"H { name: "Token", value: "Bearer s3cret" }"#, r#"H { name: "Token", value: <redacted> }"#),
    (r#"E { k: "TOKEN", v: Some("s3cret"), n: 1 }"#, r#"E { k: "TOKEN", v: <redacted>, n: 1 }"#),
    (r#"E { k: Some(N("token")), v: [1, 2] }"#, r#"E { k: Some(N("token")), v: <redacted> }"#),
    (r#"- k: Some("token"), v: "s3cret""#, r#"- k: Some("token"), v: <redacted>"#),
    (r#"H { name: b"token", value: b"s3cret" }"#, r#"H { name: b"token", value: <redacted> }"#),
    ("H { name: Token, value: 1 }", "H { name: Token, value: <redacted> }"),
    ("L { kind: Token, span: 1..2 }", "L { kind: Token, span: 1..2 }"),
    (r#"H { name: "tokens", value: 1 }"#, r#"H { name: "tokens", value: 1 }"#),
    (r#"{"name":"TOKEN","value":"s3cret"}"#, r#"{"name":"TOKEN","value":"<redacted>"}"#),
    (r#""E { k: \"token\", v: \"s3cret\" }""#, r#""E { k: \"token\", v: <redacted> }""#),
    (r#""(\n    \"token\",\n    \"s3cret\",\n)""#, r#""(\n    \"token\",\n    <redacted>,\n)""#),
    (r#"<add key="token" value="s3cret" />"#, r#"<add key="token" value=<redacted> />"#),
    ("name=TOKEN value=s3cret n=1", "name=TOKEN value=<redacted> n=1"),
    // The same, on the next line.
    ("- name: TOKEN\n  value: s3cret", "- name: TOKEN\n  value: <redacted>"),
    (
        "  \"name\": \"TOKEN\",\n  \"value\": \"s3cret\",\n  \"n\": 1",
        "  \"name\": \"TOKEN\",\n  \"value\": \"<redacted>\",\n  \"n\": 1",
    ),
    (
        "9 |     \"token\",\n10 |     \"s3cret\",\n11 | ),",
        "9 |     \"token\",\n10 |     <redacted>,\n11 | ),",
    ),
    (
        "+   k: Some(\n+       \"token\",\n+   ),\n+   v: Some(\n+       \"s3cret\",\n+   ),",
        "+   k: Some(\n+       \"token\",\n+   ),\n+   v: <redacted>,",
    ),
    ("name: TOKEN\r  value: s3cret", "name: TOKEN\r  value: <redacted>"),
    ("kind: Token\r?token=s3cret", "kind: Token\r?token=<redacted>"),
    ("missing field: \"token\"\nlevel: 3", "missing field: \"token\"\nlevel: 3"),
];

/// The same for the label `*token`.
pub(crate) const WILDCARD_CASES: &[(&str, &str)] = &[
    ("?access_token=s3cret&token_type=a", "?access_token=<redacted>&token_type=a"),
    (r#"{"refreshToken":"s3cret","tokens":2}"#, r#"{"refreshToken":"<redacted>","tokens":2}"#),
    (
        "G { token: 1, id_token: Some(2), n: 3 }",
        "G { token: <redacted>, id_token: <redacted>, n: 3 }",
    ),
    ("app --api-token s3cret", "app --api-token <redacted>"),
    (r#"[("API_TOKEN", "s3cret")]"#, r#"[("API_TOKEN", <redacted>)]"#),
    (r#"E { name: "GH_TOKEN", value: "s3cret" }"#, r#"E { name: "GH_TOKEN", value: <redacted> }"#),
    ("<idToken>s3cret</idToken>", "<idToken><redacted></idToken>"),
    ("the access_token has expired", "the access_token has expired"),
];
