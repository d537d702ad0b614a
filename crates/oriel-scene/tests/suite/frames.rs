//! Sizes, scales, samples, windows and new devices.

use oriel_scene::rhi::{Feature, SwapchainDesc};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            a_fractional_pixel_ratio_scales_nodes_and_layers,
            multisampling_smooths_edges_and_survives_partial_frames: MultisampleRenderbuffer,
            crowded_labels_keep_the_order,
            the_same_tree_draws_again_on_a_new_device_and_thread,
            two_renderers_can_take_turns,
        ],
    );
    suite.add_windowed(
        Profile::draws,
        tests![a_window_repaints_only_its_damage, software_windows_use_depth_only_where_it_pays],
    );
}

const SIZE: [u32; 2] = [60, 40];

fn a_fractional_pixel_ratio_scales_nodes_and_layers(gpu: &Gpu) -> Outcome {
    let mut stage = Stage::new(gpu, SIZE)?;
    let source = stage.add(Rectangle::new([4.0, 4.0, 8.0, 8.0], RED).antialiasing(true));
    let layer = stage.scene.add_layer(Layer::new(source, Rect::sized(16.0, 16.0)));
    stage.add(ImageNode::new([16.0, 0.0, 16.0, 16.0], stage.scene.layer_image(layer)?));
    for (ratio, unit) in [(1.25, 5), (1.75, 7), (1.0, 4)] {
        stage.configure(|it| it.device_pixel_ratio(ratio));
        let expected = [unit, 5 * unit].map(|x| ([x, unit, 2 * unit, 2 * unit], RED));
        gpu.expect_image(&stage.picture()?, &picture(SIZE, &expected))?;
    }
    stage.texture.recreate(&stage.texture.desc().size([13, 14]))?;
    gpu.expect_image(&stage.picture()?, &picture([13, 14], &[([4, 4, 8, 8], RED)]))
}

fn multisampling_smooths_edges_and_survives_partial_frames(gpu: &Gpu) -> Outcome {
    let mut stage = Stage::new(gpu, SIZE)?;
    let turn = Transform::translation(20.0, 2.0) * Transform::rotation(25.0);
    stage.add(
        fill(Rect::sized(40.0, 40.0), BLACK)
            .transform(turn)
            .clip(Rect::sized(25.0, 25.0))
            .batch_root(true),
    );
    let dot = stage.add(fill(Rect::sized(4.0, 4.0), BLACK));
    let greys =
        |shown: &Picture| shown.pixels().iter().filter(|it| (1..255).contains(&it[0])).count();
    assert_eq!(greys(&stage.picture()?), 0);
    stage.configure(|it| it.samples(4));
    // Each edge has about 14 such pixels, and two of the four are those of the clip.
    let smooth = stage.picture()?;
    gpu.expect_of_image(&smooth, greys(&smooth) > 45, &format!("{} grey pixels", greys(&smooth)))?;

    stage.scene.set_transform(dot, Transform::translation(12.5, 6.5))?;
    let partial = stage.picture()?;
    assert!(stage.statistics.repainted_pixels < 300);
    stage.renderer.repaint_all();
    gpu.expect_image(&partial, &stage.picture()?)
}

fn crowded_labels_keep_the_order(gpu: &Gpu) -> Outcome {
    let (mut stage, mut order, mut rng) =
        (Stage::new(gpu, SIZE)?, Vec::new(), fastrand::Rng::with_seed(1));
    order.push((stage.add(Node::new()), ([0; 4], WHITE)));
    // Always in the middle, which uses up any gap between two depths.
    for index in 0..600 {
        let (x, y, color) = (rng.u32(0..50), rng.u32(0..30), Color::hex(rng.u32(..)));
        let node = stage.scene.create(fill([x as f32, y as f32, 10.0, 10.0], color));
        let at = order.len() / 2;
        stage.scene.insert_before(order[at].0, node)?;
        order.insert(at, (node, ([x, y, 10, 10], color)));
        if index % 10 == 9 {
            stage.draw()?;
        }
    }
    // Only the crowded middle remains to be seen.
    order.drain(340..).try_for_each(|(node, _)| stage.scene.remove(node))?;
    let expected: Vec<_> = order.into_iter().map(|(_, fill)| fill).collect();
    gpu.expect_image(&stage.picture()?, &picture(SIZE, &expected))
}

fn the_same_tree_draws_again_on_a_new_device_and_thread(gpu: &Gpu) -> Outcome {
    let device = Device::new(&gpu.desc())?;
    let mut stage = Stage::new(&device, SIZE)?;
    let source = stage.add(Node::from(label("Again", 16.0, BLUE)));
    stage.add_to(source, ImageNode::new([0.0, 20.0, 16.0, 16.0], asset("orb")));
    let layer = stage.scene.add_layer(Layer::new(source, Rect::sized(60.0, 40.0)).live(false));
    let mut effect = Effect::new(&Shader::for_effect(None, None)?);
    effect.set_image("source", stage.scene.layer_image(layer)?, Sampling::LINEAR)?;
    stage.add(GeometryNode::new(Geometry::grid([30.0, 20.0, 30.0, 20.0], [1, 1]), effect));
    let first = stage.picture()?;
    assert!(first.count([255; 4]) < 2000);

    // As after a loss, the device goes before the renderer does.
    let Stage { scene, renderer, .. } = stage;
    drop(device);
    drop(renderer);
    let desc = gpu.describer();
    let again = std::thread::spawn(move || {
        let device = Device::new(&desc())?;
        Stage { scene, ..Stage::new(&device, SIZE)? }.picture()
    });
    gpu.expect_image_within(&again.join().unwrap()?, &first, 0)
}

