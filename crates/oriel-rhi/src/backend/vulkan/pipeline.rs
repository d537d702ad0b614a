//! Pipelines and their cache.

use std::{ffi::CString, io::Cursor};

use ash::vk;
use oriel_shader::Language;

use super::{
    Named, VulkanDriver,
    adapter::more_properties,
    convert,
    device::Gpu,
    render_pass::{Operations, Shape},
};
use crate::{
    Error, Result, Stencil, StencilFace, TargetLayout, Topology, VertexLayout,
    backend::{Compilation, GraphicsInfo, ProgramInfo, shader_code::StageCode, worker::Job},
    error::ensure,
    pipeline::{ColorOutput, FixedState},
};

/// The newest that Vulkan 1.1 takes.
const MAX_SPIRV_VERSION: u32 = 0x0001_0300;

#[derive(Clone, Copy, Default)]
pub(super) struct Pipeline {
    pub raw: vk::Pipeline,
    pub layout: vk::PipelineLayout,
    pub bind_point: vk::PipelineBindPoint,
}

/// One stage's checked code.
struct Code {
    words: Vec<u32>,
    stage: vk::ShaderStageFlags,
    entry_point: CString,
}

impl Code {
    fn new(code: &StageCode<'_>) -> Result<Self> {
        let (_, spirv) = code.select("SPIR-V", "", |key| key.language == Language::SPIRV)?;
        let refuse = |why: &str| Error::ShaderCompilation {
            log: format!("the {} shader's SPIR-V {why}", code.stage()),
        };
        let words = ash::util::read_spv(&mut Cursor::new(spirv.bytes())).unwrap_or_default();
        if !is_whole_module(&words) {
            return Err(refuse("is damaged"));
        }
        if words[1] > MAX_SPIRV_VERSION {
            return Err(refuse("is newer than version 1.3"));
        }
        let entry_point =
            CString::new(spirv.entry_point()).map_err(|_| refuse("has no valid entry point"))?;
        Ok(Self { words, stage: convert::stage(code.stage()), entry_point })
    }
}

/// Whether instructions fill the words after the header, and the last ends a function. Drivers
/// crash on code that was cut short.
fn is_whole_module(words: &[u32]) -> bool {
    const HEADER_WORDS: usize = 5;
    const FUNCTION_END: u32 = 1 << 16 | 56;
    let (mut next, mut last) = (HEADER_WORDS, 0);
    while let Some(&word) = words.get(next).filter(|&&word| word >> 16 > 0) {
        (next, last) = (next + (word >> 16) as usize, word);
    }
    next == words.len() && last == FUNCTION_END
}

#[derive(Default)]
struct VertexInput {
    bindings: Vec<vk::VertexInputBindingDescription>,
    attributes: Vec<vk::VertexInputAttributeDescription>,
    divisors: Vec<vk::VertexInputBindingDivisorDescriptionKHR>,
}

impl VertexInput {
    fn new(gpu: &Gpu, layouts: &[VertexLayout]) -> Self {
        let mut input = Self::default();
        let read = layouts.iter().zip(0..).filter(|(layout, _)| !layout.attributes.is_empty());
        for (layout, binding) in read {
            let input_rate = match layout.instance_step {
                Some(_) => vk::VertexInputRate::INSTANCE,
                None => vk::VertexInputRate::VERTEX,
            };
            input.bindings.push(vk::VertexInputBindingDescription {
                binding,
                stride: layout.stride,
                input_rate,
            });
            if let Some(divisor) = layout.instance_step.filter(|&step| step > 1) {
                input
                    .divisors
                    .push(vk::VertexInputBindingDivisorDescriptionKHR { binding, divisor });
            }
            for attribute in &layout.attributes {
                let [exact, padded] = convert::vertex_format(attribute.format);
                let features = gpu.format_properties(exact).buffer_features;
                let usable = features.contains(vk::FormatFeatureFlags::VERTEX_BUFFER);
                input.attributes.push(vk::VertexInputAttributeDescription {
                    location: attribute.location,
                    binding,
                    format: if usable { exact } else { padded },
                    offset: attribute.offset,
                });
            }
        }
        input
    }

