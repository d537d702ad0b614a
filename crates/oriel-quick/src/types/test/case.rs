//! Runs the functions of one `TestCase`.

use std::time::{Duration, Instant};

use oriel_qml::{Engine, ObjectId, Result, Value};

use super::{TestName, Verdict, filter::Filter, log::Log, time, warnings::Warnings};

/// A benchmark doubles its iterations until they take this long.
const BENCHMARK_TIME: Duration = Duration::from_millis(50);

pub(super) struct Case<'a> {
    pub engine: &'a Engine,
    pub log: &'a Log,
    pub filter: &'a Filter,
    pub object: ObjectId,
}

/// One row of a `_data` function.
#[derive(Default)]
struct Row {
    tag: String,
    /// A script's function that gives the row.
    getter: Value,
}

impl Case<'_> {
    /// Makes the log speak of this case.
    pub fn enter(&self) {
        let name = self.engine.get_named(self.object, "name").unwrap_or_default();
        self.log.name.borrow_mut().case = name.as_str().unwrap_or_default().into();
    }

    fn name(&self, function: &str, tag: &str) -> TestName {
        TestName { function: function.into(), tag: tag.into(), ..self.log.name.borrow().clone() }
    }

    /// Calls one of the `qtest_` functions. They catch what a test throws, so an error is a limit.
    fn invoke(&self, function: &str, arguments: &[Value]) -> Value {
        let engine = self.engine;
        let result: Result<_> = engine.step(|| engine.invoke(self.object, function, arguments));
        engine.shared::<Warnings>().settle(engine, self.log);
        result.map_err(|error| self.log.fail_with(&error)).unwrap_or_default()
    }

    /// Calls one of the test's functions, and says whether it returned.
    fn call(&self, function: &str, row: &Row, times: u32) -> bool {
        let arguments = [function.into(), row.getter.clone(), f64::from(times).into()];
        let has_returned = self.invoke("qtest_call", &arguments).is_truthy();
        if self.log.expected_failure.take().is_some() {
            let message = "QEXPECT_FAIL was called without any subsequent verification statements";
            self.log.fail(message, None);
        }
        has_returned
    }

    fn set(&self, property: &str, value: bool) {
        // It fails only if the test has destroyed its own case, which a call has reported.
        _ = self.engine.set_named(self.object, property, value);
    }

    /// All functions that the runner knows by their name, in the order in which they run.
    fn functions(&self) -> Vec<String> {
        let names = self.engine.to_plain(&self.invoke("qtest_functions", &[]));
        let names = names.as_list().unwrap_or_default().iter().filter_map(Value::as_str);
        let mut names: Vec<_> = names.map(String::from).collect();
        names.sort();
        names.dedup();
        names
    }

    fn is_chosen(&self, function: &str) -> bool {
        !function.ends_with("_data") && self.filter.takes_function(&self.name(function, ""))
    }

    /// Whether the filter leaves nothing of this case to run.
    pub fn is_filtered_out(&self) -> bool {
        !self.filter.0.is_empty() && !self.functions().iter().any(|name| self.is_chosen(name))
    }

    /// # Errors
    /// The limit that the scene has hit between two functions, which it would hit again.
    pub fn run(&self) -> Result<()> {
        self.enter();
        if !self.is_filtered_out() {
            self.set("running", true);
            self.run_functions()?;
            self.set("running", false);
        }
        self.set("completed", true);
        Ok(())
    }

    fn run_functions(&self) -> Result<()> {
        self.log.start("initTestCase", "");
        self.call("initTestCase", &Row::default(), 1);
        if self.finish()? == Verdict::Passed {
            let functions = self.functions();
            for function in functions.iter().filter(|name| self.is_chosen(name)) {
                for row in self.rows(function, &functions) {
                    if self.filter.takes_row(&self.name(function, &row.tag)) {
                        self.run_row(function, &row)?;
                    }
                }
            }
        }
        self.log.start("cleanupTestCase", "");
        self.call("cleanupTestCase", &Row::default(), 1);
        self.invoke("qtest_destroyTemporaryObjects", &[]);
        self.finish().map(drop)
    }

    /// The rows to run a function with. One with no data has one empty row.
    fn rows(&self, function: &str, functions: &[String]) -> Vec<Row> {
        let own = format!("{function}_data");
        let has = |name: &&str| functions.iter().any(|it| it == name);
        let Some(source) = [own.as_str(), "init_data"].into_iter().find(has) else {
            return vec![Row::default()];
        };
        self.log.start(function, "");
        let table = self.engine.to_plain(&self.invoke("qtest_rows", &[source.into()]));
        if self.log.finish_unless_passed() != Verdict::Passed {
            return Vec::new();
        }
        let row = |pair: &Value| match pair.as_list()? {
            [tag, getter] => Some(Row { tag: tag.as_str()?.into(), getter: getter.clone() }),
            _ => None,
        };
        let rows: Vec<_> = table.as_list().unwrap_or_default().iter().filter_map(row).collect();
        if rows.is_empty() {
            if source != own {
                return vec![Row::default()];
            }
            self.log.print(
                "WARNING",
                &format!("no data supplied for {function}() by {own}()"),
                None,
            );
        }
        rows
    }

    fn run_row(&self, function: &str, row: &Row) -> Result<()> {
        self.log.start(function, &row.tag);
        let is_benchmark = function.starts_with("benchmark_");
        let repeats = is_benchmark && !function.starts_with("benchmark_once_");
        let mut times = 1;
        let mut time = self.run_between_init_and_cleanup(function, row, times);
        while repeats && time.is_some_and(|time| time < BENCHMARK_TIME) {
            times *= 2;
            time = self.run_between_init_and_cleanup(function, row, times);
        }
        self.finish()?;
        if let Some(total) = time.filter(|_| is_benchmark).map(|time| time.as_secs_f64() * 1e3) {
            let each = total / f64::from(times);
            let figures = format!("(total: {total:.0}, iterations: {times})");
            self.log.print(
                "RESULT",
                &format!("\n     {each:.4} msecs per iteration {figures}"),
                None,
            );
        }
        Ok(())
    }

    /// Gives the time that the function took, with its waits, if all went well.
    fn run_between_init_and_cleanup(
        &self,
        function: &str,
        row: &Row,
        times: u32,
    ) -> Option<Duration> {
        self.call("init", &Row::default(), 1);
        if self.log.verdict() == Verdict::Skipped {
            return None;
        }
        let (start, virtual_start) = (Instant::now(), self.engine.now());
        let has_returned = self.call(function, row, times);
        let time = start.elapsed() + (self.engine.now() - virtual_start);
        self.call("cleanup", &Row::default(), 1);
        self.invoke("qtest_destroyTemporaryObjects", &[]);
        (has_returned && self.log.verdict() == Verdict::Passed).then_some(time)
    }

    /// Lets deferred work such as `destroy()` happen, and records the result.
    fn finish(&self) -> Result<Verdict> {
        time::wait(self.engine, Duration::ZERO)?;
        self.engine.shared::<Warnings>().finish(self.engine, self.log);
        Ok(self.log.finish())
    }
}
