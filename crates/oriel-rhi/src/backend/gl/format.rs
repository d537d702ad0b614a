//! OpenGL's names for formats, and what a context can do with each.

use glow::HasContext;

use super::{
    api::Api, capabilities::supports, profile::NEVER, readback, target, texture::GlTexture,
};
use crate::{Feature, Format, FormatSupport, TextureDesc, capabilities::FormatCapabilities};

pub(super) const HALF_FLOAT_OES: u32 = 0x8D61;

#[derive(Clone, Copy, Debug)]
pub(super) struct GlFormat {
    pub sized: u32,
    /// What `glTexImage` takes, which on ES 2.0 has no size.
    pub internal: u32,
    /// The channels and type of texels in our memory. They are 0 for a compressed format.
    pub layout: u32,
    pub ty: u32,
    /// ES has no dependable BGRA, so texels are stored as RGBA and swapped on their way.
    pub swapped: bool,
}

fn uncompressed(format: Format) -> Option<[u32; 3]> {
    use glow::*;
    Some(match format {
        Format::Rgba8 => [RGBA8, RGBA, UNSIGNED_BYTE],
        Format::Rgba8Srgb => [SRGB8_ALPHA8, RGBA, UNSIGNED_BYTE],
        Format::Bgra8 => [RGBA8, BGRA, UNSIGNED_BYTE],
        Format::Bgra8Srgb => [SRGB8_ALPHA8, BGRA, UNSIGNED_BYTE],
        Format::R8 => [R8, RED, UNSIGNED_BYTE],
        Format::Rg8 => [RG8, RG, UNSIGNED_BYTE],
        Format::R16 => [R16, RED, UNSIGNED_SHORT],
        Format::Rg16 => [RG16, RG, UNSIGNED_SHORT],
        Format::R16Float => [R16F, RED, HALF_FLOAT],
        Format::R32Float => [R32F, RED, FLOAT],
        Format::Rgba16Float => [RGBA16F, RGBA, HALF_FLOAT],
        Format::Rgba32Float => [RGBA32F, RGBA, FLOAT],
        Format::Rgb10A2 => [RGB10_A2, RGBA, UNSIGNED_INT_2_10_10_10_REV],
        Format::Bgr10A2 => [RGB10_A2, BGRA, UNSIGNED_INT_2_10_10_10_REV],
        Format::R8Uint => [R8UI, RED_INTEGER, UNSIGNED_BYTE],
        Format::R32Uint => [R32UI, RED_INTEGER, UNSIGNED_INT],
        Format::Rg32Uint => [RG32UI, RG_INTEGER, UNSIGNED_INT],
        Format::Rgba32Uint => [RGBA32UI, RGBA_INTEGER, UNSIGNED_INT],
        Format::R8Sint => [R8I, RED_INTEGER, BYTE],
        Format::R32Sint => [R32I, RED_INTEGER, INT],
        Format::Rg32Sint => [RG32I, RG_INTEGER, INT],
        Format::Rgba32Sint => [RGBA32I, RGBA_INTEGER, INT],
        Format::Depth16 => [DEPTH_COMPONENT16, DEPTH_COMPONENT, UNSIGNED_SHORT],
        Format::Depth24 => [DEPTH_COMPONENT24, DEPTH_COMPONENT, UNSIGNED_INT],
        Format::Depth24Stencil8 => [DEPTH24_STENCIL8, DEPTH_STENCIL, UNSIGNED_INT_24_8],
        Format::Depth32Float => [DEPTH_COMPONENT32F, DEPTH_COMPONENT, FLOAT],
        Format::Depth32FloatStencil8 => {
            [DEPTH32F_STENCIL8, DEPTH_STENCIL, FLOAT_32_UNSIGNED_INT_24_8_REV]
        }
        _ => return None,
    })
}

fn compressed(format: Format) -> u32 {
    use glow::*;
    let names = match format.to_linear() {
        Format::Bc1 => [COMPRESSED_RGBA_S3TC_DXT1_EXT, COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT],
        Format::Bc2 => [COMPRESSED_RGBA_S3TC_DXT3_EXT, COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT],
        Format::Bc3 => [COMPRESSED_RGBA_S3TC_DXT5_EXT, COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT],
        Format::Bc4 => [COMPRESSED_RED_RGTC1; 2],
        Format::Bc5 => [COMPRESSED_RG_RGTC2; 2],
        Format::Bc6h => [COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT; 2],
        Format::Bc7 => [COMPRESSED_RGBA_BPTC_UNORM, COMPRESSED_SRGB_ALPHA_BPTC_UNORM],
        Format::Etc2Rgb8 => [COMPRESSED_RGB8_ETC2, COMPRESSED_SRGB8_ETC2],
        Format::Etc2Rgb8A1 => {
            [COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2]
        }
        Format::Etc2Rgba8 => [COMPRESSED_RGBA8_ETC2_EAC, COMPRESSED_SRGB8_ALPHA8_ETC2_EAC],
        // OpenGL numbers the ASTC formats in our order. Each of ours is followed by its sRGB twin.
        astc => {
            let index = (astc as u32 - Format::Astc4x4 as u32) / 2;
            [COMPRESSED_RGBA_ASTC_4x4_KHR + index, COMPRESSED_SRGB8_ALPHA8_ASTC_4x4_KHR + index]
        }
    };
    names[usize::from(format.is_srgb())]
}