    fn check_divisors(&self, gpu: &Gpu) -> Result<()> {
        let Some(step) = self.divisors.iter().map(|it| it.divisor).max() else { return Ok(()) };
        let limits: vk::PhysicalDeviceVertexAttributeDivisorPropertiesEXT<'_> =
            more_properties(&gpu.instance, gpu.physical);
        let most = limits.max_vertex_attrib_divisor;
        let reason = format!("the instance step is {step}, but this device's end at {most}");
        ensure!(step <= most, Error::InvalidVertexLayout { reason });
        Ok(())
    }
}

fn rasterization(
    state: &FixedState,
    [thinnest, widest]: [f32; 2],
) -> vk::PipelineRasterizationStateCreateInfo<'static> {
    vk::PipelineRasterizationStateCreateInfo::default()
        .depth_clamp_enable(state.depth_clamp)
        .polygon_mode(if state.wireframe { vk::PolygonMode::LINE } else { vk::PolygonMode::FILL })
        .cull_mode(convert::cull_mode(state.cull_mode))
        .front_face(convert::front_face(state.front_face))
        .depth_bias_enable(state.has_depth_bias())
        .depth_bias_constant_factor(state.depth_bias as f32)
        .depth_bias_slope_factor(state.depth_bias_slope)
        .line_width(state.line_width.max(thinnest).min(widest))
}

fn depth_stencil(state: &FixedState) -> vk::PipelineDepthStencilStateCreateInfo<'static> {
    let face = |stencil: &Stencil, face: StencilFace| vk::StencilOpState {
        fail_op: convert::stencil_op(face.fail),
        pass_op: convert::stencil_op(face.pass),
        depth_fail_op: convert::stencil_op(face.depth_fail),
        compare_op: convert::compare_op(face.compare),
        compare_mask: stencil.read_mask.into(),
        write_mask: stencil.write_mask.into(),
        reference: 0,
    };
    let info = vk::PipelineDepthStencilStateCreateInfo::default()
        .depth_test_enable(state.depth_test.is_some())
        .depth_write_enable(state.depth_write)
        .depth_compare_op(state.depth_test.map_or(vk::CompareOp::ALWAYS, convert::compare_op));
    state.stencil.as_ref().map_or(info, |stencil| {
        info.stencil_test_enable(true)
            .front(face(stencil, stencil.front))
            .back(face(stencil, stencil.back))
    })
}

fn color_output(output: &ColorOutput) -> vk::PipelineColorBlendAttachmentState {
    // Our mask bits are Vulkan's.
    let mask = vk::ColorComponentFlags::from_raw(u32::from(output.mask.bits() & 0xf));
    let state = vk::PipelineColorBlendAttachmentState::default().color_write_mask(mask);
    output.blend.map_or(state, |blend| {
        state
            .blend_enable(true)
            .src_color_blend_factor(convert::blend_factor(blend.color.source))
            .dst_color_blend_factor(convert::blend_factor(blend.color.destination))
            .color_blend_op(convert::blend_op(blend.color.op))
            .src_alpha_blend_factor(convert::blend_factor(blend.alpha.source))
            .dst_alpha_blend_factor(convert::blend_factor(blend.alpha.destination))
            .alpha_blend_op(convert::blend_op(blend.alpha.op))
    })
}

/// All that it takes to compile a pipeline, on any thread.
pub(super) struct Recipe {
    stages: Vec<Code>,
    layout: vk::PipelineLayout,
    cache: vk::PipelineCache,
    /// `None` for a compute pipeline.
    graphics: Option<Graphics>,
}

struct Graphics {
    input: VertexInput,
    state: FixedState,
    target: TargetLayout,
    render_pass: vk::RenderPass,
    line_widths: [f32; 2],
    has_shading_rates: bool,
}

