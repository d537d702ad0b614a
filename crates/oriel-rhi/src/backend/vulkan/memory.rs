//! Sub-allocated device memory, and the staging buffers that frames reuse.

use std::{mem, ptr::NonNull, slice};

use ash::vk;
use gpu_allocator::{
    AllocationError, AllocationSizes, MemoryLocation,
    vulkan::{Allocation, AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc},
};

use super::{
    Named,
    device::Gpu,
    memory_types::{MemoryTypes, Purpose},
};
use crate::{Error, MemoryUsage, Result, capabilities::MAX_FRAMES_IN_FLIGHT};

const MIB: u64 = 1 << 20;
/// The most that `nonCoherentAtomSize` can be.
const MAX_ATOM_SIZE: u64 = 256;

pub(super) struct Memory(Allocator, MemoryTypes);

/// A buffer and its memory.
pub(super) struct BoundBuffer {
    pub raw: vk::Buffer,
    allocation: Allocation,
}

impl Memory {
    pub fn new(gpu: &Gpu) -> Result<Self> {
        let allocator = Allocator::new(&AllocatorCreateDesc {
            instance: gpu.instance.raw.clone(),
            device: gpu.device.clone(),
            physical_device: gpu.physical,
            debug_settings: Default::default(),
            buffer_device_address: false,
            // Blocks start small and double, so that a small program stays small.
            allocation_sizes: AllocationSizes::new(4 * MIB, 4 * MIB)
                .with_max_device_memblock_size(256 * MIB)
                .with_max_host_memblock_size(64 * MIB),
        });
        // SAFETY: the physical device is the instance's.
        let offered =
            unsafe { gpu.instance.raw.get_physical_device_memory_properties(gpu.physical) };
        Ok(Self(allocator.map_err(explain)?, MemoryTypes::new(offered.memory_types_as_slice())))
    }

    /// Allocates, and has `bind` attach the memory at an offset.
    fn allocate(
        &mut self,
        requirements: vk::MemoryRequirements,
        purpose: Purpose,
        (linear, allocation_scheme): (bool, AllocationScheme),
        bind: impl FnOnce(vk::DeviceMemory, u64) -> Result<()>,
    ) -> Result<Allocation> {
        let mut allocation = Err(AllocationError::NoCompatibleMemoryTypeFound);
        for index in self.1.candidates(purpose, requirements.memory_type_bits) {
            allocation = self.0.allocate(&AllocationCreateDesc {
                name: "",
                requirements: requirements.memory_type_bits(1 << index),
                location: MemoryLocation::Unknown,
                linear,
                allocation_scheme,
            });
            if !matches!(allocation, Err(AllocationError::OutOfMemory)) {
                break;
            }
        }
        let allocation = allocation.map_err(explain)?;
        // SAFETY: the memory is only bound, never freed or mapped.
        match bind(unsafe { allocation.memory() }, allocation.offset()) {
            Ok(()) => Ok(allocation),
            Err(error) => {
                self.free(allocation);
                Err(error)
            }
        }
    }

    pub fn free(&mut self, allocation: Allocation) {
        if let Err(error) = self.0.free(allocation) {
            tracing::error!("GPU memory could not be freed: {error}");
        }
    }

    pub fn bind_image(
        &mut self,
        gpu: &Gpu,
        image: vk::Image,
        purpose: Purpose,
    ) -> Result<Allocation> {
        // SAFETY: the image is new, and is bound to memory that meets its requirements.
        unsafe {
            let requirements = gpu.device.get_image_memory_requirements(image);
            // Only external images require memory of their own, and small ones gain nothing by it.
            let mut dedicated = vk::MemoryDedicatedRequirements::default();
            if requirements.size >= MIB {
                let info = vk::ImageMemoryRequirementsInfo2::default().image(image);
                let mut all = vk::MemoryRequirements2::default().push_next(&mut dedicated);
                gpu.device.get_image_memory_requirements2(&info, &mut all);
            }
            let scheme = match dedicated.prefers_dedicated_allocation {
                vk::FALSE => AllocationScheme::GpuAllocatorManaged,
                _ => AllocationScheme::DedicatedImage(image),
            };
            self.allocate(requirements, purpose, (false, scheme), |memory, offset| {
                gpu.device.bind_image_memory(image, memory, offset).named("vkBindImageMemory")
            })
        }
    }

