//! The native evaluator against QuickJS, and the tracking of dependencies.

use crate::Rig;
use oriel_qml::Value;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const INPUTS: &str = "id: root; property real a: 2.5; property int n: -7; property string s: '12'; property bool t: true
    property var nothing; property color c: 'teal'; property point p: Qt.point(1, 2); property QtObject o: null\n";
const ATOMS: &[&str] = &[
    "a",
    "n",
    "s",
    "t",
    "nothing",
    "c",
    "o",
    "root.a",
    "p.y",
    "c.g",
    "s.length",
    "0",
    "-0",
    "1",
    "3",
    "0.5",
    "-0.5",
    "-2.5",
    "0.1",
    "0.49999999999999994",
    "1e21",
    "1e-7",
    "123456789012345680000",
    "0xffffffff",
    "4294967297",
    "33",
    "NaN",
    "Infinity",
    "null",
    "undefined",
    "false",
    "''",
    "'é\\u00e9'",
    "'#008080'",
    "Math.PI",
];
const BINARY: &[&str] = &[
    "+", "+", "-", "*", "/", "%", "<", "<=", ">", ">=", "==", "!=", "===", "!==", "&&", "||", "&",
    "|", "^", "<<", ">>", ">>>",
];
const FUNCTIONS: &[&str] = &[
    "abs", "floor", "ceil", "round", "trunc", "sign", "sqrt", "sin", "cos", "tan", "asin", "acos",
    "atan", "exp", "log", "atan2", "pow", "min", "max",
];

struct Random(u64);

impl Random {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % end
    }

    fn pick(&mut self, from: &[&'static str]) -> &'static str {
        from[self.below(from.len())]
    }

    fn expression(&mut self, depth: u32) -> String {
        if depth == 0 {
            return self.pick(ATOMS).into();
        }
        let (a, b) = (self.expression(depth - 1), self.expression(depth - 1));
        match self.below(8) {
            0 => format!("{} {a}", self.pick(&["!", "-", "+", "~"])),
            1 => format!("{a} ? {b} : {}", self.pick(ATOMS)),
            2 => format!("(({a}) ?? ({b}))"),
            3 => format!("Math.{}({a}, {b})", self.pick(FUNCTIONS)),
            4 => format!("({a} {} {b})", self.pick(BINARY)),
            _ => format!("{a} {} {b}", self.pick(BINARY)),
        }
    }
}

#[test]
fn native_results_are_those_of_quickjs() {
    let (mut random, reference, mut native) = (Random(1), Rig::new(), 0);
    let expressions: Vec<_> = (0..3000).map(|index| random.expression(1 + index % 3)).collect();
    let root = reference
        .load(&format!("QtObject {{ {INPUTS} function run(text) {{ return eval(text) }} }}"));
    let mut rig = Rig::new();
    for (index, expression) in expressions.iter().enumerate() {
        let object =
            rig.load(&format!("QtObject {{ {INPUTS} property var result: {expression} }}"));
        let ours = rig.engine.get_named(object, "result").unwrap();
        let theirs = reference.engine.invoke(root, "run", &[Value::from(&**expression)]).unwrap();
        // Debug tells -0 from 0, and NaN from nothing but itself.
        assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{expression}");
        // Only a fresh engine shows that JavaScript was not used, so this is counted on a sample.
        if index < 90 && rig.engine.has_started_javascript() {
            rig = Rig::new();
        } else if index < 90 {
            native += 1;
        }
    }
    assert!(native > 60, "only {native} of 90 expressions were native");
}

const VALUE_TYPES: &str = "property color red: 'red'; property var teal: Qt.color('teal')
    property point p2: Qt.point(1, 2); property size z: Qt.size(1, 2); property rect r: Qt.rect(1, 2, 3, 4)
    property vector3d v: Qt.vector3d(1, 2, 0.1); property point lost: Qt.point(NaN, 0)
    property font f; property font f2; property font bold; bold.bold: true; property list<int> ints: [1, 2]
    property var data: ({ x: 1, c: c, p: p, list: [p2] }); property Timer timer: Timer {}
    function same(x, y) { return x === y }
    function asInt(x: int): string { return x }
    function asColor(x: color): bool { return x == red }
    function asPoint(x: point, y: Timer) { return y ?? x }
    function pick(x, y) { switch (x) { case y: return 'y'; case c: noResult(); default: case p: return 'p'; case 1: } }
    function noResult(): real { }\n";

#[rustfmt::skip]
const VALUE_ATOMS: &[&str] = &[
    "c", "red", "teal", "p", "p2", "z", "r", "v", "lost", "f", "f2", "bold", "ints", "data", "data.c",
    "data.p", "data.list[0]", "root", "timer", "Qt.point(1, 2)", "Qt.rgba(1, 0, 0, 1)", "'#ff0000'",
    "'QPointF(1, 2)'", "1.005", "-0.125", "2.5",
];

/// `A` and `B` stand for operands.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    "A === B", "A !== B", "A == B", "A != B", "A + B", "A < B", "A ** B", "A || B", "A ?? B", "!A", "-A",
    "typeof A", "A ? B : 0", "`${A}:${B}`", "String(A)", "Number(A)", "A?.x", "A.x", "A.width", "A.right",
    "A.g", "A.valid", "A.bold", "A.length", "A[B]", "A?.p.y", "A.toFixed(2)", "A.toFixed(B)", "A.toString()",
    "A.toUpperCase()", "A.includes(B)", "'%1'.arg(A)", "Qt.darker(A)", "Qt.colorEqual(A, B)",
    "Qt.size(A, B)", "same(A, B)", "root.asInt(A)", "asColor(A)", "asPoint(A, B)", "pick(A, B)",
];

