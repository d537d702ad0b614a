//! The loader, the instance and its validation messages.

use std::{
    ffi::{CStr, c_void},
    mem,
    sync::OnceLock,
};

use ash::{
    ext, khr,
    vk::{self, Handle},
};

use super::{Named, extensions::Extensions};
use crate::{Backend, DeviceDesc, Error, Result, device::ValidationSink, native::VulkanDevice};

pub(super) const API_VERSION: u32 = vk::API_VERSION_1_1;
const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// Every kind of surface is enabled, because a swapchain can come for any window.
const WANTED: &[&CStr] = &[
    khr::surface::NAME,
    khr::xlib_surface::NAME,
    khr::xcb_surface::NAME,
    khr::win32_surface::NAME,
    khr::android_surface::NAME,
    ext::metal_surface::NAME,
    ext::swapchain_colorspace::NAME,
    khr::portability_enumeration::NAME,
    ext::debug_utils::NAME,
];

pub(super) struct Instance {
    pub entry: ash::Entry,
    pub raw: ash::Instance,
    pub surfaces: khr::surface::Instance,
    pub extensions: Extensions,
    /// Names `extensions`, for another adoption to read.
    pub info: Box<vk::InstanceCreateInfo<'static>>,
    messenger: vk::DebugUtilsMessengerEXT,
    /// Boxed, because the messengers hold its address.
    sink: Option<Box<ValidationSink>>,
    owned: bool,
}

pub(super) fn unavailable(reason: impl ToString) -> Error {
    Error::unavailable(Backend::Vulkan, reason)
}

/// The loader stays for good: unloading it can pull a driver from under its own threads.
pub(super) fn system_loader() -> Result<ash::Entry> {
    static LOADER: OnceLock<Result<ash::Entry, String>> = OnceLock::new();
    // SAFETY: the system's Vulkan library is trusted, and is never unloaded.
    let loader = LOADER.get_or_init(|| unsafe { ash::Entry::load() }.map_err(|it| it.to_string()));
    loader.clone().map_err(|reason| unavailable(format!("no Vulkan loader was found ({reason})")))
}

