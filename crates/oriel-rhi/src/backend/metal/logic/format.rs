//! Metal's name for each format, and what a GPU can do with it.

use super::capabilities::Gpu;
use crate::{
    Feature, Format, FormatSupport, capabilities::FormatCapabilities, format::FormatClass,
};

macro_rules! pixel_formats {
    ($($format:ident => $metal:ident,)+) => {
        #[cfg(metal)]
        pub fn pixel_format(format: Format) -> objc2_metal::MTLPixelFormat {
            match format { $(Format::$format => objc2_metal::MTLPixelFormat::$metal,)+ }
        }

        #[cfg(test)]
        fn pixel_format_name(format: Format) -> &'static str {
            match format { $(Format::$format => stringify!($metal),)+ }
        }
    };
}

pixel_formats! {
    Rgba8 => RGBA8Unorm, Rgba8Srgb => RGBA8Unorm_sRGB,
    Bgra8 => BGRA8Unorm, Bgra8Srgb => BGRA8Unorm_sRGB,
    R8 => R8Unorm,
    Rg8 => RG8Unorm,
    R16 => R16Unorm,
    Rg16 => RG16Unorm,
    R16Float => R16Float,
    R32Float => R32Float,
    Rgba16Float => RGBA16Float,
    Rgba32Float => RGBA32Float,
    Rgb10A2 => RGB10A2Unorm,
    Bgr10A2 => BGR10A2Unorm,
    R8Uint => R8Uint,
    R32Uint => R32Uint,
    Rg32Uint => RG32Uint,
    Rgba32Uint => RGBA32Uint,
    R8Sint => R8Sint,
    R32Sint => R32Sint,
    Rg32Sint => RG32Sint,
    Rgba32Sint => RGBA32Sint,
    Depth16 => Depth16Unorm,
    Depth24 => Invalid,
    Depth24Stencil8 => Depth24Unorm_Stencil8,
    Depth32Float => Depth32Float,
    Depth32FloatStencil8 => Depth32Float_Stencil8,
    Bc1 => BC1_RGBA, Bc1Srgb => BC1_RGBA_sRGB,
    Bc2 => BC2_RGBA, Bc2Srgb => BC2_RGBA_sRGB,
    Bc3 => BC3_RGBA, Bc3Srgb => BC3_RGBA_sRGB,
    Bc4 => BC4_RUnorm,
    Bc5 => BC5_RGUnorm,
    Bc6h => BC6H_RGBUfloat,
    Bc7 => BC7_RGBAUnorm, Bc7Srgb => BC7_RGBAUnorm_sRGB,
    Etc2Rgb8 => ETC2_RGB8, Etc2Rgb8Srgb => ETC2_RGB8_sRGB,
    Etc2Rgb8A1 => ETC2_RGB8A1, Etc2Rgb8A1Srgb => ETC2_RGB8A1_sRGB,
    Etc2Rgba8 => EAC_RGBA8, Etc2Rgba8Srgb => EAC_RGBA8_sRGB,
    Astc4x4 => ASTC_4x4_LDR, Astc4x4Srgb => ASTC_4x4_sRGB,
    Astc5x4 => ASTC_5x4_LDR, Astc5x4Srgb => ASTC_5x4_sRGB,
    Astc5x5 => ASTC_5x5_LDR, Astc5x5Srgb => ASTC_5x5_sRGB,
    Astc6x5 => ASTC_6x5_LDR, Astc6x5Srgb => ASTC_6x5_sRGB,
    Astc6x6 => ASTC_6x6_LDR, Astc6x6Srgb => ASTC_6x6_sRGB,
    Astc8x5 => ASTC_8x5_LDR, Astc8x5Srgb => ASTC_8x5_sRGB,
    Astc8x6 => ASTC_8x6_LDR, Astc8x6Srgb => ASTC_8x6_sRGB,
    Astc8x8 => ASTC_8x8_LDR, Astc8x8Srgb => ASTC_8x8_sRGB,
    Astc10x5 => ASTC_10x5_LDR, Astc10x5Srgb => ASTC_10x5_sRGB,
    Astc10x6 => ASTC_10x6_LDR, Astc10x6Srgb => ASTC_10x6_sRGB,
    Astc10x8 => ASTC_10x8_LDR, Astc10x8Srgb => ASTC_10x8_sRGB,
    Astc10x10 => ASTC_10x10_LDR, Astc10x10Srgb => ASTC_10x10_sRGB,
    Astc12x10 => ASTC_12x10_LDR, Astc12x10Srgb => ASTC_12x10_sRGB,
    Astc12x12 => ASTC_12x12_LDR, Astc12x12Srgb => ASTC_12x12_sRGB,
}

fn exists(gpu: &Gpu, format: Format) -> bool {
    use Format::*;
    match format.to_linear() {
        Depth24 => false,
        Depth24Stencil8 => gpu.depth24_stencil8,
        Bc1 | Bc2 | Bc3 | Bc4 | Bc5 | Bc6h | Bc7 => gpu.bc_compression,
        _ => !format.is_compressed() || gpu.apple > 0,
    }
}

fn filters(gpu: &Gpu, format: Format) -> bool {
    use Format::*;
    match format {
        R32Float | Rgba32Float | Depth32Float => gpu.float32_filtering,
        Depth32FloatStencil8 => gpu.since(9, 1),
        _ => !format.is_integer(),
    }
}

