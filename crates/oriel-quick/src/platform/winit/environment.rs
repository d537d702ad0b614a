//! The environment variables that choose a display and a scale.

use std::{env, ops::RangeInclusive, sync::LazyLock};

use ::winit::dpi::{LogicalPosition, LogicalSize};

const SCALES: RangeInclusive<f64> = 0.1..=16.0;
/// Window systems count pixels in 16 bits, and the display's own scale is still to come.
const MAX_SIDE: f64 = 16384.0;

/// `QT_SCALE_FACTOR`, which multiplies the display's own scale.
static USER_SCALE: LazyLock<f64> = LazyLock::new(|| {
    let Some(text) = env::var_os("QT_SCALE_FACTOR").filter(|it| !it.is_empty()) else { return 1.0 };
    let scale = text.to_str().and_then(|it| it.trim().parse().ok());
    scale.filter(|it| SCALES.contains(it)).unwrap_or_else(|| {
        let (least, most) = SCALES.into_inner();
        eprintln!(
            "warning: QT_SCALE_FACTOR={text:?} is ignored: it must be from {least} to {most}"
        );
        1.0
    })
});

/// Device pixels to one of the scene's logical pixels.
pub(super) fn pixel_ratio(scale_factor: f64) -> f64 {
    scale_factor * *USER_SCALE
}

/// A size of the scene in winit's logical pixels, which lack the user's scale.
pub(super) fn size(size: [f64; 2]) -> LogicalSize<f64> {
    size.map(|side| (side * *USER_SCALE).clamp(1.0, MAX_SIDE)).into()
}

/// As [`size`], for a position.
pub(super) fn position(position: [f64; 2]) -> LogicalPosition<f64> {
    position.map(|it| it * *USER_SCALE).into()
}

/// Chooses between Wayland and X11. winit would take Wayland whenever it is named, and a process
/// gets only one try.
#[cfg(all(unix, not(target_vendor = "apple"), not(target_os = "android")))]
pub(super) fn choose_display<T>(
    builder: &mut ::winit::event_loop::EventLoopBuilder<T>,
) -> Result<(), String> {
    use ::winit::platform::x11::EventLoopBuilderExtX11;
    use std::{os::unix::net::UnixStream, path::Path};

    let variable = |name| env::var_os(name).filter(|it| !it.is_empty());
    let wayland_answers = || match (variable("WAYLAND_SOCKET"), variable("WAYLAND_DISPLAY")) {
        (Some(descriptor), _) => descriptor.to_str().is_some_and(|it| it.parse::<u32>().is_ok()),
        // An absolute name replaces the folder.
        (_, Some(name)) => variable("XDG_RUNTIME_DIR")
            .is_some_and(|folder| UnixStream::connect(Path::new(&folder).join(name)).is_ok()),
        _ => false,
    };
    let wants_x11 = variable("QT_QPA_PLATFORM").is_some_and(|it| it == "xcb");
    if variable("DISPLAY").is_none() || !wants_x11 && wayland_answers() {
        return Ok(());
    }
    builder.with_x11();
    // winit panics at any other value.
    let is_scale = |text: &str| text.parse().is_ok_and(::winit::dpi::validate_scale_factor);
    match env::var("WINIT_X11_SCALE_FACTOR") {
        Ok(text) if !(text.is_empty() || text.eq_ignore_ascii_case("randr") || is_scale(&text)) => {
            Err(format!("WINIT_X11_SCALE_FACTOR={text:?} must be a number such as 1.5, or randr"))
        }
        _ => Ok(()),
    }
}

#[cfg(not(all(unix, not(target_vendor = "apple"), not(target_os = "android"))))]
pub(super) fn choose_display<T>(
    _: &mut ::winit::event_loop::EventLoopBuilder<T>,
) -> Result<(), String> {
    Ok(())
}