impl GlFormat {
    pub fn new(gl: &Api, format: Format) -> Self {
        let Some([sized, mut layout, mut ty]) = uncompressed(format) else {
            let sized = compressed(format);
            return Self { sized, internal: sized, layout: 0, ty: 0, swapped: false };
        };
        let swapped = gl.profile.es && layout == glow::BGRA;
        if swapped {
            layout = glow::RGBA;
        }
        let mut internal = sized;
        if format == Format::R8 && !gl.has.red_green {
            (internal, layout) = (glow::LUMINANCE, glow::LUMINANCE);
        }
        if !gl.profile.since(21, 30) {
            layout = if format.is_srgb() { glow::SRGB_ALPHA } else { layout };
            ty = if ty == glow::HALF_FLOAT { HALF_FLOAT_OES } else { ty };
            internal = layout;
        }
        Self { sized, internal, layout, ty, swapped }
    }
}

fn has_compressed(gl: &Api, format: Format) -> bool {
    let profile = &gl.profile;
    match format.to_linear() {
        Format::Bc1 | Format::Bc2 | Format::Bc3 => {
            profile.lists("EXT_texture_compression_s3tc")
                && (!format.is_srgb()
                    || profile.lists("EXT_texture_sRGB EXT_texture_compression_s3tc_srgb"))
        }
        Format::Bc4 | Format::Bc5 => {
            profile.since(30, NEVER)
                || profile.lists("ARB_texture_compression_rgtc EXT_texture_compression_rgtc")
        }
        Format::Bc6h | Format::Bc7 => {
            profile.since(42, NEVER)
                || profile.lists("ARB_texture_compression_bptc EXT_texture_compression_bptc")
        }
        Format::Etc2Rgb8 | Format::Etc2Rgb8A1 | Format::Etc2Rgba8 => {
            profile.since(43, 30) || profile.lists("ARB_ES3_compatibility")
        }
        _ => profile.since(NEVER, 32) || profile.lists("KHR_texture_compression_astc_ldr"),
    }
}

/// Whether an uncompressed format can be sampled, filtered and drawn to.
pub(super) fn basic_uses(gl: &Api, format: Format) -> [bool; 3] {
    use Format::*;
    let (profile, red_green) = (&gl.profile, gl.has.red_green);
    let (desktop, modern, lists) = (!profile.es, !profile.is_legacy(), |it| profile.lists(it));
    let float_targets =
        profile.since(30, 32) || lists("ARB_color_buffer_float EXT_color_buffer_float");
    let depth_textures = desktop || modern || lists("OES_depth_texture");
    let depth = |exists: bool| [exists && depth_textures, exists && desktop, exists];
    match format {
        Rgba8 | Bgra8 => [true; 3],
        Rgba8Srgb | Bgra8Srgb => {
            let exists = desktop || modern || lists("EXT_sRGB");
            [exists, exists, exists && (profile.es || gl.has.srgb_switch)]
        }
        R8 => [true, true, red_green],
        Rg8 => [red_green; 3],
        R16 | Rg16 => [desktop && red_green || lists("EXT_texture_norm16"); 3],
        R16Float | R32Float if !red_green => [false; 3],
        R16Float | Rgba16Float => {
            let exists = modern
                || lists("OES_texture_half_float")
                || lists("ARB_texture_float") && lists("ARB_half_float_pixel");
            let filters = desktop || modern || lists("OES_texture_half_float_linear");
            let draws = float_targets || lists("EXT_color_buffer_half_float");
            [exists, exists && filters, exists && draws]
        }
        R32Float | Rgba32Float => {
            let exists = modern || lists("ARB_texture_float OES_texture_float");
            let filters = desktop || lists("OES_texture_float_linear");
            [exists, exists && filters, exists && float_targets]
        }
        Rgb10A2 => [desktop || modern; 3],
        Bgr10A2 => [desktop; 3],
        Depth16 => depth(true),
        Depth24 => depth(desktop || modern || lists("OES_depth24")),
        Depth24Stencil8 => depth(
            modern
                || lists(
                    "ARB_framebuffer_object EXT_packed_depth_stencil OES_packed_depth_stencil",
                ),
        ),
        Depth32Float | Depth32FloatStencil8 => depth(modern || lists("ARB_depth_buffer_float")),
        _ => [modern, false, modern],
    }
}

