//! Buffers and their first contents.

use std::ptr;

use ash::vk;

use super::{
    VulkanDriver,
    memory::{BoundBuffer, Staged},
    memory_types::Purpose,
    sync::BufferTransfers,
};
use crate::{
    BufferDesc, BufferUsage, Result,
    backend::{BufferId, BufferSlice},
    capabilities::MAX_FRAMES_IN_FLIGHT,
};

/// No binding needs a larger alignment.
const COPY_ALIGNMENT: usize = 256;

pub(super) struct Buffer {
    pub bound: BoundBuffer,
    pub size: usize,
    /// How far apart a dynamic buffer's copies lie. It is 0 for any other.
    pub slot_stride: usize,
    pub transfers: BufferTransfers,
}

/// The first contents of a buffer that the CPU cannot reach.
pub(super) struct BufferFill {
    buffer: vk::Buffer,
    size: u64,
    /// Zeros without it.
    from: Option<Staged>,
}

impl Buffer {
    /// The native buffer, and where `offset` lies in the slot's copy.
    #[inline]
    pub fn at(&self, slot: usize, offset: usize) -> (vk::Buffer, u64) {
        (self.bound.raw, (slot * self.slot_stride + offset) as u64)
    }
}

fn usage(desc: &BufferDesc) -> vk::BufferUsageFlags {
    use vk::BufferUsageFlags as Native;
    let pairs = [
        (BufferUsage::VERTEX, Native::VERTEX_BUFFER),
        (BufferUsage::INDEX, Native::INDEX_BUFFER),
        (BufferUsage::UNIFORM, Native::UNIFORM_BUFFER),
        (BufferUsage::STORAGE, Native::STORAGE_BUFFER),
        (BufferUsage::INDIRECT, Native::INDIRECT_BUFFER),
    ];
    let wanted = pairs.into_iter().filter(|(ours, _)| desc.usage.contains(*ours));
    wanted.fold(Native::TRANSFER_SRC | Native::TRANSFER_DST, |all, (_, native)| all | native)
}

impl VulkanDriver {
    pub(super) fn new_buffer(
        &mut self,
        desc: &BufferDesc,
        contents: Option<&[u8]>,
    ) -> Result<BufferId> {
        let (copies, slot_stride, purpose) = if desc.is_dynamic() {
            (MAX_FRAMES_IN_FLIGHT, desc.size.next_multiple_of(COPY_ALIGNMENT), Purpose::Dynamic)
        } else {
            (1, 0, Purpose::Device)
        };
        // vkCmdFillBuffer writes whole words.
        let size = (copies - 1) * slot_stride + desc.size.next_multiple_of(4);
        let bound = self.memory.create_buffer(&self.gpu, size, usage(desc), purpose)?;
        if let Some(mapped) = bound.mapped() {
            for copy in 0..copies {
                // SAFETY: the buffer is new, each copy lies within it, and `contents` has its size.
                unsafe {
                    let to = mapped.as_ptr().add(copy * slot_stride);
                    match contents {
                        Some(contents) => {
                            ptr::copy_nonoverlapping(contents.as_ptr(), to, desc.size)
                        }
                        None => ptr::write_bytes(to, 0, desc.size),
                    }
                }
            }
        } else {
            match contents.map(|contents| self.stage(contents)).transpose() {
                Ok(from) => {
                    self.fills.push(BufferFill { buffer: bound.raw, size: desc.size as u64, from });
                }
                Err(error) => {
                    self.memory.destroy_buffer(&self.gpu, bound);
                    return Err(error);
                }
            }
        }
        self.hazards.is_strict |= desc.usage.contains(BufferUsage::STORAGE);
        Ok(self.buffers.insert(Buffer {
            bound,
            size: desc.size,
            slot_stride,
            transfers: BufferTransfers::new(desc.usage),
        }))
    }

    pub(super) fn destroy_buffer(&mut self, id: BufferId) {
        let Buffer { bound, .. } = self.buffers.remove(id);
        if let Some(index) = self.fills.iter().rposition(|fill| fill.buffer == bound.raw) {
            self.fills.swap_remove(index);
        }
        self.memory.destroy_buffer(&self.gpu, bound);
    }

    #[inline]
    pub(super) fn native_slice(&self, slice: BufferSlice) -> (vk::Buffer, u64) {
        self.buffers[slice.buffer].at(self.slot, slice.offset)
    }

    /// Copies bytes to where the next submission can read them.
    pub(super) fn stage(&mut self, data: &[u8]) -> Result<Staged> {
        let mut staged = self.uploads.take(&self.gpu, &mut self.memory, data.len())?;
        // SAFETY: they were taken just now.
        unsafe { staged.bytes() }.copy_from_slice(data);
        Ok(staged)
    }

    pub(super) fn record_fills(&mut self, commands: vk::CommandBuffer) {
        let device = &self.gpu.device;
        for BufferFill { buffer, size, from } in self.fills.drain(..) {
            // SAFETY: `commands` is recording outside a pass, and the ranges fit the buffers.
            unsafe {
                match from {
                    Some(from) => {
                        let copy = vk::BufferCopy { src_offset: from.offset, dst_offset: 0, size };
                        device.cmd_copy_buffer(commands, from.buffer, buffer, &[copy]);
                    }
                    None => device.cmd_fill_buffer(commands, buffer, 0, vk::WHOLE_SIZE, 0),
                }
            }
        }
    }
}
