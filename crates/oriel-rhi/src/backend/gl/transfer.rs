//! Uploads and copies. They run at once, and the driver keeps them in order.

use std::{
    ops::Range,
    ptr::{self, NonNull},
};

use glow::{CompressedPixelUnpackData, HasContext, PixelUnpackData};

use super::{
    GlDriver, baseline, bytes_of, format::GlFormat, readback::GlReadback, texture::GlTexture,
};
use crate::{
    Format, Result,
    backend::{
        BufferId, BufferSlice, Mapping, ReadbackId, TextureId, TextureRegion, Transfers, UploadId,
        gl::api::Api,
        texels::{copy_rows, swap_red_and_blue},
    },
};

/// The calls that address a texture, by how many coordinates they take.
enum Place {
    Row { x: i32 },
    Plane { target: u32, x: i32, y: i32 },
    Volume { x: i32, y: i32, z: i32 },
}

impl Place {
    fn of(texture: &GlTexture, region: &TextureRegion) -> Self {
        let ([x, y], layer) = (region.origin.map(|it| it as i32), region.image.layer);
        match texture.target {
            glow::TEXTURE_1D => Self::Row { x },
            glow::TEXTURE_1D_ARRAY => Self::Plane { target: texture.target, x, y: layer as i32 },
            glow::TEXTURE_2D_ARRAY | glow::TEXTURE_3D => Self::Volume { x, y, z: layer as i32 },
            _ => Self::Plane { target: texture.face_target(layer), x, y },
        }
    }
}

/// # Safety
///
/// `data` holds the whole region, as the context's unpack state lays it out. Without it, the bound
/// unpack buffer does, and the format is not compressed.
unsafe fn upload(gl: &Api, texture: &GlTexture, to: &TextureRegion, data: Option<&[u8]>) {
    let GlFormat { sized, layout, ty, .. } = texture.format;
    let (target, level, [width, height]) =
        (texture.target, to.image.level as i32, to.size.map(|it| it as i32));
    let texels =
        data.map_or(PixelUnpackData::BufferOffset(0), |it| PixelUnpackData::Slice(Some(it)));
    let blocks = CompressedPixelUnpackData::Slice(data.unwrap_or_default());
    texture.bind(gl);
    // SAFETY: passed on from the caller.
    unsafe {
        match (Place::of(texture, to), texture.desc.format.is_compressed()) {
            (Place::Row { x }, _) => gl.raw.tex_sub_image_1d(
                target,
                level,
                x,
                width,
                layout,
                ty,
                data.map_or(ptr::null(), <[u8]>::as_ptr),
            ),
            (Place::Plane { target, x, y }, false) => {
                gl.tex_sub_image_2d(target, level, x, y, width, height, layout, ty, texels);
            }
            (Place::Plane { target, x, y }, true) => {
                gl.compressed_tex_sub_image_2d(target, level, x, y, width, height, sized, blocks);
            }
            (Place::Volume { x, y, z }, false) => {
                gl.tex_sub_image_3d(target, level, x, y, z, width, height, 1, layout, ty, texels);
            }
            (Place::Volume { x, y, z }, true) => {
                gl.compressed_tex_sub_image_3d(
                    target, level, x, y, z, width, height, 1, sized, blocks,
                );
            }
        }
    }
}

impl GlDriver {
    fn copy_image(&self, from: &TextureRegion, to: &TextureRegion) {
        let locate = |region: &TextureRegion| {
            let (texture, image) = (&self.objects.textures[region.image.texture], region.image);
            let numbers = [image.level, region.origin[0], region.origin[1], image.layer];
            (texture.texture(), texture.target, numbers.map(|it| it as i32))
        };
        let [width, height] = from.size.map(|it| it as i32);
        let (from, from_target, [level, x, y, z]) = locate(from);
        let (to, to_target, [to_level, to_x, to_y, to_z]) = locate(to);
        // SAFETY: the call touches none of our memory.
        unsafe {
            self.gl.copy_image_sub_data(
                from,
                from_target,
                level,
                x,
                y,
                z,
                to,
                to_target,
                to_level,
                to_x,
                to_y,
                to_z,
                width,
                height,
                1,
            );
        }
    }

    fn copy_through_framebuffer(&self, from: &TextureRegion, to: &TextureRegion) {
        let (gl, texture) = (&self.gl, &self.objects.textures[to.image.texture]);
        let (target, level) = (texture.target, to.image.level as i32);
        let ([left, top], [width, height]) =
            (from.origin.map(|it| it as i32), from.size.map(|it| it as i32));
        texture.bind(gl);
        // SAFETY: the calls touch none of our memory.
        self.with_source(from.image, || unsafe {
            match Place::of(texture, to) {
                Place::Row { x } => {
                    gl.raw.copy_tex_sub_image_1d(target, level, x, left, top, width)
                }
                Place::Plane { target, x, y } => {
                    gl.copy_tex_sub_image_2d(target, level, x, y, left, top, width, height)
                }
                Place::Volume { x, y, z } => {
                    gl.copy_tex_sub_image_3d(target, level, x, y, z, left, top, width, height)
                }
            }
        });
    }

