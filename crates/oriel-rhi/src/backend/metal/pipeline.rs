//! Compiling functions, and making pipelines of them.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, PoisonError},
};

use dispatch2::DispatchData;
use objc2::{rc::Retained, runtime::ProtocolObject};
use objc2_foundation::{NSError, NSString, ns_string};
use objc2_metal::{
    MTLCompileOptions, MTLComputePipelineDescriptor, MTLComputePipelineState, MTLDepthStencilState,
    MTLDevice, MTLFunction, MTLFunctionConstantValues, MTLLanguageVersion, MTLLibrary,
    MTLPipelineOption, MTLPrimitiveType, MTLRenderPipelineDescriptor, MTLRenderPipelineState,
    MTLSize,
};

use super::{
    MetalDriver, Strong,
    logic::{
        format::pixel_format,
        msl::{self, Drawing, FunctionCode, Shader},
        slots::StageSlots,
    },
    pooled,
    state::{self, DepthStencil, Rasterizer},
};
use crate::{
    Error, Feature, Result, TargetLayout, Topology, VertexLayout,
    backend::{GraphicsInfo, ProgramInfo, shader_code::StageCode},
    capabilities::MAX_VERTEX_BUFFERS,
    error::ensure,
    pipeline::FixedState,
};

/// A program that bakes as it runs would otherwise fill the cache for ever.
const MAX_CACHED_FUNCTIONS: usize = 512;

pub struct GraphicsPipeline {
    pub raw: Strong<dyn MTLRenderPipelineState>,
    pub depth_stencil: Strong<dyn MTLDepthStencilState>,
    pub rasterizer: Rasterizer,
    pub primitive: MTLPrimitiveType,
    pub views: u32,
    pub vertex: StageSlots,
    pub fragment: StageSlots,
    /// Each slot's place in the vertex function's buffer table.
    pub vertex_buffers: [usize; MAX_VERTEX_BUFFERS],
}

pub struct ComputePipeline {
    pub raw: Strong<dyn MTLComputePipelineState>,
    pub slots: StageSlots,
    pub group_size: MTLSize,
}

pub enum MetalPipeline {
    Graphics(Box<GraphicsPipeline>),
    Compute(Box<ComputePipeline>),
}

impl MetalPipeline {
    #[inline]
    pub fn graphics(&self) -> &GraphicsPipeline {
        let Self::Graphics(pipeline) = self else { unreachable!("a render pass was given it") };
        pipeline
    }

    #[inline]
    pub fn compute(&self) -> &ComputePipeline {
        let Self::Compute(pipeline) = self else { unreachable!("a compute pass was given it") };
        pipeline
    }
}

/// It is shared with the worker threads that build pipelines.
type FunctionCache = Arc<Mutex<HashMap<FunctionCode, Strong<dyn MTLFunction>>>>;

#[derive(Default)]
pub struct PipelineCaches {
    functions: FunctionCache,
    /// Pipelines that share one need not set it again.
    depth_stencils: HashMap<DepthStencil, Strong<dyn MTLDepthStencilState>>,
    byte_copy: Option<Strong<dyn MTLComputePipelineState>>,
}

fn refused(error: Retained<NSError>) -> Error {
    Error::ShaderCompilation { log: error.localizedDescription().to_string() }
}

fn compile(
    device: &ProtocolObject<dyn MTLDevice>,
    code: &FunctionCode,
) -> Result<Strong<dyn MTLFunction>> {
    let (library, entry_point) = match code {
        FunctionCode::Library(code) => {
            let data = DispatchData::from_bytes(code.bytes());
            (device.newLibraryWithData_error(&data), code.entry_point())
        }
        FunctionCode::Source { text, entry_point, version } => {
            let (text, options) = (NSString::from_str(text), MTLCompileOptions::new());
            options.setLanguageVersion(MTLLanguageVersion(*version));
            options.setPreserveInvariance(true);
            (device.newLibraryWithSource_options_error(&text, Some(&options)), &**entry_point)
        }
    };
    let library = library.map_err(refused)?;
    // Code that was put into a pack by hand is said to start at `main`, a name that Metal forbids.
    let named = library.newFunctionWithName(&NSString::from_str(entry_point));
    let function =
        named.or_else(|| library.newFunctionWithName(ns_string!("main0"))).ok_or_else(|| {
            Error::ShaderCompilation {
                log: format!("there is no function `{entry_point}` or `main0`"),
            }
        })?;
    if function.functionConstantsDictionary().count() == 0 {
        return Ok(function);
    }
    // Metal aborts on a pipeline whose function has constants and was not specialised. With no
    // values given, generated code takes the defaults of its specialisation constants.
    let no_values = MTLFunctionConstantValues::new();
    library.newFunctionWithName_constantValues_error(&function.name(), &no_values).map_err(refused)
}