    pub fn create_buffer(
        &mut self,
        gpu: &Gpu,
        size: usize,
        usage: vk::BufferUsageFlags,
        purpose: Purpose,
    ) -> Result<BoundBuffer> {
        let info = vk::BufferCreateInfo::default().size(size as u64).usage(usage);
        // SAFETY: the size is not 0, and the new buffer is bound to memory that meets its
        // requirements, or else destroyed.
        unsafe {
            let raw = gpu.device.create_buffer(&info, None).named("vkCreateBuffer")?;
            let mut requirements = gpu.device.get_buffer_memory_requirements(raw);
            if matches!(purpose, Purpose::Upload | Purpose::Download) {
                requirements.alignment = requirements.alignment.max(MAX_ATOM_SIZE);
            }
            let scheme = (true, AllocationScheme::GpuAllocatorManaged);
            let allocation = self.allocate(requirements, purpose, scheme, |memory, offset| {
                gpu.device.bind_buffer_memory(raw, memory, offset).named("vkBindBufferMemory")
            });
            let allocation = allocation.inspect_err(|_| gpu.device.destroy_buffer(raw, None))?;
            Ok(BoundBuffer { raw, allocation })
        }
    }

    pub fn destroy_buffer(&mut self, gpu: &Gpu, buffer: BoundBuffer) {
        // SAFETY: no unfinished frame uses it.
        unsafe { gpu.device.destroy_buffer(buffer.raw, None) };
        self.free(buffer.allocation);
    }

    pub fn usage(&self) -> MemoryUsage {
        let report = self.0.generate_report();
        MemoryUsage {
            blocks: report.blocks.len(),
            allocations: report.allocations.len(),
            used_bytes: report.total_allocated_bytes,
            unused_bytes: report.total_capacity_bytes - report.total_allocated_bytes,
        }
    }
}

fn explain(error: AllocationError) -> Error {
    match error {
        AllocationError::OutOfMemory | AllocationError::FailedToMap(_) => Error::OutOfMemory,
        // The allocator keeps only the text of vkAllocateMemory's other results.
        AllocationError::Internal(text) if text.contains("OUT_OF_HOST_MEMORY") => {
            Error::OutOfMemory
        }
        AllocationError::Internal(text) if text.contains("DEVICE_LOST") => Error::DeviceLost,
        _ => Error::driver("vkAllocateMemory", error),
    }
}

impl BoundBuffer {
    /// Its bytes, if the CPU can reach them with no flush.
    pub fn mapped(&self) -> Option<NonNull<u8>> {
        let flags = self.allocation.memory_properties();
        let coherent = flags.contains(vk::MemoryPropertyFlags::HOST_COHERENT);
        self.allocation.mapped_ptr().filter(|_| coherent).map(NonNull::cast)
    }
}

/// Bytes of a staging buffer. An upload's last until its submission has finished, and a download's
/// until its slot begins again.
pub(super) struct Staged {
    pub buffer: vk::Buffer,
    pub offset: u64,
    start: NonNull<u8>,
    size: usize,
    /// The memory and the offset in it, unless that is coherent.
    cached: Option<(vk::DeviceMemory, u64)>,
}

impl Staged {
    /// Lets the CPU see what a finished submission has written.
    pub fn invalidate(&self, gpu: &Gpu) -> Result<()> {
        let Some((memory, offset)) = self.cached else { return Ok(()) };
        let start = offset - offset % MAX_ATOM_SIZE;
        let end = (offset + self.size as u64).next_multiple_of(MAX_ATOM_SIZE);
        let range = vk::MappedMemoryRange::default().memory(memory).offset(start).size(end - start);
        // SAFETY: the memory is mapped, and its chunk starts and ends on an atom.
        unsafe { gpu.device.invalidate_mapped_memory_ranges(&[range]) }
            .named("vkInvalidateMappedMemoryRanges")
    }

    /// # Safety
    ///
    /// The bytes still last, and the GPU is not using them.
    pub unsafe fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: they lie within mapped memory that no other `Staged` covers.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr(), self.size) }
    }
}

struct Chunk {
    buffer: BoundBuffer,
    size: usize,
    used: usize,
    idle_frames: u32,
}

/// Host-visible memory, handed out in order and taken back a submission at a time.
pub(super) struct Staging {
    usage: vk::BufferUsageFlags,
    purpose: Purpose,
    /// What the next submission uses.
    open: Vec<Chunk>,
    in_flight: [Vec<Chunk>; MAX_FRAMES_IN_FLIGHT],
    spare: Vec<Chunk>,
}

