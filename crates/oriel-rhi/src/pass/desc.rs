//! The plain values that passes take.

use crate::{
    Area, Buffer, BufferUsage, Error, Feature, Limits, RenderTarget, Result,
    backend::{BufferSlice, IndirectDraws},
    device::Core,
    error::{check_aligned, check_range, ensure},
    resource::setters,
};

/// What a render pass draws to. A `&RenderTarget` converts to it.
///
/// The backbuffer is named, never handed out, so it cannot be kept past its frame.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Target<'a> {
    /// The image that this frame will present; in stereo, the left eye's.
    Backbuffer,
    /// The right eye's image. Without stereo it is the same as `Backbuffer`.
    RightBackbuffer,
    /// Textures.
    Texture(&'a RenderTarget),
}

impl<'a> From<&'a RenderTarget> for Target<'a> {
    fn from(target: &'a RenderTarget) -> Self {
        Self::Texture(target)
    }
}

/// What a render pass starts from. Nothing can be cleared after that.
///
/// ```
/// use oriel_rhi::PassDesc;
///
/// let reversed_depth = PassDesc::clear([0.0, 0.0, 0.0, 1.0]).clear_depth_stencil(0.0, 0);
/// let overlay = PassDesc::preserve().clear_depth_stencil(1.0, 0).discard_transient(true);
/// # assert_ne!(reversed_depth, overlay);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PassDesc {
    /// `None` keeps the contents.
    pub(crate) color: Option<[f32; 4]>,
    /// `None` keeps the contents. Depth is from 0 to 1.
    pub(crate) depth_stencil: Option<(f32, u8)>,
    /// Whether what is not cleared need not be loaded either.
    pub(crate) overwrite: bool,
    /// A backend sees one only if it has `pass_areas`. It is then a part of the target, and neither
    /// empty nor all of it.
    pub(crate) area: Option<Area>,
    /// Whether depth, stencil and resolved multisample colour need not be stored.
    pub(crate) discard_transient: bool,
    /// Whether the target's depth and stencil attachment is left out. No backend sees that one.
    pub(crate) without_depth_stencil: bool,
}

impl PassDesc {
    /// Clears the colour attachments to `color`, depth to 1 and stencil to 0. On an sRGB
    /// attachment the colour is linear, and on an integer one it is cast.
    pub const fn clear(color: [f32; 4]) -> Self {
        Self { color: Some(color), depth_stencil: Some((1.0, 0)), ..Self::preserve() }
    }

    /// Keeps what every attachment holds. A backbuffer holds nothing when its frame begins.
    pub const fn preserve() -> Self {
        Self {
            color: None,
            depth_stencil: None,
            overwrite: false,
            area: None,
            discard_transient: false,
            without_depth_stencil: false,
        }
    }

    /// Neither clears nor loads any attachment, for a pass that draws over every pixel without
    /// blending. What it leaves out is undefined afterwards.
    pub const fn overwrite() -> Self {
        Self { overwrite: true, ..Self::preserve() }
    }

    /// Clears depth, clamped to the range from 0 to 1, and stencil.
    #[must_use]
    pub fn clear_depth_stencil(mut self, depth: f32, stencil: u8) -> Self {
        let depth = if depth.is_nan() { 1.0 } else { depth.clamp(0.0, 1.0) };
        self.depth_stencil = Some((depth, stencil));
        self
    }

    /// Keeps depth and stencil.
    #[must_use]
    pub fn preserve_depth_stencil(mut self) -> Self {
        (self.depth_stencil, self.overwrite) = (None, false);
        self
    }

    setters! {
        /// Keeps the pass within a rectangle, so that a tile-based GPU loads and stores nothing
        /// else. The scissor never reaches past it. Colour outside it stays as it is; depth and
        /// stencil stay only if the pass preserves them.
        ///
        /// Without [`Device::has_pass_areas`](crate::Device::has_pass_areas), such a pass can
        /// neither clear colour nor resolve.
        area: Area => Some,
        /// Promises that nothing will read the depth and stencil attachment after this pass, nor
        /// a multisample attachment that has been resolved. Tile-based GPUs then never store them.
        discard_transient: bool,
        /// Leaves the target's depth and stencil attachment out of this pass, and untouched. The
        /// pass's [layout](crate::RenderPass::layout), which its pipelines must have, then lacks it.
        without_depth_stencil: bool,
    }

    /// What the backend is told, and the area that draws are kept within.
    pub(super) fn for_backend(
        mut self,
        core: &Core,
        target: &RenderTarget,
    ) -> Result<(Self, Area)> {
        let whole = Area::whole(target.size());
        let area = self.area.map_or(whole, |area| area.within(whole));
        self.area = Some(area).filter(|&area| area != whole);
        let invalid = |reason: &str| Error::InvalidTarget { reason: reason.to_owned() };
        ensure!(
            self.area.is_none() || !area.is_empty(),
            invalid("the pass's area covers no pixel")
        );
        if !core.capabilities.pass_areas && self.area.take().is_some() {
            ensure!(
                self.color.is_none() && !target.resolves(),
                invalid("on this device, a pass with an area can neither clear colour nor resolve")
            );
            self.overwrite = false;
        }
        self.discard_transient |= target.is_transient();
        Ok((self, area))
    }
}

