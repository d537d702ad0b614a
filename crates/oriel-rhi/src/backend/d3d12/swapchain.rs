//! Swapchains, whose buffers rest in the state for presenting.

use std::rc::Rc;

use windows::Win32::Graphics::Direct3D12::D3D12_RESOURCE_STATE_PRESENT;

use super::{D3d12Driver, memory::Resource, texture::Texture};
use crate::{
    Area, ColorSpace, HdrInfo, HdrMetadata, Result, Rotation, SwapchainDesc,
    backend::{
        Acquired, SurfaceFormat, SurfaceImages, SwapchainId, Swapchains, dxgi::surface::Surface,
    },
    native::window::RawWindow,
};

impl Swapchains for D3d12Driver {
    fn create_swapchain(&mut self, window: &RawWindow) -> Result<SwapchainId> {
        Ok(self.surfaces.insert(Surface::new(
            &self.factory,
            self.commands.queue.clone().into(),
            window,
        )?))
    }

    fn destroy_swapchain(&mut self, id: SwapchainId) {
        self.surfaces.remove(id);
    }

    fn surface_size(&mut self, id: SwapchainId, _: [u32; 2]) -> Result<[u32; 2]> {
        self.surfaces[id].size()
    }

    fn choose_surface_format(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat> {
        self.surfaces[id].choose_format(desc)
    }

    fn configure_swapchain(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>> {
        let surface = &mut self.surfaces[id];
        let Some(image) = surface.configure(desc, format, || ())? else { return Ok(None) };
        let buffers = (0..surface.buffer_count()).map(|index| surface.buffer(index));
        let add = |raw| {
            let resource = Rc::new(Resource::wrap(raw, D3D12_RESOURCE_STATE_PRESENT));
            self.textures.insert(Texture { resource, image })
        };
        let textures = buffers.collect::<Result<Vec<_>>>()?.into_iter().map(add).collect();
        Ok(Some(SurfaceImages { size: image.desc.size, rotation: Rotation::None, textures }))
    }

    fn acquire(&mut self, id: SwapchainId) -> Result<Acquired> {
        self.surfaces[id].wait_for_room();
        self.surfaces[id].current_buffer().map(Acquired::Image)
    }

    fn buffer_age(&mut self, id: SwapchainId) -> u32 {
        self.surfaces[id].buffer_age()
    }

    fn set_damage(&mut self, id: SwapchainId, areas: &[Area]) {
        self.surfaces[id].set_damage(areas);
    }

    fn hdr_info(&mut self, id: SwapchainId, _: ColorSpace) -> HdrInfo {
        self.surfaces[id].hdr_info()
    }

    fn set_hdr_metadata(&mut self, id: SwapchainId, metadata: &HdrMetadata) -> bool {
        self.surfaces[id].set_hdr_metadata(metadata)
    }
}
