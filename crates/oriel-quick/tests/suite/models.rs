//! The built-in views over a Rust model, and over models that their delegates edit.

use std::{cell::RefCell, rc::Rc};

use oriel_quick::qml::model::{self, Change, Model, ModelIndex, Node};
use oriel_quick::qml::{Engine, Value};
use oriel_testkit::{Gpu, Outcome, Test, tests};

use crate::rig::Rig;

pub fn tests() -> impl IntoIterator<Item = Test> {
    tests![views_follow_a_rust_model, views_stay_in_step_when_delegates_edit_their_shared_model,]
}

/// Numbers under one role, whose name can change.
struct Numbers(RefCell<(&'static str, Vec<i32>)>);

impl Model for Numbers {
    fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
        vec![self.0.borrow().0.into()]
    }

    fn row_count(&self, _: &Engine, _: Node) -> usize {
        self.0.borrow().1.len()
    }

    fn data(&self, _: &Engine, index: ModelIndex, _: usize) -> Value {
        self.0.borrow().1[index.row].into()
    }
}

const NAMES: &str = "function names(view) {
    const at = i => view.itemAtIndex ? view.itemAtIndex(i) : view.itemAt(i)
    return Array.from({ length: view.count }, (_, i) => at(i).objectName).join(' ') }";

fn views_follow_a_rust_model(_: &Gpu) -> Outcome {
    for view in ["Repeater", "ListView"] {
        let mut rig = Rig::new(&format!(
            "Item {{ property alias view: view; {NAMES} function all() {{ return names(view) }}
                {view} {{ id: view; width: 99; height: 99
                    delegate: Item {{ height: 10; objectName: index + ':' + (model.n ?? -model.m) }} }} }}"
        ))?;
        let numbers = Rc::new(Numbers(RefCell::new(("n", vec![1, 2, 3]))));
        let object = model::create(rig.engine(), numbers.clone(), None)?;
        rig.set("view.model", object);
        let parent = Node::ROOT;
        for (role, rows, change, expected) in [
            (
                "n",
                vec![1, 4, 2, 3],
                Change::RowsInserted { parent, first: 1, count: 1 },
                "0:1 1:4 2:2 3:3",
            ),
            (
                "n",
                vec![2, 3, 1, 4],
                Change::RowsMoved { parent, first: 0, count: 2, to: 2 },
                "0:2 1:3 2:1 3:4",
            ),
            ("n", vec![2, 4], Change::RowsRemoved { parent, first: 1, count: 2 }, "0:2 1:4"),
            (
                "n",
                vec![5, 6],
                Change::Data { first: 0.into(), last: 9.into(), roles: vec![] },
                "0:5 1:6",
            ),
            ("m", vec![7, 8, 9], Change::Reset, "0:-7 1:-8 2:-9"),
        ] {
            numbers.0.replace((role, rows));
            model::notify(rig.engine(), object, change);
            rig.step(16)?;
            assert_eq!((rig.call("all"), rig.said()), (expected.into(), vec![]), "{view}");
        }
        rig.engine().destroy(object);
        rig.step(16)?;
        assert_eq!(rig.get("view.count"), "0", "{view}");
    }
    Ok(())
}

fn views_stay_in_step_when_delegates_edit_their_shared_model(_: &Gpu) -> Outcome {
    let mut rig = Rig::new(&format!(
        "Item {{ id: root; {NAMES}
            property int seed: 3; property int edits; property int next
            function random(end) {{ seed = seed * 16807 % 2147483647; return seed % end }}
            function edit() {{
                if (edits-- <= 0) return
                const at = random(rows.count || 1)
                switch (rows.count < 3 ? 0 : rows.count > 12 ? 1 : random(4)) {{
                case 0: rows.insert(at, [{{ n: next++ }}, {{ n: next++ }}]); break
                case 1: rows.remove(at); break
                case 2: rows.move(at, random(rows.count), 1); break
                case 3: rows.get(at).n = next++
                }}
            }}
            function start() {{ edits = 4; edit(); edits = 0 }}
            function faults() {{
                const right = Array.from({{ length: rows.count }}, (_, i) => i + ':' + rows.get(i).n).join(' ')
                return [first, list, last].map(names).filter(it => it !== right).map(it => it + ' / ' + right)
            }}
            ListModel {{ id: rows }}
            Repeater {{ id: first; model: rows
                Item {{ objectName: index + ':' + n; Component.onCompleted: root.edit() }}
                onItemRemoved: root.edit() }}
            ListView {{ id: list; width: 9; height: 999; model: rows
                delegate: Item {{ height: 10; objectName: index + ':' + n }} }}
            Repeater {{ id: last; model: rows
                Item {{ objectName: index + ':' + n
                    Connections {{ target: model; function onIndexChanged() {{ root.edit() }} }} }} }} }}"
    ))?;
    for round in 0..150 {
        rig.call("start");
        rig.step(16)?;
        assert_eq!((rig.call("faults"), rig.said()), (String::new(), vec![]), "round {round}");
    }
    Ok(())
}
