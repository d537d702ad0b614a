//! Raw Vulkan under a scene, in the scene's own render pass.
//!
//!     cargo run -p oriel-scene --example vulkan_underlay [FILE.png]

mod common;

use ash::vk::Handle;
use common::{Example, waves::Waves};
use oriel_scene::{
    rhi::{Device, Frame, RenderPass, native::NativeCommands},
    text::{Fonts, TextOptions, TextStyle, Wrap},
    *,
};

struct Underlay {
    waves: Waves,
    seconds: f32,
    failure: Option<ash::vk::Result>,
}

impl Hooks for Underlay {
    fn under_scene(&mut self, pass: &mut RenderPass<'_>) -> Result<()> {
        let (device, size) = (pass.device(), pass.size());
        // SAFETY: the waves record valid commands for the pass that is open, whose layout never changes.
        unsafe {
            pass.external(|commands| {
                if let NativeCommands::Vulkan(it) = commands {
                    let open =
                        (Handle::from_raw(it.command_buffer), Handle::from_raw(it.render_pass));
                    self.failure = self.waves.draw(device, open, size, self.seconds).err();
                }
            })?;
        }
        Ok(())
    }
}

struct Demo {
    scene: Scene,
    underlay: Underlay,
}

impl Example for Demo {
    fn new(device: &Device, _: &mut Renderer) -> common::Result<Self> {
        let mut scene = Scene::new();
        let glass =
            Rectangle::new(Rect::sized(400.0, 100.0), Color::WHITE.with_alpha(0.75)).radius(16.0);
        let panel = scene
            .add(scene.root(), Node::from(glass.border(2.0, Color::WHITE)).at(120.0, 260.0))?;
        let words = "Raw Vulkan draws the waves. The scene graph draws this panel over them, in the same pass.";
        let options = TextOptions::default().width(360.0).wrap(Wrap::Word);
        let layout = Fonts::system().layout(words, &TextStyle::new("sans-serif", 18.0), &options);
        scene.add(panel, TextNode::new(layout, Color::BLACK).origin(20.0, 16.0))?;
        Ok(Self {
            scene,
            underlay: Underlay { waves: Waves::new(device)?, seconds: 0.0, failure: None },
        })
    }

    fn draw(
        &mut self,
        frame: &mut Frame,
        renderer: &mut Renderer,
        output: Output,
        seconds: f32,
    ) -> common::Result {
        self.underlay.seconds = seconds;
        renderer.render_with(frame, &mut self.scene, output, &mut self.underlay)?;
        self.underlay.failure.map_or(Ok(()), |error| Err(error.into()))
    }
}

fn main() -> std::process::ExitCode {
    common::run::<Demo>()
}
