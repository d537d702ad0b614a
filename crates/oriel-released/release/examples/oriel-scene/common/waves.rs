//! Waves, drawn with raw Vulkan. It stands for any engine that a scene is combined with.

use std::{ffi::c_void, io::Cursor, mem::transmute};

use ash::vk::{self, Handle};
use oriel_scene::rhi::{Device, ShaderPack, native::NativeDevice, shader::Key};

use super::Result;

pub struct Waves {
    pub vulkan: ash::Device,
    layout: vk::PipelineLayout,
    code: [Vec<u32>; 2],
    pipeline: Option<vk::Pipeline>,
}

fn spirv(pack: &[u8]) -> Result<Vec<u32>> {
    let pack = ShaderPack::from_bytes(pack)?;
    let code = pack.code(Key::SPIRV).ok_or("the pack has no SPIR-V")?;
    Ok(ash::util::read_spv(&mut Cursor::new(code.bytes()))?)
}

impl Waves {
    pub fn new(device: &Device) -> Result<Self> {
        let NativeDevice::Vulkan(native) = device.native() else {
            return Err("this needs Vulkan".into());
        };
        let clock = [vk::PushConstantRange {
            stage_flags: vk::ShaderStageFlags::FRAGMENT,
            offset: 0,
            size: 4,
        }];
        // SAFETY: the handles are those of a live device, and a cleanup runs while it is idle.
        let (vulkan, layout) = unsafe {
            let loader = transmute::<*const c_void, vk::PFN_vkGetInstanceProcAddr>(
                native.get_instance_proc_addr,
            );
            let instance = ash::Instance::load(
                &ash::StaticFn { get_instance_proc_addr: loader },
                Handle::from_raw(native.instance),
            );
            let vulkan = ash::Device::load(instance.fp_v1_0(), Handle::from_raw(native.device));
            let info = vk::PipelineLayoutCreateInfo::default().push_constant_ranges(&clock);
            let (layout, owner) = (vulkan.create_pipeline_layout(&info, None)?, vulkan.clone());
            device.add_cleanup(move |_| owner.destroy_pipeline_layout(layout, None));
            (vulkan, layout)
        };
        let code = [
            spirv(b"")?,
            spirv(b"")?,
        ];
        Ok(Self { vulkan, layout, code, pipeline: None })
    }

    /// Fills a render pass.
    ///
    /// # Safety
    ///
    /// `commands` is recording inside `pass`, which is the device's, has one colour attachment of
    /// this size and one sample, and is compatible with the pass of every other call.
    pub unsafe fn draw(
        &mut self,
        device: &Device,
        (commands, pass): (vk::CommandBuffer, vk::RenderPass),
        [width, height]: [u32; 2],
        seconds: f32,
    ) -> Result<(), vk::Result> {
        // SAFETY: passed on from the caller.
        unsafe {
            let pipeline = self.pipeline.map_or_else(|| self.create_pipeline(device, pass), Ok)?;
            self.pipeline = Some(pipeline);
            let (vulkan, stage) = (&self.vulkan, vk::ShaderStageFlags::FRAGMENT);
            vulkan.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline);
            vulkan.cmd_set_viewport(
                commands,
                0,
                &[vk::Viewport::default().width(width as f32).height(height as f32)],
            );
            vulkan.cmd_set_scissor(commands, 0, &[vk::Extent2D { width, height }.into()]);
            vulkan.cmd_push_constants(commands, self.layout, stage, 0, &seconds.to_ne_bytes());
            vulkan.cmd_draw(commands, 3, 1, 0, 0);
        }
        Ok(())
    }

    /// # Safety
    ///
    /// As for [`Self::draw`].
    unsafe fn create_pipeline(
        &self,
        device: &Device,
        pass: vk::RenderPass,
    ) -> Result<vk::Pipeline, vk::Result> {
        let vulkan = self.vulkan.clone();
        let outputs = [vk::PipelineColorBlendAttachmentState::default()
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let dynamic = [vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR];
        // The depth state stays empty: the scene's opaque pass needs the depth buffer as it is.
        let (no_vertices, no_depth) = Default::default();
        // SAFETY: the packs hold valid SPIR-V, the description is complete, and a cleanup runs
        // while the device is idle.
        unsafe {
            let module = |code| {
                vulkan.create_shader_module(&vk::ShaderModuleCreateInfo::default().code(code), None)
            };
            let stage = |stage, module| {
                vk::PipelineShaderStageCreateInfo::default()
                    .name(c"main")
                    .stage(stage)
                    .module(module)
            };
            let stages = [
                stage(vk::ShaderStageFlags::VERTEX, module(&self.code[0])?),
                stage(vk::ShaderStageFlags::FRAGMENT, module(&self.code[1])?),
            ];
            let made = vulkan.create_graphics_pipelines(
                vk::PipelineCache::null(),
                &[vk::GraphicsPipelineCreateInfo::default()
                    .stages(&stages)
                    .vertex_input_state(&no_vertices)
                    .input_assembly_state(
                        &vk::PipelineInputAssemblyStateCreateInfo::default()
                            .topology(vk::PrimitiveTopology::TRIANGLE_LIST),
                    )
                    .viewport_state(
                        &vk::PipelineViewportStateCreateInfo::default()
                            .viewport_count(1)
                            .scissor_count(1),
                    )
                    .rasterization_state(
                        &vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0),
                    )
                    .multisample_state(
                        &vk::PipelineMultisampleStateCreateInfo::default()
                            .rasterization_samples(vk::SampleCountFlags::TYPE_1),
                    )
                    .depth_stencil_state(&no_depth)
                    .color_blend_state(
                        &vk::PipelineColorBlendStateCreateInfo::default().attachments(&outputs),
                    )
                    .dynamic_state(
                        &vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&dynamic),
                    )
                    .layout(self.layout)
                    .render_pass(pass)],
                None,
            );
            stages.iter().for_each(|stage| vulkan.destroy_shader_module(stage.module, None));
            let pipeline = made.map_err(|(_, error)| error)?[0];
            device.add_cleanup(move |_| vulkan.destroy_pipeline(pipeline, None));
            Ok(pipeline)
        }
    }
}
