//! The log of changed objects, for a host that keeps a copy of them, such as a scene graph.
//!
//! It lies apart from the objects, so that the host reads one dense array and not each of them.

use crate::{Engine, ObjectId, PropertyRef, members::change_bit, store::Object};

/// What has happened to one object since changes were last taken.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// The object.
    pub object: ObjectId,
    bits: [u64; 2],
    /// The last value that changed, if that was a number, and else NaN.
    number: f64,
}

impl Change {
    /// The [`Property::bit`](crate::Property::bit) of each changed property.
    #[inline]
    pub fn bits(&self) -> u128 {
        u128::from(self.bits[1]) << 64 | u128::from(self.bits[0])
    }

    /// The new value, if only the property with this bit has changed and the log holds it.
    #[inline]
    pub fn sole_number(&self, bit: u128) -> Option<f64> {
        (self.bits() == bit && !self.number.is_nan()).then_some(self.number)
    }
}

#[derive(Default)]
pub(crate) struct ChangeLog(Vec<Change>);

impl ChangeLog {
    #[inline]
    pub fn note(&mut self, id: ObjectId, object: &mut Object, index: u16, number: Option<f64>) {
        if object.class.tracks_changes {
            let property = PropertyRef::new(id, index);
            self.note_at(&mut object.change, property, number.unwrap_or(f64::NAN));
        }
    }

    /// `place` is where the last note went. It is never reset, so it counts only if the entry agrees.
    #[inline]
    pub fn note_at(&mut self, place: &mut u32, property: PropertyRef, number: f64) {
        let (object, bit) = (property.object, change_bit(property.index));
        let bits = [bit as u64, (bit >> 64) as u64];
        match self.entry(*place, object) {
            Some(it) => (it.bits, it.number) = ([0, 1].map(|at| it.bits[at] | bits[at]), number),
            None => {
                *place = self.0.len() as u32;
                self.0.push(Change { object, bits, number });
            }
        }
    }

    /// For when a newer value may be noted in an earlier entry.
    pub fn forget_number(&mut self, place: u32, object: ObjectId) {
        if let Some(change) = self.entry(place, object) {
            change.number = f64::NAN;
        }
    }

    #[inline]
    fn entry(&mut self, place: u32, object: ObjectId) -> Option<&mut Change> {
        self.0.get_mut(place as usize).filter(|it| it.object == object)
    }
}

impl Engine {
    /// Whether [`take_changes`](Self::take_changes) may have anything to report.
    #[doc(hidden)]
    pub fn has_changes(&self) -> bool {
        !self.0.store.borrow().changes.0.is_empty()
    }

    /// Calls `visit` once for each object of a type that [tracks
    /// changes](crate::TypeBuilder::track_changes) and has changed since the last call, even if it
    /// has been destroyed since, and once more for each of its numbers that is [in the animated
    /// array](Self::drive_animated). Changes that `visit` makes to an object that it has seen are kept
    /// for the next call.
    ///
    /// `visit` also gets two objects whose turns come soon and later, to prefetch for.
    #[doc(hidden)]
    pub fn take_changes(&self, mut visit: impl FnMut(Change, [ObjectId; 2])) {
        let count = self.0.store.borrow().changes.0.len();
        for at in 0..count {
            let mut store = self.0.store.borrow_mut();
            let log = &mut store.changes.0[..count];
            let ahead = [12, 24].map(|steps| log[(at + steps).min(count - 1)].object);
            let change = log[at];
            log[at].object = ObjectId::NONE;
            drop(store);
            visit(change, ahead);
        }
        let store = &mut *self.0.store.borrow_mut();
        store.changes.0.drain(..count);
        for (at, change) in (0..).zip(&mut store.changes.0) {
            // An animated number loses track of its entry here.
            change.number = f64::NAN;
            if let Some(object) = store.objects.get_mut(change.object.0) {
                object.change = at;
            }
        }
    }
}