/// Before 3.0 a driver may refuse any framebuffer, so it has to be asked. Some refuse depth alone,
/// so that is tried beside colour.
fn can_attach(gl: &Api, format: Format) -> bool {
    let color = if format.has_depth() { Format::Rgba8 } else { format };
    let depth = format.has_depth().then(|| TextureDesc::renderbuffer(format, [4, 4]));
    let descs = [Some(TextureDesc::render_target(color, [4, 4])), depth];
    let mut textures = Vec::new();
    let made = descs
        .iter()
        .flatten()
        .try_for_each(|it| GlTexture::new(gl, it).map(|it| textures.push(it)));
    let framebuffer = made.and_then(|()| target::plain_framebuffer(gl, &textures));
    // SAFETY: the framebuffer is ours.
    let complete = framebuffer.map(|it| unsafe { gl.delete_framebuffer(it) }).is_ok();
    textures.iter().for_each(|texture| texture.destroy(gl));
    complete
}

fn sample_counts(gl: &Api, format: Format) -> u32 {
    // Mesa lists counts for integer formats on ES 3.0, which forbids them.
    if !supports(gl, Feature::MultisampleRenderbuffer)
        || format.is_integer() && !gl.profile.since(30, 31)
    {
        return 0;
    }
    if !gl.has.sample_count_query {
        let limit = if format.is_integer() { 1 } else { gl.integer(glow::MAX_SAMPLES) };
        return (1..7).map(|bit| 1 << bit).filter(|&count| count <= limit).sum();
    }
    let sized = GlFormat::new(gl, format).sized;
    let counts_for = |target| {
        let mut counts = [0; 16];
        // SAFETY: the driver is told how many values fit.
        unsafe { gl.get_internal_format_i32_slice(target, sized, glow::SAMPLES, &mut counts) };
        let counts = counts.into_iter().map(|count| count as u32);
        counts.filter(|count| count.is_power_of_two()).fold(0, |all, count| all | count) & !1
    };
    let as_texture = supports(gl, Feature::MultisampleTexture);
    counts_for(glow::RENDERBUFFER)
        & if as_texture { counts_for(glow::TEXTURE_2D_MULTISAMPLE) } else { u32::MAX }
}

fn can_store(gl: &Api, format: Format) -> bool {
    use Format::*;
    match format {
        Rgba8 | Rgba16Float | R32Float | Rgba32Float => true,
        R32Uint | Rgba32Uint | R32Sint | Rgba32Sint => true,
        R8 | Rg8 | R16 | Rg16 | R16Float | Rgb10A2 => !gl.profile.es,
        R8Uint | Rg32Uint | R8Sint | Rg32Sint => !gl.profile.es,
        _ => false,
    }
}

pub(super) fn capabilities(gl: &Api, format: Format) -> FormatCapabilities {
    use FormatSupport as S;
    let (profile, mut support) = (&gl.profile, S::empty());
    if format.is_compressed() {
        if has_compressed(gl, format) {
            support = S::SAMPLED | S::FILTERED | S::UPLOAD;
            support.set(S::COPY, gl.has.copy_image);
        }
        return FormatCapabilities { support, sample_counts: 0 };
    }
    let [sampled, filtered, draws] = basic_uses(gl, format);
    let draws = draws && (!profile.is_legacy() || can_attach(gl, format));
    support.set(S::SAMPLED, sampled);
    support.set(S::FILTERED, filtered);
    support.set(S::RENDER_TARGET, draws);
    if format.has_depth() {
        let plain = matches!(format, Format::Depth16 | Format::Depth32Float);
        support.set(S::COPY, sampled && (gl.has.copy_image || draws && !profile.es));
        support.set(S::READBACK, draws && plain && !profile.es);
    } else {
        let wide = matches!(format, Format::R32Float | Format::Rgba32Float);
        let blends = !wide || !profile.es || profile.lists("EXT_float_blend");
        let old_srgb = format.is_srgb() && !profile.since(21, 30);
        support.set(S::UPLOAD, sampled);
        support.set(S::BLENDED, draws && blends && !format.is_integer());
        support.set(S::STORAGE, gl.has.compute && can_store(gl, format));
        support.set(S::COPY | S::READBACK, draws && readback::read_texel(gl, format).is_some());
        support.set(S::GENERATE_MIPS, draws && filtered && !old_srgb);
    }
    FormatCapabilities { support, sample_counts: if draws { sample_counts(gl, format) } else { 0 } }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn astc_formats_have_the_numbers_of_the_specification() {
        assert_eq!(compressed(Format::Astc4x4), 0x93B0);
        assert_eq!(compressed(Format::Astc8x6Srgb), 0x93D6);
        assert_eq!(compressed(Format::Astc12x12), 0x93BD);
    }
}
