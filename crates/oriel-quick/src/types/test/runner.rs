//! Loads a test file, and runs each of its cases when it is ready.

use std::{fmt, path::Path, rc::Rc, time::Duration};

use oriel_qml::{Engine, Error, ObjectId, Result};

use super::log::{Listener, Log};
use super::schedule::{Schedule, is_true};
use super::{Progress, Report, case::Case, filter::Filter, time, warnings::Warnings};
use crate::core::{headless, window};
use crate::{Stage, item, rhi::DeviceDesc};

/// How much virtual time a case's `when` has to become true.
const WHEN_TIMEOUT: Duration = Duration::from_secs(300);

/// The width and height of the window of a root that has no size, as in Qt.
const DEFAULT_SIZE: [f64; 2] = [200.0; 2];

/// Runs test files, each on a [`Stage`] of its own.
#[derive(Clone, Default)]
pub struct Runner {
    filter: Filter,
    device: Option<Rc<dyn Fn() -> DeviceDesc>>,
    listener: Option<Listener>,
}

impl fmt::Debug for Runner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Runner").field("filter", &self.filter.0).finish_non_exhaustive()
    }
}

impl Runner {
    /// A runner for all tests, which prints nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs only the functions whose `file::Case::function` contains this pattern, or another that
    /// was given. `function()` chooses no function with a longer name, and `function(tag)` one row.
    #[must_use]
    pub fn filter(mut self, pattern: impl Into<String>) -> Self {
        self.filter.0.push(pattern.into());
        self
    }

    /// Says which device `grabImage` opens. A test that grabs no image opens none.
    #[must_use]
    pub fn device(mut self, describe: impl Fn() -> DeviceDesc + 'static) -> Self {
        self.device = Some(Rc::new(describe));
        self
    }

    /// Calls `listener` as the tests go on, for example to print their output at once.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(Progress<'_>) + 'static) -> Self {
        self.listener = Some(Rc::new(listener));
        self
    }

    /// Runs a file on a stage that has loaded nothing yet. The stage brings the types, globals,
    /// import paths and limits that the file needs. Its engine's messages go into the report.
    ///
    /// A file that does not load gives one failed result.
    pub fn run(&self, stage: Stage, path: impl AsRef<Path>) -> Report {
        let (path, log) = (path.as_ref(), stage.engine().shared::<Log>());
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        log.listener.replace(self.listener.clone());
        log.name.borrow_mut().file = stem.strip_prefix("tst_").unwrap_or(&stem).into();
        log.name.borrow_mut().case = stem.into();
        log.start("compile", "");
        if let Some(describe) = self.device.clone() {
            headless::set_device(stage.engine(), move || describe());
        }
        Warnings::listen(stage.engine());
        let result = show(&stage, path).and_then(|root| {
            self.run_cases(stage.engine(), &log)?;
            // Handlers of `Component.onDestruction` may still have something to say.
            log.start("UnknownTestFunc", "");
            stage.engine().step(|| {
                stage.engine().destroy(root);
                Ok(())
            })
        });
        if let Err(error) = result {
            log.fail_with(&error);
        }
        log.finish_unless_passed();
        log.take_report()
    }

    fn run_cases(&self, engine: &Engine, log: &Log) -> Result<()> {
        let schedule = engine.shared::<Schedule>();
        let case = |object| Case { engine, log, filter: &self.filter, object };
        let (mut has_run_any, mut waited) = (false, Duration::ZERO);
        time::wait(engine, Duration::ZERO)?;
        loop {
            for object in schedule.waiting(engine) {
                engine.set_named(object, "windowShown", true)?;
            }
            if let Some(object) = schedule.take_next(engine) {
                log.finish_unless_passed();
                case(object).run()?;
                log.start("UnknownTestFunc", "");
                (has_run_any, waited) = (true, Duration::ZERO);
                continue;
            }
            let mut needed = schedule.waiting(engine);
            needed.retain(|&object| !is_true(engine, object, "optional"));
            // A file may make its cases later, for example in a `Loader`.
            if needed.is_empty() && has_run_any {
                return Ok(());
            }
            if let Some(elapsed) = time::time_to_next_change(engine)
                && waited + elapsed <= WHEN_TIMEOUT
            {
                time::step(engine, elapsed)?;
                waited += elapsed;
                continue;
            }
            if needed.is_empty() {
                log.print("WARNING", "the file has no TestCase to run", None);
            }
            for case in needed.into_iter().map(case) {
                case.enter();
                if !case.is_filtered_out() {
                    log.start("initTestCase", "");
                    log.fail("the test case did not run, because `when` stayed false", None);
                    log.finish();
                }
            }
            return Ok(());
        }
    }
}

/// Loads a file into the stage's window, and gives its root. Unlike [`Stage::load`], it leaves the
/// root's size alone: the window follows the root, as in Qt's tests.
fn show(stage: &Stage, path: &Path) -> Result<ObjectId> {
    let (engine, main) = (stage.engine(), stage.main_window());
    let root = engine.load(path)?;
    if window::is_window(engine, root) {
        window::set_main(engine, root);
        engine.set(root, window::VISIBLE, true);
        return Ok(root);
    }
    if !item::is_item(engine, root) {
        let found = engine.type_name(root);
        return Err(Error::new(format!("the root must be an Item or a Window, not {found}")));
    }
    let follow = move |engine: &Engine, _: &[_]| {
        let size = engine.untracked(|| item::size(engine, root));
        let has_size = size.iter().all(|&side| side >= 1.0);
        window::resize(engine, main, if has_size { size } else { DEFAULT_SIZE });
    };
    follow(engine, &[]);
    engine.connect_all([item::WIDTH.of(root), item::HEIGHT.of(root)], root, follow);
    engine.step(|| {
        item::set_parent(engine, root, window::content_item(engine, main));
        Ok(root)
    })
}
