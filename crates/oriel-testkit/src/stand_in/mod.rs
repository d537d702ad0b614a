//! A `vkGetInstanceProcAddr` that stands between Oriel and the real loader. It fails calls on cue,
//! and gives the answers of drivers and displays that are not here. All else reaches the
//! validation layer and the real driver.
#![allow(clippy::undocumented_unsafe_blocks, reason = "the validation layer checks these calls")]
#![allow(
    missing_docs,
    missing_debug_implementations,
    reason = "only the names that need it are explained"
)]

mod calls;
mod display;
mod hardware;

use std::{
    cell::RefCell,
    collections::{HashMap, VecDeque},
    ffi::{CStr, c_char, c_void},
    mem, slice,
    sync::LazyLock,
};

pub use ash::vk;
use oriel_rhi::{
    Device, DeviceDesc, Result,
    native::{NativeDevice, VulkanDevice},
};

pub use self::display::{Display, VirtualWindow};

/// What to answer, and what was asked.
#[derive(Default)]
pub struct Script {
    pub added_extensions: Vec<&'static CStr>,
    pub hidden_extensions: Vec<&'static CStr>,
    /// Whether the CPU cannot reach the GPU's own memory.
    pub discrete_memory: bool,
    /// Whether only a second queue family can present.
    pub split_queues: bool,
    /// Changes the limits that the real driver reports.
    pub limits: Option<fn(&mut vk::PhysicalDeviceLimits)>,
    pub display: Display,
    /// Results for the next calls of these names.
    pub results: VecDeque<(&'static str, vk::Result)>,
    /// A result for the call that can fail after this many others.
    pub fail_after: Option<(usize, vk::Result)>,
    /// The calls that could have failed.
    pub calls: Vec<&'static str>,
    /// For each submit, how many semaphores each of its batches waits for.
    pub batches: Vec<Vec<u32>>,
    pub shading_rates: Vec<(vk::Extent2D, [vk::FragmentShadingRateCombinerOpKHR; 2])>,
    pub shading_rate_tiles: Vec<vk::Extent2D>,
    pub instance_flags: vk::InstanceCreateFlags,
    pub device_extensions: Vec<String>,
    real: HashMap<String, unsafe extern "system" fn()>,
    device: Option<ash::Device>,
    instance: vk::Instance,
}

thread_local! {
    static SCRIPT: RefCell<Script> = RefCell::default();
}

static LOADER: LazyLock<ash::Entry> =
    LazyLock::new(|| unsafe { ash::Entry::load() }.expect("a Vulkan loader"));

pub fn script<T>(edit: impl FnOnce(&mut Script) -> T) -> T {
    SCRIPT.with_borrow_mut(edit)
}

/// Starts a new script, and opens a device under it.
pub fn open(desc: &DeviceDesc, prepare: impl FnOnce(&mut Script)) -> Result<Device> {
    let mut native = VulkanDevice::default();
    native.get_instance_proc_addr = loader(prepare);
    unsafe { Device::adopt(&NativeDevice::Vulkan(native), desc) }
}

/// Starts a new script, and has the device that this thread next opens from `desc` follow it.
pub fn describe(desc: DeviceDesc, prepare: impl FnOnce(&mut Script)) -> DeviceDesc {
    unsafe { desc.vulkan_loader(loader(prepare)) }
}

fn loader(prepare: impl FnOnce(&mut Script)) -> *const c_void {
    SCRIPT.take();
    script(prepare);
    instance_proc_addr as *const _
}

/// Has a call fail after this many others from now.
pub fn fail_in(calls: usize, result: vk::Result) {
    script(|it| it.fail_after = Some((it.calls.len() + calls, result)));
}

/// Calls off the failure, and says whether it had come.
pub fn has_failed() -> bool {
    script(|it| it.fail_after.take()).is_none()
}

pub fn cue(call: &'static str, result: vk::Result) {
    script(|it| it.results.push_back((call, result)));
}

/// The result that is scripted for this call, if any.
fn scripted(call: &'static str) -> Option<vk::Result> {
    script(|it| {
        it.calls.push(call);
        if it.fail_after.is_some_and(|(after, _)| after + 1 == it.calls.len()) {
            return it.fail_after.take().map(|(_, result)| result);
        }
        it.results.front().filter(|(name, _)| *name == call)?;
        it.results.pop_front().map(|(_, result)| result)
    })
}

/// The real device, with none of our hooks.
fn real_device() -> ash::Device {
    script(|it| it.device.clone()).expect("a device was created")
}

type Hook = (&'static str, *const ());

/// Defines a module's `hooks()`. In a body, `$real` is the function that the hook replaces.
macro_rules! hooks {
    ($real:ident: $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? $body:block)+) => {
        pub(super) fn hooks() -> Vec<super::Hook> {
            $(
                #[allow(non_snake_case, unused_variables, unused_unsafe)]
                unsafe extern "system" fn $name($($argument: $type),*) $(-> $result)? {
                    let $real = |$($argument: $type),*| unsafe {
                        let real = super::script(|it| it.real[stringify!($name)]);
                        type Real = unsafe extern "system" fn($($type),*) $(-> $result)?;
                        std::mem::transmute::<unsafe extern "system" fn(), Real>(real)($($argument),*)
                    };
                    unsafe { $body }
                }
            )+
            vec![$((stringify!($name), $name as *const ())),+]
        }
    };
}
use hooks;

/// Returns from a hook with the result that is scripted for it, if any.
macro_rules! may_fail {
    ($name:ident) => {
        if let Some(result) = super::scripted(stringify!($name)) {
            return result;
        }
    };
}
use may_fail;

unsafe fn hooked(name: *const c_char, real: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
    let name = unsafe { CStr::from_ptr(name) }.to_str().expect("an ASCII name");
    let all = [calls::hooks(), display::hooks(), hardware::hooks()].concat();
    let Some((_, hook)) = all.into_iter().find(|(hooked, _)| *hooked == name) else { return real };
    script(|it| it.real.extend(real.map(|real| (name.to_owned(), real))));
    unsafe { mem::transmute::<*const (), vk::PFN_vkVoidFunction>(hook) }
}

unsafe extern "system" fn instance_proc_addr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    unsafe { hooked(name, LOADER.get_instance_proc_addr(instance, name)) }
}

/// Answers either of the two calls by which Vulkan fills an array.
unsafe fn answer<T: Copy>(items: &[T], count: *mut u32, array: *mut T) -> vk::Result {
    unsafe {
        if !array.is_null() {
            assert!(*count as usize >= items.len());
            array.copy_from(items.as_ptr(), items.len());
        }
        *count = items.len() as u32;
    }
    vk::Result::SUCCESS
}

unsafe fn items<'a, T>(start: *const T, count: u32) -> &'a [T] {
    if count == 0 { &[] } else { unsafe { slice::from_raw_parts(start, count as usize) } }
}
