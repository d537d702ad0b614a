//! The extensions and features that an instance or a device has.

use std::{
    ffi::{CStr, CString, c_char, c_void},
    ptr, slice,
};

use ash::{ext, khr, vk};

/// Names, and the array of pointers to them that Vulkan takes.
#[derive(Default)]
pub(super) struct Extensions {
    names: Vec<CString>,
    pointers: Vec<*const c_char>,
}

impl Extensions {
    pub fn offered(properties: &[vk::ExtensionProperties]) -> Self {
        properties.iter().filter_map(|it| it.extension_name_as_c_str().ok()).collect()
    }

    /// # Safety
    ///
    /// `names` points to `count` C strings.
    pub unsafe fn from_raw(names: *const *const c_char, count: u32) -> Self {
        // SAFETY: passed on from the caller.
        (0..count as usize).map(|index| unsafe { CStr::from_ptr(*names.add(index)) }).collect()
    }

    /// Those of `ours` and of the program's own that are in this set.
    pub fn select(&self, ours: &[&CStr], theirs: &[String]) -> Self {
        let wanted = |name: &&CStr| {
            ours.contains(name) || theirs.iter().any(|it| it.as_bytes() == name.to_bytes())
        };
        self.names.iter().map(CString::as_c_str).filter(wanted).collect()
    }

    pub fn has(&self, name: &CStr) -> bool {
        self.has_bytes(name.to_bytes())
    }

    pub fn has_bytes(&self, name: &[u8]) -> bool {
        self.names.iter().any(|it| it.to_bytes() == name)
    }

    pub fn pointers(&self) -> &[*const c_char] {
        &self.pointers
    }
}

impl<'a> FromIterator<&'a CStr> for Extensions {
    fn from_iter<I: IntoIterator<Item = &'a CStr>>(names: I) -> Self {
        let mut names: Vec<CString> = names.into_iter().map(CStr::to_owned).collect();
        names.sort_unstable();
        names.dedup();
        let pointers = names.iter().map(|name| name.as_ptr()).collect();
        Self { names, pointers }
    }
}

/// What a device was created with. It is boxed because its parts point at each other, and lasts as
/// long as the device so that another adoption can read it.
#[derive(Default)]
pub(super) struct Enabled {
    pub extensions: Extensions,
    pub core: vk::PhysicalDeviceFeatures2<'static>,
    pub multiview: vk::PhysicalDeviceMultiviewFeatures<'static>,
    pub draw_parameters: vk::PhysicalDeviceShaderDrawParametersFeatures<'static>,
    pub divisor: vk::PhysicalDeviceVertexAttributeDivisorFeaturesKHR<'static>,
    pub shading_rate: vk::PhysicalDeviceFragmentShadingRateFeaturesKHR<'static>,
    pub portability: vk::PhysicalDevicePortabilitySubsetFeaturesKHR<'static>,
    /// It names no queues.
    pub info: vk::DeviceCreateInfo<'static>,
}

impl Enabled {
    /// All that Oriel can use of what the adapter has.
    pub fn query(
        instance: &ash::Instance,
        physical: vk::PhysicalDevice,
        extensions: Extensions,
        robust_access: bool,
    ) -> Box<Self> {
        let mut enabled = Box::new(Self { extensions, ..Self::default() });
        enabled.link();
        // SAFETY: the chain holds only structures of Vulkan 1.1 and of the adapter's extensions.
        unsafe { instance.get_physical_device_features2(physical, &mut enabled.core) };
        enabled.core.features.robust_buffer_access &= vk::Bool32::from(robust_access);
        enabled.shading_rate.primitive_fragment_shading_rate = vk::FALSE;
        enabled.link();
        enabled
    }

    /// # Safety
    ///
    /// `info` is valid, chain and all.
    pub unsafe fn read(info: Option<&vk::DeviceCreateInfo<'_>>) -> Box<Self> {
        let mut enabled = Box::<Self>::default();
        if let Some(info) = info {
            // SAFETY: passed on from the caller.
            unsafe {
                enabled.extensions = Extensions::from_raw(
                    info.pp_enabled_extension_names,
                    info.enabled_extension_count,
                );
                enabled.core.features =
                    info.p_enabled_features.as_ref().copied().unwrap_or_default();
                let mut next = info.p_next.cast::<vk::BaseInStructure<'_>>();
                while !next.is_null() {
                    enabled.read_link((*next).s_type, next.cast());
                    next = (*next).p_next;
                }
            }
        }
        enabled.link();
        enabled
    }

    /// # Safety
    ///
    /// `link` points to a structure of this kind.
    unsafe fn read_link(&mut self, kind: vk::StructureType, link: *const c_void) {
        use vk::StructureType as Kind;
        // SAFETY: each cast is to the type that the tag names.
        unsafe {
            match kind {
                Kind::PHYSICAL_DEVICE_FEATURES_2 => self.core = *link.cast(),
                Kind::PHYSICAL_DEVICE_MULTIVIEW_FEATURES => self.multiview = *link.cast(),
                Kind::PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES => {
                    self.draw_parameters = *link.cast();
                }
                Kind::PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES_KHR => {
                    self.divisor = *link.cast();
                }
                Kind::PHYSICAL_DEVICE_FRAGMENT_SHADING_RATE_FEATURES_KHR => {
                    self.shading_rate = *link.cast();
                }
                Kind::PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR => {
                    self.portability = *link.cast();
                }
                Kind::PHYSICAL_DEVICE_VULKAN_1_1_FEATURES => {
                    let all = &*link.cast::<vk::PhysicalDeviceVulkan11Features<'_>>();
                    self.multiview.multiview = all.multiview;
                    self.draw_parameters.shader_draw_parameters = all.shader_draw_parameters;
                }
                _ => {}
            }
        }
    }

    /// Chains the structures whose extensions are on.
    fn link(&mut self) {
        let mut head = ptr::null_mut::<c_void>();
        macro_rules! push {
            ($link:ident if $wanted:expr) => {
                if $wanted {
                    self.$link.p_next = head;
                    head = (&raw mut self.$link).cast();
                }
            };
        }
        push!(portability if self.is_subset());
        push!(shading_rate if self.extensions.has(khr::fragment_shading_rate::NAME));
        push!(divisor if self.extensions.has(ext::vertex_attribute_divisor::NAME));
        push!(draw_parameters if true);
        push!(multiview if true);
        push!(core if true);
        let names = self.extensions.pointers();
        // SAFETY: the array is on the heap, and stays unchanged for as long as `info` exists.
        let names = unsafe { slice::from_raw_parts(names.as_ptr(), names.len()) };
        self.info = vk::DeviceCreateInfo { p_next: head, ..Default::default() }
            .enabled_extension_names(names);
    }

    /// Whether the driver is a layer over another API, like MoltenVK, and may lack parts of Vulkan.
    pub fn is_subset(&self) -> bool {
        self.extensions.has(khr::portability_subset::NAME)
    }
}