impl Recipe {
    /// The device, and the layout, render pass and cache that it names, must outlive the call.
    pub fn compile(&self, device: &ash::Device) -> Result<Pipeline> {
        let mut stages = Vec::new();
        let modules = self.stages.iter().try_for_each(|code| {
            let info = vk::ShaderModuleCreateInfo::default().code(&code.words);
            // SAFETY: shader code is trusted.
            let module = unsafe { device.create_shader_module(&info, None) };
            let stage = vk::PipelineShaderStageCreateInfo::default().stage(code.stage);
            stages
                .push(stage.name(&code.entry_point).module(module.named("vkCreateShaderModule")?));
            Ok(())
        });
        let made = modules.and_then(|()| match &self.graphics {
            Some(graphics) => self.compile_graphics(device, &stages, graphics),
            None => self.compile_compute(device, stages[0]),
        });
        for stage in stages {
            // SAFETY: pipelines keep no reference to a module.
            unsafe { device.destroy_shader_module(stage.module, None) };
        }
        made
    }

    fn compile_compute(
        &self,
        device: &ash::Device,
        stage: vk::PipelineShaderStageCreateInfo<'_>,
    ) -> Result<Pipeline> {
        let native = vk::ComputePipelineCreateInfo::default().stage(stage).layout(self.layout);
        // SAFETY: the layout was checked, and the code is trusted.
        let made = unsafe { device.create_compute_pipelines(self.cache, &[native], None) };
        let raw = made.map_err(|(_, code)| code).named("vkCreateComputePipelines")?[0];
        Ok(Pipeline { raw, layout: self.layout, bind_point: vk::PipelineBindPoint::COMPUTE })
    }

    fn compile_graphics(
        &self,
        device: &ash::Device,
        stages: &[vk::PipelineShaderStageCreateInfo<'_>],
        graphics: &Graphics,
    ) -> Result<Pipeline> {
        let Graphics { input, state, target, .. } = graphics;
        let mut divisors = vk::PipelineVertexInputDivisorStateCreateInfoKHR::default()
            .vertex_binding_divisors(&input.divisors);
        let mut vertex_input = vk::PipelineVertexInputStateCreateInfo::default()
            .vertex_binding_descriptions(&input.bindings)
            .vertex_attribute_descriptions(&input.attributes);
        if !input.divisors.is_empty() {
            vertex_input = vertex_input.push_next(&mut divisors);
        }
        let strip = matches!(
            state.topology,
            Topology::TriangleStrip | Topology::TriangleFan | Topology::LineStrip
        );
        let assembly = vk::PipelineInputAssemblyStateCreateInfo::default()
            .topology(convert::topology(state.topology))
            .primitive_restart_enable(strip);
        let viewport =
            vk::PipelineViewportStateCreateInfo::default().viewport_count(1).scissor_count(1);
        let (rasterization, depth_stencil) =
            (rasterization(state, graphics.line_widths), depth_stencil(state));
        let multisample = vk::PipelineMultisampleStateCreateInfo::default()
            .rasterization_samples(convert::samples(target.samples));
        let outputs = state.colors.each_ref().map(color_output);
        let blend = vk::PipelineColorBlendStateCreateInfo::default()
            .attachments(&outputs[..target.color_formats().len()]);
        let mut dynamic = vec![
            vk::DynamicState::VIEWPORT,
            vk::DynamicState::SCISSOR,
            vk::DynamicState::BLEND_CONSTANTS,
            vk::DynamicState::STENCIL_REFERENCE,
        ];
        dynamic.extend(
            graphics.has_shading_rates.then_some(vk::DynamicState::FRAGMENT_SHADING_RATE_KHR),
        );
        let dynamic = vk::PipelineDynamicStateCreateInfo::default().dynamic_states(&dynamic);
        let mut native = vk::GraphicsPipelineCreateInfo::default()
            .stages(stages)
            .vertex_input_state(&vertex_input)
            .input_assembly_state(&assembly)
            .viewport_state(&viewport)
            .rasterization_state(&rasterization)
            .multisample_state(&multisample)
            .depth_stencil_state(&depth_stencil)
            .color_blend_state(&blend)
            .dynamic_state(&dynamic)
            .layout(self.layout)
            .render_pass(graphics.render_pass);

        // With OpenGL's domain, a shader's `cw` and `ccw` mean the same on every backend.
        let mut origin = vk::PipelineTessellationDomainOriginStateCreateInfo::default()
            .domain_origin(vk::TessellationDomainOrigin::LOWER_LEFT);
        let mut tessellation =
            vk::PipelineTessellationStateCreateInfo::default().push_next(&mut origin);
        if let Topology::Patches(size) = state.topology {
            tessellation.patch_control_points = size;
            native = native.tessellation_state(&tessellation);
        }
        // SAFETY: the state was checked, the code is trusted, and all that it points to is alive.
        let made = unsafe { device.create_graphics_pipelines(self.cache, &[native], None) };
        let raw = made.map_err(|(_, code)| code).named("vkCreateGraphicsPipelines")?[0];
        Ok(Pipeline { raw, layout: self.layout, bind_point: vk::PipelineBindPoint::GRAPHICS })
    }
}

impl VulkanDriver {
    pub(super) fn recipe(&mut self, info: &ProgramInfo<'_>) -> Result<Recipe> {
        Ok(Recipe {
            stages: info.stages.iter().map(Code::new).collect::<Result<_>>()?,
            layout: self.layouts.pipeline_layout(
                &self.gpu,
                info.layout,
                info.push_constant_size,
            )?,
            cache: self.pipeline_cache,
            graphics: None,
        })
    }

