//! `TestResult`, to which `TestCase` and `SignalSpy` report their checks.

use oriel_qml::{Engine, Result, Type, Value};

use super::log::{ExpectedFailure, Location, Log};
use super::warnings::{Pattern, Warnings};
use super::{Arguments, MODULE, time};

pub(super) fn register(engine: &Engine) -> Type {
    let checks: [(&str, Method<bool>); 4] = [
        ("verify", verify),
        ("compare", compare),
        ("expectFail", |engine, log, it| expect_failure(engine, log, it, false)),
        ("expectFailContinue", |engine, log, it| expect_failure(engine, log, it, true)),
    ];
    let notes: [(&str, Method<()>); 6] = [
        ("fail", |engine, log, it| log.fail(it.text(0), caller(engine).as_ref())),
        ("skip", |engine, log, it| log.skip(it.text(0), caller(engine).as_ref())),
        ("warn", |engine, log, it| log.print("WARNING", it.text(0), caller(engine).as_ref())),
        ("sleep", |engine, _, it| time::sleep(engine, it.duration(0))),
        ("ignoreWarning", |engine, _, it| {
            engine.shared::<Warnings>().ignored.borrow_mut().push(pattern(it));
        }),
        ("failOnWarning", |engine, _, it| {
            engine.shared::<Warnings>().forbidden.borrow_mut().push(pattern(it));
        }),
    ];
    let mut builder = engine.define("TestResult", &engine.qt_object(), |it| it);
    for (name, check) in checks {
        builder = builder.method(name, move |engine, _, it| Ok(call(engine, check, it).into()));
    }
    for (name, note) in notes {
        builder = builder.method(name, move |engine, _, it| {
            call(engine, note, it);
            Ok(Value::Undefined)
        });
    }
    builder.method("wait", |engine, _, it| wait(engine, Arguments(it))).register(MODULE)
}

/// A check says whether the test function may go on.
type Method<R> = fn(&Engine, &Log, Arguments<'_>) -> R;

fn call<R>(engine: &Engine, method: Method<R>, arguments: &[Value]) -> R {
    let log = engine.shared::<Log>();
    // Messages are judged by the patterns of their own time, and printed in order.
    engine.shared::<Warnings>().settle(engine, &log);
    method(engine, &log, Arguments(arguments))
}

fn wait(engine: &Engine, arguments: Arguments<'_>) -> Result<Value> {
    engine.while_script_waits(|| time::wait(engine, arguments.duration(0)))?;
    Ok(Value::Undefined)
}

/// The innermost place in the test's own scripts.
pub(super) fn caller(engine: &Engine) -> Option<Location> {
    let frames = engine.script_stack().into_iter();
    let mut places = frames.map(|frame| Location(frame.file.display().to_string(), frame.line));
    places.find(Location::is_in_test)
}

fn pattern(arguments: Arguments<'_>) -> Pattern {
    Pattern { text: arguments.text(0).into(), matcher: arguments.0.get(1).cloned() }
}

fn verify(engine: &Engine, log: &Log, arguments: Arguments<'_>) -> bool {
    let holds = arguments.value(0).is_truthy();
    check(engine, log, holds, || match (holds, arguments.text(1)) {
        (true, message) => format!("'{message}' returned TRUE unexpectedly. ()"),
        (false, "") => "'verify()' returned FALSE. ()".into(),
        (false, message) => format!("'{message}' returned FALSE. ()"),
    })
}

fn compare(engine: &Engine, log: &Log, arguments: Arguments<'_>) -> bool {
    let holds = arguments.value(0).is_truthy();
    let [message, actual, expected] = [1, 2, 3].map(|index| arguments.text(index));
    check(engine, log, holds, || match holds {
        true => "QCOMPARE(, ) returned TRUE unexpectedly.".into(),
        false => format!("{message}\n   Actual   (): {actual}\n   Expected (): {expected}"),
    })
}

/// Records a check. `describe` says what is wrong, should its result be a surprise.
fn check(engine: &Engine, log: &Log, holds: bool, describe: impl Fn() -> String) -> bool {
    let Some(expected) = log.expected_failure.take() else {
        if !holds {
            log.fail(&describe(), caller(engine).as_ref());
        }
        return holds;
    };
    if holds {
        log.fail_as("XPASS", &describe(), caller(engine).as_ref());
    } else {
        log.print("XFAIL", &expected.message, caller(engine).as_ref());
    }
    expected.continues
}

fn expect_failure(engine: &Engine, log: &Log, arguments: Arguments<'_>, continues: bool) -> bool {
    let tag = arguments.text(0);
    if !tag.is_empty() && tag != log.name.borrow().tag {
        return true;
    }
    let expected = ExpectedFailure { message: arguments.text(1).into(), continues };
    let is_first = log.expected_failure.replace(Some(expected)).is_none();
    if !is_first {
        log.fail("Already expecting a fail", caller(engine).as_ref());
    }
    is_first
}
