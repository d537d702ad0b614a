//! The bytes of attachments that a frame moves on a GPU's path.

use oriel_scene::rhi::{ColorSpace, Feature, Swapchain, SwapchainDesc, Traffic};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::draws,
        tests![
            a_texture_stores_only_its_damage_and_no_depth,
            layers_store_no_depth,
            samples_are_not_kept: MultisampleRenderbuffer,
            a_conversion_copies_only_the_damage,
        ],
    );
    suite.add_windowed(
        Profile::any,
        tests![a_window_stores_one_screen_at_most, a_cursor_touches_only_its_own_pixels],
    );
}

const SIZE: [u32; 2] = [160, 120];
const SCREEN: u64 = 160 * 120 * 4;
const CURSOR: [u32; 4] = [20, 30, 2, 16];
const CURSOR_BYTES: u64 = 2 * 16 * 4;

/// A stripe, with a cursor that blinks over it.
struct Editor<'a> {
    stage: Stage<'a>,
    cursor: NodeId,
    is_on: bool,
}

impl<'a> Editor<'a> {
    fn new(device: &'a Device) -> Outcome<Self> {
        let mut stage = Stage::new(device, SIZE)?;
        stage.add(fill([0.0, 40.0, 160.0, 20.0], BLUE));
        let cursor = stage.add(fill(CURSOR.map(|it| it as f32), RED));
        Ok(Self { stage, cursor, is_on: true })
    }

    /// Gives the picture that is now expected.
    fn blink(&mut self) -> Outcome<Picture> {
        self.is_on ^= true;
        self.stage.scene.set_opacity(self.cursor, f32::from(self.is_on))?;
        Ok(picture(SIZE, &[([0, 40, 160, 20], BLUE), (CURSOR, RED)][..1 + usize::from(self.is_on)]))
    }

    fn present(&mut self, gpu: &Gpu, swapchain: &mut Swapchain) -> Outcome<Traffic> {
        let (expected, shown) = (self.blink()?, self.stage.present(swapchain)?);
        if gpu.profile.draws() {
            gpu.expect_image(&shown, &expected)?;
        }
        Ok(self.stage.statistics.traffic)
    }
}

/// Only backends with pass areas promise these figures.
fn open(desc: rhi::DeviceDesc) -> Outcome<Device> {
    let device = Device::new(&desc.treat_as_gpu(true))?;
    let reason = "the backend has no pass areas".to_owned();
    if device.has_pass_areas() {
        Ok(device)
    } else {
        Err(oriel_testkit::Stop::NotApplicable(reason))
    }
}

#[track_caller]
fn assert_stores(traffic: Traffic, color: u64) {
    assert_eq!([traffic.color_stored, traffic.depth_loaded, traffic.depth_stored], [color, 0, 0]);
    assert!(traffic.color_loaded <= color, "{traffic:?}");
}

fn a_texture_stores_only_its_damage_and_no_depth(gpu: &Gpu) -> Outcome {
    let device = open(gpu.desc())?;
    let mut editor = Editor::new(&device)?;
    assert_stores(editor.stage.draw()?.traffic, SCREEN);
    // Enough frames for OpenGL's vertices to move to a dynamic buffer.
    for _ in 0..12 {
        let expected = editor.blink()?;
        gpu.expect_image(&editor.stage.picture()?, &expected)?;
        assert_stores(editor.stage.statistics.traffic, CURSOR_BYTES);
    }
    assert_eq!(editor.stage.draw()?.traffic, Traffic::default());
    // What lies between two regions is kept.
    editor.stage.add(fill([150.0, 110.0, 4.0, 4.0], GREEN));
    let expected = editor.blink()?.with_rect([150, 110, 4, 4], bytes(GREEN));
    gpu.expect_image(&editor.stage.picture()?, &expected)?;
    assert_stores(editor.stage.statistics.traffic, 134 * 84 * 4);
    Ok(())
}

fn layers_store_no_depth(gpu: &Gpu) -> Outcome {
    let device = open(gpu.desc())?;
    let mut stage = Stage::new(&device, SIZE)?;
    let source = stage.add(fill(Rect::sized(8.0, 8.0), RED));
    let layer = stage.scene.add_layer(Layer::new(source, Rect::sized(16.0, 16.0)));
    stage.add(ImageNode::new([16.0, 0.0, 16.0, 16.0], stage.scene.layer_image(layer)?));
    gpu.expect_image(
        &stage.picture()?,
        &picture(SIZE, &[([0, 0, 8, 8], RED), ([16, 0, 8, 8], RED)]),
    )?;
    assert_stores(stage.statistics.traffic, SCREEN + 16 * 16 * 4);
    Ok(())
}