/// Told the size of a group, the compiler keeps to the registers that so many threads can have.
fn compute_state(
    device: &ProtocolObject<dyn MTLDevice>,
    function: &ProtocolObject<dyn MTLFunction>,
    threads: usize,
) -> Result<Strong<dyn MTLComputePipelineState>> {
    let descriptor = MTLComputePipelineDescriptor::new();
    descriptor.setComputeFunction(Some(function));
    descriptor.setMaxTotalThreadsPerThreadgroup(threads);
    let state = device
        .newComputePipelineStateWithDescriptor_options_reflection_error(
            &descriptor,
            MTLPipelineOption::None,
            None,
        )
        .map_err(refused)?;
    let (value, max) = (threads as u64, state.maxTotalThreadsPerThreadgroup() as u64);
    ensure!(value <= max, Error::LimitExceeded { limit: "max_work_group_invocations", value, max });
    Ok(state)
}

/// All that a pipeline is made from. It borrows nothing, so any thread can build it.
pub struct PipelineBuilder {
    device: Strong<dyn MTLDevice>,
    functions: FunctionCache,
    /// For each stage, the entries of its pack to try, the best first.
    stages: Vec<Vec<Result<Shader>>>,
    kind: Kind,
}

enum Kind {
    Graphics(Box<GraphicsState>),
    Compute(MTLSize),
}

struct GraphicsState {
    vertex_buffers: Vec<VertexLayout>,
    fixed: FixedState,
    target: TargetLayout,
    depth_stencil: Strong<dyn MTLDepthStencilState>,
    rasterizer: Rasterizer,
}

impl PipelineBuilder {
    pub fn build(self) -> Result<MetalPipeline> {
        pooled(|| match &self.kind {
            Kind::Graphics(state) => self.graphics(state),
            &Kind::Compute(group_size @ MTLSize { width, height, depth }) => {
                let (function, shader) = self.function(0)?;
                let raw = compute_state(&self.device, &function, width * height * depth)?;
                let slots = shader.slots.clone();
                Ok(MetalPipeline::Compute(Box::new(ComputePipeline { raw, slots, group_size })))
            }
        })
    }

    /// The cache is not locked while Metal compiles.
    fn cached_function(&self, code: &FunctionCode) -> Result<Strong<dyn MTLFunction>> {
        let lock = || self.functions.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(function) = lock().get(code) {
            return Ok(function.clone());
        }
        let function = compile(&self.device, code)?;
        let mut functions = lock();
        if functions.len() >= MAX_CACHED_FUNCTIONS {
            functions.clear();
        }
        functions.insert(code.clone(), function.clone());
        Ok(function)
    }

    /// The first of a stage's entries that Metal takes.
    fn function(&self, stage: usize) -> Result<(Strong<dyn MTLFunction>, &Shader)> {
        let mut shaders = self.stages[stage].iter().peekable();
        loop {
            let shader = shaders.next().expect("there is a candidate, and the last one returns");
            let shader = shader.as_ref().map_err(Error::clone)?;
            match self.cached_function(&shader.code) {
                Err(error) if shaders.peek().is_some() => {
                    tracing::debug!("passed over a library: {error}")
                }
                result => return result.map(|function| (function, shader)),
            }
        }
    }

