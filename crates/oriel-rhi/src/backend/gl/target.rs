//! Render targets as framebuffer objects: building, clearing and resolving them.

use glow::HasContext;

use super::{api::Api, baseline, texture::GlTexture};
use crate::{
    Area, Error, Format, PassDesc, Result, TargetLayout, Traffic,
    backend::{AttachmentInfo, Slab, Subresource, SwapchainId, TargetInfo, TextureId},
    capabilities::MAX_COLOR_ATTACHMENTS,
    error::ensure,
    format::FormatClass,
};

pub(super) struct GlTarget {
    pub framebuffer: glow::Framebuffer,
    layout: TargetLayout,
    pub size: [i32; 2],
    resolves: Vec<Resolve>,
    /// The attachment points that `PassDesc::discard_transient` speaks of.
    transient: Vec<u32>,
    /// The swapchain whose image it draws or resolves to.
    pub swapchain: Option<SwapchainId>,
    /// The depth buffer of a framebuffer whose samples never leave the tile.
    tile_depth: Option<glow::Renderbuffer>,
}

/// What a window calls its attachments.
const WINDOW_COLOR: &[u32] = &[glow::COLOR];
const WINDOW_DEPTH: &[u32] = &[glow::DEPTH, glow::STENCIL];

/// Left, bottom, width and height. In a window of this height, rows count from the bottom.
pub(super) fn flipped(
    [left, top, width, height]: [i32; 4],
    window_height: Option<i32>,
) -> [i32; 4] {
    [left, window_height.map_or(top, |whole| whole - top - height), width, height]
}

fn rectangle(Area { origin, size }: Area) -> [i32; 4] {
    [origin[0], origin[1], size[0], size[1]].map(|it| it as i32)
}

/// A blit takes one image to one image, so each has a framebuffer of its own.
struct Resolve {
    from: glow::Framebuffer,
    to: glow::Framebuffer,
    buffers: u32,
}

/// Depth and stencil are attached one by one, because only that works on ES 2.0.
fn points(format: Format, color_index: u32) -> impl Iterator<Item = u32> {
    let color = glow::COLOR_ATTACHMENT0 + color_index;
    let first = if format.has_depth() { glow::DEPTH_ATTACHMENT } else { color };
    std::iter::once(first).chain(format.has_stencil().then_some(glow::STENCIL_ATTACHMENT))
}

fn buffer_bits(format: Format) -> u32 {
    match format.class() {
        FormatClass::Depth => glow::DEPTH_BUFFER_BIT,
        FormatClass::DepthStencil => glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT,
        _ => glow::COLOR_BUFFER_BIT,
    }
}

/// Layers of one level, as a framebuffer sees them.
#[derive(Clone, Copy)]
struct Image<'a> {
    texture: &'a GlTexture,
    /// The texture itself, or a view of it.
    name: glow::Texture,
    level: u32,
    layer: u32,
    views: u32,
}

impl Image<'_> {
    /// Attaches it to the bound framebuffer.
    fn attach(&self, gl: &Api, color_index: u32) {
        const TO: u32 = glow::FRAMEBUFFER;
        let (name, target) = (Some(self.name), self.texture.target);
        let (raw, level, layer) = (self.name.0.get(), self.level as i32, self.layer as i32);
        for point in points(self.texture.desc.format, color_index) {
            // SAFETY: the texture is alive, and the context has the call for its kind.
            unsafe {
                match target {
                    glow::RENDERBUFFER => {
                        gl.framebuffer_renderbuffer(TO, point, target, self.texture.renderbuffer());
                    }
                    _ if self.views > 1 => {
                        let views = self.views as i32;
                        gl.raw.framebuffer_texture_multiview(TO, point, raw, level, layer, views);
                    }
                    glow::TEXTURE_1D => {
                        gl.raw.framebuffer_texture_1d(TO, point, target, raw, level)
                    }
                    glow::TEXTURE_3D if !gl.profile.es => {
                        gl.framebuffer_texture_3d(TO, point, target, name, level, layer);
                    }
                    _ if self.texture.desc.is_array() || target == glow::TEXTURE_3D => {
                        gl.framebuffer_texture_layer(TO, point, name, level, layer);
                    }
                    _ => {
                        let face = self.texture.face_target(self.layer);
                        gl.framebuffer_texture_2d(TO, point, face, name, level);
                    }
                }
            }
        }
    }
}

