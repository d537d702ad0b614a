//! Checking a transfer, and then running it.

use std::ops::Range;

use super::readback::{Inbox, PendingReadback, Pixels};
use crate::{
    Buffer, BufferUsage, Error, Feature, Format, FormatSupport, Region, Result, Texture,
    TextureDesc, TextureUsage, Traffic,
    backend::{BufferSlice, TextureId, TextureRegion},
    device::Core,
    error::{check_range, ensure},
};

/// A transfer that has passed its checks.
pub(super) enum Command<'a> {
    WriteBuffer(&'a Buffer, usize, &'a [u8]),
    CopyBuffer { from: BufferSlice, to: BufferSlice, size: usize },
    ReadBuffer(&'a Buffer, Range<usize>, &'a Inbox),
    WriteTexture { to: TextureRegion, data: &'a [u8], stride: usize, size: usize },
    CopyTexture { from: TextureRegion, to: TextureRegion, size: usize },
    ReadTexture(TextureRegion, Format, &'a Inbox),
    GenerateMips(TextureId),
}

fn invalid(reason: &'static str) -> Error {
    Error::InvalidCopy { reason }
}

pub(super) fn buffer_range(
    core: &Core,
    buffer: &Buffer,
    start: usize,
    size: usize,
) -> Result<Range<usize>> {
    buffer.check(core, BufferUsage::empty())?;
    check_range("buffer bytes", start, size, buffer.size())?;
    Ok(start..start + size)
}

fn is_kept_by_cpu(buffer: &Buffer) -> bool {
    buffer.desc().is_dynamic() || buffer.desc().usage == BufferUsage::UNIFORM
}

fn destination(core: &Core, texture: &Texture, how: FormatSupport) -> Result<TextureDesc> {
    let desc = texture.check(core, TextureUsage::empty())?;
    ensure!(
        desc.is_copy_destination(),
        invalid("renderbuffers, multisample textures and external ones cannot be written to")
    );
    core.capabilities.require_format(desc.format, how)?;
    Ok(desc)
}

fn source(
    core: &Core,
    texture: &Texture,
    region: Region,
    how: FormatSupport,
) -> Result<TextureRegion> {
    let desc = texture.check(core, TextureUsage::COPY_SOURCE)?;
    core.capabilities.require_format(desc.format, how)?;
    core.capabilities.require_if(region.level > 0, Feature::MipReadback)?;
    texture.region(region)
}

impl<'a> Command<'a> {
    pub fn write_buffer(
        core: &Core,
        to: &'a Buffer,
        offset: usize,
        data: &'a [u8],
    ) -> Result<Self> {
        buffer_range(core, to, offset, data.len())?;
        Ok(Self::WriteBuffer(to, offset, data))
    }

    pub fn copy_buffer(
        core: &Core,
        from: &Buffer,
        bytes: Range<usize>,
        to: &Buffer,
        offset: usize,
    ) -> Result<Self> {
        core.capabilities.require(Feature::BufferCopy)?;
        let size = buffer_range(core, from, bytes.start, bytes.len())?.len();
        buffer_range(core, to, offset, size)?;
        ensure!(from != to, invalid("a buffer cannot be copied to itself"));
        ensure!(
            !is_kept_by_cpu(from) && !is_kept_by_cpu(to),
            invalid("dynamic and uniform buffers cannot be copied: write to them instead")
        );
        Ok(Self::CopyBuffer { from: from.at(bytes.start), to: to.at(offset), size })
    }

    pub fn read_buffer(
        core: &Core,
        from: &'a Buffer,
        bytes: Range<usize>,
        inbox: &'a Inbox,
    ) -> Result<Self> {
        let bytes = buffer_range(core, from, bytes.start, bytes.len())?;
        core.capabilities.require_if(!is_kept_by_cpu(from), Feature::BufferReadback)?;
        Ok(Self::ReadBuffer(from, bytes, inbox))
    }

    pub fn write_texture(
        core: &Core,
        texture: &Texture,
        region: Region,
        data: &'a [u8],
        stride: Option<usize>,
    ) -> Result<Self> {
        let format = destination(core, texture, FormatSupport::UPLOAD)?.format;
        let to = texture.region(region)?;
        let (row, size) = (format.row_bytes(to.size[0]), format.image_bytes(to.size));
        let exact = stride.is_none();
        let stride = stride.unwrap_or(row);
        check_range("bytes in the stride", 0, row, stride)?;
        let last_row = format.rows(to.size[1]).checked_sub(1);
        let expected = last_row.map_or(0, |last| last.saturating_mul(stride).saturating_add(row));
        ensure!(
            data.len() == expected || !exact && data.len() > expected,
            Error::DataSize { what: "texture upload", expected, given: data.len() }
        );
        // With one row the stride means nothing, and may be wild.
        let stride = if last_row == Some(0) { row } else { stride };
        Ok(Self::WriteTexture { to, data: &data[..expected], stride, size })
    }

    pub fn copy_texture(
        core: &Core,
        from_texture: &Texture,
        from_region: Region,
        to_texture: &Texture,
        to_region: Region,
    ) -> Result<Self> {
        let from = source(core, from_texture, from_region, FormatSupport::COPY)?;
        let (from_desc, to_desc) =
            (from_texture.desc(), destination(core, to_texture, FormatSupport::COPY)?);
        ensure!(
            from_desc.format.to_linear() == to_desc.format.to_linear(),
            invalid("the textures' formats differ")
        );
        ensure!(
            from_desc.is_1d() == to_desc.is_1d(),
            invalid("a 1D texture can only be copied to or from another")
        );
        ensure!(
            to_region.size.is_none_or(|size| size == from.size),
            invalid("the regions' sizes differ")
        );
        let to = to_texture.region(to_region.size(from.size))?;
        let same_level =
            (from.image.texture, from.image.level) == (to.image.texture, to.image.level);
        ensure!(
            !same_level || from.image.layer != to.image.layer && !from_desc.is_3d(),
            invalid("within one texture, a copy must go to another mip level or array layer")
        );
        let whole = |region: &TextureRegion, desc: &TextureDesc| {
            region.size == desc.level_size(region.image.level)
        };
        ensure!(
            !from_desc.format.has_depth() || whole(&from, &from_desc) && whole(&to, &to_desc),
            invalid("depth textures can only be copied whole")
        );
        Ok(Self::CopyTexture { from, to, size: from_desc.format.image_bytes(from.size) })
    }

    pub fn read_texture(
        core: &Core,
        texture: &Texture,
        region: Region,
        inbox: &'a Inbox,
    ) -> Result<Self> {
        let from = source(core, texture, region, FormatSupport::READBACK)?;
        Ok(Self::ReadTexture(from, texture.format(), inbox))
    }

    pub fn generate_mips(core: &Core, texture: &Texture) -> Result<Self> {
        texture.check(core, TextureUsage::GENERATE_MIPS)?;
        Ok(Self::GenerateMips(texture.0.owned.id()))
    }

    pub fn run(self, core: &Core) -> Result<()> {
        core.check_health()?;
        let empty = |region: &TextureRegion| region.size.contains(&0);
        match self {
            Self::WriteBuffer(_, _, []) | Self::CopyBuffer { size: 0, .. } => {}
            Self::WriteTexture { to, .. } | Self::CopyTexture { to, .. } if empty(&to) => {}
            Self::WriteBuffer(buffer, offset, data) => {
                if buffer.desc().is_dynamic() {
                    buffer.edit(offset..offset + data.len(), |bytes| bytes.copy_from_slice(data));
                } else {
                    core.call(|driver| driver.write_buffer(buffer.0.owned.id(), offset, data))?;
                }
                core.count_upload(data.len());
            }
            Self::CopyBuffer { from, to, size } => {
                core.call(|driver| driver.copy_buffer(from, to, size))?;
            }
            Self::ReadBuffer(buffer, bytes, inbox) => {
                let mut result = Pixels::empty(Format::R8, [0, 0]);
                if bytes.is_empty() || buffer.desc().is_dynamic() {
                    result.bytes =
                        if bytes.is_empty() { Vec::new() } else { buffer.snapshot(bytes) };
                    inbox.deliver(Ok(result));
                } else {
                    let from = buffer.at(bytes.start);
                    let id = core.call(|driver| driver.read_buffer(from, bytes.len()))?;
                    PendingReadback::queue(core, id, result, inbox);
                }
            }
            Self::WriteTexture { to, data, stride, size } => {
                core.call(|driver| driver.write_texture(&to, data, stride))?;
                core.count_upload(size);
            }
            Self::CopyTexture { from, to, size } => {
                core.call(|driver| driver.copy_texture(&from, &to))?;
                core.count_traffic(Traffic { copied: size as u64, ..Traffic::default() });
            }
            Self::ReadTexture(from, format, inbox) => {
                let result = Pixels::empty(format, from.size);
                if empty(&from) {
                    inbox.deliver(Ok(result));
                } else {
                    let id = core.call(|driver| driver.read_texture(&from))?;
                    PendingReadback::queue(core, id, result, inbox);
                }
            }
            Self::GenerateMips(texture) => core.call(|driver| driver.generate_mips(texture))?,
        }
        Ok(())
    }
}