    /// Ends a transfer. To ask for errors can stall a threaded driver, so it mostly waits for the
    /// frame's end.
    fn transferred(&mut self) -> Result<()> {
        self.collect_errors_if_shared();
        Ok(())
    }
}

impl Transfers for GlDriver {
    fn flush_dynamic_buffer(
        &mut self,
        buffer: BufferId,
        contents: &[u8],
        changed: &[Range<usize>],
    ) -> Result<()> {
        // Passes read uniforms when they end, so one copy serves all slots.
        if let Some(memory) = self.objects.buffers[buffer].memory() {
            changed.iter().for_each(|it| memory[it.clone()].copy_from_slice(&contents[it.clone()]));
            return Ok(());
        }
        self.enter()?;
        self.objects.buffers[buffer].flush(&self.gl, self.timeline.slot, contents, changed);
        self.transferred()
    }

    fn write_buffer(&mut self, buffer: BufferId, offset: usize, data: &[u8]) -> Result<()> {
        if let Some(memory) = self.objects.buffers[buffer].memory() {
            memory[offset..][..data.len()].copy_from_slice(data);
            return Ok(());
        }
        self.enter()?;
        self.objects.buffers[buffer].write(&self.gl, 0, offset, data);
        self.transferred()
    }

    fn copy_buffer(&mut self, from: BufferSlice, to: BufferSlice, size: usize) -> Result<()> {
        self.enter()?;
        let (gl, read, write) = (&self.gl, glow::COPY_READ_BUFFER, glow::COPY_WRITE_BUFFER);
        // SAFETY: the calls touch none of our memory.
        unsafe {
            gl.bind_buffer(read, self.objects.buffers[from.buffer].name(0));
            gl.bind_buffer(write, self.objects.buffers[to.buffer].name(0));
            gl.copy_buffer_sub_data(read, write, from.offset as i32, to.offset as i32, size as i32);
        }
        self.transferred()
    }

    fn read_buffer(&mut self, from: BufferSlice, size: usize) -> Result<ReadbackId> {
        let readback = match self.objects.buffers[from.buffer].memory() {
            Some(memory) => GlReadback::done(memory[from.offset..][..size].to_vec()),
            None => self.enter_to_check().and_then(|()| self.start_buffer_readback(from, size))?,
        };
        Ok(self.readbacks.insert(readback))
    }

    fn write_texture(&mut self, to: &TextureRegion, data: &[u8], stride: usize) -> Result<()> {
        self.enter()?;
        let (gl, texture) = (&self.gl, &self.objects.textures[to.image.texture]);
        let format = texture.desc.format;
        let (texel, row, rows) =
            (format.block_bytes(), format.row_bytes(to.size[0]), format.rows(to.size[1]));
        let row_length = i32::try_from(stride / texel).ok();
        let row_length = row_length.filter(|_| {
            gl.has.row_length && !format.is_compressed() && stride.is_multiple_of(texel)
        });
        let readable = !texture.format.swapped && data.as_ptr().addr().is_multiple_of(texel.min(4));
        // SAFETY: each way lays the rows out as the context is told to expect them.
        unsafe {
            match row_length {
                _ if readable && stride == row => upload(gl, texture, to, Some(data)),
                Some(length) if readable => {
                    gl.pixel_store_i32(glow::UNPACK_ROW_LENGTH, length);
                    upload(gl, texture, to, Some(data));
                    gl.pixel_store_i32(glow::UNPACK_ROW_LENGTH, 0);
                }
                _ => {
                    let packed = bytes_of(&mut self.scratch.memory, row * rows)?;
                    copy_rows((data, stride), (packed, row), row, rows);
                    if texture.format.swapped {
                        swap_red_and_blue(packed);
                    }
                    upload(gl, texture, to, Some(packed));
                }
            }
        }
        self.transferred()
    }

