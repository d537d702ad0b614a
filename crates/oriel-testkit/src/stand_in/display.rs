//! A window system of our own making. Its swapchain images are ordinary ones, so it can offer any
//! format, size and order of images.

use std::{collections::VecDeque, ffi::c_void, ptr::NonNull};

use ash::vk::{self, Handle};
use winit::raw_window_handle::{
    DisplayHandle, HandleError, HasDisplayHandle, HasWindowHandle, WindowHandle, XlibDisplayHandle,
    XlibWindowHandle,
};

use super::{
    answer,
    hardware::{PRESENT_QUEUE, find},
    hooks, items, may_fail, real_device, script, scripted,
};
use crate::Image;

/// A window whose handles only the stand-in may be given.
pub struct VirtualWindow;

impl HasWindowHandle for VirtualWindow {
    fn window_handle(&self) -> Result<WindowHandle<'_>, HandleError> {
        Ok(unsafe { WindowHandle::borrow_raw(XlibWindowHandle::new(1).into()) })
    }
}

impl HasDisplayHandle for VirtualWindow {
    fn display_handle(&self) -> Result<DisplayHandle<'_>, HandleError> {
        let display = XlibDisplayHandle::new(Some(NonNull::dangling()), 0);
        Ok(unsafe { DisplayHandle::borrow_raw(display.into()) })
    }
}

pub struct Display {
    pub capabilities: vk::SurfaceCapabilitiesKHR,
    pub formats: Vec<(vk::Format, vk::ColorSpaceKHR)>,
    pub modes: Vec<vk::PresentModeKHR>,
    /// The size that the window takes just before the next acquire, which is then out of date.
    pub resize_at_acquire: Option<[u32; 2]>,
    /// The images to hand out next. After them, they go round in order.
    pub order: VecDeque<u32>,
    /// What each swapchain was made with. The pointers are dead.
    pub built: Vec<vk::SwapchainCreateInfoKHR<'static>>,
    pub metadata: Vec<vk::HdrMetadataEXT<'static>>,
    /// The image of each present, and how many semaphores it waited for.
    pub presented: Vec<(u32, u32)>,
    /// The rectangles that each present named as changed: x, y, width and height.
    pub damage: Vec<Vec<[u32; 4]>>,
    /// Whether to keep what each present shows. The images must be BGRA, and of one layer.
    pub is_watched: bool,
    pub shown: Option<Image>,
    pub surfaces_made: usize,
    pub live_surfaces: usize,
    swapchains: Vec<Option<Vec<VirtualImage>>>,
    last_acquired: u32,
}

#[derive(Clone)]
struct VirtualImage {
    raw: vk::Image,
    memory: vk::DeviceMemory,
    size: [u32; 2],
    /// What its last present may still be waiting for, until it is acquired again.
    waits: Vec<vk::Semaphore>,
}

impl Default for Display {
    fn default() -> Self {
        let extent = |[width, height]: [u32; 2]| vk::Extent2D { width, height };
        let sdr = vk::ColorSpaceKHR::SRGB_NONLINEAR;
        Self {
            capabilities: vk::SurfaceCapabilitiesKHR {
                min_image_count: 2,
                max_image_count: 8,
                current_extent: extent([32, 16]),
                min_image_extent: extent([8, 8]),
                max_image_extent: extent([256, 256]),
                max_image_array_layers: 1,
                supported_transforms: vk::SurfaceTransformFlagsKHR::IDENTITY,
                current_transform: vk::SurfaceTransformFlagsKHR::IDENTITY,
                supported_composite_alpha: vk::CompositeAlphaFlagsKHR::OPAQUE,
                supported_usage_flags: vk::ImageUsageFlags::COLOR_ATTACHMENT
                    | vk::ImageUsageFlags::TRANSFER_SRC,
            },
            formats: vec![(vk::Format::B8G8R8A8_SRGB, sdr), (vk::Format::B8G8R8A8_UNORM, sdr)],
            modes: vec![vk::PresentModeKHR::FIFO],
            resize_at_acquire: None,
            order: VecDeque::new(),
            built: Vec::new(),
            metadata: Vec::new(),
            presented: Vec::new(),
            damage: Vec::new(),
            is_watched: false,
            shown: None,
            surfaces_made: 0,
            live_surfaces: 0,
            swapchains: Vec::new(),
            last_acquired: 0,
        }
    }
}

impl Display {
    pub fn resize(&mut self, [width, height]: [u32; 2]) {
        self.capabilities.current_extent = vk::Extent2D { width, height };
    }

    pub fn live_swapchains(&self) -> usize {
        self.swapchains.iter().flatten().count()
    }

    fn images(&mut self, swapchain: vk::SwapchainKHR) -> &mut Option<Vec<VirtualImage>> {
        &mut self.swapchains[swapchain.as_raw() as usize - 1]
    }
}