impl Staging {
    const CHUNK_SIZE: usize = 1 << 20;
    /// A multiple of every texel and block size.
    const ALIGNMENT: usize = 16;
    /// A burst of uploads does not hold its memory for good.
    const MAX_IDLE_FRAMES: u32 = 120;

    pub fn for_uploads() -> Self {
        use vk::BufferUsageFlags as Usage;
        // The last two are for the copies of indices that lavapipe needs.
        Self::new(Usage::TRANSFER_SRC | Usage::TRANSFER_DST | Usage::INDEX_BUFFER, Purpose::Upload)
    }

    pub fn for_downloads() -> Self {
        Self::new(vk::BufferUsageFlags::TRANSFER_DST, Purpose::Download)
    }

    fn new(usage: vk::BufferUsageFlags, purpose: Purpose) -> Self {
        Self { usage, purpose, open: Vec::new(), in_flight: Default::default(), spare: Vec::new() }
    }

    pub fn take(&mut self, gpu: &Gpu, memory: &mut Memory, size: usize) -> Result<Staged> {
        if self.open.last().is_none_or(|chunk| chunk.size - chunk.used < size) {
            let fitting = self.spare.iter().enumerate().filter(|(_, chunk)| chunk.size >= size);
            let chunk = match fitting.min_by_key(|(_, chunk)| chunk.size) {
                Some((index, _)) => self.spare.swap_remove(index),
                None => {
                    let size = size.next_multiple_of(Self::CHUNK_SIZE);
                    let buffer = memory.create_buffer(gpu, size, self.usage, self.purpose)?;
                    Chunk { buffer, size, used: 0, idle_frames: 0 }
                }
            };
            self.open.push(Chunk { used: 0, idle_frames: 0, ..chunk });
        }
        let chunk = self.open.last_mut().expect("a chunk was opened");
        let offset = chunk.used;
        chunk.used += size.next_multiple_of(Self::ALIGNMENT);
        let allocation = &chunk.buffer.allocation;
        let mapped = allocation.mapped_ptr().expect("staging memory is mapped").cast::<u8>();
        // SAFETY: the memory is only invalidated, never freed or mapped.
        let place = (unsafe { allocation.memory() }, allocation.offset() + offset as u64);
        let cached = chunk.buffer.mapped().is_none().then_some(place);
        // SAFETY: the chunk had room for `size` bytes from `offset`.
        let start = unsafe { mapped.add(offset) };
        Ok(Staged { buffer: chunk.buffer.raw, offset: offset as u64, start, size, cached })
    }

    /// The same, at offset 0.
    pub fn take_from_start(
        &mut self,
        gpu: &Gpu,
        memory: &mut Memory,
        size: usize,
    ) -> Result<Staged> {
        self.open.iter_mut().for_each(|chunk| chunk.used = chunk.size);
        self.take(gpu, memory, size)
    }

    pub fn submitted(&mut self, slot: usize) {
        self.in_flight[slot].append(&mut self.open);
    }

    /// The slot's submission has finished, and its readbacks have been taken.
    pub fn reclaim(&mut self, gpu: &Gpu, memory: &mut Memory, slot: usize) {
        self.spare.iter_mut().for_each(|chunk| chunk.idle_frames += 1);
        for chunk in self.spare.extract_if(.., |chunk| chunk.idle_frames > Self::MAX_IDLE_FRAMES) {
            memory.destroy_buffer(gpu, chunk.buffer);
        }
        self.finished(slot);
    }

    /// Takes back what the slot's submission used, which nothing will read again.
    pub fn finished(&mut self, slot: usize) {
        self.spare.append(&mut self.in_flight[slot]);
    }

    /// Frees all but what the next submission needs. The GPU is idle.
    pub fn trim(&mut self, gpu: &Gpu, memory: &mut Memory) {
        let lists = self.in_flight.iter_mut().chain([&mut self.spare]);
        lists.flat_map(mem::take).for_each(|chunk| memory.destroy_buffer(gpu, chunk.buffer));
    }

    pub fn destroy(&mut self, gpu: &Gpu, memory: &mut Memory) {
        self.spare.append(&mut self.open);
        self.trim(gpu, memory);
    }
}
