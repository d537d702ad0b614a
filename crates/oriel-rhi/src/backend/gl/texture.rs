//! Textures, their views, and renderbuffers.

use std::{
    cell::{Cell, RefCell},
    num::NonZeroU32,
};

use glow::{HasContext, PixelUnpackData};

use super::{api::Api, bytes_of, format::GlFormat, profile::NEVER};
use crate::backend::SwapchainId;
use crate::{Error, Feature, Format, Result, SamplerDesc, TextureDesc, TextureKind, error::ensure};

const TEXTURE_EXTERNAL_OES: u32 = 0x8D65;

pub(super) struct GlTexture {
    pub desc: TextureDesc,
    pub format: GlFormat,
    /// Where it is bound. For a renderbuffer that is `GL_RENDERBUFFER`.
    pub target: u32,
    pub name: NonZeroU32,
    read_view: Option<glow::Texture>,
    write_view: Option<glow::Texture>,
    imported: bool,
    /// The swapchain whose image it is.
    pub swapchain: Option<SwapchainId>,
    /// How it samples now, where there are no sampler objects.
    pub sampling: Cell<Option<SamplerDesc>>,
    /// There, a texture unit that samples it in another way has a copy.
    pub copies: RefCell<Vec<(usize, GlTexture)>>,
}

fn texture_target(desc: &TextureDesc) -> u32 {
    match desc.kind {
        TextureKind::D2 if desc.samples > 1 => glow::TEXTURE_2D_MULTISAMPLE,
        TextureKind::D2Array(_) if desc.samples > 1 => glow::TEXTURE_2D_MULTISAMPLE_ARRAY,
        TextureKind::D1 => glow::TEXTURE_1D,
        TextureKind::D1Array(_) => glow::TEXTURE_1D_ARRAY,
        TextureKind::D2 => glow::TEXTURE_2D,
        TextureKind::D2Array(_) => glow::TEXTURE_2D_ARRAY,
        TextureKind::D3(_) => glow::TEXTURE_3D,
        TextureKind::Cube => glow::TEXTURE_CUBE_MAP,
        TextureKind::External => TEXTURE_EXTERNAL_OES,
        TextureKind::Rectangle => glow::TEXTURE_RECTANGLE,
    }
}

/// A renderbuffer has no views, so it takes the format in which it is written.
fn stored_format(desc: &TextureDesc, target: u32) -> Format {
    if target == glow::RENDERBUFFER { desc.write_format() } else { desc.format }
}

fn is_etc2_or_astc(format: Format) -> bool {
    use Format::*;
    format.is_compressed()
        && !matches!(format.to_linear(), Bc1 | Bc2 | Bc3 | Bc4 | Bc5 | Bc6h | Bc7)
}

impl GlTexture {
    fn wrap(gl: &Api, desc: &TextureDesc, target: u32, name: NonZeroU32, imported: bool) -> Self {
        Self {
            desc: *desc,
            format: GlFormat::new(gl, stored_format(desc, target)),
            target,
            name,
            read_view: None,
            write_view: None,
            imported,
            swapchain: None,
            sampling: Cell::new(None),
            copies: RefCell::default(),
        }
    }

    pub fn new(gl: &Api, desc: &TextureDesc) -> Result<Self> {
        // Plain ES 2.0 can draw eight bits for each channel only to a texture.
        let needs_texture = !gl.profile.since(21, 30)
            && matches!(desc.format, Format::Rgba8 | Format::Bgra8)
            && !gl.profile.lists("OES_rgb8_rgba8 ARM_rgba8");
        if !desc.is_renderbuffer() || needs_texture {
            return Self::new_texture(gl, desc);
        }
        // SAFETY: the front end has checked the format, size and samples against the context.
        unsafe {
            let name = gl.named(gl.create_renderbuffer())?;
            let buffer = Self::wrap(gl, desc, glow::RENDERBUFFER, name.0, false);
            let (target, sized) = (buffer.target, buffer.format.sized);
            let [width, height] = desc.size.map(|side| side as i32);
            gl.bind_renderbuffer(target, Some(name));
            match desc.samples as i32 {
                1 => gl.renderbuffer_storage(target, sized, width, height),
                samples => {
                    gl.renderbuffer_storage_multisample(target, samples, sized, width, height)
                }
            }
            gl.check("creating a renderbuffer").inspect_err(|_| buffer.destroy(gl))?;
            Ok(buffer)
        }
    }

