//! The bridge to JavaScript: names, exceptions, waiting scripts, and the memory that scripts use.

use crate::{Rig, brief};
use oriel_qml::{ConsoleLevel, Engine, Limits, MemoryCharge, ObjectId, Result, Value};
use std::{cell::RefCell, rc::Rc, time::Duration};

/// Gives scripts the object `host`, with one method.
fn add_method(
    rig: &Rig,
    name: &str,
    method: impl Fn(&Engine, &[Value]) -> Result<Value> + 'static,
) {
    let engine = &rig.engine;
    let builder = engine.define("Host", &engine.qt_object(), |it| it);
    let host = builder.method(name, move |engine, _, values| method(engine, values)).build();
    engine.set_global("host", engine.create_object(&host, None).unwrap());
}

fn run(rig: &Rig, root: ObjectId) -> String {
    rig.engine.invoke(root, "run", &[]).map_or_else(|error| brief(&error), |it| it.to_string())
}

#[test]
fn javascript_starts_when_a_script_first_runs() {
    let rig = Rig::new();
    let root = rig.load(
        "Timer { onTriggered: [1].map(it => it); function run() { return [2].join() }
        property string label: `${(interval / 8).toFixed(1)} ms`.toUpperCase() }",
    );
    assert_eq!(
        (&*rig.text(root, "label"), rig.engine.has_started_javascript()),
        ("125.0 MS", false)
    );
    assert_eq!((&*run(&rig, root), rig.engine.has_started_javascript()), ("2", true));
    let error = rig.try_load("Timer { onTriggered: { let a\n let a } }").unwrap_err();
    assert!(brief(&error).starts_with("3:6: SyntaxError"), "{error}");
}

#[test]
fn one_script_finds_a_name_wherever_each_instance_has_it() {
    for read in ["name", "[name][0]"] {
        let rig = Rig::new();
        rig.engine.set_global("name", "global");
        let root = rig.load(&format!(
            "QtObject {{ component Part: QtObject {{ property string seen: {read} }}
            property Part plain: Part {{}}
            property Part own: Part {{ property string name: 'own' }}
            property Component maker: QtObject {{ property string name: 'outer'; property Part part: Part {{}} }}
            property var made: maker.createObject(this)
            function run() {{ return [plain.seen, own.seen, made.part.seen, name].join() }} }}"
        ));
        assert_eq!(run(&rig, root), "global,own,outer,global");
        rig.engine.set_global("name", "later");
        assert_eq!(run(&rig, root), "global,own,outer,later");
    }
}

#[test]
fn a_with_statement_hides_names_but_not_variables() {
    let rig = Rig::new();
    let root = rig.load(
        "QtObject { property int a: 1; property int b: 2; property int c: 3
        function run() { let c = 30; with ({ a: 10 }) { b += a; return [a, b, c].join() } } }",
    );
    assert_eq!((&*run(&rig, root), &*rig.text(root, "b")), ("10,12,30", "12"));
}

#[test]
fn an_exception_has_the_column_of_the_file() {
    let rig = Rig::new();
    let place = |names: &str| {
        let text = format!(
            "QtObject {{ property int a; function run() {{ let b = 'é'\n{names}; null.x }} }}"
        );
        run(&rig, rig.load(&text))
    };
    assert!(place("b + b + b").starts_with("3:12: TypeError"), "{}", place("b + b + b"));
    assert_eq!(place("a + a + a"), place("b + b + b"));
}

#[test]
fn an_exception_passes_through_a_native_method_as_itself() {
    let rig = Rig::new();
    add_method(&rig, "call", |engine, values| engine.call(&values[0], &[]));
    let root = rig.load("QtObject { function run() { return [{ a: 1 }, new RangeError('far'), 7].map(thrown => {
        try { host.call(() => host.call(() => { throw thrown })) } catch (caught) { return caught === thrown } }).join() } }");
    assert_eq!(run(&rig, root), "true,true,true");
}

