//! The triangle in raw Vulkan.

use std::{ffi::c_void, io::Cursor, mem::transmute};

use ash::vk::{self, Handle};
use oriel_rhi::{
    Device, ShaderPack,
    native::{NativeBuffer, VulkanCommands, VulkanDevice},
    shader::Key,
};

use super::{COLOR_OFFSET, Result, STRIDE};

pub struct Triangle {
    vulkan: ash::Device,
    modules: [vk::ShaderModule; 2],
    layout: vk::PipelineLayout,
    /// Made at the first draw, which tells the render pass.
    pipeline: Option<vk::Pipeline>,
}

impl Triangle {
    pub fn new(device: &Device, handles: &VulkanDevice, shaders: [&ShaderPack; 2]) -> Result<Self> {
        // SAFETY: the handles are those of a live device, and the packs hold valid SPIR-V.
        let (vulkan, modules, layout) = unsafe {
            let get_instance_proc_addr = transmute::<*const c_void, vk::PFN_vkGetInstanceProcAddr>(
                handles.get_instance_proc_addr,
            );
            let loader = ash::StaticFn { get_instance_proc_addr };
            let instance = ash::Instance::load(&loader, Handle::from_raw(handles.instance));
            let vulkan = ash::Device::load(instance.fp_v1_0(), Handle::from_raw(handles.device));
            let module = |pack: &ShaderPack| -> Result<_> {
                let code = pack.code(Key::SPIRV).ok_or("the pack has no SPIR-V")?;
                let words = ash::util::read_spv(&mut Cursor::new(code.bytes()))?;
                let info = vk::ShaderModuleCreateInfo::default().code(&words);
                Ok(vulkan.create_shader_module(&info, None)?)
            };
            let modules = [module(shaders[0])?, module(shaders[1])?];
            let layout = vulkan.create_pipeline_layout(&Default::default(), None)?;
            (vulkan, modules, layout)
        };
        let owner = vulkan.clone();
        // SAFETY: a cleanup runs while the device is alive and idle.
        device.add_cleanup(move |_| unsafe {
            modules.into_iter().for_each(|module| owner.destroy_shader_module(module, None));
            owner.destroy_pipeline_layout(layout, None);
        });
        Ok(Self { vulkan, modules, layout, pipeline: None })
    }

    /// # Safety
    ///
    /// It is called within `RenderPass::external`, always for one colour attachment of the same
    /// format and one sample, and `corners` holds three vertices.
    pub unsafe fn draw(
        &mut self,
        device: &Device,
        commands: &VulkanCommands,
        corners: NativeBuffer,
        [width, height]: [u32; 2],
    ) -> Result {
        let pipeline = match self.pipeline {
            Some(pipeline) => pipeline,
            None => self.create_pipeline(device, Handle::from_raw(commands.render_pass))?,
        };
        self.pipeline = Some(pipeline);
        let (vulkan, commands) = (&self.vulkan, Handle::from_raw(commands.command_buffer));
        let viewport = vk::Viewport::default().width(width as f32).height(height as f32);
        let (buffer, offset) = (Handle::from_raw(corners.handle), corners.offset as u64);
        // SAFETY: passed on from the caller.
        unsafe {
            vulkan.cmd_bind_pipeline(commands, vk::PipelineBindPoint::GRAPHICS, pipeline);
            vulkan.cmd_set_viewport(commands, 0, &[viewport]);
            vulkan.cmd_set_scissor(commands, 0, &[vk::Extent2D { width, height }.into()]);
            vulkan.cmd_bind_vertex_buffers(commands, 0, &[buffer], &[offset]);
            vulkan.cmd_draw(commands, 3, 1, 0, 0);
        }
        Ok(())
    }

    fn create_pipeline(&self, device: &Device, pass: vk::RenderPass) -> Result<vk::Pipeline> {
        let stage = vk::PipelineShaderStageCreateInfo::default().name(c"main");
        let stages = [
            stage.stage(vk::ShaderStageFlags::VERTEX).module(self.modules[0]),
            stage.stage(vk::ShaderStageFlags::FRAGMENT).module(self.modules[1]),
        ];
        let buffers = [vk::VertexInputBindingDescription::default().stride(STRIDE)];
        let attribute = vk::VertexInputAttributeDescription::default();
        let attributes = [
            attribute.format(vk::Format::R32G32_SFLOAT),
            attribute.location(1).format(vk::Format::R32G32B32_SFLOAT).offset(COLOR_OFFSET),
        ];
        let input = vk::PipelineVertexInputStateCreateInfo::default()
            .vertex_binding_descriptions(&buffers)
            .vertex_attribute_descriptions(&attributes);
        let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
            .topology(vk::PrimitiveTopology::TRIANGLE_LIST);
        let viewport =
            vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
        let raster = vk::PipelineRasterizationStateCreateInfo::default().line_width(1.0);
        let samples = vk::PipelineMultisampleStateCreateInfo::default()
            .rasterization_samples(vk::SampleCountFlags::TYPE_1);
        let outputs = [vk::PipelineColorBlendAttachmentState::default()
            .color_write_mask(vk::ColorComponentFlags::RGBA)];
        let blend = vk::PipelineColorBlendStateCreateInfo::default().attachments(&outputs);
        let dynamic = vk::PipelineDynamicStateCreateInfo::default()
            .dynamic_states(&[vk::DynamicState::VIEWPORT, vk::DynamicState::SCISSOR]);
        let info = vk::GraphicsPipelineCreateInfo::default()
            .stages(&stages)
            .vertex_input_state(&input)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&raster)
            .multisample_state(&samples)
            .color_blend_state(&blend)
            .dynamic_state(&dynamic)
            .layout(self.layout)
            .render_pass(pass);

        let vulkan = self.vulkan.clone();
        // SAFETY: the description is complete, and all its handles are this device's.
        let made = unsafe { vulkan.create_graphics_pipelines(Default::default(), &[info], None) };
        let pipeline = made.map_err(|(_, error)| error)?[0];
        // SAFETY: a cleanup runs while the device is alive and idle.
        device.add_cleanup(move |_| unsafe { vulkan.destroy_pipeline(pipeline, None) });
        Ok(pipeline)
    }
}
