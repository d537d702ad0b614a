//! Environment variables that would trouble the libraries below the command.

use std::env;

const X11_SCALE: &str = "WINIT_X11_SCALE_FACTOR";

/// # Safety
///
/// No other thread runs.
pub unsafe fn mend() {
    // Mesa's Vulkan layer looks for a Wayland compositor. Where there is no runtime folder, as in a
    // container, libwayland then prints a line that starts with `error:`, though nothing is wrong.
    // In a folder that cannot exist, the search fails quietly.
    if cfg!(target_os = "linux") && env::var_os("XDG_RUNTIME_DIR").is_none() {
        // SAFETY: passed on from the caller.
        unsafe { env::set_var("XDG_RUNTIME_DIR", "/dev/null") };
    }
    // With such a value, no window would open.
    if let Ok(text) = env::var(X11_SCALE)
        && !(text.is_empty() || text.eq_ignore_ascii_case("randr"))
        && !text.parse().is_ok_and(|scale: f64| scale.is_normal() && scale > 0.0)
    {
        eprintln!("warning: {X11_SCALE}={text:?} is ignored: it must be a number such as 1.5");
        // SAFETY: passed on from the caller.
        unsafe { env::remove_var(X11_SCALE) };
    }
}