    /// Makes a texture even if a renderbuffer would do.
    pub fn new_texture(gl: &Api, desc: &TextureDesc) -> Result<Self> {
        let target = texture_target(desc);
        ensure!(
            target != glow::TEXTURE_2D_MULTISAMPLE_ARRAY || gl.has.multisample_arrays,
            Error::Unsupported { feature: Feature::MultisampleTexture }
        );
        let reason = "desktop OpenGL cannot view ETC2 or ASTC as its sRGB or linear twin";
        ensure!(
            gl.profile.es || !desc.has_other_views() || !is_etc2_or_astc(desc.format),
            Error::InvalidTexture { reason }
        );
        // SAFETY: the call has no arguments.
        let name = gl.named(unsafe { gl.create_texture() })?;
        let mut texture = Self::wrap(gl, desc, target, name.0, false);
        let built = texture.allocate(gl).and_then(|()| texture.create_views(gl));
        built.inspect_err(|_| texture.destroy(gl))?;
        Ok(texture)
    }

    pub fn import(gl: &Api, name: NonZeroU32, desc: &TextureDesc) -> Result<Self> {
        let (target, kind) = if desc.is_renderbuffer() {
            (glow::RENDERBUFFER, "renderbuffer")
        } else {
            (texture_target(desc), "texture")
        };
        let mut texture = Self::wrap(gl, desc, target, name, true);
        // SAFETY: these queries take any name.
        let exists = unsafe {
            match texture.renderbuffer() {
                Some(buffer) => gl.is_renderbuffer(buffer),
                None => gl.is_texture(texture.texture()),
            }
        };
        gl.check_reset()?;
        ensure!(exists, Error::interop(format!("{name} names no {kind} of this context")));
        texture.create_views(gl).inspect_err(|_| texture.destroy(gl))?;
        Ok(texture)
    }

    pub fn renderbuffer(&self) -> Option<glow::Renderbuffer> {
        (self.target == glow::RENDERBUFFER).then_some(glow::NativeRenderbuffer(self.name))
    }

    #[inline]
    pub fn texture(&self) -> glow::Texture {
        glow::NativeTexture(self.name)
    }

    #[inline]
    pub fn for_reading(&self) -> glow::Texture {
        self.read_view.unwrap_or(self.texture())
    }

    pub fn for_writing(&self) -> glow::Texture {
        self.write_view.unwrap_or(self.texture())
    }

    pub fn bind(&self, gl: &Api) {
        // SAFETY: the texture is alive, and of this target.
        unsafe { gl.bind_texture(self.target, Some(self.texture())) }
    }

    /// The target of the two-dimensional calls, which address a cube by its faces.
    pub fn face_target(&self, layer: u32) -> u32 {
        match self.target {
            glow::TEXTURE_CUBE_MAP => glow::TEXTURE_CUBE_MAP_POSITIVE_X + layer,
            target => target,
        }
    }

    /// A level's size as OpenGL counts it, with layers along the last axis that the target has.
    fn extent(&self, level: u32) -> [i32; 3] {
        let ([width, height], layers) = (self.desc.level_size(level), self.desc.layers(level));
        let height = if self.target == glow::TEXTURE_1D_ARRAY { layers } else { height };
        [width, height, layers].map(|side| side as i32)
    }

    fn allocate(&self, gl: &Api) -> Result<()> {
        let (target, sized) = (self.target, self.format.sized);
        let (levels, samples) = (self.desc.levels() as i32, self.desc.samples as i32);
        let [width, height, depth] = self.extent(0);
        let immutable = gl.has.texture_storage && self.format.internal == sized;
        let immutable_samples = gl.profile.since(43, 31);
        self.bind(gl);
        // SAFETY: no call reads memory, and each is made only where the context has it.
        unsafe {
            match target {
                TEXTURE_EXTERNAL_OES => {}
                glow::TEXTURE_2D_MULTISAMPLE if immutable_samples => {
                    gl.tex_storage_2d_multisample(target, samples, sized, width, height, true);
                }
                glow::TEXTURE_2D_MULTISAMPLE => {
                    gl.tex_image_2d_multisample(target, samples, sized as i32, width, height, true);
                }
                glow::TEXTURE_2D_MULTISAMPLE_ARRAY if immutable_samples => {
                    gl.raw.tex_storage_3d_multisample(
                        target, samples, sized, width, height, depth, 1,
                    );
                }
                glow::TEXTURE_2D_MULTISAMPLE_ARRAY => {
                    gl.raw
                        .tex_image_3d_multisample(target, samples, sized, width, height, depth, 1);
                }
                _ if !immutable => {
                    (0..levels as u32).try_for_each(|level| self.allocate_level(gl, level))?;
                    if gl.profile.since(21, NEVER) && target != glow::TEXTURE_RECTANGLE {
                        gl.tex_parameter_i32(target, glow::TEXTURE_MAX_LEVEL, levels - 1);
                    }
                }
                glow::TEXTURE_1D => gl.tex_storage_1d(target, levels, sized, width),
                glow::TEXTURE_2D_ARRAY | glow::TEXTURE_3D => {
                    gl.tex_storage_3d(target, levels, sized, width, height, depth);
                }
                _ => gl.tex_storage_2d(target, levels, sized, width, height),
            }
        }
        self.make_complete(gl);
        gl.check("creating a texture")
    }

