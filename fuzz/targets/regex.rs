#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| genpretty_fuzz::regex(input));
