//! Swapchains: building, acquiring and presenting.

use std::mem;

use ash::{
    ext, khr,
    vk::{self, Handle},
};

use super::{Named, VulkanDriver, convert, device::Gpu, surface};
use crate::{
    Area, ColorSpace, Error, HdrInfo, HdrMetadata, Result, Rotation, SwapchainDesc, TextureDesc,
    backend::{
        Acquired, Presented, SurfaceFormat, SurfaceImages, SwapchainId, Swapchains, TextureId,
    },
    native::window::RawWindow,
};

/// A hidden Wayland window gets no images, and must not hang its program.
const ACQUIRE_TIMEOUT_NANOSECONDS: u64 = 1_000_000_000;

pub(super) struct Swapchain {
    window: RawWindow,
    surface: vk::SurfaceKHR,
    /// Whether the surface must be made again before it is used.
    surface_lost: bool,
    raw: vk::SwapchainKHR,
    images: Vec<Image>,
    acquired: u32,
    /// Whether a rebuild may cure `VK_SUBOPTIMAL_KHR`. A driver that is never content must not
    /// cause one in each frame.
    may_improve: bool,
    acquired_suboptimal: bool,
    keeps_contents: bool,
    /// Drivers disagree on which way up the damage of a turned picture is, so they get none.
    is_turned: bool,
    presents: u32,
    /// What the next present changes. With none, it changes everything.
    damage: Vec<vk::RectLayerKHR>,
}

#[derive(Clone, Copy)]
pub(super) struct Image {
    pub texture: TextureId,
    /// Each image has its own: only acquiring it again proves that its present is done waiting.
    pub drawn: vk::Semaphore,
    /// The number of the present that last showed it, if its contents are kept.
    shown_in: Option<u32>,
}

impl Gpu {
    fn swapchain_table(&self) -> Result<&khr::swapchain::Device> {
        self.swapchains.as_ref().ok_or_else(|| Error::window("the device lacks VK_KHR_swapchain"))
    }

    fn create_surface(&self, window: &RawWindow) -> Result<vk::SurfaceKHR> {
        self.swapchain_table()?;
        let surface = surface::create(&self.instance, window)?;
        if surface::can_present(&self.instance, self.physical, self.present_family, surface) {
            return Ok(surface);
        }
        // SAFETY: it never had a swapchain.
        unsafe { self.instance.surfaces.destroy_surface(surface, None) };
        Err(Error::window("this device cannot present to it: open one with `DeviceDesc::window`"))
    }
}

impl Swapchain {
    pub fn acquired(&self) -> Image {
        self.images[self.acquired as usize]
    }

    /// Gives up the images, and returns the native swapchain for the caller to destroy.
    fn retire(&mut self, gpu: &Gpu) -> vk::SwapchainKHR {
        gpu.wait_for_queues();
        for image in self.images.drain(..) {
            // SAFETY: the queues are idle.
            unsafe { gpu.device.destroy_semaphore(image.drawn, None) };
        }
        mem::take(&mut self.raw)
    }

    fn destroy(&mut self, gpu: &Gpu) {
        // SwiftShader frees its images' shared memory even if the X server has not attached it yet,
        // and Xlib then gets the error. A query waits for the server.
        if surface::has_only_xcb(&gpu.instance) && !self.raw.is_null() {
            let _ = self.live_capabilities(gpu);
        }
        destroy_raw(gpu, self.retire(gpu));
        // SAFETY: the surface is ours or null, and its swapchain has gone.
        unsafe { gpu.instance.surfaces.destroy_surface(mem::take(&mut self.surface), None) };
    }

    /// `None` if the surface is lost.
    fn live_capabilities(&mut self, gpu: &Gpu) -> Result<Option<vk::SurfaceCapabilitiesKHR>> {
        if self.surface_lost {
            return Ok(None);
        }
        let surfaces = &gpu.instance.surfaces;
        // SAFETY: the surface is alive, and the device can present to it.
        let result = unsafe {
            surfaces.get_physical_device_surface_capabilities(gpu.physical, self.surface)
        };
        self.surface_lost = matches!(result, Err(vk::Result::ERROR_SURFACE_LOST_KHR));
        let result = result.named("vkGetPhysicalDeviceSurfaceCapabilitiesKHR");
        if self.surface_lost { Ok(None) } else { result.map(Some) }
    }
}

