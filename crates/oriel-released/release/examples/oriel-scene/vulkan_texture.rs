//! A texture that raw Vulkan makes and draws, shown inside a scene without a copy.
//!
//!     cargo run -p oriel-scene --example vulkan_texture [FILE.png]

mod common;

use ash::vk::{self, Handle};
use common::{Example, waves::Waves};
use oriel_scene::{
    rhi::{
        Device, Format, Frame, Texture, TextureDesc,
        native::{NativeCommands, NativeTexture},
    },
    text::{Fonts, TextOptions, TextStyle},
    *,
};

const SIDE: u32 = 256;
const FORMAT: vk::Format = vk::Format::R8G8B8A8_UNORM;

/// An image of Vulkan's own, and the means to draw to it.
#[derive(Clone, Copy)]
struct Canvas {
    image: vk::Image,
    pass: vk::RenderPass,
    framebuffer: vk::Framebuffer,
}

impl Canvas {
    fn new(device: &Device, vulkan: ash::Device) -> common::Result<Self> {
        let image = vk::ImageCreateInfo::default()
            .image_type(vk::ImageType::TYPE_2D)
            .format(FORMAT)
            .extent(vk::Extent3D { width: SIDE, height: SIDE, depth: 1 })
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(vk::ImageUsageFlags::COLOR_ATTACHMENT | vk::ImageUsageFlags::SAMPLED);
        // The pass leaves the image in the layout that a sampled texture rests in.
        let attachments = [vk::AttachmentDescription::default()
            .format(FORMAT)
            .samples(vk::SampleCountFlags::TYPE_1)
            .load_op(vk::AttachmentLoadOp::DONT_CARE)
            .final_layout(vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL)];
        let colors = [vk::AttachmentReference {
            attachment: 0,
            layout: vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
        }];
        let subpasses = [vk::SubpassDescription::default().color_attachments(&colors)];
        let (stages, access) = (
            vk::PipelineStageFlags::ALL_COMMANDS,
            vk::AccessFlags::MEMORY_READ | vk::AccessFlags::MEMORY_WRITE,
        );
        let wait = vk::SubpassDependency::default()
            .src_stage_mask(stages)
            .src_access_mask(access)
            .dst_stage_mask(stages)
            .dst_access_mask(access);
        let graphics = vk::PipelineStageFlags::ALL_GRAPHICS;
        let waits = [
            wait.src_subpass(vk::SUBPASS_EXTERNAL).dst_stage_mask(graphics),
            wait.dst_subpass(vk::SUBPASS_EXTERNAL).src_stage_mask(graphics),
        ];
        let pass = vk::RenderPassCreateInfo::default()
            .attachments(&attachments)
            .subpasses(&subpasses)
            .dependencies(&waits);
        let whole = vk::ImageSubresourceRange::default()
            .aspect_mask(vk::ImageAspectFlags::COLOR)
            .level_count(1)
            .layer_count(1);

        // SAFETY: the descriptions are complete, and a cleanup runs while the device is idle.
        unsafe {
            let image = vulkan.create_image(&image, None)?;
            let needs = vulkan.get_image_memory_requirements(image);
            let memory = vk::MemoryAllocateInfo::default()
                .allocation_size(needs.size)
                .memory_type_index(needs.memory_type_bits.trailing_zeros());
            let memory = vulkan.allocate_memory(&memory, None)?;
            vulkan.bind_image_memory(image, memory, 0)?;
            let view = vk::ImageViewCreateInfo::default()
                .image(image)
                .view_type(vk::ImageViewType::TYPE_2D)
                .format(FORMAT)
                .subresource_range(whole);
            let (views, pass) =
                ([vulkan.create_image_view(&view, None)?], vulkan.create_render_pass(&pass, None)?);
            let framebuffer = vk::FramebufferCreateInfo::default()
                .render_pass(pass)
                .attachments(&views)
                .width(SIDE)
                .height(SIDE)
                .layers(1);
            let framebuffer = vulkan.create_framebuffer(&framebuffer, None)?;
            device.add_cleanup(move |_| {
                vulkan.destroy_framebuffer(framebuffer, None);
                vulkan.destroy_render_pass(pass, None);
                vulkan.destroy_image_view(views[0], None);
                vulkan.destroy_image(image, None);
                vulkan.free_memory(memory, None);
            });
            Ok(Self { image, pass, framebuffer })
        }
    }
}

struct Demo {
    scene: Scene,
    card: NodeId,
    image: Image,
    texture: Texture,
    canvas: Canvas,
    waves: Waves,
}

impl Example for Demo {
    fn new(device: &Device, renderer: &mut Renderer) -> common::Result<Self> {
        let waves = Waves::new(device)?;
        let canvas = Canvas::new(device, waves.vulkan.clone())?;
        let native =
            NativeTexture::new(canvas.image.as_raw(), vk::ImageLayout::UNDEFINED.as_raw() as u32);
        // SAFETY: the image is the device's, is as described, and lasts until the device's cleanup.
        let texture =
            unsafe { device.import_texture(native, &TextureDesc::new(Format::Rgba8, [SIDE; 2])) }?;

        renderer.set_options(Options::default().background(Color::hex(0xe8e4dc)));
        let (mut scene, image) = (Scene::new(), Image::external(true));
        let card = scene.add(
            scene.root(),
            Rectangle::new([-140.0, -160.0, 280.0, 320.0], Color::WHITE).radius(10.0),
        )?;
        scene.add(
            card,
            ImageNode::new([-128.0, -148.0, 256.0, 256.0], image.clone()).antialiasing(true),
        )?;
        let layout = Fonts::system().layout(
            "A VkImage",
            &TextStyle::new("sans-serif", 22.0),
            &TextOptions::default(),
        );
        let left = -layout.width() / 2.0;
        scene.add(card, TextNode::new(layout, Color::BLACK).origin(left, 120.0))?;
        Ok(Self { scene, card, image, texture, canvas, waves })
    }

    fn draw(
        &mut self,
        frame: &mut Frame,
        renderer: &mut Renderer,
        output: Output,
        seconds: f32,
    ) -> common::Result {
        let (device, Canvas { pass, framebuffer, .. }) = (frame.device(), self.canvas);
        let area = vk::Extent2D { width: SIDE, height: SIDE }.into();
        let begin = vk::RenderPassBeginInfo::default()
            .render_pass(pass)
            .framebuffer(framebuffer)
            .render_area(area);
        // SAFETY: the commands are one whole render pass, which leaves the texture in its layout.
        unsafe {
            frame.external(|commands| {
                let NativeCommands::Vulkan(commands) = commands else { return Ok(()) };
                let commands = Handle::from_raw(commands.command_buffer);
                self.waves.vulkan.cmd_begin_render_pass(
                    commands,
                    &begin,
                    vk::SubpassContents::INLINE,
                );
                let drawn = self.waves.draw(device, (commands, pass), [SIDE; 2], seconds);
                self.waves.vulkan.cmd_end_render_pass(commands);
                drawn
            })??;
        }
        renderer.set_texture(device, &self.image, &self.texture)?;

        let sway = Transform::translation(320.0, 200.0) * Transform::rotation(8.0 * seconds.sin());
        self.scene.set_transform(self.card, sway)?;
        renderer.render(frame, &mut self.scene, output)?;
        Ok(())
    }
}

fn main() -> std::process::ExitCode {
    common::run::<Demo>()
}
