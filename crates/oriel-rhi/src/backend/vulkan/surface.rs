//! Surfaces, and choosing among what they offer.

use std::{
    ffi::{CStr, c_void},
    ptr::NonNull,
    sync::OnceLock,
};

use ash::{
    ext, khr,
    vk::{self, CompositeAlphaFlagsKHR as Alpha, SurfaceTransformFlagsKHR as Transform},
};
use raw_window_handle::{RawDisplayHandle, RawWindowHandle, XcbDisplayHandle, XcbWindowHandle};

use super::{Named, convert, instance::Instance};
use crate::{
    AlphaMode, ColorSpace, Error, Format, Result, Rotation, SwapchainDesc,
    native::window::RawWindow,
};

pub(super) fn lost() -> Error {
    Error::window("its surface was lost")
}

/// Some drivers, such as SwiftShader, have no surface for Xlib.
pub(super) fn has_only_xcb(instance: &Instance) -> bool {
    let has = |name| instance.extensions.has(name);
    has(khr::xcb_surface::NAME) && !has(khr::xlib_surface::NAME)
}

/// The same window through XCB, which is what Xlib itself talks through.
fn through_xcb(window: &RawWindow) -> Option<RawWindow> {
    type GetConnection = unsafe extern "C" fn(*mut c_void) -> *mut c_void;
    static LIBRARY: OnceLock<Option<libloading::Library>> = OnceLock::new();
    let (RawDisplayHandle::Xlib(display), RawWindowHandle::Xlib(handle)) =
        (window.display, window.window)
    else {
        return None;
    };
    // SAFETY: the system's library is trusted and never unloaded, this is the function's
    // signature, and the display lives as long as its window.
    let connection = unsafe {
        let library = LIBRARY.get_or_init(|| libloading::Library::new("libX11-xcb.so.1").ok());
        let get = library.as_ref()?.get::<GetConnection>(b"XGetXCBConnection\0").ok()?;
        NonNull::new(get(display.display?.as_ptr()))?
    };
    let id = std::num::NonZeroU32::new(handle.window as _)?;
    Some(RawWindow {
        display: XcbDisplayHandle::new(Some(connection), display.screen).into(),
        window: XcbWindowHandle::new(id).into(),
        ..*window
    })
}

pub(super) fn create(instance: &Instance, window: &RawWindow) -> Result<vk::SurfaceKHR> {
    let window = &has_only_xcb(instance).then(|| through_xcb(window)).flatten().unwrap_or(*window);
    let needed = ash_window::enumerate_required_extensions(window.display)
        .map_err(|_| Error::window("Vulkan cannot draw to this kind of window"))?;
    // SAFETY: they are static C strings.
    let mut needed = needed.iter().map(|&name| unsafe { CStr::from_ptr(name) });
    if let Some(name) = needed.find(|name| !instance.extensions.has(name)) {
        return Err(Error::window(format!("the Vulkan instance lacks {}", name.to_string_lossy())));
    }
    // ash-window would replace the view's own layer, and on whatever thread this is.
    #[cfg(target_vendor = "apple")]
    let window = &RawWindow { metal_layer: Some(window.layer()?.as_ptr()), ..*window };
    let Instance { entry, raw, .. } = instance;
    // SAFETY: the extensions are on, and the window outlives the surface.
    let surface = unsafe {
        match window.metal_layer {
            Some(layer) => {
                let info = vk::MetalSurfaceCreateInfoEXT::default().layer(layer.as_ptr());
                ext::metal_surface::Instance::new(entry, raw).create_metal_surface(&info, None)
            }
            None => ash_window::create_surface(entry, raw, window.display, window.window, None),
        }
    };
    surface.named("creating a surface")
}

pub(super) fn can_present(
    instance: &Instance,
    physical: vk::PhysicalDevice,
    family: u32,
    surface: vk::SurfaceKHR,
) -> bool {
    // SAFETY: the handles are the instance's, and the family is the device's.
    let supported =
        unsafe { instance.surfaces.get_physical_device_surface_support(physical, family, surface) };
    supported == Ok(true)
}

pub(super) fn color_space(space: ColorSpace) -> vk::ColorSpaceKHR {
    match space {
        ColorSpace::Sdr => vk::ColorSpaceKHR::SRGB_NONLINEAR,
        ColorSpace::ExtendedSrgbLinear => vk::ColorSpaceKHR::EXTENDED_SRGB_LINEAR_EXT,
        ColorSpace::Hdr10 => vk::ColorSpaceKHR::HDR10_ST2084_EXT,
        ColorSpace::ExtendedDisplayP3Linear => vk::ColorSpaceKHR::DISPLAY_P3_LINEAR_EXT,
    }
}

