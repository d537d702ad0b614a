//! The tree of items, kept beside the engine as linked siblings so that each edit takes constant
//! time, and the properties that pass down it.

use std::rc::Rc;

use oriel_qml::{Engine, Error, ObjectId, Property, TypeBuilder, Value};

use super::{CHILDREN, DATA, ENABLED, PARENT, RESOURCES, VISIBLE, VISIBLE_CHILDREN, Z};
use crate::{Canvas, world};

pub(crate) struct Entry {
    item: ObjectId,
    pub parent: Option<ObjectId>,
    pub first_child: Option<ObjectId>,
    last_child: Option<ObjectId>,
    previous: Option<ObjectId>,
    pub next: Option<ObjectId>,
    pub paint: Option<fn(&Engine, ObjectId, &mut Canvas<'_>)>,
    /// What was written to each of [`INHERITED`].
    own: [bool; 2],
    /// Whether a child has ever had a `z`, so that the order of painting needs sorting.
    pub has_stacked_children: bool,
    /// Whether its node is not yet where the tree says.
    pub is_misplaced: bool,
    /// A view keeps it ready, but out of sight.
    pub is_culled: bool,
    /// It has a `parent`, but is not among its children: the effect of a layer.
    pub is_stand_in: bool,
}

const INHERITED: [Property<bool>; 2] = [VISIBLE, ENABLED];

#[derive(Default)]
pub(crate) struct Tree {
    /// By [`ObjectId::index`].
    entries: Vec<Option<Entry>>,
    /// The news for the next sync.
    pub misplaced: Vec<ObjectId>,
    pub repaints: Vec<ObjectId>,
    pub destroyed: Vec<ObjectId>,
    passing_depth: u32,
    not_passed: Vec<(ObjectId, usize)>,
}

impl Tree {
    #[inline]
    pub fn get(&self, item: ObjectId) -> Option<&Entry> {
        self.entries.get(item.index())?.as_ref().filter(|entry| entry.item == item)
    }

    #[inline]
    pub fn edit<R>(&mut self, item: ObjectId, edit: impl FnOnce(&mut Entry) -> R) -> Option<R> {
        self.entries.get_mut(item.index())?.as_mut().filter(|entry| entry.item == item).map(edit)
    }

    pub fn children(&self, item: ObjectId) -> impl Iterator<Item = ObjectId> {
        let first = self.get(item).and_then(|entry| entry.first_child);
        std::iter::successors(first, |&child| self.get(child)?.next)
    }

    pub fn misplace(&mut self, item: ObjectId) {
        if self.edit(item, |entry| std::mem::replace(&mut entry.is_misplaced, true)) == Some(false)
        {
            self.misplaced.push(item);
        }
    }

    fn add(&mut self, item: ObjectId) {
        if self.entries.len() <= item.index() {
            self.entries.resize_with(item.index() + 1, || None);
        }
        self.entries[item.index()] = Some(Entry {
            item,
            parent: None,
            first_child: None,
            last_child: None,
            previous: None,
            next: None,
            paint: None,
            own: [true; 2],
            has_stacked_children: false,
            is_misplaced: false,
            is_culled: false,
            is_stand_in: false,
        });
        self.misplace(item);
    }

    /// Makes two children of `parent` neighbours. `None` stands for an end of the list.
    fn join(&mut self, parent: ObjectId, previous: Option<ObjectId>, next: Option<ObjectId>) {
        match previous {
            Some(previous) => self.edit(previous, |entry| entry.next = next),
            None => self.edit(parent, |entry| entry.first_child = next),
        };
        match next {
            Some(next) => self.edit(next, |entry| entry.previous = previous),
            None => self.edit(parent, |entry| entry.last_child = previous),
        };
    }

    /// Gives the parent that it had.
    fn unlink(&mut self, item: ObjectId) -> Option<ObjectId> {
        let (parent, previous, next) =
            self.edit(item, |it| (it.parent.take(), it.previous.take(), it.next.take()))?;
        self.join(parent?, previous, next);
        self.misplace(item);
        parent
    }

    fn link(&mut self, item: ObjectId, parent: ObjectId, next: Option<ObjectId>) {
        let previous = match next {
            Some(next) => self.get(next).and_then(|entry| entry.previous),
            None => self.get(parent).and_then(|entry| entry.last_child),
        };
        self.edit(item, |entry| entry.parent = Some(parent));
        self.join(parent, previous, Some(item));
        self.join(parent, Some(item), next);
        self.misplace(item);
    }

