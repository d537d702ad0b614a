//! `oriel test`.

use std::process::Command;

use oriel_testkit::Image;

use crate::desk::{Desk, drawing_profiles, finish};

fn case(name: &str, body: &str) -> String {
    format!("import QtQuick\nimport QtTest\nTestCase {{ name: '{name}'\n{body} }}")
}

/// Runs a command that must end with `status`, and gives the lines of its standard output, without
/// the first, the last, and the time.
#[track_caller]
fn lines(command: &mut Command, status: i32) -> Vec<String> {
    let output = command.output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert_eq!(output.status.code(), Some(status), "{out}{errors}");
    assert!(!errors.contains("oriel validation:"), "{errors}");
    let lines: Vec<_> = out.lines().collect();
    assert_eq!(lines[0], "********* Start testing of oriel *********");
    assert_eq!(lines[lines.len() - 1], "********* Finished testing of oriel *********");
    let short = |line: &str| match line.split_once("Loc: [") {
        Some((_, place)) => format!("Loc {}", place.rsplit(['/', '\\']).next().unwrap()),
        None => line.split(", 0 blacklisted, ").next().unwrap().to_owned(),
    };
    lines[1..lines.len() - 1].iter().map(|line| short(line)).collect()
}

/// As [`lines`], without those that say that `initTestCase` and `cleanupTestCase` passed.
#[track_caller]
fn results(command: &mut Command, status: i32) -> Vec<String> {
    let mut lines = lines(command, status);
    lines.retain(|line| !(line.starts_with("PASS") && line.ends_with("TestCase()")));
    lines
}

#[test]
fn prints_the_lines_of_qmltestrunner() {
    let desk = Desk::new();
    let body = "function test_a_data() { return [{ tag: 'one', n: 1 }, { n: 2 }] }
        function test_a(row) { compare(row.n, 1) }
        function test_b() { console.log('said'); console.warn('warned'); warn('noted'); skip('later') }
        function test_c() { verify(false) }
        function test_d() { expectFail('', 'known'); verify(false) }
        function test_e() { expectFail('', 'mended'); verify(true) }
        function test_f() { missing() }
        function test_g() { ignoreWarning('never') }
        function test_h() { failOnWarning(/bad/); console.warn('too bad') }
        function test_i() { expectFail('', 'unused') }
        function test_j() { throw 'text' }";
    desk.write("tst_a.qml", case("A", body));
    let expected = "PASS   : a::A::initTestCase()
PASS   : a::A::test_a(one)
FAIL!  : a::A::test_a(row 1) Compared values are not the same
   Actual   (): 2
   Expected (): 1
Loc tst_a.qml(5)]
QDEBUG : a::A::test_b() qml: said
QWARN  : a::A::test_b() qml: warned
WARNING: a::A::test_b() noted
Loc tst_a.qml(6)]
SKIP   : a::A::test_b() later
Loc tst_a.qml(6)]
FAIL!  : a::A::test_c() 'verify()' returned FALSE. ()
Loc tst_a.qml(7)]
XFAIL  : a::A::test_d() known
Loc tst_a.qml(8)]
PASS   : a::A::test_d()
XPASS  : a::A::test_e() '' returned TRUE unexpectedly. ()
Loc tst_a.qml(9)]
FAIL!  : a::A::test_f() Uncaught exception: missing is not defined
Loc tst_a.qml(10)]
INFO   : a::A::test_g() Did not receive message: \"never\"
FAIL!  : a::A::test_g() Not all expected messages were received
FAIL!  : a::A::test_h() Received a warning that resulted in a failure:
   too bad
FAIL!  : a::A::test_i() QEXPECT_FAIL was called without any subsequent verification statements
FAIL!  : a::A::test_j() Uncaught exception: text
PASS   : a::A::cleanupTestCase()
Totals: 4 passed, 8 failed, 1 skipped";
    assert_eq!(lines(&mut desk.oriel("test tst_a.qml"), 1).join("\n"), expected);
}

#[test]
fn a_failed_set_up_and_a_case_that_never_starts_are_failures() {
    let desk = Desk::new();
    let body = "function initTestCase() { fail('no') } function test_a() { console.log('ran') }";
    desk.write("tst_a.qml", case("A", body));
    let endless = "Timer { running: true; repeat: true; interval: 5000 }";
    desk.write("tst_b.qml", case("B", &format!("when: false; {endless} function test_a() {{}}")));
    desk.write("tst_c.qml", case("C", "nothing: 1"));
    let found = results(&mut desk.oriel("test ."), 1);
    assert_eq!(found[..2], ["FAIL!  : a::A::initTestCase() no", "Loc tst_a.qml(4)]"]);
    assert!(found[2].starts_with("FAIL!  : b::B::initTestCase() ") && found[2].contains("`when`"));
    assert!(found[3].starts_with("FAIL!  : c::tst_c::compile() ") && found[3].contains("nothing"));
    assert_eq!(found[4..], ["Loc tst_c.qml(4)]", "Totals: 1 passed, 3 failed, 0 skipped"]);
}