/// Tells the bound framebuffer how many colour attachments it has.
fn select_colors(gl: &Api, count: usize) {
    let all: [u32; MAX_COLOR_ATTACHMENTS] =
        std::array::from_fn(|index| glow::COLOR_ATTACHMENT0 + index as u32);
    let used = if count == 0 { &[glow::NONE] } else { &all[..count] };
    // SAFETY: the list goes with its length, and each call is made only where it exists.
    unsafe {
        if gl.has.draw_buffers {
            gl.draw_buffers(used);
        }
        if gl.profile.since(21, 30) {
            gl.read_buffer(used[0]);
        }
    }
}

fn framebuffer(gl: &Api, images: &[Image<'_>]) -> Result<glow::Framebuffer> {
    build_framebuffer(gl, || {
        images.iter().zip(0..).for_each(|(image, index)| image.attach(gl, index));
        select_colors(gl, images.iter().filter(|it| !it.texture.desc.format.has_depth()).count());
    })
}

fn build_framebuffer(gl: &Api, attach: impl FnOnce()) -> Result<glow::Framebuffer> {
    // SAFETY: the framebuffer is ours.
    unsafe {
        let framebuffer = gl.named(gl.create_framebuffer())?;
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
        attach();
        let status = gl.check_framebuffer_status(glow::FRAMEBUFFER);
        unbind(gl);
        let checked = gl.check("creating a framebuffer").and_then(|()| match status {
            glow::FRAMEBUFFER_COMPLETE => Ok(framebuffer),
            _ => Err(Error::InvalidTarget {
                reason: format!("the driver refuses these attachments, with status {status:#06x}"),
            }),
        });
        checked.inspect_err(|_| gl.delete_framebuffer(framebuffer))
    }
}

/// A framebuffer of the first image of each texture.
pub(super) fn plain_framebuffer<'a>(
    gl: &Api,
    textures: &'a [GlTexture],
) -> Result<glow::Framebuffer> {
    let image = |texture: &'a GlTexture| Image {
        texture,
        name: texture.for_writing(),
        level: 0,
        layer: 0,
        views: 1,
    };
    framebuffer(gl, &textures.iter().map(image).collect::<Vec<_>>())
}

pub(super) fn single_framebuffer(
    gl: &Api,
    texture: &GlTexture,
    level: u32,
    layer: u32,
) -> Result<glow::Framebuffer> {
    framebuffer(gl, &[Image { texture, name: texture.for_writing(), level, layer, views: 1 }])
}

/// Runs `read` while an image is the framebuffer that is read from, with no sRGB conversion.
pub(super) fn read_from(
    gl: &Api,
    scratch: glow::Framebuffer,
    texture: &GlTexture,
    [level, layer]: [u32; 2],
    read: impl FnOnce(),
) {
    let format = texture.desc.format;
    // SAFETY: the framebuffer is ours, and these calls only set its state.
    unsafe {
        gl.bind_framebuffer(glow::FRAMEBUFFER, Some(scratch));
        Image { texture, name: texture.texture(), level, layer, views: 1 }.attach(gl, 0);
        select_colors(gl, usize::from(!format.has_depth()));
        baseline::set_srgb_encoding(gl, false);
        read();
        // An attachment would keep its texture's memory alive.
        for point in points(format, 0) {
            gl.framebuffer_renderbuffer(glow::FRAMEBUFFER, point, glow::RENDERBUFFER, None);
        }
    }
    unbind(gl);
}

/// A framebuffer that stays bound can lose its attachments. Mesa then reports it as incomplete in
/// commands that do not even draw.
pub(super) fn unbind(gl: &Api) {
    // SAFETY: the call only sets state.
    unsafe { gl.bind_framebuffer(glow::FRAMEBUFFER, None) }
}

/// With transient attachments, a tile-based GPU can draw with several samples straight to the
/// texture that they are resolved to. Gives such a framebuffer, and the depth buffer that it owns.
fn resolving_framebuffer(
    gl: &Api,
    textures: &Slab<TextureId, GlTexture>,
    info: &TargetInfo,
) -> Option<(glow::Framebuffer, Option<glow::Renderbuffer>)> {
    let [color] = &info.colors[..] else { return None };
    let resolve = color.resolve.filter(|it| gl.has.implicit_resolve && it.level == 0)?;
    let (texture, depth) = (&textures[resolve.texture], info.depth_stencil.as_ref());
    let is_transient = |it: &AttachmentInfo| textures[it.image.texture].desc.transient;
    let suits = texture.target == glow::TEXTURE_2D
        && is_transient(color)
        && depth.is_none_or(|it| is_transient(it) && it.resolve.is_none());
    if !suits {
        return None;
    }
    let (samples, [width, height]) = (info.layout.samples as i32, info.size.map(|it| it as i32));
    // SAFETY: the context has the extension, and the objects are ours.
    unsafe {
        let buffer = depth.map(|_| gl.create_renderbuffer()).transpose().ok()?;
        let built = build_framebuffer(gl, || {
            let (to, name) = (glow::FRAMEBUFFER, texture.for_writing().0.get());
            gl.raw.framebuffer_texture_multisample(
                to,
                glow::COLOR_ATTACHMENT0,
                texture.target,
                name,
                0,
                samples,
            );
            if let Some(like) = depth.map(|it| &textures[it.image.texture]) {
                gl.bind_renderbuffer(glow::RENDERBUFFER, buffer);
                gl.raw.renderbuffer_storage_implicit(
                    glow::RENDERBUFFER,
                    samples,
                    like.format.sized,
                    width,
                    height,
                );
                for point in points(like.desc.format, 0) {
                    gl.framebuffer_renderbuffer(to, point, glow::RENDERBUFFER, buffer);
                }
            }
        });
        let built =
            built.inspect_err(|_| buffer.into_iter().for_each(|it| gl.delete_renderbuffer(it)));
        Some((built.ok()?, buffer))
    }
}