fn two_renderers_can_take_turns(gpu: &Gpu) -> Outcome {
    let (mut one, mut other) = (Stage::new(gpu, SIZE)?, Stage::new(gpu, SIZE)?);
    let node = one.add(fill(Rect::sized(5.0, 5.0), RED));
    for x in [0, 10, 20, 30] {
        one.scene.set_transform(node, Transform::translation(x as f32, 0.0))?;
        gpu.expect_image(&one.picture()?, &picture(SIZE, &[([x, 0, 5, 5], RED)]))?;
        std::mem::swap(&mut one.scene, &mut other.scene);
        std::mem::swap(&mut one, &mut other);
    }
    Ok(())
}

fn a_window_repaints_only_its_damage(gpu: &Gpu) -> Outcome {
    let size = [160, 120];
    let window = gpu.window(size)?;
    let device = Device::new(&gpu.desc().window(window.clone()))?;
    let mut stage = Stage::new(&device, [1, 1])?;
    stage.add(fill([0.0, 50.0, 160.0, 20.0], BLUE));
    let dot = stage.add(fill([0.0, 45.0, 10.0, 10.0], RED));
    let plain = SwapchainDesc::new(size).readback(true).vsync(false);
    let samples = if device.supports(Feature::MultisampleRenderbuffer) {
        device.best_sample_count(4)
    } else {
        1
    };
    let mut swapchain = device.create_swapchain(window.clone(), &plain)?;
    for desc in [
        plain.clone().depth_stencil(true),
        plain.clone(),
        plain.depth_stencil(true).samples(samples),
    ] {
        swapchain.recreate(&desc)?;
        stage.renderer.repaint_all();
        for (step, x) in [0, 5, 10, 15, 20].into_iter().enumerate() {
            stage.scene.set_transform(dot, Transform::translation(x as f32, 0.0))?;
            let expected = picture(size, &[([0, 50, 160, 20], BLUE), ([x, 45, 10, 10], RED)]);
            gpu.expect_image(&stage.present(&mut swapchain)?, &expected)
                .map_err(|it| it.during((&desc, x)))?;
            let FrameStatistics { draws, repainted_pixels, .. } = stage.statistics;
            // A GPU would rather paint everything than copy it; `bandwidth` has its partial frames.
            let is_direct = desc.depth_stencil && !device.is_software();
            match step {
                _ if is_direct => assert_eq!((draws, repainted_pixels), (1, 160 * 120)),
                // With a depth buffer, a whole frame needs no canvas and no copy.
                0 => assert_eq!(draws, if desc.depth_stencil { 1 } else { 2 }),
                1 => {}
                _ => assert_eq!(repainted_pixels, 150),
            }
        }
        let idle = stage.present(&mut swapchain)?;
        assert_eq!(
            (stage.statistics.draws, stage.statistics.uploaded_bytes(), idle.at(25, 47)),
            (1, 0, bytes(RED))
        );
    }
    Ok(())
}

fn software_windows_use_depth_only_where_it_pays(gpu: &Gpu) -> Outcome {
    let (size, whole) = ([160, 120], Rect::sized(160.0, 120.0));
    let window = gpu.window(size)?;
    let device = Device::new(&gpu.desc().window(window.clone()))?;
    let desc = SwapchainDesc::new(size).readback(true).vsync(false).depth_stencil(true);
    let mut swapchain = device.create_swapchain(window.clone(), &desc)?;
    let is_software = device.is_software();
    let hidden_image = Node::from(ImageNode::new(whole, plain_image([2, 2], GREEN)));
    let shaped_clip = fill(whole, GREEN).clip(stencil_clip([0.0, 0.0, 9.0, 9.0]));
    for reason in [hidden_image, shaped_clip] {
        let mut stage = Stage::new(&device, [1, 1])?;
        let layers = [GREEN, RED, BLUE].map(|color| stage.add(fill(whole, color)));
        let expected = picture(size, &[([0, 0, 160, 120], BLUE)]);
        gpu.expect_image(&stage.present(&mut swapchain)?, &expected)?;
        assert_eq!(stage.statistics.opaque_batches, usize::from(!is_software));

        stage.add_to(layers[0], reason);
        gpu.expect_image(&stage.present(&mut swapchain)?, &expected)?;
        assert!(stage.statistics.opaque_batches > 0);
    }
    Ok(())
}
