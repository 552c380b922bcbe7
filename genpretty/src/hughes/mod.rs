//! The combinators of HughesPJ.
