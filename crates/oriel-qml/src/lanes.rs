//! Numbers that animations write in every frame.
//!
//! Reaching a property's slot costs two misses of the cache in a large scene. So a plain number that
//! nothing watches moves to its animation's place in one dense array, until anything else writes,
//! binds or watches it.

use crate::arena::NIL;
use crate::store::{Slot, Store};
use crate::{Engine, ObjectId, PropertyRef, Value};

#[derive(Clone, Copy)]
pub(crate) struct Lane {
    property: PropertyRef,
    value: f64,
    /// Where it last was in the change log. `None` if its type tracks no changes.
    change: Option<u32>,
}

impl Lane {
    const EMPTY: Self =
        Self { property: PropertyRef::new(ObjectId::NONE, 0), value: 0.0, change: None };
}

impl Slot {
    /// The lane that holds its value.
    #[inline]
    fn lane(&self) -> Option<usize> {
        match self.value {
            Value::Number(at) if self.is_in_lane => Some(at as usize),
            _ => None,
        }
    }
}

impl Store {
    /// The value of a slot, if a lane holds it.
    #[inline]
    pub fn value_in_lane(&self, slot: &Slot) -> Option<f64> {
        Some(self.lanes[slot.lane()?].value)
    }

    /// Has a property's slot hold its value again. This must come before any change to the slot.
    #[inline]
    pub fn leave_lane(&mut self, property: PropertyRef) {
        if !self.lanes.is_empty()
            && let Some(at) = self.slot(property).and_then(Slot::lane)
        {
            self.clear_lane(at);
        }
    }

    fn clear_lane(&mut self, at: usize) {
        let Lane { property, value, change } = std::mem::replace(&mut self.lanes[at], Lane::EMPTY);
        let object = self.objects.get_mut(property.object.0);
        let Some(slot) = object.and_then(|it| it.existing_slot_mut(property.index)) else { return };
        (slot.value, slot.is_in_lane, slot.is_view) = (Value::Number(value), false, false);
        if let Some(change) = change {
            self.changes.forget_number(change, property.object);
        }
    }

    /// Moves a property to a lane, if it is fit for one.
    fn enter_lane(&mut self, at: usize, property: PropertyRef) -> Option<()> {
        let is_fit = |slot: &&Slot| slot.is_plain && slot.is_set && slot.links == NIL;
        self.slot(property).filter(is_fit)?;
        if self.lanes.len() <= at {
            self.lanes.resize(at + 1, Lane::EMPTY);
        }
        self.leave_lane(property);
        self.clear_lane(at);
        let object = self.objects.get_mut(property.object.0)?;
        let change = object.class.tracks_changes.then_some(NIL);
        let slot = object.existing_slot_mut(property.index)?;
        let Value::Number(value) = slot.value else { return None };
        (slot.value, slot.is_in_lane, slot.is_view) = (Value::Number(at as f64), true, true);
        self.lanes[at] = Lane { property, value, change };
        Some(())
    }
}

impl Engine {
    /// As [`drive_real`](Self::drive_real), and faster for a caller that gives each property the
    /// same small number as its `lane` in every frame.
    #[doc(hidden)]
    #[inline]
    pub fn drive_in_lane(&self, lane: usize, property: PropertyRef, value: f64) {
        let mut guard = self.0.store.borrow_mut();
        let store = &mut *guard;
        let is_there = store.lanes.get(lane).is_some_and(|it| it.property == property);
        if value.is_nan() || !is_there && store.enter_lane(lane, property).is_none() {
            drop(guard);
            return self.drive_real(property, value);
        }
        let lane = &mut store.lanes[lane];
        if std::mem::replace(&mut lane.value, value) != value
            && let Some(change) = &mut lane.change
        {
            store.changes.note_at(change, property, value);
        }
    }
}