/// A colour format that could be resolved anywhere is multisampled only where it can be here.
fn multisamples(gpu: &Gpu, format: Format) -> bool {
    use Format::*;
    match format {
        R16 | Rg16 => gpu.since(4, 1),
        R32Float | Rgba32Float => gpu.float32_filtering,
        _ if format.is_integer() && format.block_bytes() >= 4 => gpu.since(7, 1),
        _ => !format.is_compressed(),
    }
}

pub fn capabilities(gpu: &Gpu, format: Format) -> FormatCapabilities {
    use FormatSupport as S;
    if !exists(gpu, format) {
        return FormatCapabilities::default();
    }
    let filtered = filters(gpu, format);
    let plain_color = !format.is_compressed() && !format.has_depth();
    // Shaders have no name for an image with sRGB or with blue first.
    let nameable = !format.is_srgb() && !matches!(format, Format::Bgra8 | Format::Bgr10A2);
    let mut support = S::SAMPLED | S::COPY;
    support.set(S::FILTERED, filtered);
    support.set(S::UPLOAD, !format.has_depth());
    support.set(S::READBACK, !format.has_stencil());
    support.set(S::RENDER_TARGET, !format.is_compressed());
    // Apple's tables promise blending of four 32-bit floats only on the GPUs that filter them.
    let blends = if format == Format::Rgba32Float { filtered } else { !format.is_integer() };
    support.set(S::BLENDED, plain_color && blends);
    support.set(S::GENERATE_MIPS, plain_color && filtered);
    support.set(S::STORAGE, plain_color && nameable && gpu.supports(Feature::Compute));
    let multisampled = gpu.supports(Feature::MultisampleRenderbuffer) && multisamples(gpu, format);
    FormatCapabilities { support, sample_counts: if multisampled { gpu.sample_counts } else { 0 } }
}

/// Metal takes every clear colour as doubles, and leaves open what a fraction is to an integer.
pub fn clear_color(format: Format, color: [f32; 4]) -> [f64; 4] {
    color.map(|value| match format.class() {
        FormatClass::Uint => f64::from(value as u32),
        FormatClass::Sint => f64::from(value as i32),
        _ => f64::from(value),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_pixel_format_spells_its_format() {
        let plain = |name: &str| name.to_lowercase().replace('_', "");
        for &format in Format::ALL.iter().filter(|&&format| format != Format::Depth24) {
            let metal =
                plain(pixel_format_name(format)).replace("eac", "etc2").replace("unorm", "");
            assert_eq!(metal.ends_with("srgb"), format.is_srgb(), "{format:?}");
            let ours = plain(&format!("{:?}", format.to_linear()));
            let rest = metal.trim_end_matches("srgb").strip_prefix(&ours);
            let suffixes = ["", "r", "rg", "rgba", "rgbufloat", "ldr"];
            assert!(rest.is_some_and(|rest| suffixes.contains(&rest)), "{format:?} is {metal}");
        }
    }

    #[test]
    fn support_follows_the_family() {
        let having = |format, needed| {
            Gpu::SAMPLES.map(|gpu| capabilities(&gpu, format).support.contains(needed))
        };
        use FormatSupport as S;
        assert_eq!(having(Format::Rgba8, S::all() - S::STORAGE), [true; 4]);
        assert_eq!(having(Format::Depth32FloatStencil8, S::RENDER_TARGET), [true; 4]);
        assert_eq!(having(Format::Depth24Stencil8, S::RENDER_TARGET), [false, false, false, true]);
        assert_eq!(having(Format::Depth24, S::SAMPLED), [false; 4]);
        assert_eq!(having(Format::Bc7Srgb, S::SAMPLED), [false, false, true, true]);
        assert_eq!(having(Format::Astc4x4, S::SAMPLED), [true, true, true, false]);
        assert_eq!(having(Format::R32Float, S::GENERATE_MIPS), [false, false, true, true]);
        assert_eq!(having(Format::Rgba32Float, S::BLENDED), [false, false, true, true]);
        assert_eq!(having(Format::R32Float, S::BLENDED), [true; 4]);
        assert_eq!(having(Format::Rgba8Srgb, S::STORAGE), [false; 4]);
    }

    #[test]
    fn sample_counts_follow_the_family() {
        let counts = |format| Gpu::SAMPLES.map(|gpu| capabilities(&gpu, format).sample_counts);
        assert_eq!(counts(Format::Rgba8), [0, 6, 6, 14]);
        assert_eq!(counts(Format::Rgba32Float), [0, 0, 6, 14]);
        assert_eq!(counts(Format::R32Uint), [0, 0, 6, 14]);
        assert_eq!(counts(Format::Bc1), [0; 4]);
    }

    #[test]
    fn integer_clears_are_cast() {
        let color = [2.5, -2.5, 0.0, 1.0];
        assert_eq!(clear_color(Format::R32Uint, color), [2.0, 0.0, 0.0, 1.0]);
        assert_eq!(clear_color(Format::R32Sint, color), [2.0, -2.0, 0.0, 1.0]);
        assert_eq!(clear_color(Format::Rgba16Float, color), [2.5, -2.5, 0.0, 1.0]);
    }
}
