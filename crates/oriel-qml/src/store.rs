//! The flat tables that hold objects, contexts, watchers and the links between them.
//! Nothing here calls out, so a borrow of the store never spans a hook or a script.

use crate::arena::{Arena, Key, NIL};
use crate::{
    Binding, Engine, ObjectId, PropertyRef, Value, animated::AnimatedNumber, changes::ChangeLog,
    class::Class, compile::Unit, error::Position,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::{any::Any, rc::Rc};

pub(crate) type Listener = Rc<dyn Fn(&Engine, &[Value])>;
pub(crate) type Interceptor = Rc<dyn Fn(&Engine, Value)>;

#[derive(Default)]
pub(crate) struct Store {
    pub objects: Arena<Object>,
    pub contexts: Arena<Context>,
    pub watchers: Arena<Watcher>,
    links: Vec<Link>,
    free_links: Vec<u32>,
    pub interceptors: FxHashMap<PropertyRef, (ObjectId, Interceptor)>,
    pub changes: ChangeLog,
    pub animated: Vec<AnimatedNumber>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Building,
    Complete,
    Dying,
}

pub(crate) struct Object {
    pub class: Rc<Class>,
    /// Only the properties that were written, bound or watched, in order of index.
    pub slots: Vec<Slot>,
    /// Which of the first 128 properties have a slot; counting bits finds it.
    present: [u64; 2],
    /// Where it last was in the [`ChangeLog`].
    pub change: u32,
    /// The innermost context: for the root of a component, the one that it is the root of.
    pub context: Key,
    pub position: Position,
    pub owner: u32,
    pub last_child: u32,
    pub previous: u32,
    pub next: u32,
    pub phase: Phase,
    /// Its lazy properties are out of date.
    pub is_stale: bool,
    pub extra: Option<Box<Extra>>,
}

/// What most objects do without.
#[derive(Default)]
pub(crate) struct Extra {
    pub states: SmallVec<[Rc<dyn Any>; 1]>,
    pub attached: Vec<(u32, ObjectId)>,
    /// Watchers, other than bindings, that end with this object.
    pub watchers: Vec<Key>,
}

pub(crate) struct Slot {
    /// For an alias, the target object; for an animated number, its index in `animated`.
    pub value: Value,
    /// The watcher's index; for an alias, the target property's.
    pub binding: u32,
    /// The first of a ring of links, in the order in which they were made.
    pub links: u32,
    pub index: u16,
    pub is_alias: bool,
    pub is_set: bool,
    pub is_intercepted: bool,
    /// Its value is not in `value`, but computed or in `animated`.
    pub is_view: bool,
    /// Its object has yet to be built. `is_view` is set too, which keeps fast reads away.
    pub is_deferred: bool,
    pub is_animated: bool,
    /// It holds its value, and its type has no filter or hook for it.
    pub is_plain: bool,
}

/// One instance of a component, in which its ids have meaning.
pub(crate) struct Context {
    pub unit: Rc<Unit>,
    pub parent: Key,
    pub root: ObjectId,
    /// What a delegate knows of its model.
    pub row: Option<ObjectId>,
    pub ids: Box<[ObjectId]>,
}

pub(crate) struct Watcher {
    pub action: Action,
    pub links: SmallVec<[u32; 4]>,
    pub is_running: bool,
    /// A binding that was never evaluated.
    pub is_pending: bool,
}

#[derive(Clone)]
pub(crate) enum Action {
    Bind(Binding, PropertyRef),
    Handle(Binding),
    Listen(Listener),
    Call(Value),
}

#[derive(Clone, Copy)]
struct Link {
    source: PropertyRef,
    watcher: u32,
    /// Its place among the watcher's links.
    position: u32,
    previous: u32,
    next: u32,
}

impl Object {
    pub fn new(class: Rc<Class>, context: Key, position: Position, capacity: usize) -> Self {
        Self {
            class,
            context,
            position,
            slots: Vec::with_capacity(capacity),
            present: [0; 2],
            change: NIL,
            owner: NIL,
            last_child: NIL,
            previous: NIL,
            next: NIL,
            phase: Phase::Building,
            is_stale: false,
            extra: None,
        }
    }

    #[inline]
    pub fn needs_refresh(&self, index: u16) -> bool {
        self.is_stale
            && self.class.definition(index).is_some_and(|definition| definition.is_lazy)
            && self.slot(index).is_none_or(|slot| !slot.is_set && slot.binding == NIL)
    }

    #[inline]
    fn search(&self, index: u16) -> Result<usize, usize> {
        if index >= 128 {
            return self.slots.binary_search_by_key(&index, |slot| slot.index);
        }
        let (word, bit) = (self.present[usize::from(index / 64)], 1 << (index % 64));
        let before = (word & (bit - 1)).count_ones()
            + if index >= 64 { self.present[0].count_ones() } else { 0 };
        if word & bit != 0 { Ok(before as usize) } else { Err(before as usize) }
    }

    #[inline]
    pub fn slot(&self, index: u16) -> Option<&Slot> {
        // Most reads are of defaults, and counting bits is slow without the instruction for it.
        if index < 128 && self.present[usize::from(index / 64)] & 1 << (index % 64) == 0 {
            return None;
        }
        self.slots.get(self.search(index).ok()?)
    }

    #[inline]
    pub fn existing_slot_mut(&mut self, index: u16) -> Option<&mut Slot> {
        let at = self.search(index).ok()?;
        self.slots.get_mut(at)
    }

    /// The slot, made if need be. `None` if the type has no such property.
    #[inline]
    pub fn slot_mut(&mut self, index: u16) -> Option<&mut Slot> {
        let at = match self.search(index) {
            Ok(at) => at,
            Err(at) => self.insert_slot(at, index)?,
        };
        self.slots.get_mut(at)
    }

    fn insert_slot(&mut self, at: usize, index: u16) -> Option<usize> {
        use crate::class::Storage::{Computed, Group, Part};
        let definition = self.class.definition(index)?;
        let is_view = matches!(definition.storage, Part { .. } | Group(_) | Computed(_));
        let is_plain = !is_view && definition.filter.is_none() && definition.on_change.is_none();
        let value = definition.initial.clone();
        if self.slots.len() == self.slots.capacity() {
            self.slots.reserve_exact(2 + self.slots.len() / 4);
        }
        self.slots.insert(
            at,
            Slot {
                value,
                binding: NIL,
                links: NIL,
                index,
                is_view,
                is_plain,
                is_deferred: false,
                is_animated: false,
                is_alias: false,
                is_set: false,
                is_intercepted: false,
            },
        );
        if index < 128 {
            self.present[usize::from(index / 64)] |= 1 << (index % 64);
        }
        Some(at)
    }
}

impl Store {
    #[inline]
    pub fn slot(&self, property: PropertyRef) -> Option<&Slot> {
        self.objects.get(property.object.0)?.slot(property.index)
    }

    #[inline]
    pub fn slot_mut(&mut self, property: PropertyRef) -> Option<&mut Slot> {
        self.stop_animating(property);
        self.objects.get_mut(property.object.0)?.slot_mut(property.index)
    }

    /// Follows aliases. They cannot form a ring, because a new one is resolved before it is stored.
    #[inline]
    pub fn resolve(&self, mut property: PropertyRef) -> PropertyRef {
        while let Some(Slot { is_alias: true, value: Value::Object(object), binding, .. }) =
            self.slot(property)
        {
            property = PropertyRef::new(*object, *binding as u16);
        }
        property
    }

    pub fn add_watcher(&mut self, action: Action) -> Key {
        let is_pending = matches!(action, Action::Bind(..));
        self.watchers.insert(Watcher {
            action,
            links: SmallVec::new(),
            is_running: false,
            is_pending,
        })
    }

    pub fn remove_watcher(&mut self, key: Key) -> Option<Action> {
        let watcher = self.watchers.remove(key)?;
        watcher.links.iter().for_each(|&link| self.unlink(link));
        Some(watcher.action)
    }

    pub fn remove_binding(&mut self, property: PropertyRef) -> Option<Action> {
        self.slot(property).filter(|slot| slot.binding != NIL && !slot.is_alias)?;
        let index = std::mem::replace(&mut self.slot_mut(property)?.binding, NIL);
        self.remove_watcher(self.watchers.key(index))
    }

    /// Makes `source` the dependency number `position` of a watcher, reusing the link if it is
    /// that already. Returns `None` if nothing was added at that position.
    #[inline]
    pub fn depend(&mut self, watcher: Key, position: usize, source: PropertyRef) -> Option<()> {
        let links = &self.watchers.get(watcher)?.links;
        let is_source = |link: &u32| self.links[*link as usize].source == source;
        if links.get(position).is_some_and(is_source) {
            return Some(());
        }
        if links.get(..position)?.iter().rev().take(16).any(is_source) {
            return None;
        }
        // Further back, a repeat is found as the source's newest link.
        let first = self
            .slot(source)
            .filter(|_| position > 16)
            .and_then(|slot| self.links.get(slot.links as usize));
        let newest = first.map(|first| self.links[first.previous as usize]);
        if newest.is_some_and(|link| {
            link.watcher == watcher.index && (link.position as usize) < position
        }) {
            return None;
        }
        let link = self.link(source, watcher.index)?;
        let links = &mut self.watchers.get_mut(watcher)?.links;
        let last = links.len();
        links.push(link);
        links.swap(position, last);
        for moved in [last, position] {
            self.links[links[moved] as usize].position = moved as u32;
        }
        Some(())
    }

    /// Drops the dependencies from `count` on.
    pub fn keep_dependencies(&mut self, watcher: Key, count: usize) {
        while let Some(link) = self
            .watchers
            .get_mut(watcher)
            .filter(|w| w.links.len() > count)
            .and_then(|w| w.links.pop())
        {
            self.unlink(link);
        }
    }

    fn link(&mut self, source: PropertyRef, watcher: u32) -> Option<u32> {
        self.stop_animating(source);
        let slot = self.objects.get_mut(source.object.0)?.slot_mut(source.index)?;
        let index = self.free_links.pop().unwrap_or(self.links.len() as u32);
        let mut link = Link { source, watcher, position: 0, previous: index, next: index };
        if slot.links == NIL {
            slot.links = index;
        } else {
            link.next = slot.links;
            link.previous = std::mem::replace(&mut self.links[link.next as usize].previous, index);
            self.links[link.previous as usize].next = index;
        }
        match self.links.get_mut(index as usize) {
            Some(free) => *free = link,
            None => self.links.push(link),
        }
        Some(index)
    }

    fn unlink(&mut self, index: u32) {
        let Link { source, previous, next, .. } = self.links[index as usize];
        self.links[previous as usize].next = next;
        self.links[next as usize].previous = previous;
        self.free_links.push(index);
        if let Some(slot) = self.slot_mut(source).filter(|slot| slot.links == index) {
            slot.links = if next == index { NIL } else { next };
        }
    }

    /// The watchers of a property, oldest first.
    pub fn watchers_of(&self, property: PropertyRef) -> SmallVec<[Key; 8]> {
        let first = self.slot(property).map(|slot| slot.links).filter(|&first| first != NIL);
        let ring = std::iter::successors(first, |&link| {
            Some(self.links[link as usize].next).filter(|&next| Some(next) != first)
        });
        ring.map(|link| self.watchers.key(self.links[link as usize].watcher)).collect()
    }

    pub fn adopt(&mut self, owner: ObjectId, child: ObjectId) -> Option<()> {
        self.objects.get(child.0)?;
        let previous =
            std::mem::replace(&mut self.objects.get_mut(owner.0)?.last_child, child.0.index);
        let object = self.objects.get_mut(child.0)?;
        (object.owner, object.previous) = (owner.0.index, previous);
        self.objects.at(previous)?.next = child.0.index;
        Some(())
    }

    pub fn disown(&mut self, child: ObjectId) -> Option<()> {
        let object = self.objects.get_mut(child.0)?;
        let [owner, previous, next] = [&mut object.owner, &mut object.previous, &mut object.next]
            .map(|link| std::mem::replace(link, NIL));
        if let Some(sibling) = self.objects.at(previous) {
            sibling.next = next;
        }
        match self.objects.at(next) {
            Some(sibling) => sibling.previous = previous,
            None => self.objects.at(owner)?.last_child = previous,
        }
        Some(())
    }

    /// An object and all that it owns, owners first.
    pub fn subtree(&self, root: ObjectId) -> Vec<ObjectId> {
        let (mut found, mut next) = (vec![root], 0);
        while let Some(object) = found.get(next).and_then(|id| self.objects.get(id.0)) {
            let (start, mut child) = (found.len(), self.objects.key(object.last_child));
            while let Some(sibling) = self.objects.get(child) {
                found.push(ObjectId(child));
                child = self.objects.key(sibling.previous);
            }
            found[start..].reverse();
            next += 1;
        }
        found
    }
}
