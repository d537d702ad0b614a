//! The memory that the engine owns, and by how much a step has grown it.
//!
//! Strings and lists are shared, and nothing reports their end. So the engine cannot keep a running
//! total, and takes a census of its store instead. That is slow, and is done only when a step has
//! allocated a good part of its limit or has run for long.

use crate::store::{Context, Extra, Object, Slot, Watcher};
use crate::{Engine, Result, Value, arena::NIL};
use rustc_hash::FxHashSet;
use std::time::{Duration, Instant};
use std::{cell::Cell, rc::Rc};

/// Allocations are added up to this before the step's account is looked at.
const BATCH: usize = 256 << 10;

/// A guess at a new object's size, which only decides when a census is due.
const BYTES_PER_OBJECT: usize = 1024;

/// A long step has a census this often, in case it allocates in ways that nothing notes.
const CENSUS_INTERVAL: Duration = Duration::from_millis(100);

/// A census may take one part in this many of a step's time.
const CENSUS_SHARE: u32 = 25;

/// What the allocator and the reference counts add to each allocation.
const OVERHEAD: usize = 32;

/// A shorter string is counted for each value that has it, which is cheaper than finding repeats.
const SHORT_STRING: usize = 128;

/// A guess at the links from a watcher to each property that it watches.
const BYTES_PER_LINK: usize = 32;

/// Memory that a type holds outside of properties, such as an image's pixels or a text's layout.
///
/// Keep one beside that memory, and give it to [`Engine::charge_memory`] when the size changes.
/// Dropping it gives the bytes back.
///
/// ```
/// use oriel_qml::{Engine, Limits, MemoryCharge};
///
/// let mut limits = Limits::default();
/// limits.step_memory = 64 << 20;
/// let engine = Engine::with_limits(limits);
/// let mut pixels = MemoryCharge::default();
/// assert!(engine.step(|| engine.charge_memory(&mut pixels, 1024 * 1024 * 4)).is_ok());
/// assert!(engine.step(|| engine.charge_memory(&mut pixels, 8192 * 8192 * 4)).is_err());
/// ```
#[derive(Debug, Default)]
pub struct MemoryCharge {
    bytes: usize,
    total: Option<Rc<Cell<usize>>>,
}

impl MemoryCharge {
    /// The bytes that are charged.
    pub fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Drop for MemoryCharge {
    fn drop(&mut self) {
        if let Some(total) = &self.total {
            total.set(total.get().saturating_sub(self.bytes));
        }
    }
}

#[derive(Default)]
pub(super) struct Memory {
    /// The sum of all [`MemoryCharge`]s.
    charged: Rc<Cell<usize>>,
    /// Bytes allocated that no step's account has yet.
    pending: Cell<usize>,
}

/// The memory of one step.
#[derive(Clone, Copy, Default)]
pub(super) struct Account {
    /// Bytes allocated since the last census, whether or not they are free again.
    allocated: usize,
    objects: Option<usize>,
    /// What the engine owned before the step, and the growth, as of the last census.
    baseline: Option<usize>,
    growth: usize,
    /// The step's time at the last census, and the pause that its cost calls for.
    last_census: Duration,
    pause: Duration,
}

/// Adds up what values hold, counting what they share once.
#[derive(Default)]
struct Census<'a> {
    bytes: usize,
    seen: FxHashSet<*const ()>,
    waiting: Vec<&'a Value>,
}

impl<'a> Census<'a> {
    fn is_new<T: ?Sized>(&mut self, shared: &Rc<T>) -> bool {
        Rc::strong_count(shared) == 1 || self.seen.insert(Rc::as_ptr(shared).cast())
    }

    fn add(&mut self, value: &'a Value) {
        let mut next = Some(value);
        while let Some(value) = next {
            self.bytes += match value {
                Value::String(text) if text.len() < SHORT_STRING || self.is_new(text) => {
                    OVERHEAD + text.len()
                }
                Value::Geometry(_, numbers) => OVERHEAD + size_of_val(&**numbers),
                Value::List(items) if self.is_new(items) => {
                    self.waiting.extend(items.iter().filter(|item| item.as_number().is_none()));
                    2 * OVERHEAD + size_of_val(&items[..])
                }
                Value::Map(entries) if self.is_new(entries) => {
                    self.waiting.extend(entries.iter().map(|entry| &entry.1));
                    let names: usize = entries.iter().map(|entry| OVERHEAD + entry.0.len()).sum();
                    2 * OVERHEAD + size_of_val(&entries[..]) + names
                }
                Value::Struct(_) | Value::Opaque(_) => 2 * OVERHEAD,
                _ => 0,
            };
            next = self.waiting.pop();
        }
    }
}

