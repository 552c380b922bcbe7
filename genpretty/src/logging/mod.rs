//! Lays out and redacts the fields of [`tracing`](https://docs.rs/tracing)'s events and spans.
//!
//! ```
//! use genpretty::logging::LayOutFields;
//!
//! #[derive(Debug)]
//! struct Login { user: &'static str, token: u64 }
//!
//! # let file = std::env::temp_dir().join(format!("genpretty-logging-{}", std::process::id()));
//! # let log = std::fs::File::create(&file)?;
//! tracing_subscriber::fmt()
//!     .without_time()
//!     .with_target(false)
//! #   .with_ansi(false)
//!     .with_writer(log)
//!     .lay_out_fields(|view| view.width(32).redact(".**.token", "[token]"))?
//!     .init();
//!
//! tracing::info!(token = 7, login = ?Login { user: "ada", token: 91 }, "signed in");
//! # let logged = std::fs::read_to_string(&file)?;
//! # std::fs::remove_file(&file)?;
//! assert_eq!(logged, r#" INFO signed in token=[token] login=Login {
//!       user: "ada",
//!       token: [token]
//!   }
//! "#);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A field's name is the first step of a selector, and `auth.token` is two steps. A secret is found by
//! its label, so redaction does **not** reach `info!("the token is {token}")`, nor what other layers
//! record. `docs/tracing.md` has all the rules.

// The subscriber's own formatters do the writing, and are given other values to write:
//
//   event or span ─▶ formats ─▶ record ─▶ rewrite ─▶ record ─▶ the subscriber's formatter
//                               visits    by a view   replays
//
// `output` finds out whether that formatter writes colour or JSON, and `spans` adapts stored span text
// to it. `rewrite` gets a field's text from `capture` and its rules from `selectors`. Most fields need
// no view: `unchanged` tells which, and `paint` colours them.
mod capture;
mod escape;
mod formats;
mod letters;
mod output;
mod paint;
mod record;
mod rewrite;
mod selectors;
mod spans;
mod unchanged;
mod value;

use tracing_core::Subscriber;
use tracing_subscriber::Registry;
use tracing_subscriber::fmt::{FormatEvent, FormatFields, Layer, MakeWriter, SubscriberBuilder};
use tracing_subscriber::registry::LookupSpan;

pub use formats::{EventFormat, FieldFormat};

use crate::error::Error;
use crate::view::{View, pretty};
use rewrite::Options;

/// Adds [`lay_out_fields`](Self::lay_out_fields) to `tracing_subscriber::fmt()` and to
/// `tracing_subscriber::fmt::layer()`. `C` is the type of its closure.
///
/// ```
/// use genpretty::logging::LayOutFields;
///
/// tracing_subscriber::fmt().compact().lay_out_fields(|view| Ok(view.width(100)))?.init();
/// # Ok::<(), genpretty::Error>(())
/// ```
pub trait LayOutFields<C>: sealed::Sealed {
    /// The same builder or layer, with its formatters in an [`EventFormat`] and a [`FieldFormat`].
    type Output;

    /// Prints each field as a [`View`] with the options that the closure sets.
    ///
    /// Call it after the format is chosen. `pretty()`, `json()` and the like would bypass the
    /// redaction, so they do not compile after it.
    ///
    /// # Errors
    ///
    /// If the closure fails, or a selector starts with a step that can lead to no field.
    ///
    /// ```
    /// use genpretty::logging::LayOutFields;
    ///
    /// let layer = tracing_subscriber::fmt::layer::<tracing_subscriber::Registry>();
    /// let error = layer.lay_out_fields(|view| view.redact("[0].token", "[token]")).unwrap_err();
    /// assert!(error.to_string().starts_with("the selector `[0].token` can match no field"));
    /// ```
    fn lay_out_fields(self, options: C) -> Result<Self::Output, Error>
    where
        C: FnOnce(View<'static, ()>) -> Result<View<'static, ()>, Error>;
}

impl<C: 'static, N, E, F, W> LayOutFields<C> for SubscriberBuilder<N, E, F, W>
where
    N: for<'w> FormatFields<'w> + 'static,
    E: FormatEvent<Registry, FieldFormat<N, C>> + 'static,
    W: for<'w> MakeWriter<'w> + 'static,
{
    type Output = SubscriberBuilder<FieldFormat<N, C>, EventFormat<E>, F, W>;

    fn lay_out_fields(self, options: C) -> Result<Self::Output, Error>
    where
        C: FnOnce(View<'static, ()>) -> Result<View<'static, ()>, Error>,
    {
        let options = Options::new(options(pretty(&()))?.settings)?;
        Ok(self
            .map_fmt_fields(|it| FieldFormat::new(it, options))
            .map_event_format(EventFormat::new))
    }
}

impl<C: 'static, S, N, E, W> LayOutFields<C> for Layer<S, N, E, W>
where
    S: Subscriber + for<'a> LookupSpan<'a>,
    N: for<'w> FormatFields<'w> + 'static,
    E: FormatEvent<S, FieldFormat<N, C>> + 'static,
    W: for<'w> MakeWriter<'w> + 'static,
{
    type Output = Layer<S, FieldFormat<N, C>, EventFormat<E>, W>;

    fn lay_out_fields(self, options: C) -> Result<Self::Output, Error>
    where
        C: FnOnce(View<'static, ()>) -> Result<View<'static, ()>, Error>,
    {
        let options = Options::new(options(pretty(&()))?.settings)?;
        Ok(self
            .map_fmt_fields(|it| FieldFormat::new(it, options))
            .map_event_format(EventFormat::new))
    }
}

mod sealed {
    pub trait Sealed {}

    impl<N, E, F, W> Sealed for super::SubscriberBuilder<N, E, F, W> {}
    impl<S, N, E, W> Sealed for super::Layer<S, N, E, W> {}
}
