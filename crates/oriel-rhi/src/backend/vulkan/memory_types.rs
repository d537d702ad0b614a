//! Choosing among a device's memory types.

use ash::vk::{self, MemoryPropertyFlags as Flags};

/// What memory is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// Textures and buffers that only the GPU touches.
    Device,
    /// Attachments that a tile-based GPU never stores.
    Transient,
    /// Buffers that the CPU writes and shaders read.
    Dynamic,
    Upload,
    Download,
}

impl Purpose {
    const ALL: [Self; 5] =
        [Self::Device, Self::Transient, Self::Dynamic, Self::Upload, Self::Download];

    /// Lower is better. `None` if the type cannot serve.
    fn rank(self, flags: Flags) -> Option<[bool; 2]> {
        let has = |wanted| flags.contains(wanted);
        let (local, visible) = (has(Flags::DEVICE_LOCAL), has(Flags::HOST_VISIBLE));
        let (coherent, cached) = (has(Flags::HOST_COHERENT), has(Flags::HOST_CACHED));
        let lazy = has(Flags::LAZILY_ALLOCATED);
        if flags.intersects(Flags::PROTECTED | Flags::DEVICE_COHERENT_AMD) {
            return None;
        }
        // Memory that is both local and visible may be a window of only 256 MiB, which is left to
        // dynamic buffers.
        match self {
            Self::Device => (!lazy).then_some([!local, visible]),
            Self::Transient => Some([!local, !lazy]),
            Self::Dynamic => (visible && coherent).then_some([!local, cached]),
            Self::Upload => (visible && coherent).then_some([local, cached]),
            // Reading uncached memory is many times slower than invalidating the cache.
            Self::Download => visible.then_some([!cached, !coherent]),
        }
    }
}

/// For each purpose, the index and the heap of the types that can serve it, best first.
pub(super) struct MemoryTypes([Vec<(u32, u32)>; Purpose::ALL.len()]);

impl MemoryTypes {
    pub fn new(types: &[vk::MemoryType]) -> Self {
        Self(Purpose::ALL.map(|purpose| {
            let ranked = types.iter().zip(0..).filter_map(|(it, index)| {
                Some((purpose.rank(it.property_flags)?, index, it.heap_index))
            });
            let mut ranked: Vec<_> = ranked.collect();
            ranked.sort_unstable();
            ranked.into_iter().map(|(_, index, heap)| (index, heap)).collect()
        }))
    }

    /// The types to try among the `allowed` bits: the best of each heap, since a heap that is full
    /// is so for all its types.
    pub fn candidates(&self, purpose: Purpose, allowed: u32) -> impl Iterator<Item = u32> {
        let mut tried_heaps = 0u32;
        self.0[purpose as usize].iter().filter_map(move |&(index, heap)| {
            let is_new = allowed >> index & 1 != 0 && tried_heaps >> heap & 1 == 0;
            tried_heaps |= u32::from(is_new) << heap;
            is_new.then_some(index)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(types: &[(Flags, u32)]) -> [Vec<u32>; 5] {
        let native = |&(property_flags, heap_index)| vk::MemoryType { property_flags, heap_index };
        let types = MemoryTypes::new(&types.iter().map(native).collect::<Vec<_>>());
        Purpose::ALL.map(|purpose| types.candidates(purpose, u32::MAX).collect())
    }

    #[test]
    fn a_discrete_gpu_stages_in_system_memory_and_falls_back_to_it() {
        let (local, host) = (Flags::DEVICE_LOCAL, Flags::HOST_VISIBLE | Flags::HOST_COHERENT);
        let [device, _, dynamic, upload, download] =
            order(&[(local, 0), (local | host, 2), (host, 1), (host | Flags::HOST_CACHED, 1)]);
        assert_eq!([device, dynamic], [vec![0, 1, 2], vec![1, 2]]);
        assert_eq!([upload, download], [[2, 1], [3, 1]]);
    }

    #[test]
    fn a_tiler_reads_back_through_the_cache_and_has_lazy_attachments() {
        let (local, visible) = (Flags::DEVICE_LOCAL, Flags::DEVICE_LOCAL | Flags::HOST_VISIBLE);
        let all = order(&[
            (visible | Flags::HOST_COHERENT, 0),
            (visible | Flags::HOST_CACHED, 0),
            (local | Flags::LAZILY_ALLOCATED, 0),
            (local | Flags::PROTECTED, 0),
        ]);
        assert_eq!(all, [[0], [2], [0], [0], [1]]);
    }
}
