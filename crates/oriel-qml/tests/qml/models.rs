//! Models and delegates.
