//! The extensions, queues, memory and shading rates of other GPUs.

use std::{
    ffi::{CStr, c_char},
    ptr,
};

use ash::vk::{self, Handle, StructureType as Kind};

use super::{LOADER, answer, hooked, hooks, items, may_fail, script, scripted};

pub const PRESENT_QUEUE: u64 = 0x2222;
const RATE_MAP: vk::ImageUsageFlags = vk::ImageUsageFlags::FRAGMENT_SHADING_RATE_ATTACHMENT_KHR;

type Allocator<'a> = *const vk::AllocationCallbacks<'a>;

fn real_instance() -> ash::Instance {
    unsafe { ash::Instance::load(LOADER.static_fn(), script(|it| it.instance)) }
}

fn as_scripted(
    mut real: Vec<vk::ExtensionProperties>,
    of_instance: bool,
) -> Vec<vk::ExtensionProperties> {
    script(|it| {
        real.retain(|offered| {
            !it.hidden_extensions.contains(&offered.extension_name_as_c_str().unwrap())
        });
        let here = it
            .added_extensions
            .iter()
            .filter(|&&name| (name == ash::ext::swapchain_colorspace::NAME) == of_instance);
        real.extend(
            here.map(|name| vk::ExtensionProperties::default().extension_name(name).unwrap()),
        );
    });
    real
}

unsafe fn without_added(names: *const *const c_char, count: u32) -> Vec<*const c_char> {
    let is_real = |name: &*const c_char| {
        script(|it| !it.added_extensions.contains(&unsafe { CStr::from_ptr(*name) }))
    };
    unsafe { items(names, count) }.iter().copied().filter(is_real).collect()
}

/// Finds a structure in the chain after `head`.
pub(super) unsafe fn find<T>(head: *const impl Sized, kind: Kind) -> Option<*mut T> {
    let mut link = head.cast::<vk::BaseOutStructure>().cast_mut();
    unsafe {
        while !link.is_null() && (*link).s_type != kind {
            link = (*link).p_next;
        }
    }
    (!link.is_null()).then(|| link.cast())
}

/// Makes a call while the chain after `head` skips the structures of these kinds.
unsafe fn skipping<R>(head: *mut impl Sized, kinds: &[Kind], call: impl FnOnce() -> R) -> R {
    let (mut link, mut undo) = (head.cast::<vk::BaseOutStructure>(), Vec::new());
    unsafe {
        while let Some(next) = (*link).p_next.as_mut() {
            if kinds.contains(&next.s_type) {
                undo.push((link, ptr::replace(&raw mut (*link).p_next, next.p_next)));
            } else {
                link = next;
            }
        }
        let result = call();
        undo.into_iter().rev().for_each(|(link, next)| (*link).p_next = next);
        result
    }
}

const ADDED_FEATURES: [Kind; 2] = [
    Kind::PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR,
    Kind::PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR,
];

/// A wait that reports a loss has waited, and one that runs out of memory has not.
fn wait(scripted: Option<vk::Result>, real: impl FnOnce() -> vk::Result) -> vk::Result {
    match scripted {
        None => real(),
        Some(lost @ vk::Result::ERROR_DEVICE_LOST) => real().result().err().unwrap_or(lost),
        Some(other) => other,
    }
}

