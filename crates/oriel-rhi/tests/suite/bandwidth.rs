//! Passes that load and store no more than they need, and the count of what they move.

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            a_pass_keeps_within_its_area,
            clears_keep_within_the_area,
            resolves_keep_within_the_area: MultisampleRenderbuffer,
            transient_attachments_resolve_in_the_pass: MultisampleRenderbuffer,
            draws_need_no_robust_access,
        ],
    );
    suite.add(
        |it| it.is_null() || it.backend == Backend::Vulkan,
        tests![traffic_follows_the_passes],
    );
    suite.add(Profile::is_null, tests![areas_and_transient_textures_are_checked]);
}

const AREA: Area = Area::new([5, 2], [9, 6]);
const RECT: Rect = [5, 2, 9, 6];
const PLANE: u64 = (SIZE[0] * SIZE[1] * 4) as u64;

/// A canvas with four samples, whose depth and multisample buffers are transient.
pub fn transient_canvas(device: &Device) -> Outcome<Canvas<'_>> {
    let samples = device.best_sample_count(4);
    let buffer = |it| TextureDesc::renderbuffer(it, SIZE).samples(samples).transient(true);
    let color = device.create_texture(&buffer(Format::Rgba8))?;
    let depth = device.create_texture(&buffer(device.depth_stencil_format()))?;
    Canvas::with(device, SIZE, |texture| {
        let color = Attachment::new(&color).resolve_to(texture);
        Ok(RenderTargetDesc::new().color(color).depth_stencil(&depth))
    })
}

fn need_areas(gpu: &Gpu) -> Outcome {
    let reason = "the backend has no pass areas".to_owned();
    if gpu.has_pass_areas() { Ok(()) } else { Err(Stop::NotApplicable(reason)) }
}

fn cover_with_yellow(pass: &mut RenderPass<'_>) -> Outcome {
    pass.use_pipeline(&colored(pass.layout()))?;
    pass.fill(whole(SIZE), RED)?;
    pass.set_scissor([-4, -4], [99, 99]);
    pass.fill(whole(SIZE), YELLOW)
}

fn a_pass_keeps_within_its_area(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    for desc in [PassDesc::preserve(), PassDesc::overwrite()] {
        canvas.draw(&colored(canvas.layout()), |pass| pass.flag())?;
        let image = canvas.pass(desc.clear_depth_stencil(1.0, 0).area(AREA), cover_with_yellow)?;
        gpu.expect_image(&image, &flag(SIZE).with_rect(RECT, YELLOW))?;
    }
    let image = canvas.pass(PassDesc::overwrite(), cover_with_yellow)?;
    gpu.expect_image(&image, &Image::filled(SIZE, YELLOW))
}

fn clears_keep_within_the_area(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::new(gpu)?;
    canvas.draw(&colored(canvas.layout()), |pass| pass.flag())?;
    if !gpu.has_pass_areas() {
        let mut frame = gpu.begin_offscreen_frame()?;
        refused!(
            frame.begin_pass(&canvas.target, clear(WHITE).area(AREA)),
            Error::InvalidTarget { .. }
        );
        return Ok(());
    }
    let image = canvas.pass(clear(WHITE).area(AREA), |_| Ok(()))?;
    gpu.expect_image(&image, &flag(SIZE).with_rect(RECT, WHITE))
}

fn resolves_keep_within_the_area(gpu: &Gpu) -> Outcome {
    need_areas(gpu)?;
    let canvas = transient_canvas(gpu)?;
    canvas.draw(&colored(canvas.layout()), |pass| pass.flag())?;
    let image = canvas.pass(PassDesc::overwrite().area(AREA), cover_with_yellow)?;
    gpu.expect_image(&image, &flag(SIZE).with_rect(RECT, YELLOW))
}

fn transient_attachments_resolve_in_the_pass(gpu: &Gpu) -> Outcome {
    let canvas = transient_canvas(gpu)?;
    let desc = colored(canvas.layout()).depth_test(CompareOp::Less).depth_write(true);
    let before = gpu.traffic();
    let image = canvas.draw(&desc, |pass| {
        pass.fill_at_depth(RECT, 0.2, RED)?;
        pass.fill_at_depth(whole(SIZE), 0.6, GREEN)
    })?;
    let traffic = gpu.traffic() - before;
    assert_eq!([traffic.color_loaded, traffic.depth_loaded, traffic.depth_stored], [0; 3]);
    if gpu.backend() == Backend::Vulkan {
        assert_eq!([traffic.color_stored, traffic.copied], [PLANE, 0]);
    }
    gpu.expect_image(&image, &Image::filled(SIZE, GREEN).with_rect(RECT, RED))
}

