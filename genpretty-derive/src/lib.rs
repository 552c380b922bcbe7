//! `#[derive(Pretty)]`. Depend on `genpretty`, which re-exports it and documents it.