fn destroy_raw(gpu: &Gpu, raw: vk::SwapchainKHR) {
    if let Some(table) = gpu.swapchains.as_ref().filter(|_| !raw.is_null()) {
        // SAFETY: the queues are idle, and the views of its images have gone.
        unsafe { table.destroy_swapchain(raw, None) };
    }
}

impl VulkanDriver {
    pub(super) fn present(&mut self, id: SwapchainId) -> Result<Presented> {
        let (swapchain, waits) = (&mut self.swapchains[id], &mut self.submissions.present_waits);
        waits.push(swapchain.acquired().drawn);
        let (raw, index) = ([swapchain.raw], [swapchain.acquired]);
        let mut info = vk::PresentInfoKHR::default()
            .wait_semaphores(waits)
            .swapchains(&raw)
            .image_indices(&index);
        let region = [vk::PresentRegionKHR::default().rectangles(&swapchain.damage)];
        let mut regions = vk::PresentRegionsKHR::default().regions(&region);
        if !swapchain.damage.is_empty() {
            info = info.push_next(&mut regions);
        }
        // SAFETY: the image is acquired, and the submission just made signals its semaphore.
        let result =
            unsafe { self.gpu.swapchain_table()?.queue_present(self.gpu.present_queue, &info) };
        waits.clear();
        swapchain.damage.clear();
        swapchain.images[index[0] as usize].shown_in =
            swapchain.keeps_contents.then_some(swapchain.presents);
        swapchain.presents = swapchain.presents.wrapping_add(1);
        let rebuild = match result {
            Ok(suboptimal) => {
                let optimal = !suboptimal && !swapchain.acquired_suboptimal;
                mem::replace(&mut swapchain.may_improve, optimal) && !optimal
            }
            Err(
                code @ (vk::Result::ERROR_OUT_OF_DATE_KHR
                | vk::Result::ERROR_SURFACE_LOST_KHR
                | vk::Result::ERROR_FULL_SCREEN_EXCLUSIVE_MODE_LOST_EXT),
            ) => {
                swapchain.surface_lost |= code == vk::Result::ERROR_SURFACE_LOST_KHR;
                true
            }
            Err(code) => return Err(code).named("vkQueuePresentKHR"),
        };
        Ok(if rebuild { Presented::OutOfDate } else { Presented::Done })
    }

    fn wrap_swapchain_images(
        &mut self,
        id: SwapchainId,
        desc: &TextureDesc,
    ) -> Result<Vec<TextureId>> {
        // SAFETY: the swapchain is alive.
        let images =
            unsafe { self.gpu.swapchain_table()?.get_swapchain_images(self.swapchains[id].raw) };
        let images = images.named("vkGetSwapchainImagesKHR")?;
        // What can fail comes first, because a texture is the front end's to destroy.
        for _ in &images {
            let drawn = self.gpu.create_semaphore()?;
            self.swapchains[id].images.push(Image {
                texture: TextureId::default(),
                drawn,
                shown_in: None,
            });
        }
        for (index, image) in images.into_iter().enumerate() {
            self.swapchains[id].images[index].texture = self.wrap_image(image, None, desc)?;
        }
        Ok(self.swapchains[id].images.iter().map(|image| image.texture).collect())
    }
}

impl Swapchains for VulkanDriver {
    fn create_swapchain(&mut self, window: &RawWindow) -> Result<SwapchainId> {
        Ok(self.swapchains.insert(Swapchain {
            window: *window,
            surface: self.gpu.create_surface(window)?,
            surface_lost: false,
            raw: vk::SwapchainKHR::null(),
            images: Vec::new(),
            acquired: 0,
            may_improve: true,
            acquired_suboptimal: false,
            keeps_contents: false,
            is_turned: false,
            presents: 0,
            damage: Vec::new(),
        }))
    }

    fn destroy_swapchain(&mut self, id: SwapchainId) {
        self.swapchains.remove(id).destroy(&self.gpu);
    }

    fn surface_size(&mut self, id: SwapchainId, window_size: [u32; 2]) -> Result<[u32; 2]> {
        let offered = self.swapchains[id].live_capabilities(&self.gpu)?;
        Ok(offered.map_or(window_size, |offered| surface::size(&offered, window_size)))
    }