fn samples_are_not_kept(gpu: &Gpu) -> Outcome {
    let device = open(gpu.desc())?;
    let mut editor = Editor::new(&device)?;
    editor.stage.configure(|it| it.samples(4));
    editor.stage.draw()?;
    editor.stage.add(fill([150.0, 60.0, 4.0, 4.0], GREEN));
    let expected = editor.blink()?.with_rect([150, 60, 4, 4], bytes(GREEN));
    gpu.expect_image(&editor.stage.picture()?, &expected)?;
    // Without the extension for it, OpenGL stores the samples and resolves them with a blit.
    let (area, traffic) = (134 * 34 * 4, editor.stage.statistics.traffic);
    assert_stores(traffic, if traffic.copied > 0 && gpu.profile.is_gl() { 5 * area } else { area });
    Ok(())
}

fn a_conversion_copies_only_the_damage(gpu: &Gpu) -> Outcome {
    let device = open(gpu.desc())?;
    let Ok(texture) = device.create_texture(&TextureDesc::render_target(Format::Rgba8Srgb, SIZE))
    else {
        return Err(oriel_testkit::Stop::NotApplicable("it cannot draw in sRGB".to_owned()));
    };
    let mut editor = Editor::new(&device)?;
    for copied in [SCREEN, CURSOR_BYTES, CURSOR_BYTES] {
        let (expected, Stage { renderer, scene, .. }) = (editor.blink()?, &mut editor.stage);
        let mut frame = device.begin_offscreen_frame()?;
        let traffic =
            renderer.render(&mut frame, scene, Output::texture(&texture, ColorSpace::Sdr))?.traffic;
        frame.end()?;
        assert_stores(traffic, 2 * copied);
        assert_eq!(traffic.copied, copied);
        gpu.expect_image(&read(&device, &texture)?, &expected)?;
    }
    Ok(())
}

fn window_desc() -> SwapchainDesc {
    SwapchainDesc::new(SIZE).readback(true).vsync(false).depth_stencil(true)
}

fn a_window_stores_one_screen_at_most(gpu: &Gpu) -> Outcome {
    let window = gpu.window(SIZE)?;
    let device = open(gpu.desc().window(window.clone()))?;
    let mut swapchain = device.create_swapchain(window, &window_desc())?;
    let mut editor = Editor::new(&device)?;
    // OpenGL copies a multisample picture into its window.
    let samples = if device.supports(Feature::MultisampleRenderbuffer) && !gpu.profile.is_gl() {
        4
    } else {
        1
    };
    let partial = window_desc().partial_updates(true).transient_buffers(true);
    for desc in [window_desc(), partial.clone(), partial.samples(samples)] {
        swapchain.recreate(&desc)?;
        for step in 0..10 {
            if step == 7 {
                editor.stage.renderer.repaint_all();
            }
            let traffic = editor.present(gpu, &mut swapchain)?;
            assert_stores(traffic, traffic.color_stored.clamp(1, SCREEN));
            assert_eq!(traffic.copied, 0);
        }
    }
    Ok(())
}

fn a_cursor_touches_only_its_own_pixels(gpu: &Gpu) -> Outcome {
    let window = gpu.window(SIZE)?;
    let device = open(gpu.desc().window(window.clone()))?;
    let mut swapchain = device.create_swapchain(window, &window_desc().partial_updates(true))?;
    let mut editor = Editor::new(&device)?;
    for _ in 0..2 {
        let stored = (0..16).map(|_| Ok(editor.present(gpu, &mut swapchain)?.color_stored));
        let stored = stored.collect::<Outcome<Vec<_>>>()?;
        // Each image is painted whole at its first use. Mesa's software EGL tells no age.
        assert!(stored.iter().all(|it| [SCREEN, CURSOR_BYTES].contains(it)), "{stored:?}");
        let partial = stored.iter().filter(|&&it| it == CURSOR_BYTES).count();
        assert!(stored[0] == SCREEN && (partial >= 8 || gpu.profile.is_gl()), "{stored:?}");

        // Another's frame leaves nothing to build on.
        let mut frame = device.begin_frame(&mut swapchain)?.expect("the window has a size");
        frame.begin_pass(rhi::Target::Backbuffer, rhi::PassDesc::clear([0.0; 4]))?.end();
        frame.end()?;
    }
    Ok(())
}
