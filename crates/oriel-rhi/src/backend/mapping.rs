//! Mapped memory that other threads may write.

use std::{ptr::NonNull, slice};

/// The bytes of an upload.
pub(crate) struct Mapping(NonNull<u8>, usize);

// SAFETY: every API lets any thread write mapped memory, and this is the only way to it.
unsafe impl Send for Mapping {}

impl Mapping {
    /// # Safety
    ///
    /// `start` is aligned to 8, and `size` bytes from it can be read and written. Nothing else
    /// touches them until the upload has been written from or destroyed, or the driver is dropped.
    /// The front end does not use the mapping after any of those.
    pub unsafe fn new(start: NonNull<u8>, size: usize) -> Self {
        Self(start, size)
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: as `new` requires.
        unsafe { slice::from_raw_parts_mut(self.0.as_ptr(), self.1) }
    }
}
