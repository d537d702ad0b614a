//! Swapchains on displays and window systems that are not here.

use ash::{
    ext,
    vk::{
        self, ColorSpaceKHR as Space, CompositeAlphaFlagsKHR as Alpha,
        SurfaceTransformFlagsKHR as Transform,
    },
};

use super::{
    expect_flag, present_flag, readable_window,
    stand_in::{self, Script, VirtualWindow, cue, script},
};
use crate::kit::*;

pub fn all() -> impl IntoIterator<Item = Test> {
    tests![
        hdr_surfaces_keep_their_range,
        hdr_is_refused_where_it_is_not_offered,
        hdr_metadata_outlasts_a_rebuild,
        stereo_has_an_image_for_each_eye,
        only_another_queue_can_present,
        rotated_displays,
        flags_choose_among_what_is_offered,
        alpha_comes_as_near_as_it_can,
        the_surfaces_size_wins,
        a_resize_during_acquire_gives_the_new_size,
        a_size_of_zero_skips_frames,
        failed_presents_and_acquires_rebuild,
        a_late_image_skips_the_frame,
        suboptimal_rebuilds_once,
        suboptimal_from_the_start_rebuilds_once,
        images_come_in_any_order,
        the_compositor_gets_the_damage_and_layers_do_not_wait_for_it,
    ]
}

fn open(gpu: &Gpu, prepare: impl FnOnce(&mut Script)) -> Outcome<Device> {
    Ok(stand_in::open(&gpu.desc().window(VirtualWindow), prepare)?)
}

fn window(gpu: &Gpu, prepare: impl FnOnce(&mut Script)) -> Outcome<(Device, Swapchain)> {
    let device = open(gpu, prepare)?;
    let swapchain = device.create_swapchain(VirtualWindow, &readable_window())?;
    Ok((device, swapchain))
}

fn last_built() -> vk::SwapchainCreateInfoKHR<'static> {
    script(|it| *it.display.built.last().expect("a swapchain was built"))
}

fn builds() -> usize {
    script(|it| it.display.built.len())
}

fn hdr_display(script: &mut Script) {
    script.added_extensions = vec![ext::swapchain_colorspace::NAME, ext::hdr_metadata::NAME];
    script.display.formats.extend([
        (vk::Format::R16G16B16A16_SFLOAT, Space::EXTENDED_SRGB_LINEAR_EXT),
        (vk::Format::R16G16B16A16_SFLOAT, Space::DISPLAY_P3_LINEAR_EXT),
        (vk::Format::A2R10G10B10_UNORM_PACK32, Space::HDR10_ST2084_EXT),
    ]);
}

fn hdr_surfaces_keep_their_range(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, hdr_display)?;
    let halves = [0x4400u16, 0x3800, 0, 0x3c00].map(u16::to_ne_bytes).concat();
    let packed = (3u32 << 30 | 1023 << 20 | 512 << 10).to_ne_bytes().to_vec();
    for (ours, space, format, texel) in [
        (
            ColorSpace::ExtendedSrgbLinear,
            Space::EXTENDED_SRGB_LINEAR_EXT,
            Format::Rgba16Float,
            &halves,
        ),
        (
            ColorSpace::ExtendedDisplayP3Linear,
            Space::DISPLAY_P3_LINEAR_EXT,
            Format::Rgba16Float,
            &halves,
        ),
        (ColorSpace::Hdr10, Space::HDR10_ST2084_EXT, Format::Bgr10A2, &packed),
    ] {
        assert!(swapchain.supports(ours));
        swapchain.recreate(&readable_window().color_space(ours))?;
        assert_eq!((swapchain.format(), last_built().image_color_space), (format, space));
        assert_eq!(swapchain.hdr_info(), HdrInfo::Unknown);
        let mut frame = device.begin_frame(&mut swapchain)?.expect("a frame");
        let green = if ours == ColorSpace::Hdr10 { 512.0 / 1023.0 } else { 0.5 };
        let mut pass = frame.begin_pass(Target::Backbuffer, clear(BLACK))?;
        pass.use_pipeline(&colored(pass.layout()))?;
        pass.cover(|_, _| [4.0, green, 0.0, 1.0])?;
        pass.end();
        let readback = frame.read_backbuffer(Region::WHOLE)?;
        frame.end()?;
        assert_eq!(&readback.wait()?.bytes[..texel.len()], texel, "{ours:?}");
    }
    Ok(())
}

