//! Console lines and warnings during a test, and what `ignoreWarning` and `failOnWarning` make of them.

use std::{cell::RefCell, collections::VecDeque, path::Path};

use oriel_qml::{ConsoleLevel, Engine, Error, Message, Url, Value};

use super::log::{Location, Log};

/// A whole text, or a regular expression.
#[derive(Clone)]
pub(super) struct Pattern {
    pub text: String,
    /// For a regular expression, a script's function that tries it on a text.
    pub matcher: Option<Value>,
}

struct Entry {
    level: ConsoleLevel,
    /// `qml: ` for a console line.
    prefix: &'static str,
    /// The text to print, and then other forms of it that a pattern may match.
    forms: Vec<String>,
    location: Option<Location>,
}

impl Entry {
    /// Qt puts a line and a column before some warnings, only a line before others, and nothing
    /// before the rest. Tests name them so.
    fn warning(error: &Error) -> Self {
        let (message, line, column) = (error.message(), error.line(), error.column());
        let mut forms = Vec::new();
        if let Some(url) = error.file().map(url_of) {
            forms.push(format!("{}:{line}:{column}: {message}", url.as_str()));
            forms.push(format!("{}:{line}: {message}", url.as_str()));
        }
        forms.push(message.into());
        Self { level: ConsoleLevel::Warning, prefix: "", forms, location: Location::of(error) }
    }

    fn matches(&self, engine: &Engine, pattern: &Pattern) -> bool {
        self.forms.iter().any(|form| match &pattern.matcher {
            Some(matcher) => {
                engine.call(matcher, &[form.as_str().into()]).is_ok_and(|it| it.is_truthy())
            }
            None => *form == pattern.text,
        })
    }

    fn print(&self, log: &Log) {
        let label = match self.level {
            ConsoleLevel::Info => "QINFO",
            ConsoleLevel::Warning => "QWARN",
            ConsoleLevel::Critical => "QCRITICAL",
            _ => "QDEBUG",
        };
        log.print(label, &format!("{}{}", self.prefix, self.forms[0]), None);
    }
}

/// An error names a document that is no local file by its URL.
fn url_of(file: &Path) -> Url {
    if file.is_absolute() { Url::from_path(file) } else { Url::new(&file.to_string_lossy()) }
}

#[derive(Default)]
pub(super) struct Warnings {
    pub ignored: RefCell<Vec<Pattern>>,
    pub forbidden: RefCell<Vec<Pattern>>,
    /// Messages that wait for [`settle`](Self::settle). Trying a pattern runs a script, which a
    /// message handler must not do.
    waiting: RefCell<VecDeque<Entry>>,
}

impl Warnings {
    /// Has the engine's messages go to the log.
    pub fn listen(engine: &Engine) {
        let (warnings, log) = (engine.shared::<Self>(), engine.shared::<Log>());
        engine.on_message_with_level(move |message, level| warnings.receive(&log, message, level));
    }

    fn receive(&self, log: &Log, message: &Message, level: ConsoleLevel) {
        let entry = match message {
            Message::Warning(error) => Entry::warning(error),
            Message::Console(text) => {
                Entry { level, prefix: "qml: ", forms: vec![text.clone()], location: None }
            }
            _ => return,
        };
        let has_patterns = !self.ignored.borrow().is_empty() || !self.forbidden.borrow().is_empty();
        let mut waiting = self.waiting.borrow_mut();
        if !waiting.is_empty() || has_patterns && entry.level == ConsoleLevel::Warning {
            waiting.push_back(entry);
        } else {
            entry.print(log);
        }
    }

    /// Tries the patterns on the messages that wait, and prints those that none matches.
    pub fn settle(&self, engine: &Engine, log: &Log) {
        for entry in self.waiting.take() {
            let find = |patterns: &RefCell<Vec<Pattern>>| {
                let patterns = patterns.borrow().clone();
                let is_warning = entry.level == ConsoleLevel::Warning;
                patterns.iter().position(|pattern| is_warning && entry.matches(engine, pattern))
            };
            if let Some(index) = find(&self.ignored) {
                self.ignored.borrow_mut().remove(index);
            } else if find(&self.forbidden).is_some() {
                let cause = "Received a warning that resulted in a failure:";
                log.fail(&format!("{cause}\n{}", entry.forms[0]), entry.location.as_ref());
            } else {
                entry.print(log);
            }
        }
    }

    /// Forgets the patterns at the end of a test, which fails if an ignored warning never came.
    pub fn finish(&self, engine: &Engine, log: &Log) {
        self.settle(engine, log);
        self.forbidden.take();
        let missed = self.ignored.take();
        if missed.is_empty() || log.verdict() == super::Verdict::Failed {
            return;
        }
        for Pattern { text, matcher } in missed {
            let what = if matcher.is_some() { "any message matching" } else { "message" };
            log.print("INFO", &format!("Did not receive {what}: \"{text}\""), None);
        }
        log.fail("Not all expected messages were received", None);
    }
}