hooks! { real:
    fn vkGetDeviceProcAddr(device: vk::Device, name: *const c_char) -> vk::PFN_vkVoidFunction {
        hooked(name, real(device, name))
    }

    fn vkEnumerateInstanceExtensionProperties(
        layer: *const c_char, count: *mut u32, out: *mut vk::ExtensionProperties
    ) -> vk::Result {
        if !layer.is_null() {
            return real(layer, count, out);
        }
        let offered = LOADER.enumerate_instance_extension_properties(None).unwrap();
        answer(&as_scripted(offered, true), count, out)
    }

    fn vkCreateInstance(
        info: *const vk::InstanceCreateInfo, allocator: Allocator, out: *mut vk::Instance
    ) -> vk::Result {
        may_fail!(vkCreateInstance);
        let names = without_added((*info).pp_enabled_extension_names, (*info).enabled_extension_count);
        let result = real(&(*info).enabled_extension_names(&names), allocator, out);
        script(|it| (it.instance, it.instance_flags) = (*out, (*info).flags));
        result
    }

    fn vkEnumerateDeviceExtensionProperties(
        physical: vk::PhysicalDevice, layer: *const c_char, count: *mut u32,
        out: *mut vk::ExtensionProperties
    ) -> vk::Result {
        let offered = real_instance().enumerate_device_extension_properties(physical).unwrap();
        answer(&as_scripted(offered, false), count, out)
    }

    fn vkGetPhysicalDeviceFeatures2(physical: vk::PhysicalDevice, out: *mut vk::PhysicalDeviceFeatures2) {
        skipping(out, &ADDED_FEATURES, || real(physical, out));
        if let Some(rates) = find::<vk::PhysicalDeviceFragmentShadingRateFeaturesKHR>(out, ADDED_FEATURES[0]) {
            *rates = (*rates).pipeline_fragment_shading_rate(true).attachment_fragment_shading_rate(true);
        }
        if let Some(subset) = find::<vk::PhysicalDevicePortabilitySubsetFeaturesKHR>(out, ADDED_FEATURES[1]) {
            *subset = (*subset).mutable_comparison_samplers(true);
        }
    }

    fn vkGetPhysicalDeviceProperties2(physical: vk::PhysicalDevice, out: *mut vk::PhysicalDeviceProperties2) {
        let kind = Kind::PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_PROPERTIES_KHR;
        skipping(out, &[kind], || real(physical, out));
        let divisors = Kind::PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT;
        if let Some(it) = find::<vk::PhysicalDeviceVertexAttributeDivisorPropertiesEXT>(out, divisors) {
            (*it).max_vertex_attrib_divisor = u16::MAX.into();
        }
        if let Some(rates) = find::<vk::PhysicalDeviceFragmentShadingRatePropertiesKHR>(out, kind) {
            *rates = (*rates)
                .min_fragment_shading_rate_attachment_texel_size(vk::Extent2D { width: 8, height: 8 })
                .fragment_shading_rate_non_trivial_combiner_ops(true);
        }
    }

    fn vkGetPhysicalDeviceFragmentShadingRatesKHR(
        physical: vk::PhysicalDevice, count: *mut u32,
        out: *mut vk::PhysicalDeviceFragmentShadingRateKHR<'static>
    ) -> vk::Result {
        let rates = [(4, 4, 1), (2, 2, 1 | 4), (1, 1, !0)].map(|(width, height, samples)| {
            vk::PhysicalDeviceFragmentShadingRateKHR::default()
                .fragment_size(vk::Extent2D { width, height })
                .sample_counts(vk::SampleCountFlags::from_raw(samples))
        });
        answer(&rates, count, out)
    }

    fn vkGetPhysicalDeviceQueueFamilyProperties(
        physical: vk::PhysicalDevice, count: *mut u32, out: *mut vk::QueueFamilyProperties
    ) {
        let mut families = real_instance().get_physical_device_queue_family_properties(physical);
        families.truncate(1);
        if script(|it| it.split_queues) {
            families.push(families[0].queue_flags(vk::QueueFlags::TRANSFER));
        }
        let _ = answer(&families, count, out);
    }

    fn vkCreateDevice(
        physical: vk::PhysicalDevice, info: *const vk::DeviceCreateInfo, allocator: Allocator,
        out: *mut vk::Device
    ) -> vk::Result {
        may_fail!(vkCreateDevice);
        let (names, count) = ((*info).pp_enabled_extension_names, (*info).enabled_extension_count);
        let asked = items(names, count).iter().map(|&it| CStr::from_ptr(it).to_string_lossy().into());
        script(|it| it.device_extensions = asked.collect());
        assert_eq!((*info).queue_create_info_count, 1 + u32::from(script(|it| it.split_queues && it.display.surfaces_made > 0)));
        let names = without_added(names, count);
        let mut info = vk::DeviceCreateInfo { queue_create_info_count: 1, ..*info }.enabled_extension_names(&names);
        let info = &raw mut info;
        let result = skipping(info, &ADDED_FEATURES, || real(physical, info, allocator, out));
        let device = ash::Device::load(real_instance().fp_v1_0(), *out);
        script(|it| it.device = Some(device));
        result
    }

    fn vkGetDeviceQueue(device: vk::Device, family: u32, index: u32, out: *mut vk::Queue) {
        if family == 0 { real(device, 0, index, out) } else { *out = Handle::from_raw(PRESENT_QUEUE) }
    }

    fn vkQueueWaitIdle(queue: vk::Queue) -> vk::Result {
        wait(scripted("vkQueueWaitIdle"), || {
            if queue.as_raw() == PRESENT_QUEUE { vk::Result::SUCCESS } else { real(queue) }
        })
    }

    fn vkWaitForFences(device: vk::Device, count: u32, fences: *const vk::Fence, all: u32, timeout: u64) -> vk::Result {
        wait(scripted("vkWaitForFences"), || real(device, count, fences, all, timeout))
    }

    fn vkGetPhysicalDeviceProperties(physical: vk::PhysicalDevice, out: *mut vk::PhysicalDeviceProperties) {
        real(physical, out);
        if let Some(change) = script(|it| it.limits) {
            change(&mut (*out).limits);
        }
    }

    fn vkGetPhysicalDeviceMemoryProperties(
        physical: vk::PhysicalDevice, out: *mut vk::PhysicalDeviceMemoryProperties
    ) {
        real(physical, out);
        if script(|it| it.discrete_memory) {
            let (types, local) = (&mut (*out).memory_types, vk::MemoryPropertyFlags::DEVICE_LOCAL);
            types[1] = types[0].property_flags(types[0].property_flags & !local);
            types[0].property_flags = local;
            (*out).memory_type_count = 2;
        }
    }

    fn vkGetBufferMemoryRequirements(device: vk::Device, buffer: vk::Buffer, out: *mut vk::MemoryRequirements) {
        real(device, buffer, out);
        if script(|it| it.discrete_memory) {
            (*out).memory_type_bits = 0b11;
        }
    }

    fn vkAllocateMemory(
        device: vk::Device, info: *const vk::MemoryAllocateInfo, allocator: Allocator,
        out: *mut vk::DeviceMemory
    ) -> vk::Result {
        may_fail!(vkAllocateMemory);
        let discrete = script(|it| it.discrete_memory);
        real(device, &if discrete { (*info).memory_type_index(0) } else { *info }, allocator, out)
    }

    fn vkGetPhysicalDeviceImageFormatProperties(
        physical: vk::PhysicalDevice, format: vk::Format, kind: vk::ImageType, tiling: vk::ImageTiling,
        usage: vk::ImageUsageFlags, flags: vk::ImageCreateFlags, out: *mut vk::ImageFormatProperties
    ) -> vk::Result {
        real(physical, format, kind, tiling, usage & !RATE_MAP, flags, out)
    }

    fn vkCreateImage(
        device: vk::Device, info: *const vk::ImageCreateInfo, allocator: Allocator, out: *mut vk::Image
    ) -> vk::Result {
        may_fail!(vkCreateImage);
        real(device, &(*info).usage((*info).usage & !RATE_MAP), allocator, out)
    }

    fn vkCreateRenderPass2KHR(
        device: vk::Device, info: *const vk::RenderPassCreateInfo2, allocator: Allocator,
        out: *mut vk::RenderPass
    ) -> vk::Result {
        may_fail!(vkCreateRenderPass2KHR);
        let (mut subpass, kind) = (*(*info).p_subpasses, Kind::FRAGMENT_SHADING_RATE_ATTACHMENT_INFO_KHR);
        let subpass = &raw mut subpass;
        if let Some(map) = find::<vk::FragmentShadingRateAttachmentInfoKHR>(subpass, kind) {
            let reference = *(*map).p_fragment_shading_rate_attachment;
            let attachment = items((*info).p_attachments, (*info).attachment_count)[reference.attachment as usize];
            assert_eq!(reference.layout, vk::ImageLayout::FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR);
            assert_eq!((attachment.format, attachment.load_op), (vk::Format::R8_UINT, vk::AttachmentLoadOp::LOAD));
            script(|it| it.shading_rate_tiles.push((*map).shading_rate_attachment_texel_size));
        }
        // A map alone rests in a layout that the real driver lacks.
        let mut attachments = items((*info).p_attachments, (*info).attachment_count).to_vec();
        for it in &mut attachments {
            if it.final_layout == vk::ImageLayout::FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR {
                *it = it.initial_layout(vk::ImageLayout::GENERAL).final_layout(vk::ImageLayout::GENERAL);
            }
        }
        let info = vk::RenderPassCreateInfo2 { p_subpasses: subpass, ..*info }.attachments(&attachments);
        skipping(subpass, &[kind], || real(device, &info, allocator, out))
    }

    fn vkCreateGraphicsPipelines(
        device: vk::Device, cache: vk::PipelineCache, count: u32,
        info: *const vk::GraphicsPipelineCreateInfo, allocator: Allocator, out: *mut vk::Pipeline
    ) -> vk::Result {
        may_fail!(vkCreateGraphicsPipelines);
        let dynamic = *(*info).p_dynamic_state;
        let mut states = items(dynamic.p_dynamic_states, dynamic.dynamic_state_count).to_vec();
        let has_rates = script(|it| it.added_extensions.contains(&ash::khr::fragment_shading_rate::NAME));
        let rate = states.pop_if(|state| *state == vk::DynamicState::FRAGMENT_SHADING_RATE_KHR);
        assert_eq!((count, rate.is_some()), (1, has_rates));
        let dynamic = dynamic.dynamic_states(&states);
        real(device, cache, 1, &(*info).dynamic_state(&dynamic), allocator, out)
    }

    fn vkCmdSetFragmentShadingRateKHR(
        commands: vk::CommandBuffer, size: *const vk::Extent2D,
        combiners: *const [vk::FragmentShadingRateCombinerOpKHR; 2]
    ) {
        script(|it| it.shading_rates.push((*size, *combiners)));
    }
}