#[test]
fn a_native_method_knows_its_callers() {
    let rig = Rig::new();
    add_method(&rig, "callers", |engine, _| {
        let frames = engine.script_stack().into_iter().map(|frame| {
            format!("{} {:?} {}", frame.function, frame.file.file_name().unwrap(), frame.line)
        });
        Ok(Value::list(frames))
    });
    let root = rig.load("QtObject { function run() { return inner() + '' }\n\nfunction inner() { return host.callers() } }");
    assert_eq!(run(&rig, root), r#"inner "scene.qml" 4,run "scene.qml" 2"#);
    assert_eq!(rig.engine.script_stack(), []);
}

#[test]
fn a_panic_in_a_native_method_reaches_the_host() {
    let rig = Rig::new();
    add_method(&rig, "fail", |_, _| std::panic::resume_unwind(Box::new(7)));
    let root = rig.load("QtObject { function run() { try { host.fail() } catch (e) {} } }");
    let panic = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| run(&rig, root)));
    assert_eq!(panic.unwrap_err().downcast_ref(), Some(&7));
}

#[test]
fn a_waiting_script_lets_the_scene_run_and_is_not_charged() {
    let mut limits = Limits::default();
    limits.script_time = Duration::from_millis(200);
    let rig = Rig::with_limits(limits);
    add_method(&rig, "wait", |engine, _| {
        let advanced = engine.while_script_waits(|| engine.advance(Duration::from_millis(16)));
        advanced.map(|()| Value::Undefined)
    });
    let root = rig.load("Timer { running: true; repeat: true; interval: 16; property int count; property int twice: count * 2
        property bool endless
        onTriggered: { for (let i = 0; endless || i < 2e5; i++); Promise.resolve().then(() => count++) }
        function run() { while (count < 60) host.wait(); return twice } }");
    assert_eq!(run(&rig, root), "120");
    rig.engine.set_named(root, "count", 0).unwrap();
    rig.engine.set_named(root, "endless", true).unwrap();
    assert!(run(&rig, root).contains("time limit"));
}

#[test]
fn console_lines_have_levels_and_the_date_can_be_shifted() {
    use ConsoleLevel::{Critical, Debug, Info, Warning};
    let (rig, levels) = (Rig::new(), Rc::new(RefCell::new(Vec::new())));
    let kept = levels.clone();
    rig.engine.on_message_with_level(move |_, level| kept.borrow_mut().push(level));
    let root = rig.load("QtObject { property real start: Date.now()
        Component.onCompleted: { console.log(); console.info(); console.warn(); console.error(); absent() }
        function run() { return [Date.now() - start, new Date() - start, +new Date(5)].map(it => Math.floor(it / 864e5)).join() } }");
    assert_eq!(levels.take(), [Debug, Info, Warning, Critical, Warning]);
    (0..2).for_each(|_| rig.engine.shift_date(Duration::from_secs(86_400)));
    assert_eq!(run(&rig, root), "2,2,0");
}

#[test]
fn scripts_of_any_depth_load_or_get_an_error() {
    for (before, middle, after) in [
        ("(", "1", ")"),
        ("[", "1", "]"),
        ("({a:", "1", "})"),
        ("String(", "1", ")"),
        ("`${", "1", "}`"),
        ("(function(){return ", "1", "})"),
        ("(class{a(){return ", "1", "}})"),
        ("{", "1", "}"),
        ("!", "1", ""),
        ("typeof\n", "1", ""),
        ("new ", "Object", ""),
        ("a=", "1", ""),
        ("a=>", "1", ""),
        ("a?1:", "1", ""),
        ("a**", "1", ""),
        ("if(a)\n", "1", ""),
        ("if(a)1;else ", "1", ""),
        ("", "a", "+a"),
        ("", "this", ".o"),
        ("", "String", "(1).constructor"),
        ("", "this", " as Timer"),
    ] {
        let rig = Rig::new();
        let load = |depth: usize| {
            let script = [&before.repeat(depth), middle, &after.repeat(depth)].concat();
            rig.try_load(&format!(
                "Timer {{ property int a; property var o: this; property var b: {script} }}"
            ))
        };
        load(40).unwrap();
        // The deepest script that is accepted comes nearest to the end of the stack.
        let (mut accepted, mut refused) = (40, 40_000);
        while refused - accepted > accepted / 16 {
            let depth = (accepted * 4).min((accepted + refused) / 2);
            match load(depth) {
                Ok(_) => accepted = depth,
                Err(error) if error.message().contains("stack limit") => refused = depth,
                Err(error) => panic!("{before}{after}: {error}"),
            }
        }
        assert!(refused < 40_000, "{before}{after}");
    }
}

