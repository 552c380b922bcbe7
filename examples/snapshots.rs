//! A snapshot of a value that has hash maps, random ids and a clock in it, and a diff of two.
//!
//! ```sh
//! cargo run --example snapshots
//! ```

use std::collections::HashMap;
use std::time::SystemTime;

use genpretty::{Pretty, Redaction, Stream, assert_pretty_snapshot, diff};

#[derive(Clone, Pretty)]
struct Team {
    created: SystemTime,
    members: HashMap<&'static str, Member>,
}

#[derive(Clone, Pretty)]
struct Member {
    id: u64,
    manager: Option<u64>,
    floor: u8,
}

fn main() {
    let lead = Member { id: fastrand::u64(..), manager: None, floor: 3 };
    let hire = Member { id: fastrand::u64(..), manager: Some(lead.id), floor: 3 };
    let members = HashMap::from([("lead", lead), ("hire", hire)]);
    let team = Team { created: SystemTime::now(), members };

    // This holds in every run.
    assert_pretty_snapshot!(team, {
        ".created" => "[time]",
        ".**.id, .**.manager" => Redaction::numbered(),
    }, @r#"
    Team {
        created: [time],
        members: {
            "hire": Member { id: #1, manager: Some(#2), floor: 3 },
            "lead": Member { id: #2, manager: None, floor: 3 }
        }
    }
    "#);

    let mut moved = team.clone();
    moved.members.entry("hire").and_modify(|hire| hire.floor = 4);
    println!("{}", diff(&team, &moved).color(Stream::Stdout.has_color()));
}