/// A real wait of a day would run into the timeout.
#[test]
fn waits_are_virtual_and_need_no_driver() {
    let desk = Desk::new();
    let body =
        "Timer { id: timer; running: true; repeat: true; interval: 3600000; property int hours
            onTriggered: ++hours }
        function test_a() {
            const start = Date.now()
            wait(24 * 3600000)
            compare(timer.hours, 24)
            verify(Date.now() - start >= 24 * 3600000)
        }";
    desk.write("tst_a.qml", case("A", body));
    let mut command = desk.oriel("test tst_a.qml");
    let found = results(command.env("ORIEL_BACKEND", "none-such"), 0);
    assert_eq!(found, ["PASS   : a::A::test_a()", "Totals: 3 passed, 0 failed, 0 skipped"]);
}

#[test]
fn searches_folders_and_takes_filters() {
    let desk = Desk::new();
    let body = "function test_x() {} function test_xy() {}
        function test_z_data() { return [{ tag: '1' }, { tag: '10' }] } function test_z() {}";
    desk.write("tests/tst_b.qml", case("B", body));
    desk.write("tests/inner/tst_a.qml", case("A", "function test_x() {}"));
    desk.write("tests/Helper.qml", "not a test");
    let all = [
        "a::A::test_x()",
        "b::B::test_x()",
        "b::B::test_xy()",
        "b::B::test_z(1)",
        "b::B::test_z(10)",
    ];
    for (arguments, chosen) in [
        ("tests/tst_b.qml", &[0, 1, 2, 3, 4][..]),
        ("--filter test_x", &[0, 1, 2]),
        ("--filter B::test_x()", &[1]),
        ("-f A:: -f test_z(1)", &[0, 3]),
    ] {
        let mut found = results(&mut desk.oriel(&format!("test tests {arguments}")), 0);
        found.pop();
        let expected: Vec<_> = chosen.iter().map(|&it| format!("PASS   : {}", all[it])).collect();
        assert_eq!(found, expected, "{arguments}");
    }
    let found = lines(&mut desk.oriel("test tests --filter typo"), 1);
    assert_eq!(found, ["Totals: 0 passed, 0 failed, 0 skipped"]);
}

#[test]
fn finds_modules_in_import_paths() {
    let desk = Desk::new();
    desk.write("my modules/Shop/qmldir", "module Shop\nPrice 1.0 Price.qml");
    desk.write("my modules/Shop/Price.qml", "import QtQml\nQtObject { property int cents: 5 }");
    let test = case("A", "Price { id: price } function test_a() { compare(price.cents, 5) }");
    desk.write("tst_a.qml", format!("import Shop\n{test}"));
    assert!(lines(&mut desk.oriel("test tst_a.qml"), 1)[0].contains("Shop"));
    let found = results(&mut desk.oriel("test -I \"my modules\" tst_a.qml"), 0);
    assert_eq!(found[0], "PASS   : a::A::test_a()");
}

#[test]
fn a_tests_text_stays_text() {
    let desk = Desk::new();
    let body = r#"function test_a_data() { return [{ tag: '"<&>\n' }] }
        function test_a() { fail(']]></failure>\x00\x1b\uffff\nPASS   : é') }
        function test_b() { skip('<later>') }"#;
    desk.write("tst_a.qml", case("A&B", body));
    let found = results(&mut desk.oriel("test tst_a.qml --junit out/report.xml"), 1);
    assert_eq!(
        found[..2],
        ["FAIL!  : a::A&B::test_a(\"<&>?) ]]></failure>??\u{ffff}", "   PASS   : é"]
    );

    let xml = std::fs::read_to_string(desk.path("out/report.xml")).unwrap();
    let document = roxmltree::Document::parse(&xml).unwrap();
    let all = |name| document.descendants().filter(move |it| it.has_tag_name(name));
    let suite = all("testsuite").next().unwrap();
    let totals = ["name", "tests", "failures", "skipped"].map(|it| suite.attribute(it).unwrap());
    assert_eq!(totals, ["tst_a.qml", "4", "1", "1"]);
    let names: Vec<_> = all("testcase").map(|it| it.attribute("name").unwrap()).collect();
    assert_eq!(names, ["initTestCase", "test_a(\"<&>\n)", "test_b", "cleanupTestCase"]);
    assert!(all("testcase").all(|it| it.attribute("classname") == Some("a::A&B")));
    let message = |name| all(name).next().unwrap().attribute("message").unwrap();
    assert_eq!(message("failure"), "]]></failure>\u{fffd}\u{fffd}\u{fffd}\nPASS   : é");
    assert_eq!(message("skipped"), "<later>");
}

