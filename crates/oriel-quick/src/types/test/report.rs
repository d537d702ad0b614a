//! What a run of a test file has found.

use std::{fmt, time::Duration};

/// Names one run of a test function. Displays as `file::Case::function(tag)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestName {
    /// The file's name, without `tst_` and `.qml`.
    pub file: String,
    /// The `name` of the `TestCase`, which may be empty.
    pub case: String,
    /// The function. For a file that does not load, it is `compile`.
    pub function: String,
    /// The tag of the data row, or empty.
    pub tag: String,
}

impl fmt::Display for TestName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, case, function, tag } = self;
        let separator = if case.is_empty() { "" } else { "::" };
        let name = format!("{file}::{case}{separator}{function}({tag})");
        f.write_str(&name.replace(char::is_control, "?"))
    }
}

/// How a test ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every check held, or failed as `expectFail` said that it would.
    Passed,
    /// A check failed, a script threw, or the scene hit a limit.
    Failed,
    /// It called `skip`.
    Skipped,
}

/// The result of a test function, for one data row.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestResult {
    /// Which test it is.
    pub name: TestName,
    /// How it ended.
    pub verdict: Verdict,
    /// The first reason why it failed, or why it was skipped.
    pub message: String,
    /// The real time that it took.
    pub duration: Duration,
}

/// What [`Runner::on_progress`](super::Runner::on_progress) is told while tests run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// A function starts. No result follows for a load or a `_data` function that goes well.
    Started(&'a TestName),
    /// Whole lines, as Qt's `qmltestrunner` prints them.
    Output(&'a str),
    /// The function that started last has ended.
    Finished(&'a TestResult),
}

/// The results of a test file. Displays as the lines that Qt's `qmltestrunner` prints.
#[derive(Clone, Debug, Default)]
#[must_use = "a failed test does not panic; ask `is_success`"]
pub struct Report {
    pub(super) results: Vec<TestResult>,
    pub(super) output: String,
}

impl Report {
    /// Each result in order, with those of `initTestCase` and `cleanupTestCase`.
    pub fn results(&self) -> &[TestResult] {
        &self.results
    }

    /// Whether no test has failed.
    pub fn is_success(&self) -> bool {
        self.results.iter().all(|result| result.verdict != Verdict::Failed)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.output)
    }
}
