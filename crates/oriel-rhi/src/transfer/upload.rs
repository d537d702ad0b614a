//! Staging memory that other threads fill.

use std::{
    cell::RefCell,
    fmt,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::command::Command;
use crate::{
    Buffer, Device, Error, Frame, Region, Result, Texture,
    backend::{Mapping, UploadId},
    device::Core,
    error::{check_limit, ensure},
};

enum Memory {
    /// The GPU reads it where it is.
    Mapped(Mapping),
    /// Words, for their alignment.
    Heap(Vec<u64>),
}

/// `None` once the device has been dropped. The lock makes that wait for a fill.
type Shared = Arc<Mutex<Option<Memory>>>;

fn lock(shared: &Shared) -> MutexGuard<'_, Option<Memory>> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Staging memory that any thread can fill, such as one that decodes a video. The GPU reads it
/// where it is, so the thread that draws copies nothing. Where a driver has no such memory, that
/// thread makes an ordinary upload from it.
///
/// ```
/// # use oriel_rhi::*;
/// # let device = Device::new(&DeviceDesc::new().backend(Backend::Null))?;
/// let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, [64, 64]))?;
/// let mut upload = device.create_upload(64 * 64 * 4)?;
/// let worker = std::thread::spawn(move || upload.fill(|bytes| bytes.fill(255)).map(|()| upload));
///
/// let upload = worker.join().unwrap()?;
/// let mut frame = device.begin_offscreen_frame()?;
/// frame.write_texture_from(&texture, Region::WHOLE, upload, 64 * 4)?;
/// frame.end()?;
/// # Ok::<(), Error>(())
/// ```
pub struct Upload {
    shared: Shared,
    size: usize,
}

impl Upload {
    /// Its size in bytes.
    pub fn size(&self) -> usize {
        self.size
    }

    /// Lets `fill` write the bytes, which are aligned to 8. They are unspecified until they are
    /// written, and may be slow to read. Dropping the device waits for this call.
    pub fn fill<R>(&mut self, fill: impl FnOnce(&mut [u8]) -> R + Send) -> Result<R> {
        self.with_bytes(fill)
    }

    fn with_bytes<R>(&self, take: impl FnOnce(&mut [u8]) -> R) -> Result<R> {
        match lock(&self.shared).as_mut().ok_or(Error::DeviceDropped)? {
            Memory::Mapped(mapping) => Ok(take(mapping.bytes())),
            Memory::Heap(words) => Ok(take(&mut bytemuck::cast_slice_mut(words)[..self.size])),
        }
    }
}

impl fmt::Debug for Upload {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Upload").field(&self.size).finish()
    }
}

struct Entry {
    shared: Shared,
    /// `None` for memory on the heap.
    id: Option<UploadId>,
    /// The submission that reads it, or 0.
    last_use: u64,
}

/// A device's uploads. They can be dropped on any thread, so the device looks for those that were.
#[derive(Default)]
pub(crate) struct Uploads(RefCell<Vec<Entry>>);

impl Uploads {
    pub fn free_finished(&self, core: &Core, completed: u64) {
        let is_free =
            |it: &mut Entry| it.last_use <= completed && Arc::get_mut(&mut it.shared).is_some();
        for entry in self.0.borrow_mut().extract_if(.., is_free) {
            entry.id.into_iter().for_each(|id| core.driver().destroy_upload(id));
        }
    }

    /// Takes the memory from every upload, before the driver frees it.
    pub fn revoke_all(&self) {
        self.0.take().into_iter().for_each(|entry| *lock(&entry.shared) = None);
    }

    /// Notes that the frame being recorded reads an upload.
    fn claim(&self, core: &Core, upload: &Upload) -> Result<Option<UploadId>> {
        let mut entries = self.0.borrow_mut();
        let entry = entries.iter_mut().find(|it| Arc::ptr_eq(&it.shared, &upload.shared));
        let entry = entry.ok_or(Error::WrongDevice { resource: "upload" })?;
        entry.last_use = core.submissions() + 1;
        Ok(entry.id)
    }
}

impl Device {
    /// Creates `size` bytes of staging memory for another thread to fill.
    pub fn create_upload(&self, size: usize) -> Result<Upload> {
        ensure!(size > 0, Error::InvalidBuffer { reason: "its size is 0" });
        check_limit!(self.limits(), max_buffer_size, size);
        let (id, memory) = match self.core.call(|driver| driver.create_upload(size))? {
            Some((id, mapping)) => (Some(id), Memory::Mapped(mapping)),
            None => {
                let words = bytemuck::try_zeroed_vec(size.div_ceil(size_of::<u64>()));
                (None, Memory::Heap(words.map_err(|()| Error::OutOfMemory)?))
            }
        };
        let shared = Arc::new(Mutex::new(Some(memory)));
        self.core.uploads.0.borrow_mut().push(Entry { shared: shared.clone(), id, last_use: 0 });
        Ok(Upload { shared, size })
    }
}

/// Uploads that another thread has filled. Each is used once, and freed after its frame.
impl Frame<'_> {
    /// Writes all of an upload to a buffer, from a byte offset. A dynamic buffer takes a copy.
    pub fn write_buffer_from(
        &mut self,
        buffer: &Buffer,
        offset: usize,
        from: Upload,
    ) -> Result<()> {
        let core = self.core();
        let id = core.uploads.claim(core, &from)?.filter(|_| !buffer.desc().is_dynamic());
        from.with_bytes(|bytes| Command::write_buffer(core, buffer, offset, bytes).map(drop))??;
        if let Some(id) = id
            && core.call(|driver| driver.write_buffer_from(buffer.at(offset), id, from.size))?
        {
            core.count_upload(from.size);
            return Ok(());
        }
        from.with_bytes(|bytes| self.write_buffer(buffer, offset, bytes))?
    }

    /// Writes a region from an upload whose rows lie `stride` bytes apart, top row first. With a
    /// stride that is a multiple of 256, no API needs the rows to be repacked.
    pub fn write_texture_from(
        &mut self,
        texture: &Texture,
        region: Region,
        from: Upload,
        stride: usize,
    ) -> Result<()> {
        let core = self.core();
        let id = core.uploads.claim(core, &from)?;
        let checked = from.with_bytes(|bytes| -> Result<_> {
            Ok(match Command::write_texture(core, texture, region, bytes, Some(stride))? {
                Command::WriteTexture { to, stride, size: size @ 1.., .. } => {
                    Some((to, stride, size))
                }
                _ => None,
            })
        })??;
        if let Some((id, (to, stride, size))) = id.zip(checked)
            && core.call(|driver| driver.write_texture_from(&to, id, stride))?
        {
            core.count_upload(size);
            return Ok(());
        }
        from.with_bytes(|bytes| self.write_texture_strided(texture, region, bytes, stride))?
    }
}
