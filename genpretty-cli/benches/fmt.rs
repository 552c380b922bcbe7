//! The throughput and peak memory of `genpretty fmt`, beside `cat` and any other builds of it.
//!
//! ```sh
//! cargo bench -p genpretty-cli --bench fmt -- [OTHER_GENPRETTY]...
//! ```
//!
//! Each program reads a file and writes to a pipe. What counts is its own CPU time, user and system,
//! so that neither the reader of that pipe nor a busy machine adds to it. This needs Linux.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use fastrand::Rng;

const MEGABYTES: usize = 32;
const ROUNDS: usize = 5;

#[derive(Debug)]
#[expect(dead_code)]
struct Request {
    id: u64,
    path: String,
    retry: Option<(u8, f32)>,
    headers: BTreeMap<&'static str, &'static str>,
    shards: Vec<u16>,
}

fn request(rng: &mut Rng) -> Request {
    Request {
        id: rng.u64(..1 << 40),
        path: format!("/users/{}/orders", rng.u32(..)),
        retry: rng.bool().then(|| (rng.u8(..9), rng.f32())),
        headers: BTreeMap::from([("accept", "text/html, */*"), ("host", "example.org")]),
        shards: (0..rng.usize(..12)).map(|_| rng.u16(..)).collect(),
    }
}

/// A message without a value. Most have brackets, as those of a real log do.
fn prose(rng: &mut Rng) -> String {
    let number = rng.u32(..100_000);
    match rng.u8(..6) {
        0 => format!("connection from 10.0.3.{} port {number} closed by the peer", rng.u8(..)),
        1 => format!("session opened for user backup{number} by (uid=0)"),
        2 => format!("[worker: {:016x}] took {number} ms to start the job", rng.u64(..)),
        3 => format!("block {number} stored in memory (estimated size 9.2 KB, free 403.5 KB)"),
        4 => format!("\"GET /v2/servers/{number}/detail HTTP/1.1\" status: 200 len: 1893"),
        _ => format!("cannot open the package [status = {number:#x} - NOT_READY], retrying"),
    }
}

/// One message in five has a value: a short one, one that is opened, or a `{:#?}` dump.
fn mixed(rng: &mut Rng) -> String {
    match rng.u8(..20) {
        0 => format!("the state is now {:?}", Some((rng.u8(..), "ready"))),
        1 | 2 => format!("handling {:?}", request(rng)),
        3 => format!("failed on {:#?}", request(rng)),
        _ => prose(rng),
    }
}

fn only_values(rng: &mut Rng) -> String {
    format!("handling {:?}", request(rng))
}

fn log(message: fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    let mut log = String::new();
    while log.len() < MEGABYTES * 1_000_000 {
        let time =
            format!("10:{:02}:{:02}.{:06}", rng.u8(..60), rng.u8(..60), rng.u32(..1_000_000));
        _ = writeln!(log, "2026-01-02T{time}Z edge-3 app[4711]: {}", message(&mut rng));
    }
    log
}

struct Usage {
    seconds: f64,
    peak_kilobytes: u64,
}

/// Runs a program to its end, and asks the kernel what it has used.
fn measure(program: &[String], file: &Path) -> io::Result<Usage> {
    let mut command = Command::new(&program[0]);
    let mut child = command.args(&program[1..]).arg(file).stdout(Stdio::piped()).spawn()?;
    let process = Path::new("/proc").join(child.id().to_string());
    let mut stdout = child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?;
    let mut buffer = vec![0; 1 << 20];
    let mut peak_kilobytes = 0;
    for read in 0.. {
        if io::Read::read(&mut stdout, &mut buffer)? == 0 {
            break;
        }
        // The figure is gone once the process has ended.
        if read % 64 == 0 {
            let status = fs::read_to_string(process.join("status"))?;
            let peak = status.split_once("VmHWM:").and_then(|(_, rest)| first_number(rest));
            peak_kilobytes = peak.unwrap_or(peak_kilobytes);
        }
    }
    let nanoseconds = first_number(&fs::read_to_string(process.join("schedstat"))?);
    assert!(child.wait()?.success(), "{program:?} has failed");
    let seconds = nanoseconds.ok_or(io::ErrorKind::InvalidData)? as f64 / 1e9;
    Ok(Usage { seconds, peak_kilobytes })
}

fn first_number(text: &str) -> Option<u64> {
    text.split_whitespace().next()?.parse().ok()
}

fn main() -> io::Result<()> {
    let others = env::args().skip(1).filter(|argument| !argument.starts_with('-'));
    let builds: Vec<_> =
        [env!("CARGO_BIN_EXE_genpretty").into()].into_iter().chain(others).collect();
    let file = tempfile::NamedTempFile::new()?;
    let workloads = [
        ("no values", log(prose), ""),
        ("mixed", log(mixed), ""),
        ("only values", log(only_values), ""),
        ("mixed, redacted", log(mixed), "--redact .**.host"),
    ];
    println!(
        "| log of {MEGABYTES} MB | program | MB/s | time / this build's | peak MB | at 4 times the size |"
    );
    println!("|---|---|---|---|---|---|");
    for (name, log, flags) in workloads {
        let fmt = |build: &String| {
            let arguments = ["fmt", "--width=80"].into_iter().chain(flags.split_whitespace());
            [build.as_str()].into_iter().chain(arguments).map(String::from).collect()
        };
        let programs: Vec<Vec<String>> =
            builds.iter().map(fmt).chain([vec!["cat".into()]]).collect();

        fs::write(&file, &log)?;
        let mut best: Vec<Option<Usage>> = programs.iter().map(|_| None).collect();
        for _ in 0..ROUNDS {
            for (program, best) in programs.iter().zip(&mut best) {
                let usage = measure(program, file.path())?;
                if best.as_ref().is_none_or(|best| usage.seconds < best.seconds) {
                    *best = Some(usage);
                }
            }
        }
        let best: Vec<Usage> = best.into_iter().flatten().collect();

        fs::write(&file, log.repeat(4))?;
        for (index, (program, usage)) in programs.iter().zip(&best).enumerate() {
            println!(
                "| {name} | {} | {:.0} | {:.2} | {:.1} | {:.1} |",
                if index == 0 { "this build" } else { &program[0] },
                log.len() as f64 / 1e6 / usage.seconds,
                usage.seconds / best[0].seconds,
                usage.peak_kilobytes as f64 / 1e3,
                measure(program, file.path())?.peak_kilobytes as f64 / 1e3,
            );
        }
    }
    Ok(())
}
