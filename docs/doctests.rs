//! Runs the Rust blocks of the README and of the pages in this folder as doctests.

#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $file:literal,)*) => {$(
        #[doc = include_str!($file)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    architecture: "architecture.md",
    assertions: "assertions.md",
    automata: "automata.md",
    command: "command.md",
    compared: "compared.md",
    debugging: "debugging.md",
    derive: "derive.md",
    documents: "documents.md",
    haskell: "haskell.md",
    layout: "layout.md",
    limits: "limits.md",
    lua: "lua.md",
    migrating: "migrating.md",
    performance: "performance.md",
    secrets: "secrets.md",
    selectors: "selectors.md",
    snapshots: "snapshots.md",
    tables: "tables.md",
    tracing: "tracing.md",
    writers: "writers.md",
}