#[test]
fn long_scripts_are_not_taken_for_deep_ones() {
    for part in ["a += 1;", "a += 1\n", "if (a) { a += 1 }", "function f() {} a++;"] {
        let rig = Rig::new();
        let body = part.repeat(3000);
        let root =
            rig.load(&format!("QtObject {{ function run() {{ let a = 1; {body} return a }} }}"));
        assert_eq!(run(&rig, root), "3001");
    }
}

fn with_little_memory() -> Rig {
    let mut limits = Limits::default();
    limits.step_memory = 32 << 20;
    Rig::with_limits(limits)
}

#[test]
fn what_the_engine_owns_is_limited() {
    for body in [
        "for (;;) strings.push(big + strings.length)",
        "strings = Array(1e4).fill(big)",
        "for (;;) part.createObject(this, { numbers: Array(1e5).fill(1) })",
    ] {
        let error = with_little_memory().try_load(&format!(
            "QtObject {{ property list<string> strings
            property Component part: QtObject {{ property list<int> numbers }}
            Component.onCompleted: {{ const big = 'x'.repeat(1e6); {body} }} }}"
        ));
        let error = error.expect_err(body);
        assert!(
            error.message().ends_with("more memory than the limit of 32 MiB"),
            "{body}: {error}"
        );
    }
}

#[test]
fn memory_that_is_free_again_or_not_the_engines_does_not_count() {
    let (rig, others) = (with_little_memory(), RefCell::new(Vec::new()));
    add_method(&rig, "allocate", move |_, _| {
        others.borrow_mut().push(vec![1u8; 1 << 20]);
        Ok(Value::Undefined)
    });
    let root = rig.load("QtObject { function run() { const big = 'x'.repeat(1e6)
        for (let i = 0; i < 80; i++) { objectName = big + i; host.allocate() } return objectName.length } }");
    assert_eq!(run(&rig, root), "1000002");

    let (engine, mut charge) = (&rig.engine, MemoryCharge::default());
    let before = engine.owned_memory();
    for megabytes in [20, 40, 60] {
        engine.step(|| engine.charge_memory(&mut charge, megabytes << 20)).unwrap();
    }
    assert_eq!(engine.owned_memory() - before, 60 << 20);
    assert!(engine.step(|| engine.charge_memory(&mut charge, 100 << 20)).is_err());
    drop(charge);
    assert_eq!(engine.owned_memory(), before);
}

#[test]
fn bytes_that_are_not_utf8_are_allowed_only_in_comments() {
    let load = |script: &[u8]| {
        let rig = Rig::new();
        rig.engine.add_resource("/qmldir", b"# Gr\xf6\xdfe\n".to_vec());
        rig.engine.add_resource("/a.js", script.to_vec());
        let scene =
            b"import QtQml /* \xe9 */\nimport 'a.js' as A\nQtObject { objectName: A.b } // \xe9";
        rig.engine.add_resource("/main.qml", scene.to_vec());
        rig.engine.load("qrc:/main.qml").map(|root| rig.text(root, "objectName"))
    };
    assert_eq!(load(b"var b = `${1}'` // \xe9").unwrap(), "1'");
    assert!(load(b"\nvar b = '// \xe9'").unwrap_err().message().starts_with("line 2 is not valid"));
}

#[test]
fn a_misspelt_pragma_is_an_error() {
    for (pragma, message) in [
        ("Singelton", "unknown pragma \"Singelton\"; did you mean \"Singleton\"?"),
        ("ComponentBehavior: Bund", "unknown ComponentBehavior \"Bund\"; did you mean \"Bound\"?"),
    ] {
        let error = Rig::new().try_load(&format!("pragma {pragma}\nQtObject {{}}")).unwrap_err();
        assert_eq!(brief(&error), format!("2:8: {message}"));
    }
}