    pub(super) fn graphics_recipe(&mut self, info: &GraphicsInfo<'_>) -> Result<Recipe> {
        let (recipe, gpu) = (self.recipe(&info.program)?, &self.gpu);
        let input = VertexInput::new(gpu, info.vertex_buffers);
        input.check_divisors(gpu)?;
        let graphics = Graphics {
            input,
            state: *info.state,
            target: info.target,
            render_pass: self.render_passes.get(
                gpu,
                &Shape::of(&info.target),
                Operations::default(),
            )?,
            line_widths: gpu.properties.limits.line_width_range,
            has_shading_rates: gpu.shading_rate.is_some(),
        };
        Ok(Recipe { graphics: Some(graphics), ..recipe })
    }

    /// Layouts, render passes and the cache last as long as the driver, which waits for its jobs.
    pub(super) fn start_compiling(&mut self, recipe: Recipe) -> Compilation {
        let device = self.gpu.device.clone();
        Compilation::Running(self.compilations.insert(Job::spawn(move || recipe.compile(&device))))
    }

    pub(super) fn create_pipeline_cache(&self, data: &[u8]) -> Result<vk::PipelineCache> {
        let info = vk::PipelineCacheCreateInfo::default().initial_data(data);
        // SAFETY: the data is empty, or whole and from this driver.
        unsafe { self.gpu.device.create_pipeline_cache(&info, None) }.named("vkCreatePipelineCache")
    }

    pub(super) fn merge_pipeline_cache(&self, data: &[u8]) -> bool {
        // The header ends with an id that changes whenever the driver's format does.
        if data.get(16..32) != Some(&self.gpu.properties.pipeline_cache_uuid) {
            return false;
        }
        let Ok(loaded) = self.create_pipeline_cache(data) else { return false };
        // No other thread may use a cache while it is merged into.
        self.compilations.ids().into_iter().for_each(|id| self.compilations[id].finish());
        // SAFETY: both caches are ours, and the new one is used for nothing else.
        unsafe {
            let merged = self.gpu.device.merge_pipeline_caches(self.pipeline_cache, &[loaded]);
            self.gpu.device.destroy_pipeline_cache(loaded, None);
            merged.is_ok()
        }
    }
}
