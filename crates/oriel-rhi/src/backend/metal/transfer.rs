//! Uploads, copies and readbacks.

use std::{ops::Range, ptr::NonNull};

use objc2::runtime::ProtocolObject;
use objc2_metal::{
    MTLBlitCommandEncoder, MTLBuffer, MTLComputeCommandEncoder, MTLOrigin, MTLResourceOptions,
    MTLSize,
};

use super::{
    Bindables, MetalDriver, Strong,
    logic::{
        memory::{blit_range, can_blit, can_blit_rows},
        msl::BYTE_COPY_GROUP_SIZE,
    },
    pooled,
    staging::HostBuffer,
    texture::Texture,
};
use crate::{
    Error, Format, Result,
    backend::{
        BufferId, BufferSlice, Mapping, ReadbackId, TextureId, TextureRegion, Transfers, UploadId,
        texels::copy_rows,
    },
};

type Buffer = ProtocolObject<dyn MTLBuffer>;

/// The most that any GPU asks of a texture's data in a buffer.
const TEXTURE_DATA_ALIGNMENT: usize = 256;

pub struct MetalReadback {
    memory: HostBuffer,
    bytes: Range<usize>,
}

/// A region, in the terms of a blit.
struct Location<'a> {
    texture: &'a Texture,
    slice: usize,
    level: usize,
    origin: MTLOrigin,
    size: MTLSize,
    row_bytes: usize,
}

impl<'a> Location<'a> {
    fn new(bindables: &'a Bindables, region: &TextureRegion) -> Self {
        let texture = &bindables.textures[region.image.texture];
        let (slice, z) = texture.slice_and_plane(region.image.layer);
        let [[x, y], [width, height]] =
            [region.origin, region.size].map(|pair| pair.map(|it| it as usize));
        Self {
            texture: texture.whole(),
            slice,
            level: region.image.level as usize,
            origin: MTLOrigin { x, y, z },
            size: MTLSize { width, height, depth: 1 },
            row_bytes: texture.desc.format.row_bytes(region.size[0]),
        }
    }
}

fn row_of(width: usize) -> MTLSize {
    MTLSize { width, height: 1, depth: 1 }
}

impl MetalDriver {
    fn raw_buffer(&self, buffer: BufferId) -> Strong<dyn MTLBuffer> {
        self.objects.bindables.buffers[buffer].memory.raw.clone()
    }

    /// # Safety
    ///
    /// The buffers differ, hold the ranges, and outlive the frame.
    unsafe fn copy_bytes(
        &mut self,
        (from, from_offset): (&Buffer, usize),
        (to, to_offset): (&Buffer, usize),
        size: usize,
    ) -> Result<()> {
        if can_blit(from_offset, to_offset, size) {
            let blit = self.commands.blit()?;
            // SAFETY: passed on from the caller.
            unsafe {
                blit.copyFromBuffer_sourceOffset_toBuffer_destinationOffset_size(
                    from,
                    from_offset,
                    to,
                    to_offset,
                    size,
                );
            }
            return Ok(());
        }
        let pipeline = self.byte_copy_pipeline()?;
        let encoder = self.commands.byte_copy()?;
        let range = [from_offset, to_offset, size, 0].map(|it| it as u32);
        encoder.setComputePipelineState(&pipeline);
        // SAFETY: these are the kernel's three arguments, and it stays within the caller's ranges.
        unsafe {
            encoder.setBuffer_offset_atIndex(Some(from), 0, 0);
            encoder.setBuffer_offset_atIndex(Some(to), 0, 1);
            encoder.setBytes_length_atIndex(NonNull::from(&range).cast(), size_of_val(&range), 2);
        }
        let groups = row_of(size.div_ceil(BYTE_COPY_GROUP_SIZE));
        encoder.dispatchThreadgroups_threadsPerThreadgroup(groups, row_of(BYTE_COPY_GROUP_SIZE));
        Ok(())
    }

    /// Stages the tightly packed rows of a region, which `fill` may write.
    fn stage_rows(
        &mut self,
        region: &TextureRegion,
        fill: impl FnOnce(&mut [u8]),
    ) -> Result<(Strong<dyn MTLBuffer>, usize)> {
        let size = self.format_of(region).image_bytes(region.size);
        self.objects.slots[self.slot].staging.push(&self.device, size, TEXTURE_DATA_ALIGNMENT, fill)
    }

