//! The layout of `Text`, and inherited fonts and palettes.

use oriel_testkit::Test;

pub fn tests() -> Vec<Test> {
    Vec::new()
}
