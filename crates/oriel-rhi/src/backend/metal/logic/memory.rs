//! Where bytes lie in buffers, and how they are aligned.

use std::ops::Range;

use crate::{BufferDesc, BufferUsage, Format, capabilities::MAX_FRAMES_IN_FLIGHT};

/// On macOS, the offsets and size of a blit between buffers are multiples of this.
const BLIT_ALIGNMENT: usize = 4;

/// Spare bytes after a storage buffer. Generated code declares a runtime array with one element, and
/// Metal's validation aborts if the buffer has no room for it, even when the array is empty.
const RUNTIME_ARRAY_ROOM: usize = 2048;

/// The size of an `MTLBuffer`, and the distance between the copies in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BufferLayout {
    pub length: usize,
    /// 0 if all frame slots share one copy.
    pub slot_stride: usize,
}

impl BufferLayout {
    /// `max_length` is that of the GPU's largest buffer.
    pub fn new(desc: &BufferDesc, max_length: usize) -> Self {
        if desc.is_dynamic() {
            let slot_stride = desc.size.next_multiple_of(256);
            Self { length: slot_stride * MAX_FRAMES_IN_FLIGHT, slot_stride }
        } else {
            let room =
                if desc.usage.contains(BufferUsage::STORAGE) { RUNTIME_ARRAY_ROOM } else { 0 };
            Self { length: (struct_size(desc.size) + room).min(max_length), slot_stride: 0 }
        }
    }

    /// Where each copy starts.
    pub fn copies(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.length).step_by(if self.slot_stride > 0 { self.slot_stride } else { self.length })
    }
}

/// A block ends at its last member, but Metal wants room for the padding of its C++ struct too.
pub fn struct_size(block_size: usize) -> usize {
    block_size.next_multiple_of(16)
}

pub fn can_blit(from: usize, to: usize, size: usize) -> bool {
    (from | to | size).is_multiple_of(BLIT_ALIGNMENT)
}

/// Whether a blit can read the rows of an image of this height from a buffer of `length` bytes.
/// Metal wants a stride of whole texels or blocks, at most 32767 of them, and a padded last row.
pub fn can_blit_rows(format: Format, height: u32, stride: usize, length: usize) -> bool {
    let block = format.block_bytes();
    stride.is_multiple_of(block)
        && stride / block <= 32767
        && stride * format.rows(height) <= length
}

/// The least range around these bytes that can be blitted. Every buffer is padded to hold it.
pub fn blit_range(offset: usize, size: usize) -> Range<usize> {
    offset - offset % BLIT_ALIGNMENT..(offset + size).next_multiple_of(BLIT_ALIGNMENT)
}

/// Hands out the bytes of equal chunks of staging memory, in order.
#[derive(Default)]
pub struct StagingCursor {
    chunk: usize,
    used: usize,
}

impl StagingCursor {
    pub const CHUNK_SIZE: usize = 4 << 20;

    /// Gives a chunk's number and an offset in it, or `None` if no chunk could hold the bytes.
    pub fn take(&mut self, size: usize, alignment: usize) -> Option<(usize, usize)> {
        if size > Self::CHUNK_SIZE {
            return None;
        }
        let mut offset = self.used.next_multiple_of(alignment);
        if offset + size > Self::CHUNK_SIZE {
            (self.chunk, offset) = (self.chunk + 1, 0);
        }
        self.used = offset + size;
        Some((self.chunk, offset))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BufferKind;

    fn layout(kind: BufferKind, size: usize) -> BufferLayout {
        BufferLayout::new(&BufferDesc::new(kind, BufferUsage::UNIFORM, size), usize::MAX)
    }

    #[test]
    fn buffers_have_room_for_padded_structs_and_aligned_copies() {
        let fixed = layout(BufferKind::Static, 68);
        assert_eq!((fixed.length, fixed.copies().collect()), (80, vec![0]));
        let dynamic = layout(BufferKind::Dynamic, 260);
        assert_eq!((dynamic.length, dynamic.copies().collect()), (1024, vec![0, 512]));
    }

    #[test]
    fn storage_has_room_for_one_element_of_an_empty_runtime_array() {
        let storage = |size| BufferDesc::new(BufferKind::Static, BufferUsage::STORAGE, size);
        // A count, and then no matrices.
        let small = BufferLayout::new(&storage(16), 1 << 20);
        assert!(small.length >= 16 + 64);
        assert_eq!(small.copies().collect::<Vec<_>>(), [0]);
        assert_eq!(BufferLayout::new(&storage(1 << 20), 1 << 20).length, 1 << 20);
    }

    #[test]
    fn any_range_of_any_buffer_widens_to_one_that_can_be_blitted() {
        for end in 1..40 {
            for start in 0..end {
                let wide = blit_range(start, end - start);
                assert!(can_blit(wide.start, 0, wide.len()));
                assert!(wide.start <= start && end <= wide.end);
                assert!(wide.end <= layout(BufferKind::Static, end).length);
            }
        }
        assert!(!can_blit(1, 0, 4) && !can_blit(0, 2, 4) && !can_blit(0, 0, 6));
    }

    #[test]
    fn rows_are_blitted_only_at_a_stride_that_metal_takes() {
        assert!(can_blit_rows(Format::Rgba8, 2, 20, 40));
        assert!(!can_blit_rows(Format::Rgba8, 2, 20, 36));
        assert!(!can_blit_rows(Format::Rgba8, 2, 18, 40));
        assert!(can_blit_rows(Format::Bc1, 8, 16, 32));
        assert!(!can_blit_rows(Format::R8, 1, 32768, 32768));
    }

    #[test]
    fn staging_is_aligned_and_never_crosses_a_chunk() {
        let (mut cursor, chunk) = (StagingCursor::default(), StagingCursor::CHUNK_SIZE);
        assert_eq!(cursor.take(3, 4), Some((0, 0)));
        assert_eq!(cursor.take(chunk + 1, 4), None);
        assert_eq!(cursor.take(chunk - 256, 256), Some((0, 256)));
        assert_eq!(cursor.take(1, 4), Some((1, 0)));
        assert_eq!(cursor.take(chunk, 4), Some((2, 0)));
    }
}
