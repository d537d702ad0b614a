//! The life of objects: making, owning and destroying them, and their native state.

use crate::arena::{Key, NIL};
use crate::store::{Object, Phase};
use crate::{
    Engine, Error, Result, Type,
    class::Class,
    error::Position,
    types::{component_attached, qt_object},
};
use std::{cell::RefCell, rc::Rc};

/// Names an object. Once that is destroyed, reads give defaults and writes do nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ObjectId(pub(crate) Key);

impl ObjectId {
    pub(crate) const NONE: Self = Self(Key::NONE);

    /// A small number that no other live object has, for tables kept beside the engine.
    #[inline]
    pub fn index(self) -> usize {
        self.0.index as usize
    }
}

impl Engine {
    pub(crate) fn allocate(
        &self,
        class: &Rc<Class>,
        owner: Option<ObjectId>,
        context: Key,
        position: Position,
        capacity: usize,
    ) -> Result<ObjectId> {
        let mut store = self.0.store.borrow_mut();
        if store.objects.len() >= self.0.limits.objects {
            drop(store);
            return Err(self.too_many_objects(owner.unwrap_or(ObjectId::NONE)));
        }
        let object =
            ObjectId(store.objects.insert(Object::new(class.clone(), context, position, capacity)));
        if let Some(owner) = owner {
            store.adopt(owner, object);
        }
        Ok(object)
    }

    pub(crate) fn too_many_objects(&self, culprit: ObjectId) -> Error {
        let error = Error::new(format!(
            "the scene needs more objects than the limit of {}",
            self.0.limits.objects
        ));
        self.abort(self.locate(culprit, error))
    }

    /// Makes a complete object of a native type, such as an event. It lives until it or its owner
    /// is destroyed.
    pub fn create_object(&self, of: &Type, owner: Option<ObjectId>) -> Result<ObjectId> {
        let object = self.allocate(&of.0, owner, Key::NONE, Position::default(), 0)?;
        of.0.on_create.iter().for_each(|hook| hook(self, object));
        self.complete(object);
        self.make_ready(object);
        Ok(object)
    }

    pub(crate) fn make_ready(&self, id: ObjectId) {
        let class = self.inspect(id, |object| {
            (!object.class.on_ready.is_empty()).then(|| object.class.clone())
        });
        if let Some(class) = class.flatten() {
            self.untracked(|| class.on_ready.iter().for_each(|hook| hook(self, id)));
        }
    }

    pub(crate) fn complete(&self, id: ObjectId) {
        let mut store = self.0.store.borrow_mut();
        let Some(object) =
            store.objects.get_mut(id.0).filter(|object| object.phase == Phase::Building)
        else {
            return;
        };
        object.phase = Phase::Complete;
        let class = object.class.clone();
        drop(store);
        self.untracked(|| class.on_complete.iter().for_each(|hook| hook(self, id)));
    }

    #[inline]
    pub(crate) fn inspect<R>(
        &self,
        object: ObjectId,
        read: impl FnOnce(&Object) -> R,
    ) -> Option<R> {
        self.0.store.borrow().objects.get(object.0).map(read)
    }

    pub(crate) fn class(&self, object: ObjectId) -> Option<Rc<Class>> {
        self.inspect(object, |object| object.class.clone())
    }

    /// Whether the object still exists.
    pub fn is_alive(&self, object: ObjectId) -> bool {
        self.inspect(object, |_| ()).is_some()
    }

    /// Whether the object is fully built, and not being destroyed.
    pub fn is_complete(&self, object: ObjectId) -> bool {
        self.inspect(object, |object| object.phase) == Some(Phase::Complete)
    }

    /// Whether the object is of this type or a subtype.
    pub fn is_a(&self, object: ObjectId, of: &Type) -> bool {
        self.inspect(object, |object| object.class.inherits(of.0.id)) == Some(true)
    }

    /// The name of the object's type, or `null`.
    pub fn type_name(&self, object: ObjectId) -> Rc<str> {
        self.inspect(object, |object| object.class.name.clone()).unwrap_or_else(|| "null".into())
    }

    /// How many objects exist.
    pub fn object_count(&self) -> usize {
        self.0.store.borrow().objects.len()
    }

    /// The object whose destruction destroys this one; in QML, the one around it.
    pub fn owner(&self, object: ObjectId) -> Option<ObjectId> {
        let store = self.0.store.borrow();
        let owner = store.objects.get(object.0)?.owner;
        (owner != NIL).then(|| ObjectId(store.objects.key(owner)))
    }

    /// The first object that `root` owns, at any depth, with this `objectName`.
    pub fn find_child(&self, root: ObjectId, object_name: &str) -> Option<ObjectId> {
        let objects = self.0.store.borrow().subtree(root);
        objects
            .into_iter()
            .skip(1)
            .find(|&object| &*self.get(object, qt_object::OBJECT_NAME) == object_name)
    }

    /// Gives an error the place where the object, or else its nearest owner, is declared.
    pub(crate) fn locate(&self, object: ObjectId, error: Error) -> Error {
        let store = self.0.store.borrow();
        let place =
            std::iter::successors(Some(object), |&object| self.owner(object)).find_map(|object| {
                let object = store.objects.get(object.0)?;
                Some((&store.contexts.get(object.context)?.unit.document.path, object.position))
            });
        match place {
            Some((file, position)) => error.at(file, position),
            None => error,
        }
    }

