//! Uploads, copies, readbacks and mip generation.

use std::{ops::Range, ptr};

use ash::vk::{self, ImageLayout};

use super::{VulkanDriver, convert, memory_types::Purpose, sync::Touch, texture::Texture};
use crate::{
    Result,
    backend::{
        BufferId, BufferSlice, Mapping, ReadbackId, Subresource, TextureId, TextureRegion,
        Transfers, UploadId, texels::copy_rows,
    },
};

pub(super) const SOURCE: ImageLayout = ImageLayout::TRANSFER_SRC_OPTIMAL;
pub(super) const DESTINATION: ImageLayout = ImageLayout::TRANSFER_DST_OPTIMAL;

/// Our layer is an array layer, or a 3D texture's Z.
pub(super) fn locate(
    texture: &Texture,
    region: &TextureRegion,
) -> (vk::ImageSubresourceLayers, vk::Offset3D) {
    let Subresource { level, layer, .. } = region.image;
    let (layer, z) = if texture.desc.is_3d() { (0, layer) } else { (layer, 0) };
    let layers = vk::ImageSubresourceLayers {
        aspect_mask: convert::aspects(texture.desc.format),
        mip_level: level,
        base_array_layer: layer,
        layer_count: 1,
    };
    (layers, vk::Offset3D { x: region.origin[0] as i32, y: region.origin[1] as i32, z: z as i32 })
}

fn staging_copy(texture: &Texture, region: &TextureRegion, offset: u64) -> vk::BufferImageCopy {
    let (layers, corner) = locate(texture, region);
    vk::BufferImageCopy::default()
        .buffer_offset(offset)
        .image_subresource(layers)
        .image_offset(corner)
        .image_extent(convert::extent(region.size).into())
}

impl VulkanDriver {
    pub(super) fn copy_bytes(&self, from: (vk::Buffer, u64), to: (vk::Buffer, u64), size: usize) {
        let copy = vk::BufferCopy { src_offset: from.1, dst_offset: to.1, size: size as u64 };
        // SAFETY: a frame is recording outside a pass, and the ranges were checked.
        unsafe { self.gpu.device.cmd_copy_buffer(self.commands, from.0, to.0, &[copy]) };
    }

    /// Rows lie `row_length` texels apart, or with 0 are tightly packed.
    fn copy_to_texture(&mut self, from: (vk::Buffer, u64), row_length: u32, to: &TextureRegion) {
        self.before_transfer(&[Touch::WriteTexture(to)]);
        let (device, texture) = (&self.gpu.device, &self.textures[to.image.texture]);
        let copy = [staging_copy(texture, to, from.1).buffer_row_length(row_length)];
        // SAFETY: the region was checked, and the image is in that layout.
        unsafe {
            device.cmd_copy_buffer_to_image(
                self.commands,
                from.0,
                texture.image,
                DESTINATION,
                &copy,
            );
        }
    }
}

impl Transfers for VulkanDriver {
    fn flush_dynamic_buffer(
        &mut self,
        buffer: BufferId,
        contents: &[u8],
        changed: &[Range<usize>],
    ) -> Result<()> {
        let buffer = &self.buffers[buffer];
        let mapped = buffer.bound.mapped().expect("dynamic buffers are mapped and coherent");
        for range in changed {
            let bytes = &contents[range.clone()];
            // SAFETY: the slot's copy is as long as `contents`, and its last frame has finished.
            unsafe {
                let to = mapped.as_ptr().add(self.slot * buffer.slot_stride + range.start);
                ptr::copy_nonoverlapping(bytes.as_ptr(), to, bytes.len());
            }
        }
        Ok(())
    }

    fn write_buffer(&mut self, buffer: BufferId, offset: usize, data: &[u8]) -> Result<()> {
        let staged = self.stage(data)?;
        self.before_transfer(&[Touch::WriteBuffer(buffer, offset..offset + data.len())]);
        let to = self.native_slice(BufferSlice { buffer, offset });
        self.copy_bytes((staged.buffer, staged.offset), to, data.len());
        Ok(())
    }

    fn copy_buffer(&mut self, from: BufferSlice, to: BufferSlice, size: usize) -> Result<()> {
        let write = Touch::WriteBuffer(to.buffer, to.offset..to.offset + size);
        self.before_transfer(&[Touch::ReadBuffer(from.buffer), write]);
        self.copy_bytes(self.native_slice(from), self.native_slice(to), size);
        Ok(())
    }

    fn read_buffer(&mut self, from: BufferSlice, size: usize) -> Result<ReadbackId> {
        let staged = self.downloads.take(&self.gpu, &mut self.memory, size)?;
        self.before_transfer(&[Touch::ReadBuffer(from.buffer)]);
        self.copy_bytes(self.native_slice(from), (staged.buffer, staged.offset), size);
        Ok(self.readbacks.insert(staged))
    }

    fn write_texture(&mut self, to: &TextureRegion, data: &[u8], stride: usize) -> Result<()> {
        let format = self.textures[to.image.texture].desc.format;
        let (row, rows) = (format.row_bytes(to.size[0]), format.rows(to.size[1]));
        let mut staged = self.uploads.take(&self.gpu, &mut self.memory, row * rows)?;
        // SAFETY: the bytes were taken just now.
        copy_rows((data, stride), (unsafe { staged.bytes() }, row), row, rows);
        self.copy_to_texture((staged.buffer, staged.offset), 0, to);
        Ok(())
    }

