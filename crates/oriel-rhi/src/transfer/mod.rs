//! Uploads, copies and readbacks, recorded straight into a frame or collected in a batch.

mod batch;
mod command;
mod initial;
mod readback;
mod upload;

use std::ops::Range;

use bytemuck::NoUninit;

use self::command::Command;
pub use self::{
    batch::UpdateBatch,
    readback::{Pixels, Readback},
    upload::Upload,
};
pub(crate) use self::{readback::PendingReadback, upload::Uploads};
use crate::{Buffer, Error, Frame, Region, Result, Texture, error::ensure};

/// Uploads, copies and readbacks. Data is copied before each call returns.
impl Frame<'_> {
    /// Writes to a buffer, from a byte offset.
    pub fn write_buffer<T: NoUninit>(
        &mut self,
        buffer: &Buffer,
        offset: usize,
        data: &[T],
    ) -> Result<()> {
        let core = self.core();
        Command::write_buffer(core, buffer, offset, bytemuck::cast_slice(data))?.run(core)
    }

    /// Lets `edit` change a range of a dynamic buffer in place, which saves a copy. It gets the
    /// current bytes, which are aligned in memory as they are in the buffer, up to 8.
    pub fn edit_buffer<R>(
        &mut self,
        buffer: &Buffer,
        bytes: Range<usize>,
        edit: impl FnOnce(&mut [u8]) -> R,
    ) -> Result<R> {
        let core = self.core();
        let bytes = command::buffer_range(core, buffer, bytes.start, bytes.len())?;
        let reason = "only a dynamic buffer can be edited in place";
        ensure!(buffer.desc().is_dynamic(), Error::InvalidBuffer { reason });
        core.count_upload(bytes.len());
        Ok(buffer.edit(bytes, edit))
    }

    /// Copies bytes to an offset in another buffer. Neither can be dynamic or uniform.
    pub fn copy_buffer(
        &mut self,
        from: &Buffer,
        bytes: Range<usize>,
        to: &Buffer,
        offset: usize,
    ) -> Result<()> {
        let core = self.core();
        Command::copy_buffer(core, from, bytes, to, offset)?.run(core)
    }

    /// Reads bytes of a buffer as they are at this point of the frame.
    pub fn read_buffer(
        &mut self,
        buffer: &Buffer,
        bytes: Range<usize>,
    ) -> Result<Readback<Vec<u8>>> {
        let (core, readback) = (self.core(), Readback::of_bytes());
        Command::read_buffer(core, buffer, bytes, readback.inbox())?.run(core)?;
        Ok(readback)
    }

    /// Writes exactly the texels, or blocks, of a region: tightly packed, top row first.
    pub fn write_texture<T: NoUninit>(
        &mut self,
        texture: &Texture,
        region: Region,
        data: &[T],
    ) -> Result<()> {
        let core = self.core();
        Command::write_texture(core, texture, region, bytemuck::cast_slice(data), None)?.run(core)
    }

    /// Writes a region from rows that lie `stride` bytes apart. To upload part of a larger image,
    /// start `data` at the part's first texel.
    pub fn write_texture_strided<T: NoUninit>(
        &mut self,
        texture: &Texture,
        region: Region,
        data: &[T],
        stride: usize,
    ) -> Result<()> {
        let (core, data) = (self.core(), bytemuck::cast_slice(data));
        Command::write_texture(core, texture, region, data, Some(stride))?.run(core)
    }

    /// Copies a region to the origin of `to_region`. The formats must be equal but for sRGB.
    pub fn copy_texture(
        &mut self,
        from: &Texture,
        from_region: Region,
        to: &Texture,
        to_region: Region,
    ) -> Result<()> {
        let core = self.core();
        Command::copy_texture(core, from, from_region, to, to_region)?.run(core)
    }

    /// Fills every mip level of every layer from level 0.
    pub fn generate_mips(&mut self, texture: &Texture) -> Result<()> {
        let core = self.core();
        Command::generate_mips(core, texture)?.run(core)
    }

    /// Reads a region as it is at this point of the frame.
    pub fn read_texture(&mut self, texture: &Texture, region: Region) -> Result<Readback<Pixels>> {
        let (core, readback) = (self.core(), Readback::of_pixels());
        Command::read_texture(core, texture, region, readback.inbox())?.run(core)?;
        Ok(readback)
    }

    /// Reads a region of the backbuffer, whose swapchain must have
    /// [`readback`](crate::SwapchainDesc::readback). In stereo, layer 1 is the right eye.
    pub fn read_backbuffer(&mut self, region: Region) -> Result<Readback<Pixels>> {
        let swapchain = self.swapchain().ok_or(Error::NoBackbuffer)?;
        let reason = "create the swapchain with `readback` to read its backbuffer";
        ensure!(swapchain.desc().readback, Error::InvalidCopy { reason });
        let texture = swapchain.backbuffer().texture.clone();
        self.read_texture(&texture, region)
    }

    /// Records a batch's updates in order, and empties it for reuse. If one is refused, none is
    /// recorded and the batch stays as it was.
    pub fn apply(&mut self, batch: &mut UpdateBatch) -> Result<()> {
        batch.run(self.core())
    }
}
