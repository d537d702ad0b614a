//! Null's swapchains, which take any window at the size that it is said to have.

use super::NullDriver;
use crate::{
    ColorSpace, Format, HdrInfo, HdrMetadata, Result, Rotation, SwapchainDesc,
    backend::{Acquired, Resources, SurfaceFormat, SurfaceImages, SwapchainId, Swapchains},
    native::window::RawWindow,
};

impl Swapchains for NullDriver {
    fn create_swapchain(&mut self, _window: &RawWindow) -> Result<SwapchainId> {
        Ok(self.swapchains.insert(()))
    }

    fn destroy_swapchain(&mut self, swapchain: SwapchainId) {
        self.swapchains.remove(swapchain);
    }

    fn surface_size(&mut self, _: SwapchainId, window_size: [u32; 2]) -> Result<[u32; 2]> {
        Ok(window_size.map(|side| side.min(super::MAX_TEXTURE_SIZE)))
    }

    fn choose_surface_format(
        &mut self,
        _: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat> {
        let format = match desc.color_space {
            ColorSpace::Sdr if desc.srgb => Format::Rgba8Srgb,
            ColorSpace::Sdr => Format::Rgba8,
            ColorSpace::Hdr10 => Format::Rgb10A2,
            ColorSpace::ExtendedSrgbLinear | ColorSpace::ExtendedDisplayP3Linear => {
                Format::Rgba16Float
            }
        };
        Ok(SurfaceFormat { format, alpha: desc.alpha, stereo: false })
    }

    fn configure_swapchain(
        &mut self,
        swapchain: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>> {
        let size = self.surface_size(swapchain, desc.window_size)?;
        let textures = vec![self.create_texture(&desc.image_desc(format, size))?];
        Ok(Some(SurfaceImages { size, rotation: Rotation::None, textures }))
    }

    fn acquire(&mut self, _: SwapchainId) -> Result<Acquired> {
        Ok(Acquired::Image(0))
    }

    fn buffer_age(&mut self, _: SwapchainId) -> u32 {
        1
    }

    fn hdr_info(&mut self, _: SwapchainId, _: ColorSpace) -> HdrInfo {
        HdrInfo::Unknown
    }

    fn set_hdr_metadata(&mut self, _: SwapchainId, _: &HdrMetadata) -> bool {
        false
    }
}