    /// The object's native state of type `T`, made on first use and dropped with the object. An
    /// object can have one of each type. Do not hold a borrow across a call that may run hooks.
    pub fn state<T: Default + 'static>(&self, object: ObjectId) -> Rc<RefCell<T>> {
        self.existing_state(object).unwrap_or_else(|| {
            let state = Rc::<RefCell<T>>::default();
            if let Some(object) = self.0.store.borrow_mut().objects.get_mut(object.0) {
                object.extra.get_or_insert_default().states.push(state.clone());
            }
            state
        })
    }

    /// The object's [`state`](Self::state) of type `T`, if anything has used it yet.
    pub fn existing_state<T: 'static>(&self, object: ObjectId) -> Option<Rc<RefCell<T>>> {
        self.inspect(object, |object| {
            object.extra.as_ref()?.states.iter().find_map(|state| state.clone().downcast().ok())
        })?
    }

    /// The object of the attached type `of` on `object`, if anything has used it yet.
    pub fn existing_attached(&self, object: ObjectId, of: &Type) -> Option<ObjectId> {
        self.inspect(object, |object| {
            Some(object.extra.as_ref()?.attached.iter().find(|entry| entry.0 == of.0.id)?.1)
        })?
    }

    /// The object of the attached type `of` on `object`, made if need be.
    pub fn attached(&self, object: ObjectId, of: &Type) -> Result<ObjectId> {
        if let Some(existing) = self.existing_attached(object, of) {
            return Ok(existing);
        }
        if !self.is_alive(object) {
            return Err(Error::new("the object is destroyed"));
        }
        let attached = self.allocate(&of.0, Some(object), Key::NONE, Position::default(), 0)?;
        if let Some(object) = self.0.store.borrow_mut().objects.get_mut(object.0) {
            object.extra.get_or_insert_default().attached.push((of.0.id, attached));
        }
        self.untracked(|| of.0.on_create.iter().for_each(|hook| hook(self, attached)));
        self.complete(attached);
        Ok(attached)
    }

    /// Destroys an object and all that it owns, now.
    pub fn destroy(&self, root: ObjectId) {
        let _entry = self.0.stack.enter();
        let mut subtree = self.0.store.borrow().subtree(root);
        subtree.retain(|id| {
            let mut store = self.0.store.borrow_mut();
            store.objects.get_mut(id.0).is_some_and(|object| {
                std::mem::replace(&mut object.phase, Phase::Dying) != Phase::Dying
            })
        });
        if subtree.first() != Some(&root) {
            return;
        }
        self.announce_destruction(&subtree);
        for &object in &subtree {
            let Some(class) = self.class(object) else { continue };
            self.untracked(|| class.on_destroy.iter().for_each(|hook| hook(self, object)));
        }
        self.free(root);
    }

    /// Ends the bindings and handlers of an object and all that it owns now, and destroys them in
    /// the next [`advance`](Self::advance). A script of theirs that is running can finish.
    pub fn delete_later(&self, root: ObjectId) {
        let subtree = self.0.store.borrow().subtree(root);
        self.announce_destruction(&subtree);
        self.destroy_later(root, std::time::Duration::ZERO);
    }

    fn announce_destruction(&self, subtree: &[ObjectId]) {
        for &object in subtree {
            if let Some(attached) =
                self.existing_attached(object, &self.builtins().component_attached)
            {
                self.emit(attached, component_attached::DESTRUCTION, &[]);
            }
        }
        // Bindings go first, so that none runs against a scene that is half taken apart.
        for &object in subtree {
            self.remove_watchers(object);
        }
    }

    fn remove_watchers(&self, id: ObjectId) -> Option<()> {
        let store = &mut *self.0.store.borrow_mut();
        let object = store.objects.get_mut(id.0)?;
        let mut watchers = object
            .extra
            .as_mut()
            .map(|extra| std::mem::take(&mut extra.watchers))
            .unwrap_or_default();
        for slot in object.slots.iter_mut().filter(|slot| !slot.is_alias) {
            if slot.binding != NIL {
                watchers.push(store.watchers.key(std::mem::replace(&mut slot.binding, NIL)));
            }
            if std::mem::take(&mut slot.is_intercepted) {
                store.interceptors.remove(&crate::PropertyRef::new(id, slot.index));
            }
        }
        watchers.into_iter().for_each(|watcher| _ = store.remove_watcher(watcher));
        Some(())
    }

    fn free(&self, root: ObjectId) {
        let subtree = self.0.store.borrow().subtree(root);
        subtree.iter().for_each(|&object| _ = self.remove_watchers(object));
        let mut store = self.0.store.borrow_mut();
        store.disown(root);
        let (mut listeners, mut states) = (Vec::new(), Vec::new());
        for id in subtree {
            listeners.extend(store.watchers_of(qt_object::DESTROYED.of(id)));
            let Some(object) = store.objects.remove(id.0) else { continue };
            let mut context = object.context;
            while let Some(parent) = store
                .contexts
                .get(context)
                .filter(|context| context.root == id)
                .map(|context| context.parent)
            {
                store.contexts.remove(std::mem::replace(&mut context, parent));
            }
            states.extend(object.extra);
        }
        drop(store);
        drop(states);
        self.run_watchers(&listeners, &[]);
    }
}
