//! The combinators of doclayout.
