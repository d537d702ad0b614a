//! The few buffers that all nodes share, and the room within them.

use std::ops::Range;

use bytemuck::Pod;
use oriel_rhi::{Backend, Buffer, BufferDesc, BufferKind, BufferUsage, Device, Frame};
use rustc_hash::FxHashMap;

use crate::Result;

/// A buffer with a copy on the CPU, from which only what differs is uploaded.
pub(crate) struct ShadowedBuffer<T> {
    pub buffer: Buffer,
    items: Vec<T>,
    dirty: Vec<Range<usize>>,
    /// How many frames in a row have changed it.
    busy_frames: u32,
}

impl<T: Pod> ShadowedBuffer<T> {
    const FIRST_SIZE: usize = 4096;
    /// One upload across a gap this small is cheaper than two.
    const GAP: usize = 1024 / size_of::<T>();
    /// How many items are compared at a time.
    const BLOCK: usize = 256 / size_of::<T>();
    /// A buffer that changes in this many frames in a row is expected to go on changing.
    const BUSY_FRAMES: u32 = 8;

    pub fn new(device: &Device, usage: BufferUsage, label: &str) -> Result<Self> {
        let kind =
            if usage == BufferUsage::UNIFORM { BufferKind::Dynamic } else { BufferKind::Static };
        let buffer = device.create_buffer(&BufferDesc::new(kind, usage, Self::FIRST_SIZE))?;
        buffer.set_label(label);
        Ok(Self { buffer, items: Vec::new(), dirty: Vec::new(), busy_frames: 0 })
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Makes room for `len` items. New ones are zero, here and on the GPU.
    #[inline]
    pub fn grow(&mut self, len: usize) {
        if self.items.len() < len {
            self.items.resize(len, T::zeroed());
        }
    }

    /// An existing item, marked for upload.
    #[inline]
    pub fn edit(&mut self, at: usize) -> &mut T {
        self.mark(at..at + 1);
        &mut self.items[at]
    }

    #[inline]
    pub fn write(&mut self, mut at: usize, items: &[T]) {
        self.grow(at + items.len());
        for block in items.chunks(Self::BLOCK) {
            let kept = &mut self.items[at..at + block.len()];
            if bytemuck::cast_slice::<T, u8>(kept) != bytemuck::cast_slice::<T, u8>(block) {
                kept.copy_from_slice(block);
                self.mark(at..at + block.len());
            }
            at += block.len();
        }
    }

    #[inline]
    fn mark(&mut self, range: Range<usize>) {
        match self.dirty.last_mut() {
            Some(last) if (last.start..=last.end + Self::GAP).contains(&range.start) => {
                last.end = last.end.max(range.end);
            }
            _ => self.dirty.push(range),
        }
    }

    /// Has the GPU's buffer hold at least `len` items.
    pub fn reserve(&mut self, len: usize) -> Result<()> {
        let needed = len.max(self.items.len()) * size_of::<T>();
        if needed > self.buffer.size() {
            self.resize((needed + needed / 2).next_multiple_of(Self::FIRST_SIZE))?;
        }
        Ok(())
    }

    fn resize(&mut self, size: usize) -> Result<()> {
        self.recreate(self.buffer.desc().kind, size)
    }

    fn recreate(&mut self, kind: BufferKind, size: usize) -> Result<()> {
        self.buffer.recreate(&BufferDesc::new(kind, self.buffer.desc().usage, size))?;
        self.dirty.clear();
        self.dirty.extend(Some(0..self.items.len()).filter(|all| !all.is_empty()));
        Ok(())
    }

    /// Gives back the memory that it has grown by. Its items are then unspecified.
    pub fn clear(&mut self) -> Result<()> {
        if self.buffer.size() == Self::FIRST_SIZE && size_of_val(self.items()) <= Self::FIRST_SIZE {
            return Ok(());
        }
        self.resize(Self::FIRST_SIZE)?;
        (self.items, self.dirty) = Default::default();
        Ok(())
    }

    /// An OpenGL driver may make a write wait until the last frame has read the buffer, as Mesa's
    /// V3D does. So one that keeps changing gets a copy for each frame in flight.
    fn avoid_stalls(&mut self, device: &Device) -> Result<()> {
        self.busy_frames =
            if self.dirty.is_empty() { 0 } else { self.busy_frames.saturating_add(1) };
        let may_stall = matches!(device.backend(), Backend::OpenGl | Backend::Gles)
            && !device.is_software()
            && self.buffer.desc().kind == BufferKind::Static;
        if may_stall && self.busy_frames >= Self::BUSY_FRAMES {
            self.recreate(BufferKind::Dynamic, self.buffer.size())?;
        }
        Ok(())
    }

    /// Returns the number of bytes uploaded.
    pub fn upload(&mut self, frame: &mut Frame<'_>) -> Result<usize> {
        self.reserve(0)?;
        self.avoid_stalls(frame.device())?;
        self.dirty.sort_unstable_by_key(|range| range.start);
        self.dirty.dedup_by(|next, kept| {
            let joins = next.start <= kept.end + Self::GAP;
            if joins {
                kept.end = kept.end.max(next.end);
            }
            joins
        });
        for range in &self.dirty {
            let offset = range.start * size_of::<T>();
            frame.write_buffer(&self.buffer, offset, &self.items[range.clone()])?;
        }
        Ok(self.dirty.drain(..).map(|range| range.len() * size_of::<T>()).sum())
    }
}

/// A range of a [`Pool`]. The default is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Allocation {
    pub start: u32,
    pub capacity: u32,
}

