//! URLs, and the files that items load.

use oriel_testkit::Test;

pub fn tests() -> Vec<Test> {
    Vec::new()
}