pub(super) fn choose_format(
    offered: &[vk::SurfaceFormatKHR],
    desc: &SwapchainDesc,
) -> Result<Format> {
    let preferred: &[Format] = match desc.color_space {
        ColorSpace::Sdr if desc.srgb => &[Format::Bgra8Srgb, Format::Rgba8Srgb],
        ColorSpace::Sdr => &[Format::Bgra8, Format::Rgba8, Format::Rgb10A2, Format::Bgr10A2],
        ColorSpace::Hdr10 => &[Format::Rgb10A2, Format::Bgr10A2],
        ColorSpace::ExtendedSrgbLinear | ColorSpace::ExtendedDisplayP3Linear => {
            &[Format::Rgba16Float]
        }
    };
    let space = color_space(desc.color_space);
    let is_offered = |format: &Format| {
        offered.contains(&vk::SurfaceFormatKHR {
            format: convert::format(*format),
            color_space: space,
        })
    };
    preferred.iter().copied().find(is_offered).ok_or_else(|| match desc.color_space {
        ColorSpace::Sdr => Error::window(format!("its surface has none of {preferred:?}")),
        color_space => Error::UnsupportedColorSpace { color_space },
    })
}

/// The mode nearest to the wish, and what it comes to.
pub(super) fn choose_alpha(offered: Alpha, wish: AlphaMode) -> (Alpha, AlphaMode) {
    let opaque = (Alpha::OPAQUE, AlphaMode::Opaque);
    let premultiplied = (Alpha::PRE_MULTIPLIED, AlphaMode::Premultiplied);
    let straight = (Alpha::POST_MULTIPLIED, AlphaMode::Straight);
    let (preferred, inherited) = match wish {
        AlphaMode::Opaque => ([opaque, premultiplied, straight], AlphaMode::Opaque),
        AlphaMode::Premultiplied => ([premultiplied, straight, opaque], AlphaMode::Premultiplied),
        AlphaMode::Straight => ([straight, premultiplied, opaque], AlphaMode::Premultiplied),
    };
    // Android offers only to inherit, and then the window decides.
    let found = preferred.into_iter().find(|(mode, _)| offered.contains(*mode));
    found.unwrap_or((Alpha::INHERIT, inherited))
}

pub(super) fn choose_present_mode(
    offered: &[vk::PresentModeKHR],
    vsync: bool,
) -> vk::PresentModeKHR {
    let unthrottled = [vk::PresentModeKHR::MAILBOX, vk::PresentModeKHR::IMMEDIATE];
    let found = unthrottled.into_iter().find(|mode| !vsync && offered.contains(mode));
    found.unwrap_or(vk::PresentModeKHR::FIFO)
}

pub(super) fn choose_image_count(offered: &vk::SurfaceCapabilitiesKHR, minimal: bool) -> u32 {
    let wanted = if minimal { offered.min_image_count.max(2) } else { offered.min_image_count + 1 };
    if offered.max_image_count == 0 { wanted } else { wanted.min(offered.max_image_count) }
}

pub(super) fn choose_transform(
    offered: &vk::SurfaceCapabilitiesKHR,
    pre_transform: bool,
) -> (Transform, Rotation) {
    let rotation = match offered.current_transform {
        Transform::ROTATE_90 => Rotation::Clockwise90,
        Transform::ROTATE_180 => Rotation::Clockwise180,
        Transform::ROTATE_270 => Rotation::Clockwise270,
        _ => Rotation::None,
    };
    let turns = pre_transform && rotation != Rotation::None;
    if turns || !offered.supported_transforms.contains(Transform::IDENTITY) {
        (offered.current_transform, rotation)
    } else {
        (Transform::IDENTITY, Rotation::None)
    }
}

/// The surface's own size, or else the window's.
pub(super) fn size(offered: &vk::SurfaceCapabilitiesKHR, window_size: [u32; 2]) -> [u32; 2] {
    match offered.current_extent {
        vk::Extent2D { width: u32::MAX, .. } if window_size.contains(&0) => [0, 0],
        vk::Extent2D { width: u32::MAX, .. } => within_bounds(offered, window_size),
        vk::Extent2D { width, height } => [width, height],
    }
}

pub(super) fn within_bounds(
    offered: &vk::SurfaceCapabilitiesKHR,
    [width, height]: [u32; 2],
) -> [u32; 2] {
    let (least, most) = (offered.min_image_extent, offered.max_image_extent);
    [width.max(least.width).min(most.width), height.max(least.height).min(most.height)]
}