#[test]
fn a_hang_fails_its_file_alone() {
    let desk = Desk::new();
    desk.write(
        "tst_a.qml",
        case("A", "function test_a() {} function test_b() { for (;;) wait(10) }"),
    );
    desk.write("tst_b.qml", case("B", "function test_a() {}"));
    let found = results(&mut desk.oriel("test . --timeout 4 --junit report.xml"), 1);
    assert_eq!(found[0], "PASS   : a::A::test_a()");
    assert!(found[1].starts_with("FAIL!  : a::A::test_b() ") && found[1].contains("--timeout"));
    assert_eq!(found[2..], ["PASS   : b::B::test_a()", "Totals: 5 passed, 1 failed, 0 skipped"]);
    assert!(std::fs::read_to_string(desk.path("report.xml")).unwrap().contains("--timeout"));
}

/// No known file crashes a worker, so the test kills one.
#[cfg(target_os = "linux")]
#[test]
fn a_crash_fails_its_file_alone() {
    use std::io::{BufRead, BufReader};

    let desk = Desk::new();
    desk.write(
        "tst_a.qml",
        case("A", "function test_a() { console.log('now'); for (;;) wait(10) }"),
    );
    desk.write("tst_b.qml", case("B", "function test_a() {}"));
    let mut oriel = desk.oriel("test .").stdout(std::process::Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(oriel.stdout.take().unwrap()).lines().map(Result::unwrap);
    lines.find(|line| line.ends_with("now")).unwrap();
    let is_worker = |process: &i32| {
        let status = std::fs::read_to_string(format!("/proc/{process}/status"));
        status.is_ok_and(|it| it.contains(&format!("\nPPid:\t{}\n", oriel.id())))
    };
    let names = std::fs::read_dir("/proc").unwrap().flatten().map(|it| it.file_name());
    let worker = names.filter_map(|name| name.to_str()?.parse().ok()).find(is_worker).unwrap();
    // SAFETY: it has no precondition.
    assert_eq!(unsafe { libc::kill(worker, libc::SIGKILL) }, 0);

    let rest: Vec<_> = lines.collect();
    assert_eq!(oriel.wait().unwrap().code(), Some(1));
    assert!(
        rest[0].starts_with("FAIL!  : a::A::test_a() ") && rest[0].contains("SIGKILL"),
        "{rest:?}"
    );
    assert!(rest.contains(&"PASS   : b::B::test_a()".into()), "{rest:?}");
}

#[test]
fn a_script_past_its_limit_fails_its_function_alone() {
    let desk = Desk::new();
    desk.write("tst_a.qml", case("A", "function test_a() { for (;;) {} } function test_b() {}"));
    let found = results(&mut desk.oriel("test ."), 1);
    assert!(found[0].starts_with("FAIL!  : a::A::test_a() ") && found[0].contains("time limit"));
    assert!(found.contains(&"PASS   : a::A::test_b()".into()), "{found:?}");
}

#[test]
fn only_a_test_saves_images() {
    let desk = Desk::new();
    let red = "visible: true; Rectangle { id: red; width: 3; height: 2; color: 'red' }";
    let save = "grabImage(red).save('red.png')";
    desk.write(
        "scene.qml",
        case("A", &format!("{red} Timer {{ running: true; interval: 1; onTriggered: {save} }}")),
    );
    let printed = finish(&mut desk.oriel("render scene.qml --backend null --time 0.1 -o o.png"), 0);
    assert!(
        printed.contains("only while tests run") && !desk.path("red.png").exists(),
        "{printed}"
    );

    desk.write("tst_a.qml", case("A", &format!("{red} function test_a() {{ {save} }}")));
    lines(&mut desk.oriel_on(drawing_profiles()[0], "test tst_a.qml"), 0);
    let saved = Image::load(desk.path("red.png")).unwrap();
    assert_eq!(saved.difference(&Image::filled([3, 2], [255, 0, 0, 255]), 0), None);
}

#[test]
fn names_what_is_wrong_with_its_arguments() {
    let desk = Desk::new();
    desk.write("tst_a.qml", case("A", ""));
    desk.write("empty/Other.qml", "");
    for (arguments, status, message) in [
        ("", 2, "FILE|FOLDER"),
        ("missing.qml", 1, "cannot read missing.qml"),
        ("empty", 1, "no tst_*.qml file in empty"),
        ("tst_a.qml -I missing", 1, "missing is not a folder"),
        ("tst_a.qml --timeout 0", 2, "seconds above 0"),
        ("empty --junit", 2, "--junit"),
        (". --junit tst_a.qml", 2, "not tst_a.qml"),
    ] {
        let printed = finish(&mut desk.oriel(&format!("test {arguments}")), status);
        assert!(printed.contains(message), "{arguments}: {printed}");
    }
}