/// Where clip space lands in the target, in pixels from the top left. OpenGL rounds it to whole
/// pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub(crate) origin: [f32; 2],
    pub(crate) size: [f32; 2],
    pub(crate) depth: [f32; 2],
}

impl Viewport {
    /// A rectangle, with depth from 0 to 1.
    pub const fn new(origin: [f32; 2], size: [f32; 2]) -> Self {
        Self { origin, size, depth: [0.0, 1.0] }
    }

    setters! {
        /// Sets the depths at which clip space's 0 and 1 land.
        depth: [f32; 2],
    }

    pub(super) fn check(&self, limits: &Limits) -> Result<()> {
        let invalid = |reason| Error::InvalidViewport { reason };
        let max = limits.max_texture_size as f32;
        ensure!(
            self.size.iter().all(|&side| side > 0.0 && side <= max),
            invalid("its size must be positive, and no more than `max_texture_size`")
        );
        ensure!(
            self.origin.iter().all(|start| (-max..max - 1.0).contains(start)),
            invalid("its origin must be within `max_texture_size` of the target's")
        );
        let [near, far] = self.depth;
        ensure!(
            0.0 <= near && near <= far && far <= 1.0,
            invalid("its depths must ascend in 0..=1")
        );
        Ok(())
    }
}

/// The type of an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IndexFormat {
    /// `u16`.
    Uint16,
    /// `u32`.
    Uint32,
}

impl IndexFormat {
    pub(crate) fn size(self) -> usize {
        match self {
            Self::Uint16 => 2,
            Self::Uint32 => 4,
        }
    }
}

/// Draws whose arguments are in a buffer, as records of 32-bit words.
///
/// | Draw | Record |
/// | --- | --- |
/// | plain | vertex count, instance count, first vertex, first instance |
/// | indexed | index count, instance count, first index, base vertex, first instance |
///
/// The values are not checked. The first instance must be 0 without [`Feature::BaseInstance`].
#[derive(Clone, Copy, Debug)]
pub struct Indirect<'a> {
    buffer: &'a Buffer,
    offset: usize,
    count: u32,
    stride: Option<u32>,
    count_from: Option<(&'a Buffer, usize)>,
}

impl<'a> Indirect<'a> {
    /// One draw, from the start of the buffer.
    pub fn new(buffer: &'a Buffer) -> Self {
        Self { buffer, offset: 0, count: 1, stride: None, count_from: None }
    }

    setters! {
        /// Starts this many bytes into the buffer.
        offset: usize,
        /// Sets the number of records.
        count: u32,
        /// Sets the bytes from one record to the next, if they are padded.
        stride: u32 => Some,
    }

    /// Reads the number of draws from a `u32` in a buffer, up to [`Indirect::count`].
    #[must_use]
    pub fn count_from(mut self, buffer: &'a Buffer, offset: usize) -> Self {
        self.count_from = Some((buffer, offset));
        self
    }

    pub(super) fn buffers(&self) -> impl Iterator<Item = &'a Buffer> {
        std::iter::once(self.buffer).chain(self.count_from.map(|(buffer, _)| buffer))
    }

    pub(super) fn check(&self, core: &Core, indexed: bool) -> Result<IndirectDraws> {
        core.capabilities.require(Feature::DrawIndirect)?;
        core.capabilities.require_if(self.count_from.is_some(), Feature::DrawIndirectCount)?;
        let record = if indexed { 20 } else { 16 };
        let stride = self.stride.map_or(record, |stride| stride as usize);
        check_aligned("an indirect stride", stride, 4)?;
        check_range("bytes in the indirect stride", 0, record, stride)?;
        let last = (self.count as usize).checked_sub(1);
        let size = last.map_or(0, |last| last.saturating_mul(stride).saturating_add(record));
        let count_from = self.count_from.map(|(buffer, offset)| arguments(core, buffer, offset, 4));
        Ok(IndirectDraws {
            indexed,
            records: arguments(core, self.buffer, self.offset, size)?,
            // With one record the stride means nothing, and may be wild.
            stride: if self.count > 1 { stride } else { record } as u32,
            count: self.count,
            count_from: count_from.transpose()?,
        })
    }
}

/// Checks where an indirect command reads its arguments.
pub(super) fn arguments(
    core: &Core,
    buffer: &Buffer,
    offset: usize,
    size: usize,
) -> Result<BufferSlice> {
    buffer.check(core, BufferUsage::INDIRECT)?;
    check_aligned("an indirect offset", offset, 4)?;
    check_range("indirect buffer bytes", offset, size, buffer.size())?;
    Ok(buffer.at(offset))
}
