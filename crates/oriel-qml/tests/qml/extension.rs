//! The API for types that are written in Rust.