impl GlTarget {
    pub fn new(gl: &Api, textures: &Slab<TextureId, GlTexture>, info: &TargetInfo) -> Result<Self> {
        let attachments = || info.colors.iter().chain(&info.depth_stencil);
        if let Some(first) = attachments().next().filter(|_| info.layout.views > 1) {
            let (format, samples) =
                (textures[first.image.texture].desc.format, info.layout.samples);
            ensure!(
                samples == 1
                    || gl
                        .profile
                        .lists("EXT_multiview_texture_multisample ANGLE_multiview_multisample"),
                Error::UnsupportedSampleCount { format, samples, supported: vec![1] }
            );
        }
        let image = |attachment: &AttachmentInfo| {
            let Subresource { texture, level, layer } = attachment.image;
            let texture = &textures[texture];
            Image { texture, name: texture.for_writing(), level, layer, views: info.layout.views }
        };
        let shown = info.colors.first().map(|it| it.resolve.unwrap_or(it.image).texture);
        let in_tile = resolving_framebuffer(gl, textures, info);
        let mut target = Self {
            framebuffer: match in_tile {
                Some((framebuffer, _)) => framebuffer,
                None => framebuffer(gl, &attachments().map(image).collect::<Vec<_>>())?,
            },
            swapchain: shown.and_then(|texture| textures[texture].swapchain),
            tile_depth: in_tile.and_then(|(_, depth)| depth),
            layout: info.layout,
            size: info.size.map(|side| side as i32),
            resolves: Vec::new(),
            transient: Vec::new(),
        };
        for (attachment, index) in attachments().zip(0..) {
            let format = textures[attachment.image.texture].desc.format;
            let resolve = attachment.resolve.filter(|_| in_tile.is_none());
            if format.has_depth() || resolve.is_some() {
                target.transient.extend(points(format, index));
            }
            let Some(resolve) = resolve else { continue };
            for view in 0..info.layout.views {
                let single = |Subresource { texture, level, layer }| {
                    single_framebuffer(gl, &textures[texture], level, layer + view)
                        .inspect_err(|_| target.destroy(gl))
                };
                let from = single(attachment.image)?;
                // SAFETY: the framebuffer is ours.
                let to = single(resolve).inspect_err(|_| unsafe { gl.delete_framebuffer(from) })?;
                target.resolves.push(Resolve { from, to, buffers: buffer_bits(format) });
            }
        }
        Ok(target)
    }

    /// Gives up what the pass need not load, and clears. The framebuffer is bound, or else the
    /// window, and all masks are open.
    pub fn begin(&self, gl: &Api, desc: &PassDesc, window_height: Option<i32>) {
        let in_window = window_height.is_some();
        // A clear of only a part would make a tile-based GPU load the rest.
        let forgets_depth = desc.overwrite || desc.area.is_some() && desc.depth_stencil.is_some();
        if let Some(format) = self.layout.depth_stencil.filter(|_| forgets_depth) {
            let all = [glow::DEPTH_ATTACHMENT, glow::STENCIL_ATTACHMENT];
            gl.invalidate(if in_window { WINDOW_DEPTH } else { &all[..points(format, 0).count()] });
        }
        if desc.overwrite && desc.area.is_none() {
            let all: [u32; MAX_COLOR_ATTACHMENTS] =
                std::array::from_fn(|it| glow::COLOR_ATTACHMENT0 + it as u32);
            gl.invalidate(if in_window {
                WINDOW_COLOR
            } else {
                &all[..self.layout.color_formats().len()]
            });
        }
        if let Some(area) = desc.area {
            let [left, bottom, width, height] = flipped(rectangle(area), window_height);
            gl.switch(glow::SCISSOR_TEST, true);
            // SAFETY: the call only sets state.
            unsafe { gl.scissor(left, bottom, width, height) };
        }
        self.clear(gl, desc);
        if desc.area.is_some() {
            gl.switch(glow::SCISSOR_TEST, false);
        }
    }

