//! The logical device, its queues and its function tables.

use std::{ffi::CStr, thread, time::Duration};

use ash::{
    ext, khr,
    vk::{self, Handle},
};

use super::{
    Named,
    adapter::{self, Choice},
    extensions::Enabled,
    instance::{Instance, unavailable},
};
use crate::{Adapter, DeviceDesc, Error, Result, native::VulkanDevice};

pub(super) struct Gpu {
    pub device: ash::Device,
    pub physical: vk::PhysicalDevice,
    pub properties: vk::PhysicalDeviceProperties,
    pub enabled: Box<Enabled>,
    pub family: u32,
    pub queue: vk::Queue,
    pub present_family: u32,
    pub present_queue: vk::Queue,
    pub timestamp_bits: u32,
    pub swapchains: Option<khr::swapchain::Device>,
    pub hdr_metadata: Option<ext::hdr_metadata::Device>,
    pub render_pass2: Option<khr::create_renderpass2::Device>,
    pub indirect_count: Option<khr::draw_indirect_count::Device>,
    /// Only if draws can have a rate of their own.
    pub shading_rate: Option<khr::fragment_shading_rate::Device>,
    pub debug: Option<ext::debug_utils::Device>,
    owned: bool,
    pub instance: Instance,
}

impl Gpu {
    /// Takes what `native` has, and creates the rest.
    ///
    /// # Safety
    ///
    /// As for [`Device::adopt`](crate::Device::adopt).
    pub unsafe fn open(native: &VulkanDevice, desc: &DeviceDesc) -> Result<(Self, Adapter)> {
        let given = [native.instance, native.physical_device, native.device, native.queue];
        if given.windows(2).any(|pair| pair[0] == 0 && pair[1] != 0) {
            let order = "a queue needs its device, that its physical device, and that its instance";
            return Err(Error::interop(order));
        }
        // SAFETY: passed on from the caller.
        let instance = unsafe { Instance::open(native, desc) }?;
        let mut all = adapter::list(&instance)?;
        if native.physical_device == 0 {
            let ranked = desc.rank_adapters(all.iter().map(|(it, _)| it.clone()).collect())?;
            all = ranked.iter().map(|adapter| all[adapter.index].clone()).collect();
        } else {
            all.retain(|(_, physical)| physical.as_raw() == native.physical_device);
            if all.is_empty() {
                let reason = "the physical device is not the instance's, or lacks Vulkan 1.1";
                return Err(Error::interop(reason));
            }
        }
        if native.device == 0 {
            let choice = adapter::choose(&instance, all, desc)?;
            let (device, enabled) = create_device(&instance, &choice, desc)?;
            return Ok((Self::wrap(instance, &choice, device, enabled, true), choice.adapter));
        }

        let ((adapter, physical), family) = (all.remove(0), native.queue_family);
        if !adapter::families(&instance, physical)
            .get(family as usize)
            .is_some_and(adapter::can_draw)
        {
            return Err(Error::interop("the queue family must have graphics and compute"));
        }
        // SAFETY: the caller promises that the device and its description are valid.
        let (device, enabled) = unsafe {
            let device = ash::Device::load(instance.raw.fp_v1_0(), Handle::from_raw(native.device));
            let info = native.device_create_info.cast::<vk::DeviceCreateInfo<'_>>();
            (device, Enabled::read(info.as_ref()))
        };
        let choice = Choice { adapter, physical, family, present_family: family };
        let mut gpu = Self::wrap(instance, &choice, device, enabled, false);
        if native.queue != 0 {
            gpu.queue = vk::Queue::from_raw(native.queue);
            gpu.present_queue = gpu.queue;
        }
        Ok((gpu, choice.adapter))
    }

    fn wrap(
        instance: Instance,
        &Choice { physical, family, present_family, .. }: &Choice,
        device: ash::Device,
        enabled: Box<Enabled>,
        owned: bool,
    ) -> Self {
        macro_rules! table {
            ($vendor:ident::$name:ident, $extensions:expr) => {
                $extensions
                    .has($vendor::$name::NAME)
                    .then(|| $vendor::$name::Device::new(&instance.raw, &device))
            };
        }
        // SAFETY: the device was created with a queue in each of these families.
        let queue = |family| unsafe { device.get_device_queue(family, 0) };
        let per_draw_rates = enabled.shading_rate.pipeline_fragment_shading_rate == vk::TRUE;
        Self {
            physical,
            properties: adapter::properties(&instance, physical),
            family,
            queue: queue(family),
            present_family,
            present_queue: queue(present_family),
            timestamp_bits: adapter::families(&instance, physical)[family as usize]
                .timestamp_valid_bits,
            swapchains: table!(khr::swapchain, enabled.extensions),
            hdr_metadata: table!(ext::hdr_metadata, enabled.extensions),
            render_pass2: table!(khr::create_renderpass2, enabled.extensions),
            indirect_count: table!(khr::draw_indirect_count, enabled.extensions),
            shading_rate: table!(khr::fragment_shading_rate, enabled.extensions)
                .filter(|_| per_draw_rates),
            debug: table!(ext::debug_utils, instance.extensions),
            enabled,
            device,
            owned,
            instance,
        }
    }

