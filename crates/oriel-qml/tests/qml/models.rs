//! Models written in Rust, `ListModel`'s storage, and the delegate pool.

use crate::Rig;
use oriel_qml::model::{self, Change, DelegatePool, Model, ModelIndex, Node};
use oriel_qml::{Component, Engine, ObjectId, Result, Value, members, qt_object};
use std::cell::{Cell, RefCell};
use std::{collections::BTreeMap, rc::Rc};

members! {
    mod view extends qt_object {
        MODEL: Value = "model";
        DELEGATE: Option<Component> = "delegate";
    }
}

/// A tree of two columns. Each row has a number, which is also the node of its children.
#[derive(Default)]
struct Tree {
    children: RefCell<BTreeMap<u64, Vec<u64>>>,
    notes: RefCell<BTreeMap<u64, Value>>,
    reads: Cell<usize>,
}

impl Tree {
    fn number(&self, index: ModelIndex) -> u64 {
        self.children.borrow()[&index.parent.0][index.row]
    }
}

impl Model for Tree {
    fn roles(&self, _: &Engine) -> Vec<Rc<str>> {
        vec!["display".into(), "note".into()]
    }

    fn row_count(&self, _: &Engine, parent: Node) -> usize {
        self.children.borrow().get(&parent.0).map_or(0, Vec::len)
    }

    fn column_count(&self, _: &Engine, _: Node) -> usize {
        2
    }

    fn data(&self, _: &Engine, index: ModelIndex, role: usize) -> Value {
        self.reads.set(self.reads.get() + 1);
        match role {
            0 => format!("{}{}", ["a", "b"][index.column], self.number(index)).into(),
            _ => self.notes.borrow().get(&self.number(index)).cloned().unwrap_or("".into()),
        }
    }

    fn set_data(&self, _: &Engine, index: ModelIndex, role: usize, value: Value) -> Result<bool> {
        if role == 0 {
            return Err(oriel_qml::Error::new("it is computed"));
        }
        Ok(self.notes.borrow_mut().insert(self.number(index), value.clone()) != Some(value))
    }

    fn children(&self, _: &Engine, index: ModelIndex) -> Option<Node> {
        Some(Node(self.number(index)))
    }

    fn index_of(&self, _: &Engine, node: Node) -> Option<ModelIndex> {
        self.children.borrow().iter().find_map(|(&parent, rows)| {
            let row = rows.iter().position(|&it| it == node.0)?;
            Some(ModelIndex { parent: Node(parent), row, column: 0 })
        })
    }
}

/// Loads a `View`, which only fills its pool and notes the changes that it hears of.
fn view<'a>(rig: &'a Rig, body: &str) -> (ObjectId, DelegatePool<'a>) {
    let engine = &rig.engine;
    engine.define("View", &engine.qt_object(), view::declare).register("QtQuick");
    let view = rig.load(&format!("View {{ {body} }}"));
    let pool = DelegatePool::of(engine, view);
    pool.set_delegate(engine.get(view, view::DELEGATE));
    pool.set_model(&engine.get(view, view::MODEL), |engine, view, change| {
        engine.state::<Vec<Change>>(view).borrow_mut().push(change.clone());
    });
    (view, pool)
}

fn tree(rig: &Rig) -> (Rc<Tree>, ObjectId) {
    let tree = Rc::new(Tree::default());
    tree.children.replace([(0, vec![1, 2, 3]), (2, vec![20, 21])].into());
    let object = model::create(&rig.engine, tree.clone(), None).unwrap();
    rig.engine.set_global("tree", object);
    (tree, object)
}

fn cell(parent: u64, row: usize, column: usize) -> ModelIndex {
    ModelIndex { parent: Node(parent), row, column }
}

fn acquire(pool: &DelegatePool<'_>, index: impl Into<ModelIndex>) -> ObjectId {
    pool.acquire(index, |_| Ok(())).unwrap().unwrap().object
}

#[test]
fn delegates_follow_the_cells_of_a_tree() {
    let rig = Rig::new();
    let (tree, object) = tree(&rig);
    let (_, pool) = view(
        &rig,
        "model: tree; delegate: QtObject { required property string display
            required property int row; required property int column; required property int index
            objectName: [display, row, column, index].join() }",
    );
    let delegates = [cell(0, 0, 1), cell(0, 2, 0), cell(2, 1, 1)].map(|it| acquire(&pool, it));
    let names = || delegates.map(|it| rig.text(it, "objectName"));
    assert_eq!(names(), ["b1,0,1,3", "a3,2,0,2", "b21,1,1,3"]);
    assert_eq!(pool.acquire(cell(0, 3, 0), |_| Ok(())).unwrap(), None);

    tree.children.borrow_mut().get_mut(&2).unwrap().insert(0, 19);
    model::notify(
        &rig.engine,
        object,
        Change::RowsInserted { parent: Node(2), first: 0, count: 1 },
    );
    assert_eq!(names(), ["b1,0,1,3", "a3,2,0,2", "b21,2,1,5"]);

    // The rows under a removed row go with it, and their delegates keep what they showed.
    tree.children.replace([(0, vec![1, 3])].into());
    let removal = Change::RowsRemoved { parent: Node::ROOT, first: 1, count: 1 };
    model::notify(&rig.engine, object, removal);
    assert_eq!(names(), ["b1,0,1,2", "a3,1,0,1", "b21,-1,-1,-1"]);
    assert_eq!((pool.row_count(), rig.said()), (2, vec![]));
}