impl Value {
    /// About how many bytes its strings, lists and maps take, for [`Engine::charge_memory`]. What
    /// lives in JavaScript's heap is not counted, since that has a limit of its own.
    pub fn heap_bytes(&self) -> usize {
        let mut census = Census::default();
        census.add(self);
        census.bytes
    }
}

impl Engine {
    /// Sets the bytes that `charge` stands for. They count towards
    /// [`Limits::step_memory`](crate::Limits::step_memory).
    ///
    /// # Errors
    /// The limit that the step has hit. The engine has recorded it, so the caller only has to stop.
    pub fn charge_memory(&self, charge: &mut MemoryCharge, bytes: usize) -> Result<()> {
        let (charged, growth) = (&self.0.meter.memory.charged, bytes.saturating_sub(charge.bytes));
        *charge = MemoryCharge { bytes, total: Some(charged.clone()) };
        charged.set(charged.get().saturating_add(bytes));
        self.note_allocation(growth);
        if growth == 0 { Ok(()) } else { self.check_running() }
    }

    /// About how many bytes the engine owns, without JavaScript's heap: its objects and bindings,
    /// the values of properties, and what is [charged](Self::charge_memory). It visits every object.
    pub fn owned_memory(&self) -> usize {
        let (store, globals) = (self.0.store.borrow(), self.0.globals.borrow());
        let mut census = Census::default();
        globals.values().for_each(|value| census.add(value));
        let keys = (0..NIL).map(|index| store.objects.key(index));
        for object in keys.filter_map(|key| store.objects.get(key)).take(store.objects.len()) {
            census.bytes += size_of::<Object>() + object.slots.capacity() * size_of::<Slot>();
            census.bytes += object.extra.as_ref().map_or(0, |_| size_of::<Extra>());
            object.slots.iter().for_each(|slot| census.add(&slot.value));
        }
        let contexts = store.contexts.len() * (size_of::<Context>() + OVERHEAD);
        let watchers = store.watchers.len() * (size_of::<Watcher>() + 2 * BYTES_PER_LINK);
        (census.bytes + contexts + watchers).saturating_add(self.0.meter.memory.charged.get())
    }

    /// Says that this many bytes were allocated, and may be kept.
    #[inline]
    pub(crate) fn note_allocation(&self, bytes: usize) {
        let pending = &self.0.meter.memory.pending;
        pending.set(pending.get().saturating_add(bytes));
        if pending.get() > BATCH {
            self.settle();
        }
    }

    /// Whether the step, which has run for `time`, is within its limit of memory.
    pub(super) fn check_memory(&self, account: &mut Account, time: Duration) -> bool {
        let (limit, objects) = (self.0.limits.step_memory, self.object_count());
        let new_objects =
            objects.saturating_sub(account.objects.replace(objects).unwrap_or(objects));
        let new_bytes =
            self.0.meter.memory.pending.take().saturating_add(new_objects * BYTES_PER_OBJECT);
        account.allocated = account.allocated.saturating_add(new_bytes);
        let allowance = (limit - account.growth).clamp(limit / 64, limit / 8);
        let is_overdue = time > account.last_census + account.pause.max(CENSUS_INTERVAL);
        if limit == usize::MAX || account.allocated <= allowance && !is_overdue {
            return true;
        }
        let (start, owned) = (Instant::now(), self.owned_memory());
        let baseline = *account.baseline.get_or_insert(owned.saturating_sub(account.allocated));
        let growth = owned.saturating_sub(baseline);
        (account.allocated, account.growth) = (0, growth.min(limit));
        (account.last_census, account.pause) = (time, start.elapsed() * CENSUS_SHARE);
        growth <= limit
    }
}
