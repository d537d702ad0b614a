//! Models, and the views over them.

use oriel_testkit::Test;

pub fn tests() -> Vec<Test> {
    Vec::new()
}
