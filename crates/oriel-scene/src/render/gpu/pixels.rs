//! Putting an image's pixels in a texture of their own, in a form that the device can take.

use glam::Vec4;
use half::f16;
use oriel_rhi::{Format, FormatSupport, Frame, Region, Texture, TextureDesc, TextureUsage};

use crate::{
    Result,
    image::{Blocks, Pixels, Texels},
};

/// What a texture of an image must be able to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct TextureNeeds {
    pub mipmaps: bool,
    /// Its sides are powers of two, for a device that neither repeats nor mipmaps any others.
    pub power_of_two: bool,
}

/// Returns the texture, and the number of bytes uploaded.
pub(crate) fn upload(
    frame: &mut Frame<'_>,
    pixels: &Pixels,
    form: TextureNeeds,
) -> Result<(Texture, usize)> {
    if let Texels::Compressed(blocks) = &pixels.texels {
        return upload_blocks(frame, blocks, pixels.size, form);
    }
    let device = frame.device();
    let mut needed = FormatSupport::UPLOAD | FormatSupport::FILTERED;
    needed.set(FormatSupport::GENERATE_MIPS, form.mipmaps);
    let float = matches!(pixels.texels, Texels::Halves(_))
        && device.format_support(Format::Rgba16Float).contains(needed);
    let size = pixels.size.map(|side| {
        let side = side.min(device.limits().max_texture_size);
        if form.power_of_two { side.next_power_of_two() } else { side }
    });

    let mut usage = TextureUsage::SAMPLED;
    usage.set(TextureUsage::GENERATE_MIPS, form.mipmaps);
    let format = if float { Format::Rgba16Float } else { Format::Rgba8 };
    let desc = TextureDesc::new(format, size).usage(usage).mipmaps(form.mipmaps);
    let texture = device.create_texture(&desc)?;
    texture.set_label("scene image");
    let mut write = |bytes: &[u8]| frame.write_texture(&texture, Region::WHOLE, bytes);
    match &pixels.texels {
        Texels::Bytes(bytes) if size == pixels.size => write(bytes),
        Texels::Halves(halves) if size == pixels.size && float => {
            write(bytemuck::cast_slice(halves))
        }
        _ if float => {
            let halves: Vec<_> = resample(pixels, size).map(f16::from_f32).collect();
            write(bytemuck::cast_slice(&halves))
        }
        _ => write(&resample(pixels, size).map(|it| (it * 255.0 + 0.5) as u8).collect::<Vec<_>>()),
    }?;
    if form.mipmaps {
        frame.generate_mips(&texture)?;
    }
    Ok((texture, format.image_bytes(size)))
}

fn upload_blocks(
    frame: &mut Frame<'_>,
    blocks: &Blocks,
    size: [u32; 2],
    form: TextureNeeds,
) -> Result<(Texture, usize)> {
    let (device, format) = (frame.device(), blocks.format);
    // Direct3D takes only whole blocks.
    let fits = |axis: usize| {
        size[axis].is_multiple_of(format.block_size()[axis])
            && size[axis] <= device.limits().max_texture_size
    };
    let is_supported =
        device.format_support(format).contains(FormatSupport::UPLOAD | FormatSupport::FILTERED);
    if is_supported && fits(0) && fits(1) && form == TextureNeeds::default() {
        let texture =
            device.create_texture(&TextureDesc::new(format, size).usage(TextureUsage::SAMPLED))?;
        texture.set_label("compressed scene image");
        frame.write_texture(&texture, Region::WHOLE, &blocks.bytes)?;
        return Ok((texture, blocks.bytes.len()));
    }
    let mut bytes = (blocks.decompress)(format, size, &blocks.bytes);
    bytes.resize(Format::Rgba8.image_bytes(size), 0);
    bytes.iter_mut().skip(3).step_by(4).filter(|_| blocks.is_opaque).for_each(|alpha| *alpha = 255);
    upload(frame, &Pixels { size, texels: Texels::Bytes(bytes) }, form)
}

/// The channels of the image at another size, filtered linearly.
fn resample(pixels: &Pixels, size: [u32; 2]) -> impl Iterator<Item = f32> {
    let texel = move |x: usize, y: usize| {
        let at = 4 * (y * pixels.size[0] as usize + x);
        Vec4::from_array(std::array::from_fn(|channel| match &pixels.texels {
            Texels::Bytes(bytes) => f32::from(bytes[at + channel]) / 255.0,
            Texels::Halves(halves) => halves[at + channel].to_f32(),
            Texels::Compressed(_) => unreachable!("blocks are decompressed first"),
        }))
    };
    let neighbours = move |axis: usize, at: u32| {
        let (from, to) = (f64::from(pixels.size[axis]), f64::from(size[axis]));
        let place = ((f64::from(at) + 0.5) * from / to - 0.5).clamp(0.0, from - 1.0);
        (place as usize, place.ceil() as usize, place.fract() as f32)
    };
    (0..size[1]).flat_map(move |y| {
        let (top, bottom, down) = neighbours(1, y);
        (0..size[0]).flat_map(move |x| {
            let (left, right, across) = neighbours(0, x);
            let row = |y| texel(left, y).lerp(texel(right, y), across);
            row(top).lerp(row(bottom), down).to_array()
        })
    })
}
