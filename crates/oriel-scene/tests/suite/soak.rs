//! A scene that never repeats itself, and must not grow. `ORIEL_SOAK_FRAMES` makes it longer.

use std::collections::VecDeque;

use oriel_scene::rhi::{DeviceDesc, Swapchain, SwapchainDesc};
use oriel_testkit::{SOAK_ENV, SOAK_PERIOD, Soak, TestWindow, soak};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(Profile::is_null, tests![dropped_images_do_not_enlarge_the_atlas]);
    let has_steady_heap = |it: &Profile| ["null", "vulkan"].contains(&it.name);
    suite
        .add(has_steady_heap, tests![memory_and_objects_stay_flat].map(|it| it.with_env(SOAK_ENV)));
    suite
        .add_windowed(has_steady_heap, tests![a_window_stays_flat].map(|it| it.with_env(SOAK_ENV)));
}

const AREA: Rect = Rect::sized(12.0, 12.0);

struct Churn<'a> {
    stage: Stage<'a>,
    /// Each shows one kind of thing that is made anew.
    slots: [NodeId; 6],
    rows: VecDeque<NodeId>,
    layer: Option<(LayerId, NodeId)>,
    shader: Option<Shader>,
    /// Where the frames go in place of the stage's texture.
    screen: Option<(TestWindow, Swapchain)>,
}

fn memory_and_objects_stay_flat(gpu: &Gpu) -> Outcome {
    // Labels are left out, so that the validation layer's own tables do not count.
    let device = &Device::new(&gpu.desc().debug_markers(false))?;
    let mut churn = Churn::new(device)?;
    soak(device, usual_frames(gpu), &mut churn)?;

    (0..4).try_for_each(|number| churn.frame(number))?;
    churn.replace_external(RED)?;
    let picture = churn.stage.picture()?;
    churn.stage.renderer = Stage::new(device, [1, 1])?.renderer;
    churn.replace_external(RED)?;
    expect_alike(gpu, &picture, &churn.stage.picture()?, 0)
}

fn a_window_stays_flat(gpu: &Gpu) -> Outcome {
    let window = gpu.window([32, 24])?;
    // Without validation, because newer layers keep a record of every swapchain on the heap.
    let device = &Device::new(&DeviceDesc::new().backend(gpu.backend()).window(window.clone()))?;
    let desc = SwapchainDesc::new(window.size()).depth_stencil(true).vsync(false);
    let screen = Some((window.clone(), device.create_swapchain(window, &desc)?));
    soak(device, usual_frames(gpu), &mut Churn { screen, ..Churn::new(device)? })
}

/// The first quarter must see the driver through its own warming up.
fn usual_frames(gpu: &Gpu) -> u32 {
    if gpu.profile.is_null() { 720 } else { 2160 }
}

impl<'a> Churn<'a> {
    fn new(device: &'a Device) -> Outcome<Self> {
        let mut stage = Stage::new(device, [32, 24])?;
        let slots =
            [0.0, 4.0, 8.0, 12.0, 16.0, 20.0].map(|x| stage.add(Node::new().at(x, x / 2.0)));
        Ok(Self { stage, slots, rows: VecDeque::new(), layer: None, shader: None, screen: None })
    }

    fn draw(&mut self) -> Outcome {
        let Stage { device, scene, renderer, texture, .. } = &mut self.stage;
        let Some((_, swapchain)) = &mut self.screen else {
            let mut frame = device.begin_offscreen_frame()?;
            renderer.render(&mut frame, scene, &*texture)?;
            return Ok(frame.submit()?);
        };
        TestWindow::pump_events();
        let Some(mut frame) = device.begin_frame(swapchain)? else { return Ok(()) };
        renderer.render(&mut frame, scene, Output::BACKBUFFER)?;
        Ok(frame.end()?)
    }