#[test]
fn a_delegate_reads_only_the_roles_that_it_uses_and_writes_to_the_model() {
    let rig = Rig::new();
    let (tree, _) = tree(&rig);
    let (view, pool) = view(
        &rig,
        "model: tree; delegate: QtObject { objectName: note
            function edit() { model.note = 'seen'; note = 'seen'; display = 'x' } }",
    );
    let delegates = [1, 1, 2].map(|row| acquire(&pool, row));
    assert_eq!(tree.reads.get(), 3);
    rig.engine.invoke(delegates[0], "edit", &[]).unwrap();
    assert_eq!(delegates.map(|it| rig.text(it, "objectName")), ["seen", "seen", ""]);
    let change = Change::Data { first: 1.into(), last: 1.into(), roles: vec![1] };
    assert_eq!(*rig.engine.state::<Vec<Change>>(view).borrow(), [change]);
    assert_eq!(rig.said(), ["2:31: cannot assign to the role \"display\": it is computed"]);
}

#[test]
fn scripts_walk_a_model_and_hear_its_signals() {
    let rig = Rig::new();
    let (tree, object) = tree(&rig);
    let root = rig.load(
        "Connections { target: tree
            function onRowsRemoved(parent, first, last) { console.log(parent.row, first, last) }
            function walk() {
                const two = tree.index(1, 0), leaf = tree.index(1, 1, two)
                return [tree.rowCount(), tree.rowCount(two), tree.columnCount(), tree.data(leaf),
                    tree.setData(leaf, 'n', 1), tree.data(leaf, 1), tree.setData(leaf, 'n', 7),
                    tree.index(3, 0).valid, tree.data(leaf, 7) === undefined].join()
            } }",
    );
    let walked = rig.engine.invoke(root, "walk", &[]).unwrap();
    assert_eq!(walked.to_string(), "3,2,2,b21,true,n,false,false,true");
    tree.children.borrow_mut().remove(&2);
    model::notify(&rig.engine, object, Change::RowsRemoved { parent: Node(2), first: 0, count: 2 });
    assert_eq!(rig.said(), ["1 0 1"]);
}

#[test]
fn a_recycled_delegate_shows_its_new_cell() {
    for model in ["tree", "[{ display: 'a1' }, { display: 'a2' }, { display: 'a3' }]"] {
        let rig = Rig::new();
        tree(&rig);
        let (_, pool) = view(
            &rig,
            &format!("model: {model}; delegate: QtObject {{ objectName: index + model.display }}"),
        );
        let first = acquire(&pool, 0);
        pool.recycle(first);
        let second = pool.acquire(2, |_| Ok(())).unwrap().unwrap();
        assert_eq!((second.object, second.is_reused, pool.spare_count()), (first, true, 0));
        assert_eq!(rig.text(first, "objectName"), "2a3");
        assert_eq!(pool.data(1, "display"), Some("a2".into()));
    }
}

#[test]
fn a_model_that_forgets_to_notify_or_is_destroyed_is_not_asked_for_lost_rows() {
    let rig = Rig::new();
    let (tree, object) = tree(&rig);
    let (view, pool) =
        view(&rig, "model: tree; delegate: QtObject { function read() { return display } }");
    let delegate = acquire(&pool, 2);
    tree.children.borrow_mut().clear();
    assert_eq!(rig.engine.invoke(delegate, "read", &[]).unwrap(), Value::Undefined);
    assert_eq!(pool.acquire(1, |_| Ok(())).unwrap(), None);
    rig.engine.destroy(object);
    assert_eq!(*rig.engine.state::<Vec<Change>>(view).borrow(), [Change::Reset]);
    assert_eq!((pool.row_count(), Rc::strong_count(&tree)), (0, 1));
}

#[test]
fn the_rows_of_a_list_model_are_no_objects() {
    let (rig, count) = (Rig::new(), 100_000);
    let engine = &rig.engine;
    let list = engine.create_list_model(None).unwrap();
    let row = |n: i32| Value::map([("n", n.into()), ("tags", Value::list([Value::map([])]))]);
    engine.invoke(list, "append", &[Value::list((0..count).map(row))]).unwrap();
    assert_eq!((engine.object_count(), rig.text(list, "count")), (1, count.to_string()));

    let element = engine.invoke(list, "get", &[7.into()]).unwrap().as_object().unwrap();
    engine.invoke(list, "move", &[0.into(), 500.into(), 10.into()]).unwrap();
    engine.set_named(element, "n", -7).unwrap();
    let model = model::of(engine, &list.into());
    assert_eq!(model.data(engine, 507.into(), 0), Value::Number(-7.0));
    assert_eq!((rig.text(element, "tags.count"), engine.object_count()), ("1".into(), 3));
    engine.invoke(list, "clear", &[]).unwrap();
    assert_eq!(engine.object_count(), 1);
}

#[test]
fn the_rows_of_a_list_model_count_towards_the_memory_limit() {
    let run = |body: &str| {
        let mut limits = oriel_qml::Limits::default();
        limits.step_memory = 32 << 20;
        let text = format!(
            "ListModel {{ Component.onCompleted: {{ const big = 'x'.repeat(1e6); {body} }} }}"
        );
        Rig::with_limits(limits).try_load(&text)
    };
    for body in [
        "for (;;) append({ text: big + count })",
        "for (;;) { append({ text: '' }); get(count - 1).text = big + count }",
    ] {
        let error = run(body).expect_err(body);
        assert!(error.message().ends_with("more memory than the limit of 32 MiB"), "{error}");
    }
    run("for (let i = 0; i < 80; ++i) { append({ text: big + i }); remove(0) }").unwrap();
}