unsafe fn create_image(info: &vk::SwapchainCreateInfoKHR) -> VirtualImage {
    let device = real_device();
    let image = vk::ImageCreateInfo::default()
        .image_type(vk::ImageType::TYPE_2D)
        .format(info.image_format)
        .extent(info.image_extent.into())
        .mip_levels(1)
        .array_layers(info.image_array_layers)
        .samples(vk::SampleCountFlags::TYPE_1)
        .usage(info.image_usage);
    let is_watched = script(|it| it.display.is_watched);
    let image = if is_watched { image.tiling(vk::ImageTiling::LINEAR) } else { image };
    unsafe {
        let raw = device.create_image(&image, None).unwrap();
        let needs = device.get_image_memory_requirements(raw);
        let memory = vk::MemoryAllocateInfo::default()
            .allocation_size(needs.size)
            .memory_type_index(needs.memory_type_bits.trailing_zeros());
        let memory = device.allocate_memory(&memory, None).unwrap();
        device.bind_image_memory(raw, memory, 0).unwrap();
        let size = [info.image_extent.width, info.image_extent.height];
        VirtualImage { raw, memory, size, waits: Vec::new() }
    }
}

impl VirtualImage {
    unsafe fn look(&self) -> Image {
        let device = real_device();
        let color = vk::ImageSubresource::default().aspect_mask(vk::ImageAspectFlags::COLOR);
        unsafe {
            device.device_wait_idle().unwrap();
            let layout = device.get_image_subresource_layout(self.raw, color);
            let start = device.map_memory(self.memory, 0, vk::WHOLE_SIZE, Default::default());
            let start = start.unwrap().cast::<[u8; 4]>();
            let image = Image::from_fn(self.size, |x, y| {
                let row =
                    start.byte_add((layout.offset + u64::from(y) * layout.row_pitch) as usize);
                let [blue, green, red, alpha] = *row.add(x as usize);
                [red, green, blue, alpha]
            });
            device.unmap_memory(self.memory);
            image
        }
    }
}

/// Waits for semaphores and signals others, as the presentation engine would.
unsafe fn pass_on(waits: &[vk::Semaphore], signals: &[vk::Semaphore]) {
    let (device, stages) = (real_device(), vec![vk::PipelineStageFlags::ALL_COMMANDS; waits.len()]);
    let info = vk::SubmitInfo::default()
        .wait_semaphores(waits)
        .wait_dst_stage_mask(&stages)
        .signal_semaphores(signals);
    unsafe { device.queue_submit(device.get_device_queue(0, 0), &[info], vk::Fence::null()) }
        .unwrap();
}

type Ignored = *const c_void;