/// With Wayland surfaces on, Mesa tries to connect, and prints an error if these are all unset.
fn could_have_wayland() -> bool {
    let names = ["XDG_RUNTIME_DIR", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"];
    names.iter().any(|name| std::env::var_os(name).is_some())
}

impl Instance {
    /// # Safety
    ///
    /// As for [`Device::adopt`](crate::Device::adopt).
    pub unsafe fn open(native: &VulkanDevice, desc: &DeviceDesc) -> Result<Self> {
        let entry = if native.get_instance_proc_addr.is_null() {
            system_loader()?
        } else {
            // SAFETY: the caller promises that it is that function.
            unsafe {
                let get_instance_proc_addr = mem::transmute::<
                    *const c_void,
                    vk::PFN_vkGetInstanceProcAddr,
                >(native.get_instance_proc_addr);
                ash::Entry::from_static_fn(ash::StaticFn { get_instance_proc_addr })
            }
        };
        if native.instance == 0 {
            return Self::create(entry, desc);
        }
        // SAFETY: the caller promises that the instance and its description are valid.
        let (raw, extensions) = unsafe {
            let info = native.instance_create_info.cast::<vk::InstanceCreateInfo<'_>>().as_ref();
            let version = |it: &vk::InstanceCreateInfo<'_>| {
                it.p_application_info.as_ref().map_or(0, |application| application.api_version)
            };
            if info.is_some_and(|it| version(it) < API_VERSION) {
                return Err(Error::interop("the instance must be made for Vulkan 1.1 or later"));
            }
            let names = |it: &vk::InstanceCreateInfo<'_>| {
                Extensions::from_raw(it.pp_enabled_extension_names, it.enabled_extension_count)
            };
            let handle = vk::Instance::from_raw(native.instance);
            (ash::Instance::load(entry.static_fn(), handle), info.map(names).unwrap_or_default())
        };
        Self::wrap(entry, raw, extensions, desc.validation.clone().map(Box::new), false)
    }

    pub fn create(entry: ash::Entry, desc: &DeviceDesc) -> Result<Self> {
        // SAFETY: these queries take no handles.
        let (version, offered) = unsafe {
            let version = entry.try_enumerate_instance_version();
            (version, entry.enumerate_instance_extension_properties(None))
        };
        if version.named("vkEnumerateInstanceVersion")?.is_none_or(|it| it < API_VERSION) {
            return Err(unavailable("the loader has only Vulkan 1.0, and 1.1 is needed"));
        }
        let mut offered = offered.named("vkEnumerateInstanceExtensionProperties")?;
        let sink = desc.validation.clone().map(Box::new);
        let mut wanted = WANTED.to_vec();
        if desc.window.is_some() || could_have_wayland() {
            wanted.push(khr::wayland_surface::NAME);
        }
        if sink.is_some() {
            // SAFETY: the query takes no handles.
            let own =
                unsafe { entry.enumerate_instance_extension_properties(Some(VALIDATION_LAYER)) };
            let missing =
                "validation was asked for, but VK_LAYER_KHRONOS_validation is not installed";
            offered.extend(own.map_err(|_| unavailable(missing))?);
            wanted.push(ext::validation_features::NAME);
        }
        let extensions = Extensions::offered(&offered).select(&wanted, &desc.vulkan_extensions);

        let application =
            vk::ApplicationInfo::default().engine_name(c"Oriel").api_version(API_VERSION);
        let mut info = vk::InstanceCreateInfo::default()
            .application_info(&application)
            .enabled_extension_names(extensions.pointers());
        if extensions.has(khr::portability_enumeration::NAME) {
            info.flags = vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR;
        }
        let layers = [VALIDATION_LAYER.as_ptr()];
        let checks = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
        let mut checks = vk::ValidationFeaturesEXT::default().enabled_validation_features(&checks);
        let mut messenger = sink.as_deref().map(messenger_info);
        if let Some(messenger) = &mut messenger {
            info = info.enabled_layer_names(&layers).push_next(messenger);
            if extensions.has(ext::validation_features::NAME) {
                info = info.push_next(&mut checks);
            }
        }
        // SAFETY: all that `info` points to outlives the call, and the sink outlives the instance.
        let raw = match unsafe { entry.create_instance(&info, None) } {
            Err(vk::Result::ERROR_INCOMPATIBLE_DRIVER) => {
                return Err(unavailable("no Vulkan driver is installed"));
            }
            result => result.named("vkCreateInstance")?,
        };
        Self::wrap(entry, raw, extensions, sink, true)
    }

    fn wrap(
        entry: ash::Entry,
        raw: ash::Instance,
        extensions: Extensions,
        sink: Option<Box<ValidationSink>>,
        owned: bool,
    ) -> Result<Self> {
        let info = Box::new(vk::InstanceCreateInfo {
            p_application_info: &APPLICATION.0,
            enabled_extension_count: extensions.pointers().len() as u32,
            pp_enabled_extension_names: extensions.pointers().as_ptr(),
            ..Default::default()
        });
        let surfaces = khr::surface::Instance::new(&entry, &raw);
        let messenger = vk::DebugUtilsMessengerEXT::null();
        let mut instance = Self { entry, raw, surfaces, extensions, info, messenger, sink, owned };
        if let Some(sink) = &instance.sink {
            if instance.extensions.has(ext::debug_utils::NAME) {
                let (debug, info) = (instance.debug_utils(), messenger_info(sink));
                // SAFETY: the extension is on, and the sink outlives the messenger.
                let messenger = unsafe { debug.create_debug_utils_messenger(&info, None) };
                instance.messenger = messenger.named("vkCreateDebugUtilsMessengerEXT")?;
            } else {
                tracing::warn!("no validation messages will come: VK_EXT_debug_utils is off");
            }
        }
        Ok(instance)
    }

    fn debug_utils(&self) -> ext::debug_utils::Instance {
        ext::debug_utils::Instance::new(&self.entry, &self.raw)
    }
}

struct Application(vk::ApplicationInfo<'static>);

// SAFETY: all its pointers are null.
unsafe impl Sync for Application {}

static APPLICATION: Application = Application(vk::ApplicationInfo {
    s_type: vk::StructureType::APPLICATION_INFO,
    api_version: API_VERSION,
    // SAFETY: zero is a valid value of every field.
    ..unsafe { mem::zeroed() }
});

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: the device and the surfaces have gone, and we destroy only what we made.
        unsafe {
            if !self.messenger.is_null() {
                self.debug_utils().destroy_debug_utils_messenger(self.messenger, None);
            }
            if self.owned {
                self.raw.destroy_instance(None);
            }
        }
    }
}

fn messenger_info(sink: &ValidationSink) -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
    use vk::{
        DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Type,
    };
    // General messages are the loader's, about drivers for hardware that is not there.
    vk::DebugUtilsMessengerCreateInfoEXT::default()
        .message_severity(Severity::WARNING | Severity::ERROR)
        .message_type(Type::VALIDATION | Type::PERFORMANCE)
        .pfn_user_callback(Some(report))
        .user_data(std::ptr::from_ref(sink).cast_mut().cast())
}

unsafe extern "system" fn report(
    _severity: vk::DebugUtilsMessageSeverityFlagsEXT,
    _type: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    sink: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: Vulkan passes a valid message, and the address that `messenger_info` gave it.
    let (id, message, sink) = unsafe {
        let data = &*data;
        (data.message_id_name_as_c_str(), data.message_as_c_str(), &*sink.cast::<ValidationSink>())
    };
    let [id, message] = [id, message].map(|text| text.unwrap_or_default().to_string_lossy());
    // A shader output that nothing reads is legal and is the program's own choice.
    if !id.ends_with("OutputNotConsumed") {
        // Newer layers leave the id out of the text.
        sink(&if message.contains(&*id) { message } else { format!("{id}: {message}").into() });
    }
    vk::FALSE
}