    fn choose_surface_format(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
    ) -> Result<SurfaceFormat> {
        let (gpu, swapchain) = (&self.gpu, &mut self.swapchains[id]);
        let offered = swapchain.live_capabilities(gpu)?.ok_or_else(surface::lost)?;
        // SAFETY: the surface is alive, and the device can present to it.
        let formats = unsafe {
            gpu.instance
                .surfaces
                .get_physical_device_surface_formats(gpu.physical, swapchain.surface)
        };
        let mut formats = formats.named("vkGetPhysicalDeviceSurfaceFormatsKHR")?;
        if !gpu.instance.extensions.has(ext::swapchain_colorspace::NAME) {
            formats.retain(|it| it.color_space == vk::ColorSpaceKHR::SRGB_NONLINEAR);
        }
        if desc.readback
            && !offered.supported_usage_flags.contains(vk::ImageUsageFlags::TRANSFER_SRC)
        {
            return Err(Error::window("its images cannot be read back"));
        }
        Ok(SurfaceFormat {
            format: surface::choose_format(&formats, desc)?,
            alpha: surface::choose_alpha(offered.supported_composite_alpha, desc.alpha).1,
            stereo: desc.stereo && offered.max_image_array_layers >= 2,
        })
    }

    fn configure_swapchain(
        &mut self,
        id: SwapchainId,
        desc: &SwapchainDesc,
        format: &SurfaceFormat,
    ) -> Result<Option<SurfaceImages>> {
        let (gpu, swapchain) = (&self.gpu, &mut self.swapchains[id]);
        if swapchain.surface_lost {
            swapchain.destroy(gpu);
            swapchain.surface = gpu.create_surface(&swapchain.window)?;
            swapchain.surface_lost = false;
        }
        let surfaces = &gpu.instance.surfaces;
        // SAFETY: the surface is alive, and the device can present to it.
        let modes = unsafe {
            surfaces.get_physical_device_surface_present_modes(gpu.physical, swapchain.surface)
        };
        let modes = modes.named("vkGetPhysicalDeviceSurfacePresentModesKHR")?;
        gpu.wait_for_queues();
        // Asked last, so that a window that is being resized has least time to change again.
        let offered = swapchain.live_capabilities(gpu)?.ok_or_else(surface::lost)?;
        let mut size = surface::size(&offered, desc.window_size);
        if size.contains(&0) {
            return Ok(None);
        }
        let (transform, rotation) = surface::choose_transform(&offered, desc.pre_transform);
        if matches!(rotation, Rotation::Clockwise90 | Rotation::Clockwise270) {
            size = surface::within_bounds(&offered, [size[1], size[0]]);
        }
        let image_desc = desc.image_desc(format, size);
        let mut usage = vk::ImageUsageFlags::COLOR_ATTACHMENT;
        if desc.readback {
            usage |= vk::ImageUsageFlags::TRANSFER_SRC;
        }
        if format.stereo && gpu.is_lavapipe() {
            usage |= vk::ImageUsageFlags::TRANSFER_DST;
        }
        let table = gpu.swapchain_table()?;
        let old = swapchain.retire(gpu);
        let mut info = vk::SwapchainCreateInfoKHR::default()
            .surface(swapchain.surface)
            .min_image_count(surface::choose_image_count(&offered, desc.minimal_buffering))
            .image_format(convert::format(format.format))
            .image_color_space(surface::color_space(desc.color_space))
            .image_extent(convert::extent(size))
            .image_array_layers(image_desc.array_layers())
            .image_usage(usage)
            .pre_transform(transform)
            .composite_alpha(surface::choose_alpha(offered.supported_composite_alpha, desc.alpha).0)
            .present_mode(surface::choose_present_mode(&modes, desc.vsync))
            .clipped(!desc.readback && !desc.partial_updates)
            .old_swapchain(old);
        let families = [gpu.family, gpu.present_family];
        if families[0] != families[1] {
            info = info
                .image_sharing_mode(vk::SharingMode::CONCURRENT)
                .queue_family_indices(&families);
        }
        // SAFETY: each choice is among what the surface has just offered.
        let created = unsafe { table.create_swapchain(&info, None) };
        destroy_raw(gpu, old);
        swapchain.raw = match created {
            // The window has changed again. The next frame tries anew.
            Err(vk::Result::ERROR_OUT_OF_DATE_KHR) => return Ok(None),
            result => result.named("vkCreateSwapchainKHR")?,
        };
        // Android calls every frame suboptimal that it has to turn.
        swapchain.may_improve &= transform == offered.current_transform;
        swapchain.keeps_contents = desc.partial_updates;
        swapchain.is_turned = rotation != Rotation::None;
        let textures = self.wrap_swapchain_images(id, &image_desc)?;
        Ok(Some(SurfaceImages { size, rotation, textures }))
    }