hooks! { real:
    fn vkCreateXlibSurfaceKHR(instance: Ignored, info: Ignored, allocator: Ignored, out: *mut vk::SurfaceKHR) -> vk::Result {
        may_fail!(vkCreateXlibSurfaceKHR);
        script(|it| {
            it.display.surfaces_made += 1;
            it.display.live_surfaces += 1;
            *out = Handle::from_raw(it.display.surfaces_made as u64);
        });
        vk::Result::SUCCESS
    }

    fn vkDestroySurfaceKHR(instance: Ignored, surface: vk::SurfaceKHR, allocator: Ignored) {
        script(|it| it.display.live_surfaces -= usize::from(!surface.is_null()));
    }

    fn vkGetPhysicalDeviceSurfaceSupportKHR(physical: Ignored, family: u32, surface: u64, out: *mut vk::Bool32) -> vk::Result {
        *out = (family == u32::from(script(|it| it.split_queues))).into();
        vk::Result::SUCCESS
    }

    fn vkGetPhysicalDeviceSurfaceCapabilitiesKHR(physical: Ignored, surface: u64, out: *mut vk::SurfaceCapabilitiesKHR) -> vk::Result {
        may_fail!(vkGetPhysicalDeviceSurfaceCapabilitiesKHR);
        *out = script(|it| it.display.capabilities);
        vk::Result::SUCCESS
    }

    fn vkGetPhysicalDeviceSurfaceFormatsKHR(physical: Ignored, surface: u64, count: *mut u32, out: *mut vk::SurfaceFormatKHR) -> vk::Result {
        let formats = script(|it| it.display.formats.clone()).into_iter();
        let formats = formats.map(|(format, color_space)| vk::SurfaceFormatKHR { format, color_space });
        answer(&formats.collect::<Vec<_>>(), count, out)
    }

    fn vkGetPhysicalDeviceSurfacePresentModesKHR(physical: Ignored, surface: u64, count: *mut u32, out: *mut vk::PresentModeKHR) -> vk::Result {
        answer(&script(|it| it.display.modes.clone()), count, out)
    }

    fn vkCreateSwapchainKHR(
        device: Ignored, info: *const vk::SwapchainCreateInfoKHR<'static>, allocator: Ignored,
        out: *mut vk::SwapchainKHR
    ) -> vk::Result {
        may_fail!(vkCreateSwapchainKHR);
        let images = (0..(*info).min_image_count).map(|_| create_image(&*info)).collect();
        script(|it| {
            it.display.built.push(*info);
            it.display.swapchains.push(Some(images));
            *out = Handle::from_raw(it.display.swapchains.len() as u64);
        });
        vk::Result::SUCCESS
    }

    fn vkDestroySwapchainKHR(device: Ignored, swapchain: vk::SwapchainKHR, allocator: Ignored) {
        for image in script(|it| it.display.images(swapchain).take()).expect("it is destroyed once") {
            real_device().destroy_image(image.raw, None);
            real_device().free_memory(image.memory, None);
        }
    }

    fn vkGetSwapchainImagesKHR(device: Ignored, swapchain: vk::SwapchainKHR, count: *mut u32, out: *mut vk::Image) -> vk::Result {
        may_fail!(vkGetSwapchainImagesKHR);
        let raw = |images: &Option<Vec<VirtualImage>>| images.iter().flatten().map(|it| it.raw).collect();
        let images: Vec<_> = script(|it| raw(it.display.images(swapchain)));
        answer(&images, count, out)
    }

    fn vkAcquireNextImageKHR(
        device: Ignored, swapchain: vk::SwapchainKHR, timeout: u64, signal: vk::Semaphore, fence: u64,
        out: *mut u32
    ) -> vk::Result {
        assert!(timeout < u64::MAX, "a hidden window would hang the program");
        if let Some(size) = script(|it| it.display.resize_at_acquire.take()) {
            script(|it| it.display.resize(size));
            return vk::Result::ERROR_OUT_OF_DATE_KHR;
        }
        let result = scripted("vkAcquireNextImageKHR").unwrap_or(vk::Result::SUCCESS);
        if matches!(result, vk::Result::SUCCESS | vk::Result::SUBOPTIMAL_KHR) {
            *out = script(|it| {
                let next = it.display.order.pop_front().unwrap_or(it.display.last_acquired + 1);
                let images = it.display.images(swapchain).as_mut().unwrap();
                let index = next % images.len() as u32;
                images[index as usize].waits.clear();
                it.display.last_acquired = index;
                index
            });
            pass_on(&[], &[signal]);
        }
        result
    }

    fn vkQueueSubmit(queue: vk::Queue, count: u32, info: *const vk::SubmitInfo, fence: vk::Fence) -> vk::Result {
        may_fail!(vkQueueSubmit);
        let batches = items(info, count);
        script(|it| it.batches.push(batches.iter().map(|batch| batch.wait_semaphore_count).collect()));
        for signal in batches.iter().flat_map(|it| items(it.p_signal_semaphores, it.signal_semaphore_count)) {
            let awaited = script(|it| it.display.swapchains.iter().flatten().flatten().any(|it| it.waits.contains(signal)));
            assert!(!awaited, "a semaphore is signalled while a present may be waiting for it");
        }
        real(queue, count, info, fence)
    }

    fn vkQueuePresentKHR(queue: vk::Queue, info: *const vk::PresentInfoKHR) -> vk::Result {
        let waits = items((*info).p_wait_semaphores, (*info).wait_semaphore_count);
        pass_on(waits, &[]);
        let regions = find::<vk::PresentRegionsKHR>(info, vk::StructureType::PRESENT_REGIONS_KHR);
        let regions = regions.map_or(&[][..], |it| items((*it).p_regions, (*it).swapchain_count));
        let rectangles = regions.iter().flat_map(|it| items(it.p_rectangles, it.rectangle_count));
        let damage = rectangles.map(|it| [it.offset.x as u32, it.offset.y as u32, it.extent.width, it.extent.height]);
        let watched = script(|it| {
            it.display.damage.push(damage.collect());
            assert_eq!(queue.as_raw() == PRESENT_QUEUE, it.split_queues);
            let (index, is_watched) = (*(*info).p_image_indices, it.display.is_watched);
            it.display.presented.push((index, waits.len() as u32));
            let image = &mut it.display.images(*(*info).p_swapchains).as_mut().unwrap()[index as usize];
            image.waits = waits.to_vec();
            is_watched.then(|| image.clone())
        });
        scripted("vkQueuePresentKHR").unwrap_or_else(|| {
            let shown = watched.map(|image| image.look());
            script(|it| it.display.shown = shown);
            vk::Result::SUCCESS
        })
    }

    fn vkSetHdrMetadataEXT(device: Ignored, count: u32, swapchains: Ignored, metadata: *const vk::HdrMetadataEXT<'static>) {
        script(|it| it.display.metadata.push(*metadata));
    }
}