fn hdr_is_refused_where_it_is_not_offered(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |_| {})?;
    assert!(!swapchain.supports(ColorSpace::Hdr10));
    let hdr = readable_window().color_space(ColorSpace::Hdr10);
    refused!(swapchain.recreate(&hdr), Error::UnsupportedColorSpace { .. });
    assert!(!swapchain.set_hdr_metadata(HdrMetadata::new(600.0)));
    expect_flag(gpu, &device, &mut swapchain, SIZE)
}

fn hdr_metadata_outlasts_a_rebuild(gpu: &Gpu) -> Outcome {
    let device = open(gpu, hdr_display)?;
    let desc = SwapchainDesc::new(SIZE).color_space(ColorSpace::Hdr10);
    let mut swapchain = device.create_swapchain(VirtualWindow, &desc)?;
    assert!(swapchain.set_hdr_metadata(HdrMetadata::new(600.0).max_frame_average_nits(120.0)));
    script(|it| it.display.resize([64, 64]));
    device.begin_frame(&mut swapchain)?.expect("a frame").end()?;
    let sent = script(|it| it.display.metadata.clone());
    let figures = |it: &vk::HdrMetadataEXT| {
        [it.max_luminance, it.max_frame_average_light_level, it.display_primary_green.y]
    };
    assert_eq!(sent.iter().map(figures).collect::<Vec<_>>(), [[600.0, 120.0, 0.797]; 2]);
    Ok(())
}

fn stereo_has_an_image_for_each_eye(gpu: &Gpu) -> Outcome {
    for (layers, samples) in [(2, 1), (2, 4), (1, 1)] {
        let device = open(gpu, |it| it.display.capabilities.max_image_array_layers = layers)?;
        let desc = readable_window().stereo(true).depth_stencil(true).samples(samples);
        let mut swapchain = device.create_swapchain(VirtualWindow, &desc)?;
        assert_eq!((swapchain.is_stereo(), last_built().image_array_layers), (layers == 2, layers));
        let mut frame = device.begin_frame(&mut swapchain)?.expect("a frame");
        frame.begin_pass(Target::Backbuffer, clear(RED))?.end();
        frame.begin_pass(Target::RightBackbuffer, clear(BLUE))?.end();
        let left = frame.read_backbuffer(Region::WHOLE)?;
        let right = frame.read_backbuffer(Region::WHOLE.layer(layers - 1))?;
        frame.end()?;
        gpu.expect_image(
            &left.wait()?.into(),
            &Image::filled(SIZE, if layers == 2 { RED } else { BLUE }),
        )?;
        gpu.expect_image(&right.wait()?.into(), &Image::filled(SIZE, BLUE))?;
    }
    Ok(())
}

fn only_another_queue_can_present(gpu: &Gpu) -> Outcome {
    let blind = stand_in::open(&gpu.desc(), |it| it.split_queues = true)?;
    refused!(blind.create_swapchain(VirtualWindow, &readable_window()), Error::Window { .. });
    drop(blind);

    let (device, mut swapchain) = window(gpu, |it| it.split_queues = true)?;
    let built = last_built();
    assert_eq!(
        (built.image_sharing_mode, built.queue_family_index_count),
        (vk::SharingMode::CONCURRENT, 2)
    );
    (0..4).try_for_each(|_| expect_flag(gpu, &device, &mut swapchain, SIZE))
}

fn rotated_displays(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |it| {
        it.display.capabilities.current_transform = Transform::ROTATE_90;
        it.display.capabilities.supported_transforms |= Transform::ROTATE_90;
    })?;
    assert_eq!(
        (swapchain.rotation(), last_built().pre_transform),
        (Rotation::None, Transform::IDENTITY)
    );
    // The driver complains of every such frame, and a rebuild would not help.
    for _ in 0..3 {
        cue("vkQueuePresentKHR", vk::Result::SUBOPTIMAL_KHR);
        expect_flag(gpu, &device, &mut swapchain, SIZE)?;
    }
    assert_eq!(builds(), 1);

    swapchain.recreate(&readable_window().pre_transform(true))?;
    assert_eq!(
        (swapchain.rotation(), last_built().pre_transform),
        (Rotation::Clockwise90, Transform::ROTATE_90)
    );
    (0..2).try_for_each(|_| expect_flag(gpu, &device, &mut swapchain, [SIZE[1], SIZE[0]]))?;
    assert_eq!(builds(), 2);
    Ok(())
}

