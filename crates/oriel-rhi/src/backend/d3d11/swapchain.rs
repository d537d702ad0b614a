//! Swapchains. Direct3D 11 rotates the buffers by itself, so buffer 0 stands for them all.

use windows::Win32::Graphics::Direct3D11::ID3D11Resource;

use super::{D3d11Driver, flush_releases};
use crate::{
    Area, ColorSpace, HdrInfo, HdrMetadata, Result, Rotation, SwapchainDesc,
    backend::{
        Acquired, SurfaceFormat, SurfaceImages, SwapchainId, Swapchains, dxgi::surface::Surface,
    },
    native::window::RawWindow,
};

impl Swapchains for D3d11Driver {
    fn create_swapchain(&mut self, window: &RawWindow) -> Result<SwapchainId> {
        Ok(self.objects.surfaces.insert(Surface::new(
            &self.factory,
            self.device.clone().into(),
            window,
        )?))
    }

    fn destroy_swapchain(&mut self, id: SwapchainId) {
        self.objects.surfaces.remove(id);
        flush_releases(&self.context);
    }

    fn surface_size(&mut self, id: SwapchainId, _: [u32; 2]) -> Result<[u32; 2]> {
        self.objects.surfaces[id].size()
    }

    fn choose_surface_format(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat> {
        self.objects.surfaces[id].choose_format(desc)
    }

    fn configure_swapchain(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>> {
        let (surface, flush) = (&mut self.objects.surfaces[id], || flush_releases(&self.context));
        flush();
        let Some(image) = surface.configure(desc, format, flush)? else { return Ok(None) };
        let buffer: ID3D11Resource = surface.buffer(0)?;
        let textures = vec![self.add_texture(buffer, image)?];
        Ok(Some(SurfaceImages { size: image.desc.size, rotation: Rotation::None, textures }))
    }

    fn acquire(&mut self, id: SwapchainId) -> Result<Acquired> {
        self.objects.surfaces[id].wait_for_room();
        Ok(Acquired::Image(0))
    }

    fn buffer_age(&mut self, id: SwapchainId) -> u32 {
        self.objects.surfaces[id].buffer_age()
    }

    fn set_damage(&mut self, id: SwapchainId, areas: &[Area]) {
        self.objects.surfaces[id].set_damage(areas);
    }

    fn hdr_info(&mut self, id: SwapchainId, _: ColorSpace) -> HdrInfo {
        self.objects.surfaces[id].hdr_info()
    }

    fn set_hdr_metadata(&mut self, id: SwapchainId, metadata: &HdrMetadata) -> bool {
        self.objects.surfaces[id].set_hdr_metadata(metadata)
    }
}
