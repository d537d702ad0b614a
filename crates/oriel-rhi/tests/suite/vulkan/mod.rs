//! What only Vulkan has, and what Mesa's driver cannot show without a stand-in.
#![allow(clippy::undocumented_unsafe_blocks, reason = "the validation layer checks these calls")]

mod displays;
mod drivers;
mod faults;
mod interop;
mod other_drivers;

use oriel_testkit::stand_in;

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(Profile::is_system_vulkan, interop::all());
    suite.add(Profile::is_system_vulkan, drivers::all());
    suite.add(Profile::is_system_vulkan, displays::all());
    suite.add(Profile::is_system_vulkan, faults::all());
    other_drivers::register(suite);
}

fn flag_on(device: &Device) -> Outcome<Image> {
    let canvas = Canvas::new(device)?;
    canvas.draw(&colored(canvas.layout()), |pass| pass.flag())
}

/// Draws the flag to a window, or says that the frame was skipped.
fn present_flag(device: &Device, swapchain: &mut Swapchain) -> Outcome<Option<Image>> {
    let Some(mut frame) = device.begin_frame(swapchain)? else { return Ok(None) };
    let mut pass = frame.begin_pass(Target::Backbuffer, clear(BLACK))?;
    pass.use_pipeline(&colored(pass.layout()))?;
    pass.flag()?;
    pass.end();
    let readback = frame.read_backbuffer(Region::WHOLE)?;
    frame.end()?;
    Ok(Some(readback.wait()?.into()))
}

#[track_caller]
fn expect_flag(gpu: &Gpu, device: &Device, swapchain: &mut Swapchain, size: [u32; 2]) -> Outcome {
    let image = present_flag(device, swapchain)?.ok_or(Stop::failed("the frame was skipped"))?;
    assert_eq!(swapchain.size(), size);
    gpu.expect_image(&image, &flag(size))
}

fn readable_window() -> SwapchainDesc {
    SwapchainDesc::new(SIZE).readback(true)
}
