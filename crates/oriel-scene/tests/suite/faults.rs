//! The driver runs out of memory, or is lost, at one call after another. The renderer names the
//! error, and the next frame is right. `ORIEL_FAULT_STEP=1` leaves no call out.

use oriel_scene::rhi::{self, Swapchain, SwapchainDesc};
use oriel_testkit::{
    fault_step,
    stand_in::{self, VirtualWindow, script, vk},
};

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::is_system_vulkan,
        tests![
            calls_run_out_of_memory,
            calls_lose_the_device,
            a_material_is_drawn_once_there_is_memory_for_it,
        ],
    );
}

const SIZE: [u32; 2] = [32, 16];
const AREA: Rect = Rect::sized(8.0, 8.0);

/// Everything that belongs to a device, made when it is first needed.
struct Window {
    renderer: Option<Renderer>,
    swapchain: Option<Swapchain>,
    device: Device,
}

impl Window {
    fn open(gpu: &Gpu) -> Outcome<Self> {
        let device = stand_in::open(&gpu.desc(), |it| it.discrete_memory = true)?;
        Ok(Self { renderer: None, swapchain: None, device })
    }

    fn show(&mut self, scene: &mut Scene) -> Result<Picture> {
        let desc = SwapchainDesc::new(SIZE).depth_stencil(true).readback(true);
        let swapchain = match &mut self.swapchain {
            Some(swapchain) => swapchain,
            none => none.insert(self.device.create_swapchain(VirtualWindow, &desc)?),
        };
        let renderer = match &mut self.renderer {
            Some(renderer) => renderer,
            none => none.insert(Renderer::new(&self.device)?),
        };
        renderer.set_options(Options::default().background(WHITE));
        let mut frame = self.device.begin_frame(swapchain)?.expect("the window has a size");
        renderer.render(&mut frame, scene, Output::BACKBUFFER)?;
        assert_eq!(renderer.take_problems(), []);
        let readback = frame.read_backbuffer(Region::WHOLE)?;
        frame.end()?;
        Ok(readback.wait()?.into())
    }
}

/// The first frame paints all, the second a part, and the third outgrows its buffers.
const EDITS: [fn(&mut Scene) -> Result<()>; 3] = [
    |scene| {
        let source = scene.add(scene.root(), Node::new().visible(false))?;
        scene.add(source, fill(AREA, RED))?;
        let layer = scene.add_layer(Layer::new(source, AREA).live(false));
        scene.add(scene.root(), ImageNode::new(AREA, scene.layer_image(layer)?))?;
        let mesh = GeometryNode::new(square([8.0, 0.0, 4.0, 4.0]), SolidColor(BLUE));
        scene.add(scene.root(), mesh)?;
        scene.add(scene.root(), Node::from(label("a", 12.0, BLACK)).at(24.0, 0.0)).map(drop)
    },
    |scene| {
        let own = ImageNode::new([0.0, 8.0, 4.0, 4.0], plain_image([8, 8], GREEN)).mipmaps(true);
        scene.add(scene.root(), own)?;
        scene
            .add(scene.root(), ImageNode::new([4.0, 8.0, 4.0, 4.0], plain_image([2, 2], BLUE)))
            .map(drop)
    },
    |scene| {
        let dot = |at: u16| fill([f32::from(12 + at % 12), f32::from(8 + at / 12), 1.0, 1.0], RED);
        (0..96).try_for_each(|at| scene.add(scene.root(), dot(at)).map(drop))
    },
];

fn fail_each_call(gpu: &Gpu, first: usize, fault: vk::Result, named: rhi::Error) -> Outcome {
    let (mut window, mut scene) = (Window::open(gpu)?, Scene::new());
    let before = script(|it| it.calls.len());
    let expected =
        EDITS.map(|edit| edit(&mut scene).and_then(|()| window.show(&mut scene)).unwrap());
    let calls = script(|it| it.calls[before..].to_vec());
    drop(window);
    let fills = [
        ([0, 0, 8, 8], RED),
        ([8, 0, 4, 4], BLUE),
        ([0, 8, 4, 4], GREEN),
        ([4, 8, 4, 4], BLUE),
        ([12, 8, 12, 8], RED),
    ];
    gpu.expect_image(&expected[2].crop([0, 0, 24, 16]), &picture([24, 16], &fills))?;

    let step = fault_step(40);
    println!("{} calls can fail", calls.len());
    for (after, call) in calls.iter().enumerate().skip(first % step).step_by(step) {
        let (mut window, mut scene, mut errors) = (Window::open(gpu)?, Scene::new(), 0);
        stand_in::fail_in(after, fault);
        for (edit, expected) in EDITS.iter().zip(&expected) {
            edit(&mut scene)?;
            let picture = match window.show(&mut scene) {
                Ok(picture) => picture,
                Err(error) => {
                    errors += 1;
                    assert_eq!(error, Error::Device(named.clone()), "{call}, call {after}");
                    if window.device.is_lost() {
                        drop(window);
                        window = Window::open(gpu)?;
                    }
                    window.show(&mut scene)?
                }
            };
            gpu.expect_image(&picture, expected).map_err(|it| it.during((call, after)))?;
        }
        // A wait is repeated, and the allocator tries another kind of memory.
        let is_retried = call.contains("Wait") || *call == "vkAllocateMemory";
        assert!(errors == 1 || is_retried, "{call}, call {after}: {errors} errors");
        drop(window);
        assert_eq!(gpu.take_validation_messages(), [""; 0], "{call}, call {after}");
    }
    Ok(())
}

fn calls_run_out_of_memory(gpu: &Gpu) -> Outcome {
    fail_each_call(gpu, 30, vk::Result::ERROR_OUT_OF_DEVICE_MEMORY, rhi::Error::OutOfMemory)
}

fn calls_lose_the_device(gpu: &Gpu) -> Outcome {
    fail_each_call(gpu, 39, vk::Result::ERROR_DEVICE_LOST, rhi::Error::DeviceLost)
}

fn a_material_is_drawn_once_there_is_memory_for_it(gpu: &Gpu) -> Outcome {
    let (mut window, mut scene) = (Window::open(gpu)?, Scene::new());
    scene.add(scene.root(), GeometryNode::new(square(AREA), SolidColor(BLUE)))?;
    stand_in::cue("vkCreateGraphicsPipelines", vk::Result::ERROR_OUT_OF_HOST_MEMORY);
    assert_eq!(window.show(&mut scene).err(), Some(rhi::Error::OutOfMemory.into()));
    gpu.expect_image(&window.show(&mut scene)?, &picture(SIZE, &[([0, 0, 8, 8], BLUE)]))
}