    /// Waits for presents too, which no fence covers. An adopted device's other queues are left
    /// alone. A lost device has nothing left to wait for.
    pub fn wait_for_queues(&self) {
        let _ = self.wait_for_queue(self.queue);
        if self.present_queue != self.queue {
            let _ = self.wait_for_queue(self.present_queue);
        }
    }

    /// Objects are freed after this, and a wait that runs out of memory has not waited. So it
    /// tries again, and a device that never answers counts as lost.
    pub fn wait_for_queue(&self, queue: vk::Queue) -> Result<()> {
        const ATTEMPTS: u32 = 500;
        for _ in 0..ATTEMPTS {
            // SAFETY: no other thread uses the queues during a call into Oriel.
            match unsafe { self.device.queue_wait_idle(queue) } {
                Ok(()) => return Ok(()),
                Err(vk::Result::ERROR_DEVICE_LOST) => break,
                Err(_) => thread::sleep(Duration::from_millis(10)),
            }
        }
        Err(Error::DeviceLost)
    }

    pub fn format_properties(&self, format: vk::Format) -> vk::FormatProperties {
        // SAFETY: the physical device is the instance's.
        unsafe { self.instance.raw.get_physical_device_format_properties(self.physical, format) }
    }

    pub fn create_semaphore(&self) -> Result<vk::Semaphore> {
        // SAFETY: the default description is valid.
        unsafe { self.device.create_semaphore(&Default::default(), None) }
            .named("vkCreateSemaphore")
    }

    pub fn native(&self) -> VulkanDevice {
        VulkanDevice {
            get_instance_proc_addr: self.instance.entry.static_fn().get_instance_proc_addr as _,
            instance: self.instance.raw.handle().as_raw(),
            instance_create_info: (&raw const *self.instance.info).cast(),
            physical_device: self.physical.as_raw(),
            device: self.device.handle().as_raw(),
            device_create_info: (&raw const self.enabled.info).cast(),
            queue_family: self.family,
            queue: self.queue.as_raw(),
        }
    }
}

impl Drop for Gpu {
    fn drop(&mut self) {
        if self.owned {
            // SAFETY: the driver has waited for the queues and destroyed the device's objects.
            unsafe { self.device.destroy_device(None) };
        }
    }
}

fn create_device(
    instance: &Instance,
    choice: &Choice,
    desc: &DeviceDesc,
) -> Result<(ash::Device, Box<Enabled>)> {
    let offered = adapter::extensions(instance, choice.physical)?;
    let mut wanted: Vec<&CStr> = vec![
        khr::portability_subset::NAME,
        khr::draw_indirect_count::NAME,
        ext::vertex_attribute_divisor::NAME,
    ];
    if instance.extensions.has(khr::surface::NAME) && offered.has(khr::swapchain::NAME) {
        wanted.extend([
            khr::swapchain::NAME,
            khr::incremental_present::NAME,
            ext::hdr_metadata::NAME,
        ]);
    }
    if offered.has(khr::create_renderpass2::NAME) {
        wanted.extend([
            khr::create_renderpass2::NAME,
            khr::depth_stencil_resolve::NAME,
            khr::fragment_shading_rate::NAME,
        ]);
    }
    let extensions = offered.select(&wanted, &desc.vulkan_extensions);
    let is_on = |name: &String| {
        [&extensions, &instance.extensions].iter().any(|it| it.has_bytes(name.as_bytes()))
    };
    if let Some(name) = desc.vulkan_extensions.iter().find(|name| !is_on(name)) {
        return Err(unavailable(format!("{} lacks the extension {name}", choice.adapter.name)));
    }
    let enabled = Enabled::query(&instance.raw, choice.physical, extensions, desc.robust_access);

    let queues = [choice.family, choice.present_family].map(|family| {
        vk::DeviceQueueCreateInfo::default().queue_family_index(family).queue_priorities(&[1.0])
    });
    let count = if choice.family == choice.present_family { 1 } else { 2 };
    let info = enabled.info.queue_create_infos(&queues[..count]);
    // SAFETY: `info` asks only for what the adapter reported, and all that it points to is alive.
    let device = unsafe { instance.raw.create_device(choice.physical, &info, None) };
    Ok((device.named("vkCreateDevice")?, enabled))
}