    fn create_upload(&mut self, size: usize) -> Result<Option<(UploadId, Mapping)>> {
        let usage = vk::BufferUsageFlags::TRANSFER_SRC;
        let buffer = self.memory.create_buffer(&self.gpu, size, usage, Purpose::Upload)?;
        let start = buffer.mapped().expect("staging memory is mapped and coherent");
        // SAFETY: the buffer is the upload's own, and stays mapped until it is destroyed.
        Ok(Some((self.mapped_uploads.insert(buffer), unsafe { Mapping::new(start, size) })))
    }

    fn destroy_upload(&mut self, upload: UploadId) {
        self.memory.destroy_buffer(&self.gpu, self.mapped_uploads.remove(upload));
    }

    fn write_buffer_from(&mut self, to: BufferSlice, from: UploadId, size: usize) -> Result<bool> {
        self.before_transfer(&[Touch::WriteBuffer(to.buffer, to.offset..to.offset + size)]);
        self.copy_bytes((self.mapped_uploads[from].raw, 0), self.native_slice(to), size);
        Ok(true)
    }

    fn write_texture_from(
        &mut self,
        to: &TextureRegion,
        from: UploadId,
        stride: usize,
    ) -> Result<bool> {
        let format = self.textures[to.image.texture].desc.format;
        let texels = u32::try_from(stride / format.block_bytes() * format.block_size()[0] as usize);
        let (Ok(texels), 0) = (texels, stride % format.block_bytes()) else { return Ok(false) };
        self.copy_to_texture((self.mapped_uploads[from].raw, 0), texels, to);
        Ok(true)
    }

    fn copy_texture(&mut self, from: &TextureRegion, to: &TextureRegion) -> Result<()> {
        let source = &self.textures[from.image.texture];
        let (image, (src_subresource, src_offset)) = (source.image, locate(source, from));
        let read = source.barrier_range().base_mip_level(from.image.level).level_count(1);
        let read = match source.desc.is_3d() {
            true => read,
            false => read.base_array_layer(src_subresource.base_array_layer).layer_count(1),
        };
        // Within one texture, only the part that is read leaves the layout of the rest.
        let within = from.image.texture == to.image.texture;
        if within {
            self.before_transfer(&[Touch::WriteTexture(to)]);
            self.hazards.transition(image, read, [DESTINATION, SOURCE]);
            self.transfer_barrier();
        } else {
            self.before_transfer(&[
                Touch::ReadTexture(from.image.texture),
                Touch::WriteTexture(to),
            ]);
        }
        let target = &self.textures[to.image.texture];
        let (dst_subresource, dst_offset) = locate(target, to);
        let extent = convert::extent(from.size).into();
        let copy =
            vk::ImageCopy { src_subresource, src_offset, dst_subresource, dst_offset, extent };
        // SAFETY: the regions were checked, and are in those layouts.
        unsafe {
            self.gpu.device.cmd_copy_image(
                self.commands,
                image,
                SOURCE,
                target.image,
                DESTINATION,
                &[copy],
            );
        }
        if within {
            self.hazards.transition(image, read, [SOURCE, DESTINATION]);
            self.transfer_barrier();
        }
        Ok(())
    }

    fn read_texture(&mut self, from: &TextureRegion) -> Result<ReadbackId> {
        let size = self.textures[from.image.texture].desc.format.image_bytes(from.size);
        let staged = self.downloads.take(&self.gpu, &mut self.memory, size)?;
        self.before_using(from.image.texture);
        self.before_transfer(&[Touch::ReadTexture(from.image.texture)]);
        let (device, texture) = (&self.gpu.device, &self.textures[from.image.texture]);
        let copy = [staging_copy(texture, from, staged.offset)];
        // SAFETY: the region was checked, and the image is in that layout.
        unsafe {
            device.cmd_copy_image_to_buffer(
                self.commands,
                texture.image,
                SOURCE,
                staged.buffer,
                &copy,
            );
        }
        Ok(self.readbacks.insert(staged))
    }

    fn generate_mips(&mut self, id: TextureId) -> Result<()> {
        let texture = &self.textures[id];
        let (image, desc, whole) = (texture.image, texture.desc, texture.barrier_range());
        let side = |level| {
            let layers = vk::ImageSubresourceLayers::default()
                .aspect_mask(whole.aspect_mask)
                .mip_level(level)
                .layer_count(desc.array_layers());
            let [x, y] = desc.level_size(level).map(|side| side as i32);
            let z = (desc.depth() >> level).max(1) as i32;
            (layers, [vk::Offset3D::default(), vk::Offset3D { x, y, z }])
        };
        self.displace(id, DESTINATION);
        self.before_transfer(&[]);
        for level in 0..desc.levels() {
            if let Some(above) = level.checked_sub(1) {
                let ((src_subresource, src_offsets), (dst_subresource, dst_offsets)) =
                    (side(above), side(level));
                let blit =
                    [vk::ImageBlit { src_subresource, src_offsets, dst_subresource, dst_offsets }];
                let (device, filter) = (&self.gpu.device, vk::Filter::LINEAR);
                // SAFETY: the format can be blitted, and the two levels are in those layouts.
                unsafe {
                    device.cmd_blit_image(
                        self.commands,
                        image,
                        SOURCE,
                        image,
                        DESTINATION,
                        &blit,
                        filter,
                    );
                }
            }
            let filled = whole.base_mip_level(level).level_count(1);
            self.hazards.transition(image, filled, [DESTINATION, SOURCE]);
            self.transfer_barrier();
        }
        self.textures[id].layout = SOURCE;
        Ok(())
    }

    fn take_readback(&mut self, readback: ReadbackId) -> Result<Vec<u8>> {
        let mut staged = self.readbacks.remove(readback);
        staged.invalidate(&self.gpu)?;
        // SAFETY: its submission has finished, and its slot has not begun again.
        Ok(unsafe { staged.bytes() }.to_vec())
    }
}