fn expression_of_any_type() -> impl Strategy<Value = String> {
    let atom = prop_oneof![2 => select(VALUE_ATOMS), 1 => select(ATOMS)].prop_map(String::from);
    atom.prop_recursive(3, 8, 2, |inner| {
        (select(FORMS), inner.clone(), inner).prop_map(|(form, a, b)| {
            let operand = |c| match c {
                'A' => format!("({a})"),
                'B' => format!("({b})"),
                c => c.into(),
            };
            form.chars().map(operand).collect()
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// The native evaluator covers no arrow function, so QuickJS runs all that is inside one.
    #[test]
    fn both_evaluators_agree_on_every_type(expressions in prop::collection::vec(expression_of_any_type(), 1..60)) {
        let rig = Rig::new();
        let pairs = expressions.iter().enumerate().map(|(index, it)| {
            format!("property var native{index}: {it}\nproperty var script{index}: (() => {it})()\n")
        });
        let root = rig.load(&format!("QtObject {{ {INPUTS} {VALUE_TYPES} {} }}", String::from_iter(pairs)));
        for (index, expression) in expressions.iter().enumerate() {
            let result = |name| format!("{:?}", rig.engine.get_named(root, &format!("{name}{index}")));
            prop_assert_eq!(result("native"), result("script"), "{}", expression);
        }
    }
}

#[test]
fn a_binding_follows_only_what_it_last_read() {
    for expression in ["flag ? a : b", "(() => flag ? a : b)()"] {
        let rig = Rig::new();
        let root = rig.load(&format!("QtObject {{ property bool flag; property int a: 1; property int b: 2; property int r: {expression} }}"));
        let watched = || {
            ["a", "b"].map(|name| rig.engine.is_connected(rig.engine.property(root, name).unwrap()))
        };
        assert_eq!(watched(), [false, true]);
        rig.engine.set_named(root, "flag", true).unwrap();
        rig.engine.set_named(root, "a", 5).unwrap();
        assert_eq!((watched(), &*rig.text(root, "r")), ([true, false], "5"));
    }
}

#[test]
fn loops_and_exceptions_warn_and_the_scene_goes_on() {
    let rig = Rig::new();
    let root = rig.load("QtObject { property QtObject o\nproperty int a: b + 1\nproperty int b: a + 1\nproperty string name: o.objectName }");
    let said = rig.said();
    assert!(said[0].contains("binding loop detected for property"), "{said:?}");
    assert!(
        said.last().unwrap().starts_with("5:") && said.last().unwrap().contains("TypeError"),
        "{said:?}"
    );
    rig.engine.set_named(root, "objectName", "found").unwrap();
    rig.engine.set_named(root, "o", root).unwrap();
    assert_eq!(rig.text(root, "name"), "found");
}

#[test]
fn a_long_chain_of_bindings_fits_the_stack() {
    let chain: String = (0..5000).map(|i| format!("property int p{i}: p{} + 1\n", i + 1)).collect();
    let rig = Rig::new();
    let root = rig.load(&format!("QtObject {{ {chain} property int p5000 }}"));
    rig.engine.set_named(root, "p5000", 10).unwrap();
    assert_eq!((&*rig.text(root, "p0"), rig.said().len()), ("5010", 0));
}

#[test]
fn repeated_reads_make_one_dependency() {
    let inputs: String = (0..40).map(|i| format!("property int p{i}\n")).collect();
    let rig = Rig::new();
    let root = rig.load(&format!("QtObject {{ {inputs} property int sum: {{
        let sum = 0; for (let i = 0; i < 400; i++) sum += this['p' + i % 40]; console.log(sum); return sum }} }}"));
    (1..3).for_each(|value| rig.engine.set_named(root, "p3", value).unwrap());
    assert_eq!(rig.said(), ["0", "10", "20"]);
}

#[test]
fn names_reach_scripts_however_they_are_written() {
    for (body, expected) in [
        ("return eval('a' + '+ n')", "-4.5"),
        ("return [typeof absent, typeof a, parseInt(s)].join()", "undefined,number,12"),
        ("return [...s].length + own()", "2undefined-7"),
        ("try { absent } catch (e) { return e.message }", "absent is not defined"),
        ("try { absent = 1 } catch (e) { return typeof globalThis.absent }", "undefined"),
        ("const f = () => été; return f() + root['\\ud800']", "NaN"),
        ("return list[1].k + list.length + list[0]", "9"),
    ] {
        let rig = Rig::new();
        let root = rig.load(&format!(
            "QtObject {{ {INPUTS} property int été: 1; property var list: [3, {{ k: 4 }}]
            function own() {{ return String(this.absent) + this.n }} property var result: {{ {body} }} }}"
        ));
        assert_eq!((&*rig.text(root, "result"), rig.said()), (expected, vec![]), "{body}");
    }
}

