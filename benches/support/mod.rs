//! Timing and heap measurement for the benchmarks.

#![allow(dead_code, unused_imports, reason = "each benchmark uses a part")]

use std::hint::black_box;
use std::time::{Duration, Instant};

#[global_allocator]
static HEAP: heap::Counting = heap::Counting;

pub use heap::peak_bytes;
mod heap;

/// Seconds per call for each contender. They take turns, so that a busy machine slows them alike,
/// and each one's best turn counts.
pub fn race(contenders: &mut [&mut dyn FnMut() -> usize]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; contenders.len()];
    let start = Instant::now();
    let mut rounds = 0;
    while rounds < 5 || start.elapsed() < Duration::from_secs(4) {
        for (contender, best) in contenders.iter_mut().zip(&mut best) {
            let turn = Instant::now();
            black_box(contender());
            *best = best.min(turn.elapsed().as_secs_f64());
        }
        rounds += 1;
    }
    best
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
