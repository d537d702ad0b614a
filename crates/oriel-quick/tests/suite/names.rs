//! The numbers of enumerators, the names of signals, and the named colours, against those of Qt.
//! `scripts/record_qt_names.py` records them, and `qt/Names.qml` compares.

use std::{fs, path::Path};

use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![are_those_of_qt]
}

fn are_those_of_qt(_: &Gpu) -> Outcome {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/qt");
    let rig = Rig::open(folder.join("Names.qml"))?;
    let mut differences = String::new();
    for row in fs::read_to_string(folder.join("names.tsv"))?.lines() {
        differences += &rig.engine().invoke(rig.root(), "compare", &[row.into()])?.to_string();
    }
    assert!(differences.is_empty(), "\n{differences}");
    let checked: u32 = rig.get("checked").parse()?;
    assert!(checked > 1000, "only {checked} names were compared");
    Ok(())
}