    fn graphics(&self, graphics: &GraphicsState) -> Result<MetalPipeline> {
        let GraphicsState { vertex_buffers: layouts, fixed, target, .. } = graphics;
        let descriptor = MTLRenderPipelineDescriptor::new();

        // With no tessellation or geometry, these two are all the stages that there can be.
        let (function, vertex) = self.function(0)?;
        descriptor.setVertexFunction(Some(&function));
        descriptor.setRasterizationEnabled(!vertex.returns_nothing);
        let mut fragment = StageSlots::default();
        if self.stages.len() > 1 && !vertex.returns_nothing {
            let (function, shader) = self.function(1)?;
            descriptor.setFragmentFunction(Some(&function));
            fragment = shader.slots.clone();
        }

        let vertex_buffers = vertex.slots.place_vertex_buffers(layouts)?;
        if layouts.iter().any(|layout| !layout.attributes.is_empty()) {
            let input = state::vertex_input(layouts, &vertex_buffers);
            descriptor.setVertexDescriptor(Some(&input));
        }
        let (primitive, class) = state::primitive(fixed.topology);
        if vertex.layered {
            // SAFETY: the pipeline draws only primitives of this class.
            unsafe { descriptor.setInputPrimitiveTopology(class) };
        }
        descriptor.setRasterSampleCount(target.samples as usize);
        for (index, &format) in target.color_formats().iter().enumerate() {
            // SAFETY: there are at most eight, as the array has.
            let attachment =
                unsafe { descriptor.colorAttachments().objectAtIndexedSubscript(index) };
            attachment.setPixelFormat(pixel_format(format));
            state::set_color_output(&attachment, &fixed.colors[index]);
        }
        if let Some(format) = target.depth_stencil {
            descriptor.setDepthAttachmentPixelFormat(pixel_format(format));
            if format.has_stencil() {
                descriptor.setStencilAttachmentPixelFormat(pixel_format(format));
            }
        }

        let raw = self.device.newRenderPipelineStateWithDescriptor_error(&descriptor);
        Ok(MetalPipeline::Graphics(Box::new(GraphicsPipeline {
            raw: raw.map_err(refused)?,
            depth_stencil: graphics.depth_stencil.clone(),
            rasterizer: graphics.rasterizer,
            primitive,
            views: target.views,
            vertex: vertex.slots.clone(),
            fragment,
            vertex_buffers,
        })))
    }
}

impl MetalDriver {
    fn builder(
        &self,
        program: &ProgramInfo<'_>,
        drawing: Drawing,
        kind: Kind,
    ) -> Result<PipelineBuilder> {
        let shaders = |stage: &StageCode<'_>| {
            let shader = |key| Shader::new(stage.pack, key, program.layout, &self.gpu, drawing);
            Ok(msl::candidates(stage, &self.gpu, drawing)?.into_iter().map(shader).collect())
        };
        Ok(PipelineBuilder {
            device: self.device.clone(),
            functions: self.objects.caches.functions.clone(),
            stages: program.stages.iter().map(shaders).collect::<Result<_>>()?,
            kind,
        })
    }

    fn depth_stencil_state(
        &mut self,
        key: DepthStencil,
    ) -> Result<Strong<dyn MTLDepthStencilState>> {
        let states = &mut self.objects.caches.depth_stencils;
        if let Some(state) = states.get(&key) {
            return Ok(state.clone());
        }
        let state = self.device.newDepthStencilStateWithDescriptor(&state::depth_stencil(key));
        Ok(states.entry(key).or_insert(state.ok_or(Error::OutOfMemory)?).clone())
    }

    pub(super) fn graphics_builder(&mut self, info: &GraphicsInfo<'_>) -> Result<PipelineBuilder> {
        let &GraphicsInfo { state: &fixed, target, .. } = info;
        self.gpu.check_target(&target)?;
        let depth_stencil = (fixed.depth_test, fixed.depth_write, fixed.stencil);
        let state = GraphicsState {
            vertex_buffers: info.vertex_buffers.to_vec(),
            fixed,
            target,
            depth_stencil: pooled(|| self.depth_stencil_state(depth_stencil))?,
            rasterizer: Rasterizer::new(&fixed, self.gpu.supports(Feature::DepthClamp)),
        };
        let drawing =
            Drawing { multiview: target.views > 1, points: fixed.topology == Topology::Points };
        self.builder(&info.program, drawing, Kind::Graphics(Box::new(state)))
    }

    pub(super) fn compute_builder(&self, info: &ProgramInfo<'_>) -> Result<PipelineBuilder> {
        let [width, height, depth] =
            info.stages[0].pack.reflection().local_size.map(|it| it.max(1) as usize);
        self.builder(info, Drawing::default(), Kind::Compute(MTLSize { width, height, depth }))
    }

    /// The pipeline of [`msl::byte_copy`], which lives until the GPU is idle.
    pub(super) fn byte_copy_pipeline(&mut self) -> Result<Strong<dyn MTLComputePipelineState>> {
        if let Some(pipeline) = &self.objects.caches.byte_copy {
            return Ok(pipeline.clone());
        }
        let function = compile(&self.device, &msl::byte_copy())?;
        let pipeline = compute_state(&self.device, &function, msl::BYTE_COPY_GROUP_SIZE)?;
        Ok(self.objects.caches.byte_copy.insert(pipeline).clone())
    }
}