    fn acquire(&mut self, id: SwapchainId) -> Result<Acquired> {
        let swapchain = &mut self.swapchains[id];
        if swapchain.surface_lost {
            return Ok(Acquired::OutOfDate);
        }
        let (table, signal) =
            (self.gpu.swapchain_table()?, self.submissions.spare_semaphore(&self.gpu)?);
        // SAFETY: we hold no image of this swapchain, and the semaphore is idle.
        let result = unsafe {
            table.acquire_next_image(
                swapchain.raw,
                ACQUIRE_TIMEOUT_NANOSECONDS,
                signal,
                vk::Fence::null(),
            )
        };
        (swapchain.acquired, swapchain.acquired_suboptimal) = match result {
            Err(vk::Result::TIMEOUT | vk::Result::NOT_READY) => return Ok(Acquired::NotReady),
            Err(
                code @ (vk::Result::ERROR_OUT_OF_DATE_KHR
                | vk::Result::ERROR_SURFACE_LOST_KHR
                | vk::Result::ERROR_FULL_SCREEN_EXCLUSIVE_MODE_LOST_EXT),
            ) => {
                swapchain.surface_lost = code == vk::Result::ERROR_SURFACE_LOST_KHR;
                return Ok(Acquired::OutOfDate);
            }
            result => result.named("vkAcquireNextImageKHR")?,
        };
        let Image { texture, shown_in, .. } = swapchain.acquired();
        let layout =
            shown_in.map_or(vk::ImageLayout::UNDEFINED, |_| vk::ImageLayout::PRESENT_SRC_KHR);
        self.submissions.acquired(texture, layout);
        Ok(Acquired::Image(swapchain.acquired as usize))
    }

    fn buffer_age(&mut self, id: SwapchainId) -> u32 {
        let swapchain = &self.swapchains[id];
        swapchain.acquired().shown_in.map_or(0, |present| swapchain.presents.wrapping_sub(present))
    }

    fn set_damage(&mut self, id: SwapchainId, areas: &[Area]) {
        let swapchain = &mut self.swapchains[id];
        if swapchain.is_turned || !self.gpu.enabled.extensions.has(khr::incremental_present::NAME) {
            return;
        }
        // A present with no rectangle would change everything.
        let areas = if areas.is_empty() { &[const { Area::new([0, 0], [1, 1]) }] } else { areas };
        for layer in 0..self.textures[swapchain.acquired().texture].desc.array_layers() {
            let rectangles = areas.iter().map(|&area| convert::rect(area));
            swapchain.damage.extend(
                rectangles.map(|vk::Rect2D { offset, extent }| vk::RectLayerKHR {
                    offset,
                    extent,
                    layer,
                }),
            );
        }
    }

    fn hdr_info(&mut self, _swapchain: SwapchainId, _color_space: ColorSpace) -> HdrInfo {
        HdrInfo::Unknown
    }

    fn set_hdr_metadata(&mut self, id: SwapchainId, metadata: &HdrMetadata) -> bool {
        let (Some(table), raw) = (&self.gpu.hdr_metadata, self.swapchains[id].raw) else {
            return false;
        };
        let xy = |[x, y]: [f32; 2]| vk::XYColorEXT { x, y };
        let native = vk::HdrMetadataEXT::default()
            .display_primary_red(xy(metadata.primaries[0]))
            .display_primary_green(xy(metadata.primaries[1]))
            .display_primary_blue(xy(metadata.primaries[2]))
            .white_point(xy(metadata.white_point))
            .min_luminance(metadata.min_nits)
            .max_luminance(metadata.max_nits)
            .max_content_light_level(metadata.max_content_nits)
            .max_frame_average_light_level(metadata.max_frame_average_nits);
        // SAFETY: the extension is on, and the swapchain has images and so is alive.
        unsafe { (table.fp().set_hdr_metadata_ext)(table.device(), 1, &raw, &native) };
        true
    }
}