    fn allocate_level(&self, gl: &Api, level: u32) -> Result<()> {
        let GlFormat { internal, layout, ty, .. } = self.format;
        let [width, height, depth] = self.extent(level);
        let (is_3d, format) =
            (self.desc.is_3d() || self.target == glow::TEXTURE_2D_ARRAY, self.desc.format);
        let mut memory = Vec::new();
        let blocks = if format.is_compressed() {
            let layers = if is_3d { depth as usize } else { 1 };
            let size = format.image_bytes(self.desc.level_size(level)).saturating_mul(layers);
            ensure!(size <= i32::MAX as usize, Error::OutOfMemory);
            Some(&*bytes_of(&mut memory, size)?)
        } else {
            None
        };
        let faces = if self.desc.kind == TextureKind::Cube { 6 } else { 1 };
        let (level, internal) = (level as i32, internal as i32);
        for target in (0..faces).map(|face| self.face_target(face)) {
            let none = PixelUnpackData::Slice(None);
            // SAFETY: compressed data goes with its length, and the other calls read nothing.
            unsafe {
                match (blocks, is_3d) {
                    (Some(it), true) => gl.compressed_tex_image_3d(
                        target,
                        level,
                        internal,
                        width,
                        height,
                        depth,
                        0,
                        it.len() as i32,
                        it,
                    ),
                    (Some(it), false) => gl.compressed_tex_image_2d(
                        target,
                        level,
                        internal,
                        width,
                        height,
                        0,
                        it.len() as i32,
                        it,
                    ),
                    (None, true) => {
                        gl.tex_image_3d(
                            target, level, internal, width, height, depth, 0, layout, ty, none,
                        );
                    }
                    _ if target == glow::TEXTURE_1D => {
                        gl.tex_image_1d(target, level, internal, width, 0, layout, ty, none);
                    }
                    _ => {
                        gl.tex_image_2d(target, level, internal, width, height, 0, layout, ty, none)
                    }
                }
            }
        }
        Ok(())
    }

    /// Copies and storage images need a texture that is complete by its own filters, and the
    /// initial ones do not suit every format. It must be bound.
    fn make_complete(&self, gl: &Api) {
        if self.desc.samples == 1 {
            let edge = glow::CLAMP_TO_EDGE as i32;
            // SAFETY: these calls only set state.
            unsafe {
                gl.tex_parameter_i32(self.target, glow::TEXTURE_MIN_FILTER, glow::NEAREST as i32);
                gl.tex_parameter_i32(self.target, glow::TEXTURE_MAG_FILTER, glow::NEAREST as i32);
                gl.tex_parameter_i32(self.target, glow::TEXTURE_WRAP_S, edge);
                gl.tex_parameter_i32(self.target, glow::TEXTURE_WRAP_T, edge);
            }
        }
    }

    fn create_views(&mut self, gl: &Api) -> Result<()> {
        let desc = self.desc;
        if self.renderbuffer().is_some() {
            return Ok(());
        }
        let all = [0, desc.array_layers()];
        if desc.read_format() != desc.format || desc.array_range.is_some() {
            self.read_view =
                Some(self.view(gl, desc.read_format(), desc.array_range.unwrap_or(all))?);
        }
        if desc.write_format() != desc.format {
            self.write_view = Some(self.view(gl, desc.write_format(), all)?);
        }
        Ok(())
    }

    fn view(&self, gl: &Api, format: Format, [first, count]: [u32; 2]) -> Result<glow::Texture> {
        let (sized, levels) = (GlFormat::new(gl, format).sized, self.desc.levels());
        // SAFETY: the front end allows views only where the context has them.
        unsafe {
            let view = gl.named(gl.create_texture())?;
            let (name, of) = (view.0.get(), self.name.get());
            gl.raw.texture_view(name, self.target, of, sized, 0, levels, first, count);
            gl.check("creating a texture view").inspect_err(|_| gl.delete_texture(view))?;
            gl.bind_texture(self.target, Some(view));
            self.make_complete(gl);
            Ok(view)
        }
    }

    pub fn destroy(&self, gl: &Api) {
        self.copies.borrow().iter().for_each(|(_, copy)| copy.destroy(gl));
        // SAFETY: views are always ours, and the rest is unless it was imported.
        unsafe {
            self.read_view.into_iter().chain(self.write_view).for_each(|it| gl.delete_texture(it));
            match self.renderbuffer() {
                _ if self.imported => {}
                Some(buffer) => gl.delete_renderbuffer(buffer),
                None => gl.delete_texture(self.texture()),
            }
        }
    }
}