    /// # Safety
    ///
    /// From the offset on, the buffer holds the region's rows, `stride` bytes apart or else tightly
    /// packed. It outlives the frame.
    unsafe fn rows_to_texture(
        &mut self,
        (buffer, offset): (&Buffer, usize),
        stride: Option<usize>,
        to: &TextureRegion,
    ) -> Result<()> {
        let (blit, to) = (self.commands.blit()?, Location::new(&self.objects.bindables, to));
        // SAFETY: the front end has checked the region, and keeps the texture.
        unsafe {
            blit.copyFromBuffer_sourceOffset_sourceBytesPerRow_sourceBytesPerImage_sourceSize_toTexture_destinationSlice_destinationLevel_destinationOrigin(
                buffer, offset, stride.unwrap_or(to.row_bytes), 0, to.size, to.texture, to.slice, to.level, to.origin,
            );
        }
        Ok(())
    }

    /// # Safety
    ///
    /// As for [`Self::rows_to_texture`].
    unsafe fn texture_to_rows(
        &mut self,
        from: &TextureRegion,
        (buffer, offset): (&Buffer, usize),
    ) -> Result<()> {
        let (blit, from) = (self.commands.blit()?, Location::new(&self.objects.bindables, from));
        // SAFETY: the front end has checked the region, and keeps the texture.
        unsafe {
            blit.copyFromTexture_sourceSlice_sourceLevel_sourceOrigin_sourceSize_toBuffer_destinationOffset_destinationBytesPerRow_destinationBytesPerImage(
                from.texture, from.slice, from.level, from.origin, from.size,
                buffer, offset, from.row_bytes, 0,
            );
        }
        Ok(())
    }

    fn format_of(&self, region: &TextureRegion) -> Format {
        self.objects.bindables.textures[region.image.texture].desc.format
    }

    fn cached_memory(&self, size: usize) -> Result<HostBuffer> {
        HostBuffer::new(&self.device, size, MTLResourceOptions::StorageModeShared)
    }
}

impl Transfers for MetalDriver {
    fn flush_dynamic_buffer(
        &mut self,
        buffer: BufferId,
        contents: &[u8],
        changed: &[Range<usize>],
    ) -> Result<()> {
        let buffer = &mut self.objects.bindables.buffers[buffer];
        // SAFETY: only this slot's submissions read this copy, and the last of them has finished.
        let copy = unsafe { buffer.memory.bytes(self.slot * buffer.slot_stride, contents.len()) };
        for range in changed {
            copy[range.clone()].copy_from_slice(&contents[range.clone()]);
        }
        Ok(())
    }

    fn write_buffer(&mut self, buffer: BufferId, offset: usize, data: &[u8]) -> Result<()> {
        pooled(|| {
            let staging = &mut self.objects.slots[self.slot].staging;
            let (from, start) =
                staging.push(&self.device, data.len(), 16, |it| it.copy_from_slice(data))?;
            let to = self.raw_buffer(buffer);
            // SAFETY: the slot keeps its staging, and the front end has checked and keeps the rest.
            unsafe { self.copy_bytes((&from, start), (&to, offset), data.len()) }
        })
    }

    fn copy_buffer(&mut self, from: BufferSlice, to: BufferSlice, size: usize) -> Result<()> {
        let (source, destination) = (self.raw_buffer(from.buffer), self.raw_buffer(to.buffer));
        // SAFETY: the front end has checked both buffers, and keeps them.
        pooled(|| unsafe {
            self.copy_bytes((&source, from.offset), (&destination, to.offset), size)
        })
    }

    fn read_buffer(&mut self, from: BufferSlice, size: usize) -> Result<ReadbackId> {
        pooled(|| {
            let (source, range) = (self.raw_buffer(from.buffer), blit_range(from.offset, size));
            let memory = self.cached_memory(range.len())?;
            // SAFETY: the source is padded to hold the range. The readback is kept until it is taken.
            unsafe { self.copy_bytes((&source, range.start), (&memory.raw, 0), range.len()) }?;
            let skipped = from.offset - range.start;
            Ok(self
                .objects
                .readbacks
                .insert(MetalReadback { memory, bytes: skipped..skipped + size }))
        })
    }