/// A [`ShadowedBuffer`] whose items stay where they are put.
pub(crate) struct Pool<T> {
    pub shadowed: ShadowedBuffer<T>,
    /// The starts of the free allocations of each capacity.
    free: FxHashMap<u32, Vec<u32>>,
    end: u32,
    taken: u32,
}

impl<T: Pod> Pool<T> {
    pub fn new(device: &Device, usage: BufferUsage, label: &str) -> Result<Self> {
        let shadowed = ShadowedBuffer::new(device, usage, label)?;
        Ok(Self { shadowed, free: FxHashMap::default(), end: 0, taken: 0 })
    }

    pub fn end(&self) -> usize {
        self.end as usize
    }

    /// Resizes an allocation to hold `count` items. Returns whether it had to move.
    #[inline]
    pub fn fit(&mut self, allocation: &mut Allocation, count: u32) -> bool {
        let fits =
            count <= allocation.capacity && allocation.capacity <= count.saturating_mul(4).max(4);
        if !fits {
            self.release(allocation);
            *allocation = self.allocate(count);
        }
        !fits
    }

    fn allocate(&mut self, count: u32) -> Allocation {
        let Some(magnitude) = count.checked_ilog2() else { return Allocation::default() };
        // Four capacities to each doubling, so that freed allocations are soon taken again.
        let capacity = count.next_multiple_of(1 << magnitude.saturating_sub(2));
        self.taken += capacity;
        let start = self.free.get_mut(&capacity).and_then(Vec::pop).unwrap_or_else(|| {
            self.end += capacity;
            self.end - capacity
        });
        Allocation { start, capacity }
    }

    pub fn release(&mut self, allocation: &mut Allocation) {
        let Allocation { start, capacity } = std::mem::take(allocation);
        if capacity > 0 {
            self.taken -= capacity;
            self.free.entry(capacity).or_default().push(start);
        }
    }

    /// Puts items in an allocation, which moves if they do not fit.
    pub fn store(&mut self, allocation: &mut Allocation, items: &[T]) {
        self.fit(allocation, items.len() as u32);
        self.shadowed.write(allocation.start as usize, items);
    }

    /// Whether so much lies unused that starting again is worth its cost.
    pub fn is_wasteful(&self) -> bool {
        let unused = (self.end - self.taken) as usize;
        unused * size_of::<T>() > 8 << 20 && unused > self.taken as usize * 8
    }

    pub fn clear(&mut self) -> Result<()> {
        (self.free, self.end, self.taken) = Default::default();
        self.shadowed.clear()
    }
}

/// A [`ShadowedBuffer`] that each frame fills from the start. Equal contents are not uploaded
/// again.
pub(crate) struct Stream<T> {
    pub shadowed: ShadowedBuffer<T>,
    cursor: usize,
    /// In items.
    alignment: usize,
}

impl<T: Pod> Stream<T> {
    pub fn new(device: &Device, usage: BufferUsage, label: &str) -> Result<Self> {
        let alignment = match usage {
            BufferUsage::UNIFORM => device.limits().uniform_alignment.div_ceil(size_of::<T>()),
            _ => 1,
        };
        Ok(Self { shadowed: ShadowedBuffer::new(device, usage, label)?, cursor: 0, alignment })
    }

    pub fn rewind(&mut self) {
        self.cursor = 0;
    }

    /// Returns the range that the items were given.
    pub fn push(&mut self, items: &[T]) -> Range<usize> {
        let start = self.cursor.next_multiple_of(self.alignment);
        self.cursor = start + items.len();
        self.shadowed.write(start, items);
        start..self.cursor
    }
}
