//! Measuring and arranging.

use oriel_testkit::Test;

pub fn tests() -> Vec<Test> {
    Vec::new()
}