fn draws_need_no_robust_access(gpu: &Gpu) -> Outcome {
    // SAFETY: the one draw has no indices, and its shaders index nothing.
    let device = Device::new(&unsafe { gpu.desc().without_robust_access() })?;
    #[cfg(all(vulkan, target_os = "linux"))]
    if gpu.backend() == Backend::Vulkan {
        let is_robust = |device: &Device| {
            let native::NativeDevice::Vulkan(native) = device.native() else { unreachable!() };
            // SAFETY: Oriel's own description starts its chain with the core features.
            unsafe {
                let info = &*native.device_create_info.cast::<ash::vk::DeviceCreateInfo<'_>>();
                let core = &*info.p_next.cast::<ash::vk::PhysicalDeviceFeatures2<'_>>();
                core.features.robust_buffer_access != 0
            }
        };
        assert_eq!([is_robust(&Device::new(&gpu.desc())?), is_robust(&device)], [true, false]);
    }
    let canvas = Canvas::new(&device)?;
    gpu.expect_image(&canvas.draw(&colored(canvas.layout()), |pass| pass.flag())?, &flag(SIZE))
}

fn traffic_follows_the_passes(gpu: &Gpu) -> Outcome {
    let canvas = Canvas::with_depth_stencil(gpu)?;
    let depth = PLANE / 4 * gpu.depth_stencil_format().block_bytes() as u64;
    let part = 9 * 6 * 4;
    for case @ (desc, expected) in [
        (clear(RED), [0, PLANE, 0, depth]),
        (clear(RED).discard_transient(true), [0, PLANE, 0, 0]),
        (PassDesc::preserve(), [PLANE, PLANE, depth, depth]),
        (PassDesc::preserve().without_depth_stencil(true).area(AREA), [part, part, 0, 0]),
        (PassDesc::overwrite().discard_transient(true).area(AREA), [0, part, 0, 0]),
    ] {
        let before = gpu.traffic();
        gpu.render(&canvas.target, desc, |_| Ok(()))?;
        let it = gpu.traffic() - before;
        assert_eq!(
            [it.color_loaded, it.color_stored, it.depth_loaded, it.depth_stored],
            expected,
            "{case:?}"
        );
    }
    let number = || gpu.frame(|frame| Ok(frame.number()));
    assert!(number()? < number()?);
    let (before, copy) = (gpu.traffic(), gpu.create_texture(&readable(SIZE))?);
    gpu.frame(|it| Ok(it.copy_texture(&canvas.texture, Region::WHOLE, &copy, Region::WHOLE)?))?;
    assert_eq!((gpu.traffic() - before).copied, PLANE);
    Ok(())
}

fn areas_and_transient_textures_are_checked(gpu: &Gpu) -> Outcome {
    let sampled = TextureDesc::render_target(Format::Rgba8, SIZE).transient(true);
    refused!(gpu.create_texture(&sampled), Error::InvalidTexture { .. });
    let buffer = TextureDesc::renderbuffer(Format::Rgba8, SIZE).transient(true);
    let (single, multiple) =
        (gpu.create_texture(&buffer)?, gpu.create_texture(&buffer.samples(4))?);
    for color in [Attachment::new(&single), Attachment::new(&multiple).resolve_to(&single)] {
        refused!(
            gpu.create_render_target(&RenderTargetDesc::new().color(color)),
            Error::InvalidTarget { .. }
        );
    }
    let (canvas, mut frame) = (Canvas::new(gpu)?, gpu.begin_offscreen_frame()?);
    for area in [Area::new([3, 3], [0, 5]), Area::new([u32::MAX; 2], [u32::MAX; 2])] {
        refused!(
            frame.begin_pass(&canvas.target, clear(RED).area(area)),
            Error::InvalidTarget { .. }
        );
    }
    Ok(())
}