    fn create_upload(&mut self, size: usize) -> Result<Option<(UploadId, Mapping)>> {
        const TARGET: u32 = glow::COPY_READ_BUFFER;
        if !(self.gl.has.map_buffer && self.gl.has.copy_buffer) {
            return Ok(None);
        }
        // SAFETY: the buffer is the upload's own. It stays mapped, and so unused by the context,
        // until it is written from or deleted.
        self.create(|Self { gl, uploads, .. }| unsafe {
            let name = gl.named(gl.create_buffer())?;
            gl.bind_buffer(TARGET, Some(name));
            gl.buffer_data_size(TARGET, size as i32, glow::STREAM_DRAW);
            gl.check("creating an upload").inspect_err(|_| gl.delete_buffer(name))?;
            let access = glow::MAP_READ_BIT | glow::MAP_WRITE_BIT;
            let start = NonNull::new(gl.map_buffer_range(TARGET, 0, size as i32, access));
            gl.bind_buffer(TARGET, None);
            let Some(start) = start.filter(|it| it.cast::<u64>().is_aligned()) else {
                gl.delete_buffer(name);
                return gl.check("mapping an upload").map(|()| None);
            };
            Ok(Some((uploads.insert(name), Mapping::new(start, size))))
        })
    }

    fn destroy_upload(&mut self, upload: UploadId) {
        let name = self.uploads.remove(upload);
        if self.make_current().is_ok() {
            // SAFETY: the buffer is ours, and deleting it unmaps it.
            unsafe { self.gl.delete_buffer(name) };
        }
    }

    fn write_buffer_from(&mut self, to: BufferSlice, from: UploadId, size: usize) -> Result<bool> {
        let Some(name) = self.objects.buffers[to.buffer].name(0) else { return Ok(false) };
        self.enter()?;
        let (gl, read, write) = (&self.gl, glow::COPY_READ_BUFFER, glow::COPY_WRITE_BUFFER);
        // SAFETY: the front end no longer uses the mapping, and has checked the range.
        unsafe {
            gl.bind_buffer(read, Some(self.uploads[from]));
            gl.unmap_buffer(read);
            gl.bind_buffer(write, Some(name));
            gl.copy_buffer_sub_data(read, write, 0, to.offset as i32, size as i32);
        }
        self.transferred().map(|()| true)
    }

    fn write_texture_from(
        &mut self,
        to: &TextureRegion,
        from: UploadId,
        stride: usize,
    ) -> Result<bool> {
        let (gl, texture) = (&self.gl, &self.objects.textures[to.image.texture]);
        let (format, texel) = (texture.desc.format, texture.desc.format.block_bytes());
        if texture.format.swapped || format.is_compressed() || !stride.is_multiple_of(texel) {
            return Ok(false);
        }
        self.enter()?;
        // SAFETY: the front end no longer uses the mapping, and has checked that it holds the rows.
        unsafe {
            gl.bind_buffer(glow::PIXEL_UNPACK_BUFFER, Some(self.uploads[from]));
            gl.unmap_buffer(glow::PIXEL_UNPACK_BUFFER);
            gl.pixel_store_i32(glow::UNPACK_ROW_LENGTH, (stride / texel) as i32);
            upload(gl, texture, to, None);
            gl.pixel_store_i32(glow::UNPACK_ROW_LENGTH, 0);
            gl.bind_buffer(glow::PIXEL_UNPACK_BUFFER, None);
        }
        self.transferred().map(|()| true)
    }

    fn copy_texture(&mut self, from: &TextureRegion, to: &TextureRegion) -> Result<()> {
        self.enter()?;
        let [source, destination] =
            [from, to].map(|it| self.objects.textures[it.image.texture].desc);
        let plain =
            matches!(source.format, Format::Rgba8 | Format::Bgra8 | Format::R8 | Format::Rg8);
        // Drivers disagree on which coordinate is the layer of a 1D array.
        if self.gl.has.copy_image && !source.is_1d() {
            self.copy_image(from, to);
        } else if !self.gl.profile.es || plain && source.format == destination.format {
            self.copy_through_framebuffer(from, to);
        } else {
            // ES copies few formats from a framebuffer, and none between sRGB and linear.
            self.enter_to_check()?;
            let texels = self.start_texture_readback(from)?.finish(&self.gl)?;
            return self.write_texture(to, &texels, source.format.row_bytes(from.size[0]));
        }
        self.transferred()
    }

    fn read_texture(&mut self, from: &TextureRegion) -> Result<ReadbackId> {
        self.enter_to_check()?;
        if let Some(swapchain) = self.objects.textures[from.image.texture].swapchain {
            self.fetch_window(swapchain)?;
        }
        let readback = self.start_texture_readback(from)?;
        Ok(self.readbacks.insert(readback))
    }

    fn generate_mips(&mut self, texture: TextureId) -> Result<()> {
        self.enter()?;
        let texture = &self.objects.textures[texture];
        baseline::set_srgb_encoding(&self.gl, true);
        texture.bind(&self.gl);
        // SAFETY: the call touches none of our memory.
        unsafe { self.gl.generate_mipmap(texture.target) };
        self.transferred()
    }

    fn take_readback(&mut self, readback: ReadbackId) -> Result<Vec<u8>> {
        let readback = self.readbacks.remove(readback);
        self.make_current()?;
        readback.finish(&self.gl)
    }
}
