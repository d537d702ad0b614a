//! The state of the test that is running, and the lines that it prints.

use std::cell::{Cell, RefCell};
use std::{fmt::Write, rc::Rc, time::Instant};

use super::{Progress, Report, TestName, TestResult, Verdict};

pub(super) type Listener = Rc<dyn Fn(Progress<'_>)>;

/// A file and a line.
#[derive(Clone)]
pub(super) struct Location(pub String, pub u32);

impl Location {
    pub fn of(error: &oriel_qml::Error) -> Option<Self> {
        error.file().map(|file| Self(file.display().to_string(), error.line()))
    }

    /// Whether it is outside this module's own QML files.
    pub fn is_in_test(&self) -> bool {
        !self.0.strip_prefix("qrc:").is_some_and(|path| path.starts_with(super::FOLDER))
    }
}

/// What `expectFail` or `expectFailContinue` has said of the next check.
pub(super) struct ExpectedFailure {
    pub message: String,
    pub continues: bool,
}

#[derive(Default)]
pub(super) struct Log {
    pub listener: RefCell<Option<Listener>>,
    pub name: RefCell<TestName>,
    pub expected_failure: RefCell<Option<ExpectedFailure>>,
    report: RefCell<Report>,
    /// The verdict so far, with its message; `None` while all is well.
    verdict: RefCell<Option<(Verdict, String)>>,
    start: Cell<Option<Instant>>,
}

impl Log {
    fn tell(&self, progress: Progress<'_>) {
        if let Some(listener) = &*self.listener.borrow() {
            listener(progress);
        }
    }

    pub fn start(&self, function: &str, tag: &str) {
        let mut name = self.name.borrow_mut();
        (name.function, name.tag) = (function.into(), tag.into());
        self.start.set(Some(Instant::now()));
        self.tell(Progress::Started(&name));
    }

    pub fn has_started(&self) -> bool {
        self.start.get().is_some()
    }

    /// Prints one entry. A test's own text cannot begin a line, nor steer a terminal.
    pub fn print(&self, label: &str, message: &str, location: Option<&Location>) {
        let mut text = format!("{label:<7}: {}", self.name.borrow());
        let place = location.map(|Location(file, line)| format!("\n   Loc: [{file}({line})]"));
        let message = format!("{message}{}", place.unwrap_or_default());
        for (index, line) in message.lines().enumerate() {
            let lead = match index {
                0 if line.is_empty() => "",
                0 => " ",
                _ if line.starts_with(' ') => "\n",
                _ => "\n   ",
            };
            _ = write!(text, "{lead}{}", line.replace(|c: char| c.is_control() && c != '\t', "?"));
        }
        text.push('\n');
        self.tell(Progress::Output(&text));
        self.report.borrow_mut().output.push_str(&text);
    }

    pub fn verdict(&self) -> Verdict {
        self.verdict.borrow().as_ref().map_or(Verdict::Passed, |verdict| verdict.0)
    }

    pub fn fail(&self, message: &str, location: Option<&Location>) {
        self.fail_as("FAIL!", message, location);
    }

    pub fn fail_as(&self, label: &str, message: &str, location: Option<&Location>) {
        self.expected_failure.take();
        self.print(label, message, location);
        if self.verdict() != Verdict::Failed {
            self.verdict.replace(Some((Verdict::Failed, message.into())));
        }
    }

    pub fn fail_with(&self, error: &oriel_qml::Error) {
        self.fail(error.message(), Location::of(error).as_ref());
    }

    pub fn skip(&self, message: &str, location: Option<&Location>) {
        self.expected_failure.take();
        self.print("SKIP", message, location);
        self.verdict.borrow_mut().get_or_insert((Verdict::Skipped, message.into()));
    }

    /// Records the result of the function that started last.
    pub fn finish(&self) -> Verdict {
        let (verdict, message) = self.verdict.take().unwrap_or((Verdict::Passed, String::new()));
        if verdict == Verdict::Passed {
            self.print("PASS", "", None);
        }
        let duration = self.start.get().map(|start| start.elapsed()).unwrap_or_default();
        let result = TestResult { name: self.name.borrow().clone(), verdict, message, duration };
        self.tell(Progress::Finished(&result));
        self.report.borrow_mut().results.push(result);
        verdict
    }

    /// As [`finish`](Self::finish), for work that is no test: it has a result only if it went wrong.
    pub fn finish_unless_passed(&self) -> Verdict {
        if self.verdict() == Verdict::Passed { Verdict::Passed } else { self.finish() }
    }

    pub fn take_report(&self) -> Report {
        self.report.take()
    }
}