fn flags_choose_among_what_is_offered(gpu: &Gpu) -> Outcome {
    use vk::PresentModeKHR as Mode;
    let (_device, mut swapchain) = window(gpu, |_| {})?;
    let mut build = |desc: SwapchainDesc| swapchain.recreate(&desc).map(|()| last_built());
    let plain = || SwapchainDesc::new(SIZE);
    assert_eq!(build(plain().vsync(false))?.present_mode, Mode::FIFO);
    for mode in [Mode::IMMEDIATE, Mode::MAILBOX] {
        script(|it| it.display.modes.push(mode));
        assert_eq!(build(plain().vsync(false))?.present_mode, mode);
    }
    let built = build(plain())?;
    assert_eq!(
        (built.present_mode, built.min_image_count, built.clipped),
        (Mode::FIFO, 3, vk::TRUE)
    );
    assert_eq!(built.image_format, vk::Format::B8G8R8A8_UNORM);
    assert_eq!(build(plain().srgb(true))?.image_format, vk::Format::B8G8R8A8_SRGB);
    assert_eq!(build(plain().readback(true))?.clipped, vk::FALSE);
    assert_eq!(build(plain().minimal_buffering(true))?.min_image_count, 2);
    script(|it| it.display.capabilities.max_image_count = 2);
    assert_eq!(build(plain())?.min_image_count, 2);
    script(|it| {
        it.display.capabilities.supported_usage_flags = vk::ImageUsageFlags::COLOR_ATTACHMENT
    });
    refused!(build(plain().readback(true)), Error::Window { .. });
    Ok(())
}

fn alpha_comes_as_near_as_it_can(gpu: &Gpu) -> Outcome {
    use AlphaMode::{Opaque, Premultiplied, Straight};
    let (_device, mut swapchain) = window(gpu, |_| {})?;
    let every = Alpha::OPAQUE | Alpha::PRE_MULTIPLIED | Alpha::POST_MULTIPLIED;
    for (offered, wish, native, granted) in [
        (every, Opaque, Alpha::OPAQUE, Opaque),
        (every, Premultiplied, Alpha::PRE_MULTIPLIED, Premultiplied),
        (every, Straight, Alpha::POST_MULTIPLIED, Straight),
        (Alpha::OPAQUE | Alpha::PRE_MULTIPLIED, Straight, Alpha::PRE_MULTIPLIED, Premultiplied),
        (Alpha::OPAQUE | Alpha::INHERIT, Premultiplied, Alpha::OPAQUE, Opaque),
        (Alpha::INHERIT, Premultiplied, Alpha::INHERIT, Premultiplied),
    ] {
        script(|it| it.display.capabilities.supported_composite_alpha = offered);
        swapchain.recreate(&SwapchainDesc::new(SIZE).alpha(wish))?;
        assert_eq!((last_built().composite_alpha, swapchain.alpha()), (native, granted));
    }
    Ok(())
}

fn the_surfaces_size_wins(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |it| it.display.resize([48, 24]))?;
    expect_flag(gpu, &device, &mut swapchain, [48, 24])?;
    script(|it| it.display.resize([u32::MAX; 2]));
    swapchain.resize([1000, 4]);
    expect_flag(gpu, &device, &mut swapchain, [256, 8])
}

fn a_resize_during_acquire_gives_the_new_size(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |it| it.display.resize_at_acquire = Some([64, 40]))?;
    expect_flag(gpu, &device, &mut swapchain, [64, 40])?;
    assert_eq!(last_built().old_swapchain, vk::Handle::from_raw(1));
    Ok(())
}

fn a_size_of_zero_skips_frames(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |_| {})?;
    expect_flag(gpu, &device, &mut swapchain, SIZE)?;
    script(|it| it.display.resize([0, 0]));
    assert_eq!(present_flag(&device, &mut swapchain)?, None);
    script(|it| it.display.resize(SIZE));
    expect_flag(gpu, &device, &mut swapchain, SIZE)
}

