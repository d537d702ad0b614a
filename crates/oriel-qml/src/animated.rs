//! Numbers that animations write in every frame.
//!
//! Reaching a property's slot costs two misses of the cache in a large scene. So a plain number that
//! nothing watches moves to its animation's place in one dense array, until anything else writes,
//! binds or watches it.

use crate::arena::NIL;
use crate::store::{Object, Slot, Store};
use crate::{Engine, ObjectId, PropertyRef, Value};

#[derive(Clone, Copy)]
pub(crate) struct AnimatedNumber {
    property: PropertyRef,
    value: f64,
    /// Where it last was in the change log. `None` if its type tracks no changes.
    change: Option<u32>,
}

impl AnimatedNumber {
    const EMPTY: Self =
        Self { property: PropertyRef::new(ObjectId::NONE, 0), value: 0.0, change: None };
}

impl Slot {
    /// Where its value is in the array of animated numbers.
    #[inline]
    fn animated_index(&self) -> Option<usize> {
        match self.value {
            Value::Number(at) if self.is_animated => Some(at as usize),
            _ => None,
        }
    }
}

impl Store {
    /// The value of a slot, if it is in the array of animated numbers.
    #[inline]
    pub fn animated_value(&self, slot: &Slot) -> Option<f64> {
        Some(self.animated[slot.animated_index()?].value)
    }

    /// Moves a value from the array back to its slot. This must come before any change to the slot.
    #[inline]
    pub fn stop_animating(&mut self, property: PropertyRef) {
        if !self.animated.is_empty()
            && let Some(at) = self.slot(property).and_then(Slot::animated_index)
        {
            self.clear_animated(at);
        }
    }

    fn clear_animated(&mut self, at: usize) {
        let AnimatedNumber { property, value, change } =
            std::mem::replace(&mut self.animated[at], AnimatedNumber::EMPTY);
        let object = self.objects.get_mut(property.object.0);
        let Some(slot) = object.and_then(|it| it.existing_slot_mut(property.index)) else { return };
        (slot.value, slot.is_animated, slot.is_view) = (Value::Number(value), false, false);
        if let Some(change) = change {
            self.changes.forget_number(change, property.object);
        }
    }

    /// Moves a value to the array, if it is a plain number that nothing watches.
    fn start_animating(&mut self, at: usize, property: PropertyRef) -> Option<()> {
        let is_fit = |slot: &&Slot| slot.is_plain && slot.is_set && slot.links == NIL;
        self.slot(property).filter(is_fit)?;
        if self.animated.len() <= at {
            self.animated.resize(at + 1, AnimatedNumber::EMPTY);
        }
        self.stop_animating(property);
        self.clear_animated(at);
        let object = self.objects.get_mut(property.object.0)?;
        let change = object.class.tracks_changes.then_some(NIL);
        let slot = object.existing_slot_mut(property.index)?;
        let Value::Number(value) = slot.value else { return None };
        (slot.value, slot.is_animated, slot.is_view) = (Value::Number(at as f64), true, true);
        self.animated[at] = AnimatedNumber { property, value, change };
        Some(())
    }
}

impl Engine {
    /// As [`drive_real`](Self::drive_real), and faster for a caller that gives each property the
    /// same small number as its `index` in every frame. The indices are those of one array for
    /// the whole engine: if two properties share one, the result is right but not faster.
    #[inline]
    pub fn drive_animated(&self, index: usize, property: PropertyRef, value: f64) {
        let mut guard = self.0.store.borrow_mut();
        let store = &mut *guard;
        let is_there = store.animated.get(index).is_some_and(|it| it.property == property);
        let is_own = |object: &Object| {
            property.table == 0 || object.class.has(property.index, property.table)
        };
        let mut start = || {
            store.objects.get(property.object.0).filter(|it| is_own(it))?;
            store.start_animating(index, property)
        };
        if value.is_nan() || !is_there && start().is_none() {
            drop(guard);
            return self.drive_real(property, value);
        }
        let number = &mut store.animated[index];
        if std::mem::replace(&mut number.value, value) != value
            && let Some(change) = &mut number.change
        {
            store.changes.note_at(change, property, value);
        }
    }
}