    fn write_texture(&mut self, to: &TextureRegion, data: &[u8], stride: usize) -> Result<()> {
        let format = self.format_of(to);
        let (row, rows) = (format.row_bytes(to.size[0]), format.rows(to.size[1]));
        pooled(|| {
            let (buffer, offset) =
                self.stage_rows(to, |it| copy_rows((data, stride), (it, row), row, rows))?;
            // SAFETY: it was staged for this region, and the slot keeps it.
            unsafe { self.rows_to_texture((&buffer, offset), None, to) }
        })
    }

    fn create_upload(&mut self, size: usize) -> Result<Option<(UploadId, Mapping)>> {
        // It is not write-combined, because the program may read what it has written.
        let mut memory = pooled(|| self.cached_memory(size))?;
        // SAFETY: no command has used the buffer. Its contents are aligned, and never move.
        let mapping = unsafe { Mapping::new(NonNull::from(memory.bytes(0, size)).cast(), size) };
        Ok(Some((self.objects.uploads.insert(memory), mapping)))
    }

    fn destroy_upload(&mut self, upload: UploadId) {
        pooled(|| drop(self.objects.uploads.remove(upload)));
    }

    fn write_buffer_from(&mut self, to: BufferSlice, from: UploadId, size: usize) -> Result<bool> {
        let (from, destination) =
            (self.objects.uploads[from].raw.clone(), self.raw_buffer(to.buffer));
        // SAFETY: the front end has checked both buffers, and keeps them.
        pooled(|| unsafe { self.copy_bytes((&from, 0), (&destination, to.offset), size) })?;
        Ok(true)
    }

    fn write_texture_from(
        &mut self,
        to: &TextureRegion,
        from: UploadId,
        stride: usize,
    ) -> Result<bool> {
        let from = self.objects.uploads[from].raw.clone();
        if !can_blit_rows(self.format_of(to), to.size[1], stride, from.length()) {
            return Ok(false);
        }
        // SAFETY: the upload holds the rows, and the front end keeps it.
        pooled(|| unsafe { self.rows_to_texture((&from, 0), Some(stride), to) })?;
        Ok(true)
    }

    fn copy_texture(&mut self, from: &TextureRegion, to: &TextureRegion) -> Result<()> {
        pooled(|| {
            // A blit takes no sRGB twin for the same format.
            if self.format_of(from) != self.format_of(to) {
                let (buffer, offset) = self.stage_rows(from, |_| {})?;
                // SAFETY: it was staged for regions of this size, and the slot keeps it.
                return unsafe {
                    self.texture_to_rows(from, (&buffer, offset))?;
                    self.rows_to_texture((&buffer, offset), None, to)
                };
            }
            let [from, to] = [from, to].map(|it| Location::new(&self.objects.bindables, it));
            let blit = self.commands.blit()?;
            // SAFETY: the front end has checked the regions, and keeps the textures.
            unsafe {
                blit.copyFromTexture_sourceSlice_sourceLevel_sourceOrigin_sourceSize_toTexture_destinationSlice_destinationLevel_destinationOrigin(
                    from.texture, from.slice, from.level, from.origin, from.size,
                    to.texture, to.slice, to.level, to.origin,
                );
            }
            Ok(())
        })
    }

    fn read_texture(&mut self, from: &TextureRegion) -> Result<ReadbackId> {
        let size = self.format_of(from).image_bytes(from.size);
        pooled(|| {
            let memory = self.cached_memory(size)?;
            // SAFETY: it has the region's size, and is kept until it is taken.
            unsafe { self.texture_to_rows(from, (&memory.raw, 0)) }?;
            Ok(self.objects.readbacks.insert(MetalReadback { memory, bytes: 0..size }))
        })
    }

    fn generate_mips(&mut self, texture: TextureId) -> Result<()> {
        let texture = &self.objects.bindables.textures[texture];
        // Metal refuses a texture of one texel, which has nothing to generate.
        if texture.desc.levels() == 1 {
            return Ok(());
        }
        pooled(|| self.commands.blit().map(|blit| blit.generateMipmapsForTexture(texture.whole())))
    }

    fn take_readback(&mut self, readback: ReadbackId) -> Result<Vec<u8>> {
        pooled(|| {
            let MetalReadback { mut memory, bytes } = self.objects.readbacks.remove(readback);
            let mut result = Vec::new();
            result.try_reserve_exact(bytes.len()).map_err(|_| Error::OutOfMemory)?;
            // SAFETY: the submission that wrote the buffer has finished.
            result.extend_from_slice(unsafe { memory.bytes(bytes.start, bytes.len()) });
            Ok(result)
        })
    }
}