fn failed_presents_and_acquires_rebuild(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |_| {})?;
    for call in ["vkQueuePresentKHR", "vkAcquireNextImageKHR"] {
        for result in [vk::Result::ERROR_OUT_OF_DATE_KHR, vk::Result::ERROR_SURFACE_LOST_KHR] {
            let (before, surfaces) = (builds(), script(|it| it.display.surfaces_made));
            cue(call, result);
            (0..3).try_for_each(|_| expect_flag(gpu, &device, &mut swapchain, SIZE))?;
            assert_eq!(builds(), before + 1, "{call} {result:?}");
            let lost = usize::from(result == vk::Result::ERROR_SURFACE_LOST_KHR);
            assert_eq!(script(|it| it.display.surfaces_made), surfaces + lost);
        }
    }
    drop(swapchain);
    assert_eq!(script(|it| (it.display.live_surfaces, it.display.live_swapchains())), (0, 0));
    Ok(())
}

fn a_late_image_skips_the_frame(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |_| {})?;
    cue("vkAcquireNextImageKHR", vk::Result::TIMEOUT);
    assert_eq!(present_flag(&device, &mut swapchain)?, None);
    expect_flag(gpu, &device, &mut swapchain, SIZE)?;
    assert_eq!(builds(), 1);
    Ok(())
}

fn suboptimal_rebuilds_once(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |_| {})?;
    expect_flag(gpu, &device, &mut swapchain, SIZE)?;
    cue("vkAcquireNextImageKHR", vk::Result::SUBOPTIMAL_KHR);
    (0..3).try_for_each(|_| expect_flag(gpu, &device, &mut swapchain, SIZE))?;
    assert_eq!(builds(), 2);
    Ok(())
}

fn suboptimal_from_the_start_rebuilds_once(gpu: &Gpu) -> Outcome {
    let (device, mut swapchain) = window(gpu, |_| {})?;
    for _ in 0..4 {
        cue("vkAcquireNextImageKHR", vk::Result::SUBOPTIMAL_KHR);
        expect_flag(gpu, &device, &mut swapchain, SIZE)?;
    }
    assert_eq!(builds(), 2);
    Ok(())
}

/// The stand-in panics if a semaphore is signalled while a present may be waiting for it.
fn images_come_in_any_order(gpu: &Gpu) -> Outcome {
    let order = [0, 0, 1, 0, 2, 2, 1, 0];
    let (device, mut swapchain) = window(gpu, |it| it.display.order = order.into())?;
    for _ in order {
        let mut frame = device.begin_frame(&mut swapchain)?.expect("a frame");
        frame.begin_pass(Target::Backbuffer, clear(RED))?.end();
        frame.end()?;
    }
    assert_eq!(script(|it| it.display.presented.clone()), order.map(|image| (image, 1)));
    Ok(())
}

fn the_compositor_gets_the_damage_and_layers_do_not_wait_for_it(gpu: &Gpu) -> Outcome {
    let device = open(gpu, |it| it.added_extensions = vec![ash::khr::incremental_present::NAME])?;
    let mut swapchain =
        device.create_swapchain(VirtualWindow, &readable_window().partial_updates(true))?;
    let (layer, mut stale) = (Canvas::new(&device)?, Vec::new());
    for step in 0..5 {
        let mut frame = device.begin_frame(&mut swapchain)?.expect("a frame");
        stale.push(
            frame.stale_areas().map(|areas| areas.map(|it| it.origin[0]).collect::<Vec<_>>()),
        );
        if step == 4 {
            frame.begin_pass(&layer.target, clear(BLUE))?.end();
        }
        frame.begin_pass(Target::Backbuffer, clear(RED))?.end();
        frame.set_damage([Area::new([step, 1], [2, 99])])?;
        frame.end()?;
    }
    // There are three images, so each has missed two frames.
    assert_eq!(stale, [None, None, None, Some(vec![2, 1]), Some(vec![3, 2])]);
    let (damage, batches) = script(|it| (it.display.damage.clone(), it.batches.clone()));
    assert!(damage[0].is_empty() && damage[4] == [[4, 1, 2, 15]], "{damage:?}");
    assert_eq!(batches[batches.len() - 2..], [vec![1], vec![0, 1]]);
    Ok(())
}