    fn contains(&self, top: ObjectId, item: ObjectId) -> bool {
        let is_leaf = self.get(top).is_none_or(|entry| entry.first_child.is_none());
        let mut line = std::iter::successors(Some(item), |&it| self.get(it)?.parent);
        if is_leaf { top == item } else { line.any(|it| it == top) }
    }
}

pub(super) fn extend(builder: TypeBuilder<'_>) -> TypeBuilder<'_> {
    let list = |items: Vec<ObjectId>| Rc::new(items.into_iter().map(Value::from).collect());
    builder
        .on_create(|engine, item| world::of(engine).tree.borrow_mut().add(item))
        .on_destroy(remove)
        .default_property(DATA)
        .on_append(DATA, adopt)
        .on_append(CHILDREN, adopt)
        .computed(CHILDREN, move |engine, item| list(children(engine, item)))
        .computed(DATA, |engine, item| {
            let [resources, children] = [RESOURCES, CHILDREN].map(|it| engine.get(item, it));
            Rc::new([&resources[..], &children[..]].concat())
        })
        .filtered(CHILDREN, replace_children)
        .filtered(DATA, replace_children)
        .computed(VISIBLE_CHILDREN, move |engine, item| {
            let children = engine.get(item, CHILDREN);
            let children = children.iter().filter_map(Value::as_object);
            list(children.filter(|&child| engine.get(child, VISIBLE)).collect())
        })
        .on_change(PARENT, follow_parent)
        .on_change(Z, |engine, item| {
            note_stacking(engine, item);
            world::of(engine).tree.borrow_mut().misplace(item);
        })
        .filtered(VISIBLE, |engine, item, value| set_own(engine, item, 0, value))
        .filtered(ENABLED, |engine, item, value| set_own(engine, item, 1, value))
        .on_change(VISIBLE, |engine, item| pass_down(engine, item, 0))
        .on_change(ENABLED, |engine, item| pass_down(engine, item, 1))
}

/// Whether an object is a live item.
pub fn is_item(engine: &Engine, object: ObjectId) -> bool {
    world::of(engine).tree.borrow().get(object).is_some()
}

/// The item that an item is drawn in. No binding comes to depend on it.
pub fn parent(engine: &Engine, item: ObjectId) -> Option<ObjectId> {
    world::of(engine).tree.borrow().get(item)?.parent
}

/// An item's children, in the order of its `children`. No binding comes to depend on them.
pub fn children(engine: &Engine, item: ObjectId) -> Vec<ObjectId> {
    world::of(engine).tree.borrow().children(item).collect()
}

/// An item's children from the lowest to the topmost.
pub(crate) fn painting_order(engine: &Engine, item: ObjectId) -> Vec<ObjectId> {
    let mut children = children(engine, item);
    if world::of(engine).tree.borrow().get(item).is_some_and(|it| it.has_stacked_children) {
        // Adding 0 makes a negative zero positive.
        let z = |child| engine.untracked(|| engine.get(child, Z)) + 0.0;
        children.sort_by(|&one, &other| z(one).total_cmp(&z(other)));
    }
    children
}

/// What was written to an item's `visible`, whatever its ancestors' is.
pub(crate) fn is_shown(engine: &Engine, item: ObjectId) -> bool {
    world::of(engine).tree.borrow().get(item).is_some_and(|it| it.own[0] && !it.is_culled)
}

/// Hides an item without changing its `visible`.
pub(crate) fn set_culled(engine: &Engine, item: ObjectId, is_culled: bool) {
    let mut tree = world::of(engine).tree.borrow_mut();
    if tree.edit(item, |it| std::mem::replace(&mut it.is_culled, is_culled)) == Some(!is_culled) {
        tree.repaints.push(item);
    }
}

/// Makes an item the last child of another, unless it is its child already.
pub fn set_parent(engine: &Engine, item: ObjectId, parent: impl Into<Option<ObjectId>>) {
    engine.set(item, PARENT, parent.into());
}

/// Moves an item to just before a sibling among its parent's children.
pub fn stack_before(engine: &Engine, item: ObjectId, sibling: ObjectId) {
    restack(engine, item, sibling, |_| Some(sibling));
}

/// Moves an item to just after a sibling among its parent's children.
pub fn stack_after(engine: &Engine, item: ObjectId, sibling: ObjectId) {
    restack(engine, item, sibling, |entry| entry.next);
}

fn restack(
    engine: &Engine,
    item: ObjectId,
    sibling: ObjectId,
    next: impl FnOnce(&Entry) -> Option<ObjectId>,
) -> Option<()> {
    let mut tree = world::of(engine).tree.borrow_mut();
    let (entry, sibling) = (tree.get(item)?, tree.get(sibling)?);
    let (parent, next) = (entry.parent.filter(|&it| sibling.parent == Some(it))?, next(sibling));
    if next != Some(item) && next != entry.next {
        tree.unlink(item);
        tree.link(item, parent, next);
        drop(tree);
        engine.notify(CHILDREN.of(parent));
    }
    Some(())
}

/// What declaring an object in an item does.
pub(crate) fn adopt(engine: &Engine, parent: ObjectId, child: ObjectId) {
    if !is_item(engine, child) {
        engine.edit_list(RESOURCES.of(parent), |resources| {
            if resources.len() == resources.capacity() {
                resources.retain(|it| it.as_object().is_some_and(|it| engine.is_alive(it)));
            }
            resources.push(child.into());
        });
    } else {
        set_parent(engine, child, parent);
    }
}

/// What assigning to `children` or `data` does.
fn replace_children(engine: &Engine, parent: ObjectId, new: Rc<Vec<Value>>) -> Rc<Vec<Value>> {
    children(engine, parent).into_iter().for_each(|old| set_parent(engine, old, None));
    new.iter().filter_map(Value::as_object).for_each(|child| adopt(engine, parent, child));
    new
}

fn follow_parent(engine: &Engine, item: ObjectId) {
    let new = engine.get(item, PARENT);
    let mut tree = world::of(engine).tree.borrow_mut();
    let Some(entry) = tree.get(item).filter(|it| it.parent != new && !it.is_stand_in) else {
        return;
    };
    let old = entry.parent;
    if new.is_some_and(|new| tree.get(new).is_none() || tree.contains(item, new)) {
        drop(tree);
        engine
            .warn(item, Error::new("a parent must be an item, and not this one or one inside it"));
        return engine.set(item, PARENT, old);
    }
    tree.unlink(item);
    if let Some(new) = new {
        tree.link(item, new, None);
    }
    drop(tree);
    note_stacking(engine, item);
    (0..INHERITED.len()).for_each(|which| inherit(engine, item, which));
    [old, new].into_iter().flatten().for_each(|parent| engine.notify(CHILDREN.of(parent)));
}

fn note_stacking(engine: &Engine, item: ObjectId) {
    if let Some(parent) = parent(engine, item).filter(|_| engine.get(item, Z) != 0.0) {
        world::of(engine).tree.borrow_mut().edit(parent, |it| it.has_stacked_children = true);
    }
}

fn remove(engine: &Engine, item: ObjectId) {
    let orphans = children(engine, item);
    let mut tree = world::of(engine).tree.borrow_mut();
    orphans.iter().for_each(|&child| _ = tree.unlink(child));
    let parent = tree.unlink(item);
    tree.entries[item.index()] = None;
    tree.destroyed.push(item);
    drop(tree);
    for child in orphans.into_iter().filter(|&child| engine.is_complete(child)) {
        set_parent(engine, child, None);
    }
    if let Some(parent) = parent {
        engine.notify(CHILDREN.of(parent));
    }
}

fn effective(engine: &Engine, item: ObjectId, which: usize) -> bool {
    world::of(engine).tree.borrow().get(item).is_some_and(|entry| {
        entry.own[which] && entry.parent.is_none_or(|it| engine.get(it, INHERITED[which]))
    })
}

fn set_own(engine: &Engine, item: ObjectId, which: usize, value: bool) -> bool {
    let mut tree = world::of(engine).tree.borrow_mut();
    let old = tree.edit(item, |entry| std::mem::replace(&mut entry.own[which], value));
    // Under a hidden ancestor the property stays as it is, but a layer may still show the item.
    if old != Some(value) && which == 0 {
        tree.repaints.push(item);
    }
    drop(tree);
    effective(engine, item, which)
}

fn inherit(engine: &Engine, item: ObjectId, which: usize) {
    let value = effective(engine, item, which);
    if engine.get(item, INHERITED[which]) != value {
        engine.set(item, INHERITED[which], value);
    }
}

/// Children change before their parent's handlers run, as in Qt. Only what lies very deep waits
/// for the top, so that no tree overflows the stack.
fn pass_down(engine: &Engine, item: ObjectId, which: usize) {
    const DEEPEST: u32 = 32;
    let tree = &world::of(engine).tree;
    let depth = tree.borrow().passing_depth;
    if depth == DEEPEST {
        return tree.borrow_mut().not_passed.push((item, which));
    }
    tree.borrow_mut().passing_depth = depth + 1;
    let mut next = Some((item, which));
    while let Some((item, which)) = next {
        children(engine, item).into_iter().for_each(|child| inherit(engine, child, which));
        next = if depth == 0 { tree.borrow_mut().not_passed.pop() } else { None };
    }
    tree.borrow_mut().passing_depth = depth;
}
