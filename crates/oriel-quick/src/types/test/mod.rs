//! Runs QML tests: files that `import QtTest`, and hold `TestCase` items.
//!
//! The `oriel test` command is made of this. A program uses it to test QML that needs the
//! program's own types. The tests need no display, and their clock is virtual, so waits cost nothing.
//!
//! ```
//! use oriel_quick::{Stage, test::Runner};
//!
//! # let folder = std::env::temp_dir().join(format!("oriel-test-{}", std::process::id()));
//! # std::fs::create_dir_all(&folder)?;
//! let file = folder.join("tst_answer.qml");
//! std::fs::write(&file, r#"import QtTest
//!     TestCase { name: "Answer"; function test_value() { compare(answer, 42) } }"#)?;
//!
//! let stage = Stage::new();
//! stage.engine().set_global("answer", 42);
//! let report = Runner::new().run(stage, &file);
//! assert!(report.is_success(), "{report}");
//! assert!(report.to_string().contains("PASS   : answer::Answer::test_value()"));
//! # std::fs::remove_dir_all(&folder)?;
//! # Ok::<(), std::io::Error>(())
//! ```

mod case;
mod events;
mod filter;
mod helper;
mod image;
mod keys;
mod log;
mod report;
mod results;
mod runner;
mod schedule;
mod time;
mod warnings;

use oriel_qml::{Engine, Error, ObjectId, Value};

use crate::{core::window, item};

pub use self::report::{Progress, Report, TestName, TestResult, Verdict};
pub use self::runner::Runner;

const MODULE: &str = "QtTest";
/// The native types that the module's QML files are built on.
const PRIVATE_MODULE: &str = "QtTest.Private";
/// Where the module's QML files are, under `qrc:`.
const FOLDER: &str = "/qt/qml/QtTest";

const FILES: &[(&str, &[u8])] = &[
    ("qmldir", include_bytes!("qml/qmldir")),
    ("SignalSpy.qml", include_bytes!("qml/SignalSpy.qml")),
    ("TestCase.qml", include_bytes!("qml/TestCase.qml")),
    ("TestUtil.qml", include_bytes!("qml/TestUtil.qml")),
    ("compare.js", include_bytes!("qml/compare.js")),
];

pub(crate) fn register(engine: &Engine, _item: &oriel_qml::Type) {
    engine.add_module(MODULE, |engine| {
        engine.embed(FOLDER, FILES);
        helper::register(engine);
        for public in [results::register(engine), events::register(engine)] {
            engine.export(PRIVATE_MODULE, &public);
        }
    });
}

/// An item itself, or the content item of a window.
fn as_item(engine: &Engine, object: ObjectId) -> Option<ObjectId> {
    if item::is_item(engine, object) { Some(object) } else { window::content_item(engine, object) }
}

/// An error of a frame, as a script can be given it.
fn script_error(error: crate::Error) -> Error {
    match error {
        crate::Error::Qml(error) => error,
        other => Error::new(other.to_string()),
    }
}

/// The arguments of a call from a script, which may leave any of them out.
#[derive(Clone, Copy)]
struct Arguments<'a>(&'a [Value]);

impl<'a> Arguments<'a> {
    fn value(self, index: usize) -> &'a Value {
        self.0.get(index).unwrap_or(&Value::Undefined)
    }

    fn text(self, index: usize) -> &'a str {
        self.value(index).as_str().unwrap_or_default()
    }

    fn number_or(self, index: usize, default: f64) -> f64 {
        self.value(index).as_number().filter(|number| !number.is_nan()).unwrap_or(default)
    }

    /// A number of milliseconds. Anything else, or a negative one, is no time.
    fn duration(self, index: usize) -> std::time::Duration {
        std::time::Duration::from_millis(self.number_or(index, 0.0).min(i32::MAX.into()) as u64)
    }
}
