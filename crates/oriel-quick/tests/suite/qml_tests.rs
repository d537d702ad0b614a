//! The `tst_*.qml` files in `tests/qml`, which real Qt passes too.

use oriel_testkit::Test;

pub fn tests() -> Vec<Test> {
    Vec::new()
}