    /// Adds to a pass's least traffic what OpenGL cannot leave out.
    pub fn traffic(&self, gl: &Api, desc: &PassDesc, mut traffic: Traffic) -> Traffic {
        let whole = Area::whole(self.size.map(|side| side as u32));
        let pixels = desc.area.unwrap_or(whole).pixels() * u64::from(self.layout.views);
        let plane = |format: &Format| pixels * format.block_bytes() as u64;
        let color: u64 = self.layout.color_formats().iter().map(plane).sum();
        let samples = u64::from(self.layout.samples);
        if !self.resolves.is_empty() {
            // A blit reads the samples from memory.
            traffic.color_stored = color * (samples + 1);
            traffic.copied += color;
        } else if desc.area.is_some() || desc.overwrite && !gl.can_invalidate() {
            traffic.color_loaded = traffic.color_loaded.max(color);
        }
        if !gl.can_invalidate() {
            let depth = self.layout.depth_stencil.as_ref().map_or(0, plane) * samples;
            let is_cleared = desc.depth_stencil.is_some() && desc.area.is_none();
            (traffic.depth_loaded, traffic.depth_stored) =
                (if is_cleared { 0 } else { depth }, depth);
        }
        traffic
    }

    fn clear(&self, gl: &Api, desc: &PassDesc) {
        let mut buffers = 0;
        let formats = self.layout.color_formats();
        // SAFETY: each colour has the four values that are read, and integer formats exist only
        // where the calls that clear them do.
        unsafe {
            match desc.color {
                Some(color) if formats.iter().any(|format| format.is_integer()) => {
                    for (format, index) in formats.iter().zip(0..) {
                        let (unsigned, signed) =
                            (color.map(|it| it as u32), color.map(|it| it as i32));
                        match format.class() {
                            FormatClass::Uint => {
                                gl.clear_buffer_u32_slice(glow::COLOR, index, &unsigned)
                            }
                            FormatClass::Sint => {
                                gl.clear_buffer_i32_slice(glow::COLOR, index, &signed)
                            }
                            _ => gl.clear_buffer_f32_slice(glow::COLOR, index, &color),
                        }
                    }
                }
                Some([red, green, blue, alpha]) if !formats.is_empty() => {
                    gl.clear_color(red, green, blue, alpha);
                    buffers |= glow::COLOR_BUFFER_BIT;
                }
                _ => {}
            }
            if let Some(((depth, stencil), format)) =
                desc.depth_stencil.zip(self.layout.depth_stencil)
            {
                if gl.profile.es {
                    gl.clear_depth_f32(depth)
                } else {
                    gl.clear_depth_f64(depth.into())
                }
                gl.clear_stencil(stencil.into());
                buffers |= buffer_bits(format);
            }
            if buffers != 0 {
                gl.clear(buffers);
            }
        }
    }

    /// Resolves, and then gives up what need not be stored.
    pub fn finish(&self, gl: &Api, desc: &PassDesc, in_window: bool) {
        let [left, top, width, height] =
            desc.area.map_or([0, 0, self.size[0], self.size[1]], rectangle);
        let (right, bottom) = (left + width, top + height);
        if !self.resolves.is_empty() {
            baseline::open_all_masks(gl);
        }
        // SAFETY: the framebuffers are alive, and resolves exist only where blits do.
        unsafe {
            for &Resolve { from, to, buffers } in &self.resolves {
                gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(from));
                gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, Some(to));
                gl.blit_framebuffer(
                    left,
                    top,
                    right,
                    bottom,
                    left,
                    top,
                    right,
                    bottom,
                    buffers,
                    glow::NEAREST,
                );
            }
            if desc.discard_transient && !self.transient.is_empty() {
                if !self.resolves.is_empty() {
                    gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.framebuffer));
                }
                gl.invalidate(if in_window { WINDOW_DEPTH } else { &self.transient });
            }
        }
        unbind(gl);
    }

    pub fn destroy(&self, gl: &Api) {
        let resolves = self.resolves.iter().flat_map(|resolve| [resolve.from, resolve.to]);
        // SAFETY: the framebuffers are ours.
        resolves.chain([self.framebuffer]).for_each(|it| unsafe { gl.delete_framebuffer(it) });
        // SAFETY: the renderbuffer is ours.
        self.tile_depth.into_iter().for_each(|it| unsafe { gl.delete_renderbuffer(it) });
    }
}
