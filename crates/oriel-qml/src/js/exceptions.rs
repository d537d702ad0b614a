//! Exceptions as errors and errors as exceptions, and the places in a script's stack.

use super::Bridge;
use super::quickjs::{Atom, Js, JsResult, Kind, Thrown};
use crate::error::{Exception, Position};
use crate::{Engine, Error, Result};
use std::path::PathBuf;

/// How many of the latest exceptions can be thrown again as themselves.
const KEPT_EXCEPTIONS: u64 = 8;

/// One running function or script, from [`Engine::script_stack`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptFrame {
    /// The function's name. It is empty for a binding, a handler or a function that has none.
    pub function: String,
    /// The file that the script is in.
    pub file: PathBuf,
    /// The line that is running, from 1.
    pub line: u32,
    /// The column, from 1.
    pub column: u32,
}

impl<'a> Bridge<'a> {
    /// An error that came from an exception is thrown as that same exception.
    #[cold]
    pub(super) fn throw(self, error: Error) -> Thrown {
        let (Exception(number), latest) = (error.exception(), self.runtime.last_exception.get());
        self.js.throw(if number > 0 && latest.wrapping_sub(number) < KEPT_EXCEPTIONS {
            self.js.pinned(self.runtime.exceptions).get(slot(number))
        } else {
            self.js.error(&error.to_string())
        })
    }

    #[inline]
    pub(super) fn rethrow<T>(self, result: Result<T>) -> JsResult<T> {
        result.map_err(|error| self.throw(error))
    }

    /// Drops the exception that an attempt has left.
    fn attempt<T>(self, result: JsResult<T>) -> Option<T> {
        result.map_err(|thrown| self.js.catch(thrown)).ok()
    }

    /// The pending exception, placed at the innermost frame that is in a user's file.
    #[cold]
    pub(super) fn catch(self, thrown: Thrown) -> Error {
        let (engine, thrown) = (self.engine, self.js.catch(thrown));
        // With no memory left even for an Error, QuickJS throws null, as a script may. By now that
        // memory is free again, but the attempt has moved the next collection beyond the limit.
        let most = engine.0.limits.script_memory;
        let is_exhausted =
            matches!(thrown.kind(), Kind::Null) && self.js.next_collection() >= most / 2;
        // Calling `toString` fails when the stack is used up; reading a field does not.
        let message = self.attempt(thrown.to_text()).or_else(|| {
            self.attempt(thrown.get_named("message").and_then(|message| message.to_text()))
        });
        let mut error = Error::new(message.as_deref().unwrap_or("uncaught exception"));
        if let Some(ScriptFrame { file, line, column, .. }) = self.frames_of(&thrown).first() {
            error = error.at(file, Position { line: *line, column: *column });
        }
        if is_exhausted || error.message().ends_with("out of memory") {
            let cause = format!("scripts need more memory than the limit of {} MiB", most >> 20);
            engine.abort(Error::new(cause));
        }
        engine.place_failure(|failure| error.clone().reworded(failure.message().into()));
        let number = self.runtime.last_exception.get() + 1;
        match self.attempt(self.js.pinned(self.runtime.exceptions).define(slot(number), thrown)) {
            Some(()) => {
                self.runtime.last_exception.set(number);
                error.with_exception(Exception(number))
            }
            None => error,
        }
    }

    /// The frames of an error's stack that are in users' files, innermost first.
    pub(super) fn frames_of(self, error: &Js<'a>) -> Vec<ScriptFrame> {
        // The accessor is native, so it works when the stack is nearly used up too.
        let stack = self.js.pinned(self.runtime.stack_accessor).call(error, &[]);
        let stack = self.attempt(stack).filter(|stack| matches!(stack.kind(), Kind::String));
        let stack = stack.and_then(|stack| self.attempt(stack.to_text())).unwrap_or_default();
        stack.lines().filter_map(|line| self.frame(line)).collect()
    }

    /// Reads `at function (file:line:column)` or `at file:line:column`.
    fn frame(self, line: &str) -> Option<ScriptFrame> {
        let frame = line.trim().strip_prefix("at ")?;
        let (function, place) =
            frame.strip_suffix(')').and_then(|it| it.split_once(" (")).unwrap_or(("", frame));
        let mut parts = place.rsplitn(3, ':');
        let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        let (file, Position { line, column }) =
            self.place_in_source(parts.next()?, Position { line, column })?;
        let function = if function.starts_with('<') { "" } else { function };
        Some(ScriptFrame { function: function.into(), file, line, column })
    }
}

fn slot(exception: u64) -> Atom {
    Atom::from_index((exception % KEPT_EXCEPTIONS) as u32)
}

impl Engine {
    /// The scripts that are running, innermost first. In a native method, the first is its caller.
    ///
    /// A simple binding, which the engine evaluates without JavaScript, has no frame.
    pub fn script_stack(&self) -> Vec<ScriptFrame> {
        if self.0.runtime.get().is_none_or(|runtime| runtime.depth.get() == 0) {
            return Vec::new();
        }
        self.enter(|bridge| Ok(bridge.frames_of(&bridge.js.error("")?))).unwrap_or_default()
    }
}
