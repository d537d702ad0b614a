//! The tree of items, kept beside the engine as linked siblings so that each edit takes constant
//! time, and the properties that pass down it.

use std::rc::Rc;

use oriel_qml::{Engine, Error, ObjectId, Property, TypeBuilder, Value};
use rustc_hash::FxHashMap;

use super::{
    CHILDREN, DATA, ENABLED, PARENT, PIXEL_RATIO_CHANGED, RESOURCES, VISIBLE, VISIBLE_CHILDREN, Z,
};
use crate::core::{input, window};
use crate::{Canvas, world};

pub(crate) struct Entry {
    item: ObjectId,
    /// The scene that has its nodes. It stays when the item loses its parent.
    pub scene: SceneId,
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
    /// Whether the next sync must put its node under its parent's, in the right order.
    pub needs_placing: bool,
    /// Whether an input handler has ever been attached to it.
    pub has_handlers: bool,
    /// A view keeps it ready, but out of sight.
    pub is_culled: bool,
    /// It has a `parent`, but is not among its children: the effect of a layer.
    pub is_layer_effect: bool,
}

/// Names the scene graph of one window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SceneId(u32);

impl SceneId {
    /// That of the main window, and of new items.
    pub const MAIN: Self = Self(0);
}

/// What the next sync of a scene has to do, beyond the engine's log of changes.
#[derive(Default)]
pub(crate) struct Pending {
    pub to_place: Vec<ObjectId>,
    pub to_repaint: Vec<ObjectId>,
    /// Destroyed, or moved to another scene.
    pub removed: Vec<ObjectId>,
    /// What the sync of another scene has taken from the engine's log, as bits of properties.
    pub changed: FxHashMap<ObjectId, u128>,
}

impl Pending {
    pub fn is_empty(&self) -> bool {
        [&self.to_place, &self.to_repaint, &self.removed].iter().all(|it| it.is_empty())
            && self.changed.is_empty()
    }
}

const INHERITED: [Property<bool>; 2] = [VISIBLE, ENABLED];

#[derive(Default)]
pub(crate) struct Tree {
    /// By [`ObjectId::index`].
    entries: Vec<Option<Entry>>,
    /// For each scene that has been synced. The first sync of a scene looks at all its items.
    pending: Vec<(SceneId, Pending)>,
    last_scene: u32,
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

    pub fn request_placing(&mut self, item: ObjectId) {
        if self.edit(item, |entry| std::mem::replace(&mut entry.needs_placing, true)) == Some(false)
        {
            self.note(item, |pending| pending.to_place.push(item));
        }
    }

    pub fn repaint(&mut self, item: ObjectId) {
        self.note(item, |pending| pending.to_repaint.push(item));
    }

    /// Adds to the work for an item's scene.
    #[inline]
    pub fn note(&mut self, item: ObjectId, add: impl FnOnce(&mut Pending)) {
        if let Some(pending) = self.scene_of(item).and_then(|scene| self.pending(scene)) {
            add(pending);
        }
    }

    #[inline]
    pub fn scene_of(&self, item: ObjectId) -> Option<SceneId> {
        self.get(item).map(|entry| entry.scene)
    }

    /// `None` if the scene has not been synced yet.
    #[inline]
    pub fn pending(&mut self, scene: SceneId) -> Option<&mut Pending> {
        self.pending.iter_mut().find(|it| it.0 == scene).map(|it| &mut it.1)
    }

    pub fn new_scene(&mut self) -> SceneId {
        self.last_scene += 1;
        SceneId(self.last_scene)
    }

    /// Has the next sync of a scene make nodes for all its items.
    pub fn start_scene(&mut self, scene: SceneId) {
        self.forget_scene(scene);
        let entries = self.entries.iter_mut().flatten().filter(|entry| entry.scene == scene);
        let to_place = entries.map(|entry| {
            entry.needs_placing = true;
            entry.item
        });
        self.pending.push((scene, Pending { to_place: to_place.collect(), ..Pending::default() }));
    }

    pub fn forget_scene(&mut self, scene: SceneId) {
        self.pending.retain(|it| it.0 != scene);
    }

    /// An item and all that is inside it, parents first.
    fn subtree(&self, top: ObjectId) -> Vec<ObjectId> {
        let (mut items, mut next) = (vec![top], 0);
        while let Some(&item) = items.get(next) {
            items.extend(self.children(item));
            next += 1;
        }
        items
    }

    fn add(&mut self, item: ObjectId) {
        if self.entries.len() <= item.index() {
            self.entries.resize_with(item.index() + 1, || None);
        }
        self.entries[item.index()] = Some(Entry {
            item,
            scene: SceneId::MAIN,
            has_handlers: false,
            parent: None,
            first_child: None,
            last_child: None,
            previous: None,
            next: None,
            paint: None,
            own: [true; 2],
            has_stacked_children: false,
            needs_placing: false,
            is_culled: false,
            is_layer_effect: false,
        });
        self.request_placing(item);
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
        self.request_placing(item);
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
        self.request_placing(item);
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
            world::of(engine).tree.borrow_mut().request_placing(item);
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

/// The items around an item, from its parent outwards. No binding comes to depend on them.
pub fn ancestors(engine: &Engine, item: ObjectId) -> impl Iterator<Item = ObjectId> {
    std::iter::successors(parent(engine, item), |&it| parent(engine, it))
}

/// Has another scene draw an item and all that is inside it.
pub(crate) fn move_to_scene(engine: &Engine, top: ObjectId, scene: SceneId) {
    let mut tree = world::of(engine).tree.borrow_mut();
    let Some(old) = tree.scene_of(top).filter(|&old| old != scene) else { return };
    for item in tree.subtree(top) {
        tree.note(item, |pending| pending.removed.push(item));
        tree.edit(item, |entry| (entry.scene, entry.needs_placing) = (scene, false));
        tree.request_placing(item);
    }
    drop(tree);
    let [from, to] = [old, scene].map(|it| engine.untracked(|| window::pixel_ratio_of(engine, it)));
    if from != to {
        announce_pixel_ratio(engine, top);
    }
}

pub(crate) fn announce_pixel_ratio(engine: &Engine, top: ObjectId) {
    let items = world::of(engine).tree.borrow().subtree(top);
    items.into_iter().for_each(|item| engine.emit(item, PIXEL_RATIO_CHANGED, &[]));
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
        tree.repaint(item);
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

/// What declaring an object in an item does: an item becomes its child, and any other object one of
/// its `resources`. A type with a default property of its own passes objects on with this.
pub fn adopt(engine: &Engine, parent: ObjectId, child: ObjectId) {
    if !is_item(engine, child) {
        engine.edit_list(RESOURCES.of(parent), |resources| {
            if resources.len() == resources.capacity() {
                resources.retain(|it| it.as_object().is_some_and(|it| engine.is_alive(it)));
            }
            resources.push(child.into());
        });
        input::adopt_handler(engine, parent, child);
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
    let Some(entry) = tree.get(item).filter(|it| it.parent != new && !it.is_layer_effect) else {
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
    let scene = new.and_then(|it| tree.scene_of(it)).filter(|&it| Some(it) != tree.scene_of(item));
    drop(tree);
    scene.into_iter().for_each(|scene| move_to_scene(engine, item, scene));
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
    tree.note(item, |pending| pending.removed.push(item));
    tree.entries[item.index()] = None;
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
        tree.repaint(item);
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
