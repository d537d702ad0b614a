//! Errors and warnings, with their place in a file.

use std::{fmt, path::Path, rc::Rc};

/// A line and a column, both from 1.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const FIRST: Self = Self { line: 1, column: 1 };

    /// The position after `text`, which starts here.
    pub fn after(self, text: &str) -> Self {
        match text.rsplit_once('\n') {
            None => Self { column: self.column + text.chars().count() as u32, ..self },
            Some((lines, last)) => Self {
                line: self.line + 1 + lines.bytes().filter(|&byte| byte == b'\n').count() as u32,
                column: 1 + last.chars().count() as u32,
            },
        }
    }
}

/// Why something failed. Displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    message: String,
    file: Option<Box<Path>>,
    line: u32,
    column: u32,
    exception: Exception,
}

/// The number of the JavaScript exception that an error stands for, or 0. It lets a native method
/// pass the same exception on, and is no part of an error's equality.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Exception(pub u64);

impl PartialEq for Exception {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// An error with no place yet. Scripts that catch it see this message.
    pub fn new(message: impl Into<String>) -> Self {
        let (message, exception) = (message.into(), Exception::default());
        Self(Box::new(Details { message, file: None, line: 0, column: 0, exception }))
    }
    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }
    /// The file at fault.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }
    /// The line, from 1, or 0 if there is none.
    pub fn line(&self) -> u32 {
        self.0.line
    }
    /// The column, from 1, or 0 if there is none.
    pub fn column(&self) -> u32 {
        self.0.column
    }

    /// Gives the error a place, unless it has a more exact one already.
    pub(crate) fn at(mut self, file: &Path, position: Position) -> Self {
        if self.0.file.is_none() {
            self.0.file = Some(file.into());
            (self.0.line, self.0.column) = (position.line, position.column);
        }
        self
    }

    pub(crate) fn exception(&self) -> Exception {
        self.0.exception
    }

    pub(crate) fn with_exception(mut self, exception: Exception) -> Self {
        self.0.exception = exception;
        self
    }

    pub(crate) fn reworded(mut self, message: String) -> Self {
        self.0.message = message;
        self
    }

    /// `unknown WHAT "name"`, with the nearest of `known` if one is near.
    pub(crate) fn unknown(
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = Rc<str>>,
    ) -> Self {
        let name = &format!("{name:.200}");
        let lower = name.to_lowercase();
        let distances = known
            .into_iter()
            .filter(|other| other.len().abs_diff(name.len()) <= 3 && other.len() < 100)
            .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other));
        Self::new(
            match distances.filter(|(distance, _)| *distance <= (name.len() / 3).clamp(1, 3)).min()
            {
                Some((_, near)) => format!("unknown {what} \"{name}\"; did you mean \"{near}\"?"),
                None => format!("unknown {what} \"{name}\""),
            },
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.line()) {
            (None, _) => {}
            (Some(file), 0) => write!(f, "{}: ", file.display())?,
            (Some(file), line) => write!(f, "{}:{line}:{}: ", file.display(), self.column())?,
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

/// Returns early with a formatted [`Error`].
macro_rules! fail {
    ($($format:tt)*) => { return Err($crate::Error::new(format!($($format)*))) };
}
pub(crate) use fail;
