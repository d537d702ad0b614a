//! What a `CAMetalLayer` is set to.

use crate::{
    AlphaMode, ColorSpace, Error, Format, HdrMetadata, Result, SwapchainDesc,
    backend::SurfaceFormat, error::ensure,
};

/// `shows_edr` says whether the window's screen could go beyond SDR white.
pub fn choose_format(desc: &SwapchainDesc, shows_edr: bool, mac: bool) -> Result<SurfaceFormat> {
    let color_space = desc.color_space;
    ensure!(
        color_space == ColorSpace::Sdr || shows_edr,
        Error::UnsupportedColorSpace { color_space }
    );
    let format = match color_space {
        ColorSpace::Sdr if desc.srgb => Format::Bgra8Srgb,
        ColorSpace::Sdr => Format::Bgra8,
        ColorSpace::Hdr10 if mac => Format::Rgb10A2,
        ColorSpace::Hdr10 => Format::Bgr10A2,
        ColorSpace::ExtendedSrgbLinear | ColorSpace::ExtendedDisplayP3Linear => Format::Rgba16Float,
    };
    // Core Animation knows no straight alpha.
    let opaque = desc.alpha == AlphaMode::Opaque;
    let alpha = if opaque { AlphaMode::Opaque } else { AlphaMode::Premultiplied };
    Ok(SurfaceFormat { format, alpha, stereo: false })
}

/// The pixels of a layer that has this size in points.
pub fn pixel_size(points: [f64; 2], scale: f64, max: u32) -> [u32; 2] {
    points.map(|side| ((side * scale).round() as u32).min(max))
}

/// Decides when to skip frames because the window is hidden. The drawables that a hidden window has
/// presented do not come back, so asking for one more blocks for a second.
#[derive(Default)]
pub struct Occlusion {
    has_been_visible: bool,
}

impl Occlusion {
    /// `is_visible` is `None` if the system did not tell. A window that has never been visible
    /// gives drawables at once, and programs draw their first frame before they show it.
    pub fn skips_frame(&mut self, is_visible: Option<bool>) -> bool {
        self.has_been_visible |= is_visible == Some(true);
        self.has_been_visible && is_visible == Some(false)
    }
}

/// The nits of a pixel value of 1. In a linear image that is SDR white, which Apple puts at 100.
pub fn optical_output_scale(color_space: ColorSpace) -> f32 {
    if color_space == ColorSpace::Hdr10 { 10_000.0 } else { 100.0 }
}

/// HEVC's mastering display colour volume message, which lists green first.
pub fn mastering_display(metadata: &HdrMetadata) -> Vec<u8> {
    let [red, green, blue] = metadata.primaries;
    let coordinates = [green, blue, red, metadata.white_point].into_iter().flatten();
    let luminances = [metadata.max_nits, metadata.min_nits].into_iter();
    coordinates
        .flat_map(|it| ((it * 50_000.0).round() as u16).to_be_bytes())
        .chain(luminances.flat_map(|it| ((f64::from(it) * 10_000.0).round() as u32).to_be_bytes()))
        .collect()
}

/// HEVC's content light level message.
pub fn content_light_level(metadata: &HdrMetadata) -> Vec<u8> {
    let levels = [metadata.max_content_nits, metadata.max_frame_average_nits];
    levels.into_iter().flat_map(|nits| (nits.round() as u16).to_be_bytes()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hdr_needs_a_screen_with_headroom() {
        let desc = SwapchainDesc::new([1, 1]);
        assert_eq!(choose_format(&desc, false, true).unwrap().format, Format::Bgra8);
        let color_space = ColorSpace::ExtendedDisplayP3Linear;
        let desc = desc.color_space(color_space);
        assert_eq!(choose_format(&desc, true, false).unwrap().format, Format::Rgba16Float);
        let refused = Error::UnsupportedColorSpace { color_space };
        assert_eq!(choose_format(&desc, false, true), Err(refused));
    }

    #[test]
    fn wishes_that_cannot_be_had_fall_back() {
        let desc = SwapchainDesc::new([1, 1]).srgb(true).alpha(AlphaMode::Straight).stereo(true);
        let granted = SurfaceFormat {
            format: Format::Bgra8Srgb,
            alpha: AlphaMode::Premultiplied,
            stereo: false,
        };
        assert_eq!(choose_format(&desc, false, true), Ok(granted));
    }

    #[test]
    fn frames_are_skipped_only_while_a_window_that_was_shown_is_hidden() {
        let mut occlusion = Occlusion::default();
        let answers = [None, Some(false), Some(true), Some(false), None, Some(false), Some(true)];
        let skipped = answers.map(|it| occlusion.skips_frame(it));
        assert_eq!(skipped, [false, false, false, true, false, true, false]);
    }

    #[test]
    fn sizes_are_whole_and_bounded() {
        assert_eq!(pixel_size([320.5, 133.33], 3.0, 16384), [962, 400]);
        assert_eq!(pixel_size([f64::NAN, 1e9], 2.0, 16384), [0, 16384]);
    }

    /// The figures are those that x265 takes for a 1000-nit Rec. 2020 display.
    #[test]
    fn metadata_is_encoded_as_in_hevc() {
        let metadata = HdrMetadata::new(1000.0).min_nits(0.005).max_frame_average_nits(400.0);
        let coordinates = [8500u16, 39850, 6550, 2300, 35400, 14600, 15635, 16450];
        let mut expected = coordinates.map(u16::to_be_bytes).concat();
        expected.extend([10_000_000u32, 50].map(u32::to_be_bytes).concat());
        assert_eq!(mastering_display(&metadata), expected);
        assert_eq!(content_light_level(&metadata), [0x03, 0xe8, 0x01, 0x90]);
    }
}
