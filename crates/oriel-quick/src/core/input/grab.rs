//! Grabs: who gets a point's moves and its release.

use std::{cell::RefCell, rc::Rc};

use oriel_qml::{Engine, ObjectId};

use super::{EventPoint, devices, hooks::hooks_of};

/// How an object's grab of a point has changed. The numbers are those of `PointerDevice`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GrabTransition {
    /// It has a passive grab now.
    GrabPassive = 0x01,
    /// It has given up its passive grab, or the point was released.
    UngrabPassive = 0x02,
    /// Its passive grab has ended with no release.
    CancelGrabPassive = 0x03,
    /// It keeps its passive grab, but another object has taken the exclusive one.
    OverrideGrabPassive = 0x04,
    /// It has the exclusive grab now.
    GrabExclusive = 0x10,
    /// It has given up the exclusive grab, or the point was released.
    UngrabExclusive = 0x20,
    /// Another object has taken the exclusive grab, or it has ended with no release.
    CancelGrabExclusive = 0x30,
}

/// The grabbers of one press. All copies of its point share them.
#[derive(Clone, Debug, Default)]
pub(super) struct Grabs(Rc<RefCell<Grabbers>>);

#[derive(Debug, Default)]
struct Grabbers {
    exclusive: Option<ObjectId>,
    passive: Vec<ObjectId>,
    /// Set while the point is down. Nothing can grab a point that only hovers, or has ended.
    is_open: bool,
}

impl Grabs {
    pub fn open() -> Self {
        Self(Rc::new(Grabbers { is_open: true, ..Grabbers::default() }.into()))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl EventPoint {
    /// The object that has the exclusive grab.
    pub fn exclusive_grabber(&self) -> Option<ObjectId> {
        self.grabs.0.borrow().exclusive
    }

    /// The objects that have a passive grab, oldest first.
    pub fn passive_grabbers(&self) -> Vec<ObjectId> {
        self.grabs.0.borrow().passive.clone()
    }

    /// Whether [`grab`](Self::grab) would succeed.
    pub fn can_grab(&self, engine: &Engine, object: ObjectId) -> bool {
        let keeps = |holder| {
            holder != object
                && hooks_of(engine, holder).is_some_and(|it| it.keeps_grab(engine, holder, object))
        };
        let is_open = self.grabs.0.borrow().is_open;
        is_open && !self.exclusive_grabber().is_some_and(keeps)
    }

    /// Takes the exclusive grab, unless its holder [keeps](super::InputHooks::keeps_grab) it. Says
    /// whether the object has it now.
    pub fn grab(&self, engine: &Engine, object: ObjectId) -> bool {
        let can_grab = self.can_grab(engine, object);
        if can_grab {
            self.take_grab(engine, object);
        }
        can_grab
    }

    /// Takes the exclusive grab without asking its holder.
    pub fn take_grab(&self, engine: &Engine, object: ObjectId) {
        let mut grabbers = self.grabs.0.borrow_mut();
        if !grabbers.is_open || grabbers.exclusive == Some(object) {
            return;
        }
        let old = grabbers.exclusive.replace(object);
        drop(grabbers);
        if let Some(old) = old {
            self.tell(engine, old, GrabTransition::CancelGrabExclusive);
        }
        self.tell(engine, object, GrabTransition::GrabExclusive);
        for other in self.passive_grabbers().into_iter().filter(|&it| it != object) {
            self.tell(engine, other, GrabTransition::OverrideGrabPassive);
        }
    }

    /// Has an object get the point's moves and its release, whoever has the exclusive grab.
    pub fn grab_passively(&self, engine: &Engine, object: ObjectId) {
        let mut grabbers = self.grabs.0.borrow_mut();
        if grabbers.is_open && !grabbers.passive.contains(&object) {
            grabbers.passive.push(object);
            drop(grabbers);
            self.tell(engine, object, GrabTransition::GrabPassive);
        }
    }

    /// Gives up an object's grabs of this point, of both kinds.
    pub fn ungrab(&self, engine: &Engine, object: ObjectId) {
        self.end_grabs_of(engine, object, false);
    }

    /// Ends all grabs, for good.
    pub(super) fn end_grabs(&self, engine: &Engine, is_canceled: bool) {
        self.grabs.0.borrow_mut().is_open = false;
        for object in self.grabbers() {
            self.end_grabs_of(engine, object, is_canceled);
        }
    }

    pub(super) fn grabbers(&self) -> impl Iterator<Item = ObjectId> + use<> {
        self.exclusive_grabber().into_iter().chain(self.passive_grabbers())
    }

    pub(super) fn end_grabs_of(&self, engine: &Engine, object: ObjectId, is_canceled: bool) {
        use GrabTransition::*;
        let mut grabbers = self.grabs.0.borrow_mut();
        let was_exclusive = grabbers.exclusive.take_if(|it| *it == object).is_some();
        let was_passive = grabbers.passive.contains(&object);
        grabbers.passive.retain(|&it| it != object);
        drop(grabbers);
        if was_exclusive {
            self.tell(
                engine,
                object,
                if is_canceled { CancelGrabExclusive } else { UngrabExclusive },
            );
        }
        if was_passive {
            self.tell(engine, object, if is_canceled { CancelGrabPassive } else { UngrabPassive });
        }
    }

    fn tell(&self, engine: &Engine, object: ObjectId, transition: GrabTransition) {
        if let Some(hooks) = hooks_of(engine, object) {
            hooks.grab_changed(engine, object, transition, self);
        }
    }
}

/// Cancels all the grabs that an object has, in any window.
pub fn ungrab(engine: &Engine, object: ObjectId) {
    for point in devices::all_pressed_points(engine) {
        point.end_grabs_of(engine, object, true);
    }
}

/// Whether an object has a grab of any point, in any window.
pub fn has_grab(engine: &Engine, object: ObjectId) -> bool {
    devices::all_pressed_points(engine).iter().any(|point| point.grabbers().any(|it| it == object))
}