    /// A new effect, layer and subtree, in place of the last.
    fn replace_effect(&mut self, color: Color) -> Outcome {
        let scene = &mut self.stage.scene;
        if let Some((layer, source)) = self.layer {
            scene.remove_layer(layer)?;
            scene.remove(source)?;
        }
        let source = scene.add(scene.root(), Node::new().visible(false))?;
        scene.add(source, Rectangle::new(AREA, color).radius(4.0))?;
        let layer = scene.add_layer(Layer::new(source, AREA));
        self.layer = Some((layer, source));
        // What a driver's compiler keeps is not ours to free, so only Null gets new shaders.
        let kept = self.shader.take().filter(|_| self.stage.device.backend() != rhi::Backend::Null);
        let shader = kept.map_or_else(|| Shader::for_effect(None, qt_pack("swap.frag")), Ok)?;
        let mut effect = Effect::new(self.shader.insert(shader));
        effect.set("amount", &[1.0])?;
        effect.set_image("source", scene.layer_image(layer)?, Sampling::LINEAR)?;
        Ok(scene
            .set_content(self.slots[5], GeometryNode::new(Geometry::grid(AREA, [2, 2]), effect))?)
    }

    fn replace_external(&mut self, color: Color) -> Outcome {
        let Stage { device, scene, renderer, .. } = &mut self.stage;
        let texture = device.create_texture(&TextureDesc::new(Format::Rgba8, [2, 2]))?;
        let mut frame = device.begin_offscreen_frame()?;
        frame.write_texture(&texture, Region::WHOLE, &[bytes(color); 4])?;
        frame.submit()?;
        let image = Image::external(true);
        renderer.set_texture(device, &image, &texture)?;
        Ok(scene.set_content(self.slots[4], ImageNode::new(AREA, image))?)
    }
}

impl Soak for Churn<'_> {
    fn frame(&mut self, number: u32) -> Outcome {
        let (phase, slots) = (number % SOAK_PERIOD, self.slots);
        let color = Color::hex(number.wrapping_mul(0x9e37_79b9) >> 8);
        let scene = &mut self.stage.scene;
        let words =
            format!("{} {}", number % 1000, char::from_u32(0xa1 + number % 0x400).unwrap_or('?'));
        match number % 4 {
            0 => scene.set_content(slots[0], label(&words, 8.0, color))?,
            // At ever new sizes, so that the glyph atlas overflows.
            1 => {
                let size = 100.0 + (number / 4 % 1500) as f32 / 64.0;
                scene.set_content(
                    slots[1],
                    label("W", size, color).origin(0.0, -60.0).pixel_aligned(true),
                )?
            }
            2 => scene.set_content(
                slots[2],
                ImageNode::new(AREA, plain_image([150 + phase, 160], color)),
            )?,
            _ => {
                let tiled = ImageNode::new(AREA, plain_image([4, 4], color)).mipmaps(true);
                scene.set_content(slots[3], tiled)?
            }
        }
        self.rows.push_back(scene.add(slots[0], fill([0.0, phase as f32, 3.0, 1.0], color))?);
        if self.rows.len() > 8 {
            scene.remove(self.rows.pop_front().expect("a row"))?;
        }
        if phase % 10 == 5 {
            self.replace_external(color)?;
        }
        if phase % 20 == 10 {
            let size = [24 + phase / 4, 32 - phase / 5];
            self.stage.texture.recreate(&self.stage.texture.desc().size(size))?;
            if let Some((window, swapchain)) = &mut self.screen {
                window.resize(size)?;
                swapchain.resize(size);
            }
        }
        if number.is_multiple_of(3 * SOAK_PERIOD) {
            self.replace_effect(color)?;
        }
        self.draw()
    }

    fn release_caches(&mut self) -> Outcome {
        // One entry would keep a whole page of an atlas.
        for &slot in &self.slots[..3] {
            self.stage.scene.set_content(slot, Content::Nothing)?;
        }
        self.draw()?;
        self.stage.renderer.release_cached_resources();
        // A driver holds on to the textures of its last draws, so it gets small ones.
        self.stage.scene.set_content(self.slots[0], label("0", 8.0, BLACK))?;
        self.draw()
    }
}

fn dropped_images_do_not_enlarge_the_atlas(gpu: &Gpu) -> Outcome {
    let mut stage = Stage::new(gpu, [16, 16])?;
    let (node, mut sizes) = (stage.add(Node::new()), Vec::new());
    for _ in 0..100 {
        stage.scene.set_content(node, ImageNode::new(AREA, plain_image([40, 40], RED)))?;
        sizes.push(stage.draw()?.atlas_bytes);
    }
    assert_eq!(sizes[99], sizes[0]);
    Ok(())
}