#[test]
fn simple_functions_are_native_and_others_are_not_misread() {
    for (body, expected, is_native) in [
        ("return x + a", "5.5", true),
        (
            "const d = x * 2\n if (d > 9) return 'big'\n else if (d > 5) { let e = d + n; return e } else return y",
            "-1",
            true,
        ),
        ("if (y === undefined) return half(x); return 0", "1.5", true),
        ("const a = 1; return a + root.a", "3.5", true),
        ("if (!t) if (x) return 1\n return 2", "2", true),
        ("let sum = 0; for (let i = 0; i < x; i++) sum += i * a; return sum", "7.5", true),
        (
            "let text = '', i = 9\n while (t) { --i; if (i % 2) continue; if (i < x) break; text += i } return text",
            "864",
            true,
        ),
        (
            "for (let i = 0; i < 2; ++i) x *= 2; for (let i = 1; i; i -= 1) x <<= 1; return x",
            "24",
            true,
        ),
        ("if (x > 3) return 1", "undefined", true),
        ("let k = s; k++; return k", "13", false),
        ("x <= 1; return x", "3", false),
        ("let k = 0; while (k < 5000) k++; return k", "5000", false),
        ("for (var i = 0; i < 2; i++) x++; return i", "2", false),
        ("const k = 1; try { k = 2 } catch (e) {} return k", "1", false),
        ("objectName = 'z'; return objectName", "z", false),
        ("const b = a; var a = 1; return b", "undefined", false),
        ("if (!t) { var a = 1; return a } return a", "undefined", false),
        ("return\n x", "undefined", false),
        ("return arguments.length", "1", false),
        ("return x > 40 ? x : f(x + 1)", "41", false),
    ] {
        let rig = Rig::new();
        let root = rig.load(&format!(
            "QtObject {{ {INPUTS} function half(v: real): real {{ return v / 2 }}
            function f(x, y) {{ {body} }} property var result: {{ return root.f(3) }} }}"
        ));
        assert_eq!(
            (&*rig.text(root, "result"), !rig.engine.has_started_javascript()),
            (expected, is_native),
            "{body}"
        );
        assert_eq!(
            rig.engine.invoke(root, "f", &[3.into()]).unwrap().to_string(),
            expected,
            "{body}"
        );
    }
}
