//! What the JavaScript bridge does not give yet.

use oriel_qml::Engine;

#[derive(Clone, Copy, PartialEq)]
#[allow(dead_code)]
pub(super) enum ConsoleLevel {
    Debug,
    Info,
    Warning,
    Critical,
}

pub(super) struct Frame {
    pub file: std::path::PathBuf,
    pub line: u32,
}

#[allow(dead_code)]
pub(super) trait Shim {
    fn while_script_waits<R>(&self, work: impl FnOnce() -> R) -> R {
        work()
    }
    fn script_stack(&self) -> Vec<Frame> {
        Vec::new()
    }
    fn shift_date(&self, _: std::time::Duration) {}
}

impl Shim for Engine {}

/// The names of the functions in the files that were read. `for ... in` does not list functions.
pub(super) fn function_names(engine: &Engine) -> oriel_qml::Value {
    let text: String = engine.files_read().iter().flat_map(std::fs::read_to_string).collect();
    let names = text.split("function ").filter_map(|rest| rest.split('(').next());
    oriel_qml::Value::list(names.map(str::trim))
}
