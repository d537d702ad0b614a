//! Windows on a GPU's path: frames that repaint only a part, and that OpenGL does not copy.

use super::*;

pub fn register(suite: &mut Suite) {
    suite.add_windowed(Profile::draws, tests![frames_repaint_only_what_is_stale]);
    suite.add_windowed(Profile::is_null, tests![a_frame_that_is_not_presented_spoils_the_next]);
    suite.add_windowed(
        Profile::is_gl,
        tests![
            direct_passes_keep_the_convention: PointSize + Derivatives,
            native_code_gets_a_texture_with_the_picture_so_far,
        ],
    );
}

fn rect(Area { origin: [left, top], size: [width, height] }: Area) -> Rect {
    [left, top, width, height]
}

fn frames_repaint_only_what_is_stale(gpu: &Gpu) -> Outcome {
    let window = gpu.window(WINDOW_SIZE)?;
    for as_gpu in [false, true] {
        let desc = gpu.desc().treat_as_gpu(as_gpu);
        let mut screen =
            Screen::opened(gpu, desc, window.clone(), |it| it.partial_updates(true).vsync(false))?;
        let mut partial_frames = 0;
        let dot = |step: u32| Area::new([10 * step, 7 * step], [6, 5]);
        for step in 1..12 {
            let mut frame = screen.device.begin_frame(&mut screen.swapchain)?.expect("a frame");
            let damage = [dot(step - 1), dot(step)];
            let area = frame.stale_areas().map(|stale| Area::around(stale.chain(damage)));
            partial_frames += usize::from(area.is_some());
            let desc = area.map_or(PassDesc::overwrite(), |area| PassDesc::overwrite().area(area));
            let mut pass = frame.begin_pass(Target::Backbuffer, desc)?;
            pass.use_pipeline(&colored(pass.layout()))?;
            pass.fill(whole(WINDOW_SIZE), BLACK)?;
            pass.flag()?;
            pass.fill(rect(dot(step)), YELLOW)?;
            pass.end();
            frame.set_damage(damage)?;
            let readback = frame.read_backbuffer(Region::WHOLE)?;
            frame.end()?;
            let expected = flag(WINDOW_SIZE).with_rect(rect(dot(step)), YELLOW);
            expect_shown(gpu, &window, Some(readback), &expected)
                .map_err(|it| it.during((as_gpu, step)))?;
        }
        // Mesa's software EGL does not tell a window's age.
        let has_age =
            gpu.backend() == Backend::Vulkan || gpu.profile.is_gl() && screen.device.is_software();
        assert!(partial_frames >= 5 || !has_age, "{partial_frames} partial frames");
    }
    Ok(())
}

fn a_frame_that_is_not_presented_spoils_the_next(gpu: &Gpu) -> Outcome {
    let Screen { device, swapchain, .. } = &mut Screen::new(gpu, |it| it.partial_updates(true))?;
    let (first, mut known) = (swapchain.frame_number(), Vec::new());
    for presents in [true, true, false, true, true] {
        let mut frame = device.begin_frame(swapchain)?.expect("a frame");
        known.push(frame.stale_areas().map(Iterator::count));
        frame.set_damage([Area::new([1, 1], [u32::MAX, 2])])?;
        if presents { frame.end() } else { frame.submit() }?;
    }
    assert_eq!(known, [None, Some(0), Some(0), None, Some(0)]);
    assert_eq!(swapchain.frame_number(), first + 5);
    swapchain.recreate(&swapchain.desc().clone().partial_updates(false))?;
    for _ in 0..2 {
        let frame = device.begin_frame(swapchain)?.expect("a frame");
        assert!(frame.stale_areas().is_none());
        frame.end()?;
    }
    refused!(device.begin_offscreen_frame()?.set_damage([]), Error::NoBackbuffer);
    Ok(())
}

/// Draws with all that depends on which way up a target is.
fn draw_conventions(pass: &mut RenderPass<'_>) -> Outcome {
    let (layout, size) = (pass.layout(), pass.size());
    let white = |rect| quad(size, rect, 0.5, |_, _| [1.0; 4]);
    pass.use_pipeline(&shaded(pack!("frag_coord.frag"), layout))?;
    pass.vertices(&white([0, 0, 60, 60]))?;
    pass.use_pipeline(&shaded(pack!("derivatives.frag"), layout))?;
    pass.vertices(&quad(size, [64, 0, 32, 16], 0.5, upright))?;
    pass.use_pipeline(
        &program(&[pack!("point.vert"), pack!("point_coord.frag")], layout)
            .topology(Topology::Points),
    )?;
    pass.vertices(&[vertex(size, [110.0, 10.0, 8.0], [1.0; 4])])?;
    pass.use_pipeline(&colored(layout).cull_mode(CullMode::Back))?;
    pass.vertices(&white([64, 20, 8, 8]))?;
    pass.vertices(&reversed(white([80, 20, 8, 8])))?;
    pass.use_pipeline(&colored(layout).depth_test(CompareOp::Less).depth_write(true))?;
    pass.set_viewport(Viewport::new([70.0, 40.0], [40.0, 24.0]))?;
    pass.set_scissor([74, 42], [50, 10]);
    pass.fill_at_depth(whole(size), 0.2, GREEN)?;
    pass.fill_at_depth(whole(size), 0.7, RED)
}

fn direct_passes_keep_the_convention(gpu: &Gpu) -> Outcome {
    let mut screen = Screen::like_a_gpu(gpu, |it| it.depth_stencil(true).transient_buffers(true))?;
    let depth = TextureDesc::renderbuffer(screen.device.depth_stencil_format(), WINDOW_SIZE);
    let depth = screen.device.create_texture(&depth)?;
    let describe = |it: &Texture| Ok(RenderTargetDesc::new().color(it).depth_stencil(&depth));
    let expected = Canvas::with(&screen.device, WINDOW_SIZE, describe)?
        .pass(clear(BLACK), draw_conventions)?;
    assert_eq!(
        [expected.at(66, 22), expected.at(82, 22), expected.at(75, 43)],
        [WHITE, BLACK, GREEN]
    );
    let before = screen.device.traffic();
    screen.expect(clear(BLACK), draw_conventions, &expected)?;
    let it = screen.device.traffic() - before;
    let plane = u64::from(WINDOW_SIZE[0] * WINDOW_SIZE[1] * 4);
    assert_eq!(
        [it.color_stored, it.color_loaded, it.depth_loaded, it.depth_stored, it.copied],
        [plane, 0, 0, 0, 0]
    );
    Ok(())
}

fn native_code_gets_a_texture_with_the_picture_so_far(gpu: &Gpu) -> Outcome {
    let mut screen = Screen::like_a_gpu(gpu, |it| it)?;
    let mut frame = screen.device.begin_frame(&mut screen.swapchain)?.expect("a frame");
    draw_flag(&mut frame.begin_pass(Target::Backbuffer, clear(BLACK))?)?;
    let mut pass = frame.begin_pass(Target::Backbuffer, PassDesc::preserve())?;
    // SAFETY: no native commands are recorded.
    let commands = unsafe { pass.external(|commands| *commands) }?;
    assert!(matches!(commands, native::NativeCommands::Gl(it) if it.framebuffer != 0));
    pass.use_pipeline(&colored(pass.layout()))?;
    pass.fill([5, 9, 20, 10], YELLOW)?;
    pass.end();
    frame.end()?;
    expect_shown(gpu, &screen.window, None, &flag(WINDOW_SIZE).with_rect([5, 9, 20, 10], YELLOW))?;
    screen.expect_flag()
}
