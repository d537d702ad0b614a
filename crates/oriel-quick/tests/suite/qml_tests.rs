//! The `tst_*.qml` files in `tests/qml`, which real Qt passes too.

use std::{fs, path::Path, path::PathBuf};

use oriel_quick::{Stage, test::Runner};
use oriel_testkit::{Gpu, Outcome, Test};

/// The files that need no pixels.
pub fn tests() -> Vec<Test> {
    tests_of(|text| !needs_pixels(text))
}

pub fn drawing_tests() -> Vec<Test> {
    tests_of(needs_pixels)
}

fn needs_pixels(text: &str) -> bool {
    text.contains("grabImage(") || text.contains("grabToImage(")
}

fn find(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { find(&path) } else { vec![path] }).collect()
}

fn tests_of(is_wanted: fn(&str) -> bool) -> Vec<Test> {
    let mut paths = find(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/qml"));
    paths.sort();
    let test = |path: PathBuf| {
        let name =
            path.file_name()?.to_str()?.strip_prefix("tst_")?.strip_suffix(".qml")?.to_owned();
        is_wanted(&fs::read_to_string(&path).unwrap())
            .then(|| Test::new(module_path!(), &name, move |gpu| check(gpu, &path)))
    };
    paths.into_iter().filter_map(test).collect()
}

fn check(gpu: &Gpu, path: &Path) -> Outcome {
    // A run opens one device at most.
    let describe = std::cell::Cell::new(Some(gpu.describer()));
    let report = Runner::new().device(move || describe.take().unwrap()()).run(Stage::new(), path);
    let has_tests = report.results().iter().any(|it| it.name.function.starts_with("test_"));
    assert!(report.is_success() && has_tests, "\n{report}");
    Ok(())
}
