//! Pipeline state objects.

use oriel_shader::{Key, Language, Stage};
use windows::{
    Win32::Graphics::{Direct3D::D3D_PRIMITIVE_TOPOLOGY, Direct3D12::*, Dxgi::Common::*},
    core::{Interface, PCSTR},
};

use super::{D3d12Driver, lend, root::Root};
use crate::{
    CompareOp, FrontFace, Result, TargetLayout, Topology,
    backend::{
        GraphicsInfo, ProgramInfo,
        dxgi::{During, compiler, format, state},
        hlsl::{self, BytecodeCache, StagePlan},
    },
    pipeline::{ColorOutput, FixedState},
};

pub(super) struct Pipeline {
    /// For 16-bit and for 32-bit indices. They differ only for strips, in the index that restarts.
    pub states: [ID3D12PipelineState; 2],
    pub root: Root,
    pub topology: D3D_PRIMITIVE_TOPOLOGY,
    pub spreads_constant_alpha: bool,
    pub reads_first_vertex: bool,
}

/// All that a pipeline is made from. It borrows nothing, so any thread can build it.
pub(super) struct PipelineBuilder {
    device: ID3D12Device,
    cache: BytecodeCache,
    plans: Vec<StagePlan>,
    lowest_model: u32,
    debug_info: bool,
    root: Root,
    graphics: Option<Graphics>,
}

struct Graphics {
    elements: Vec<state::InputElement>,
    fixed: FixedState,
    target: TargetLayout,
    spreads_constant_alpha: bool,
}

pub(super) fn shader_bytecode(bytes: &[u8]) -> D3D12_SHADER_BYTECODE {
    D3D12_SHADER_BYTECODE { pShaderBytecode: bytes.as_ptr().cast(), BytecodeLength: bytes.len() }
}

impl D3d12Driver {
    /// A pipeline's stages are all DXBC or all DXIL. Gives their keys, and the lowest shader model
    /// to compile for.
    fn select(&self, program: &ProgramInfo<'_>, multiview: bool) -> Result<(Vec<Key>, u32)> {
        let dxbc = hlsl::select(program.stages, Language::DXBC, 51).map(|keys| (keys, 0));
        if self.shader_model < 60 {
            return dxbc;
        }
        let dxil = hlsl::select(program.stages, Language::DXIL, self.shader_model);
        let is_ready = |keys: &Vec<Key>| keys.iter().all(|key| key.language == Language::DXIL);
        match dxil {
            _ if multiview => Ok((dxil?, 61)),
            Ok(keys) if is_ready(&keys) || dxbc.is_err() => Ok((keys, 60)),
            _ => dxbc,
        }
    }

    pub(super) fn pipeline_builder(
        &mut self,
        program: &ProgramInfo<'_>,
        graphics: Option<&GraphicsInfo<'_>>,
    ) -> Result<PipelineBuilder> {
        let target = graphics.map_or_else(TargetLayout::new, |info| info.target);
        let (keys, lowest_model) = self.select(program, target.views > 1)?;
        let plans = hlsl::plan(program, &keys, target.color_formats().len())?;
        let describe = |info: &GraphicsInfo<'_>| -> Result<Graphics> {
            Ok(Graphics {
                elements: state::input_elements(info, plans[0].reads_first_vertex),
                fixed: *info.state,
                target,
                spreads_constant_alpha: state::spreads_constant_alpha(info)?,
            })
        };
        Ok(PipelineBuilder {
            device: self.device.clone(),
            cache: self.bytecode.clone(),
            lowest_model,
            debug_info: program.debug_info,
            graphics: graphics.map(describe).transpose()?,
            root: self.root_signatures.for_program(&self.device, program, &plans)?,
            plans,
        })
    }
}

impl PipelineBuilder {
    pub fn build(self) -> Result<Pipeline> {
        let bytecode =
            compiler::compile_stages(&self.cache, &self.plans, self.lowest_model, self.debug_info)?;
        let stage = |stage| {
            let index = self.plans.iter().position(|plan| plan.stage == stage);
            index.map(|index| shader_bytecode(&bytecode[index])).unwrap_or_default()
        };
        let graphics = self.graphics.as_ref();
        let states = match graphics {
            Some(graphics) => self.graphics_states(graphics, stage),
            None => self.compute_state(stage(Stage::Compute)).map(|it| [it.clone(), it]),
        };
        Ok(Pipeline {
            states: states.map_err(compiler::blame_shaders)?,
            topology: graphics.map(|it| state::topology(it.fixed.topology)).unwrap_or_default(),
            spreads_constant_alpha: graphics.is_some_and(|it| it.spreads_constant_alpha),
            reads_first_vertex: self.plans[0].reads_first_vertex,
            root: self.root,
        })
    }

    fn compute_state(&self, shader: D3D12_SHADER_BYTECODE) -> Result<ID3D12PipelineState> {
        let desc = D3D12_COMPUTE_PIPELINE_STATE_DESC {
            pRootSignature: lend(&self.root.signature),
            CS: shader,
            ..Default::default()
        };
        // SAFETY: all that the description points at is alive.
        unsafe { self.device.CreateComputePipelineState(&desc) }
            .during("CreateComputePipelineState")
    }

    fn graphics_states(
        &self,
        Graphics { elements, fixed, target, .. }: &Graphics,
        stage: impl Fn(Stage) -> D3D12_SHADER_BYTECODE,
    ) -> Result<[ID3D12PipelineState; 2]> {
        let elements: Vec<_> = elements.iter().map(input_element).collect();
        let mut desc = D3D12_GRAPHICS_PIPELINE_STATE_DESC {
            pRootSignature: lend(&self.root.signature),
            VS: stage(Stage::Vertex),
            HS: stage(Stage::TessellationControl),
            DS: stage(Stage::TessellationEvaluation),
            GS: stage(Stage::Geometry),
            PS: stage(Stage::Fragment),
            InputLayout: D3D12_INPUT_LAYOUT_DESC {
                pInputElementDescs: elements.as_ptr(),
                NumElements: elements.len() as u32,
            },
            ..fixed_state(fixed, target)
        };
        let mut create = |restart| {
            desc.IBStripCutValue = restart;
            // SAFETY: all that the description points at is alive.
            let state = unsafe {
                match target.views {
                    1 => self.device.CreateGraphicsPipelineState(&desc),
                    views => create_multiview(&self.device, &desc, views),
                }
            };
            state.during("CreateGraphicsPipelineState")
        };
        if matches!(fixed.topology, Topology::LineStrip | Topology::TriangleStrip) {
            let short = create(D3D12_INDEX_BUFFER_STRIP_CUT_VALUE_0xFFFF)?;
            Ok([short, create(D3D12_INDEX_BUFFER_STRIP_CUT_VALUE_0xFFFFFFFF)?])
        } else {
            create(D3D12_INDEX_BUFFER_STRIP_CUT_VALUE_DISABLED).map(|it| [it.clone(), it])
        }
    }
}

/// A description with all but the shaders and what they read.
pub(super) fn fixed_state(
    fixed: &FixedState,
    target: &TargetLayout,
) -> D3D12_GRAPHICS_PIPELINE_STATE_DESC {
    let [fill, cull] = state::fill_and_cull(fixed);
    let colors = target.color_formats();
    D3D12_GRAPHICS_PIPELINE_STATE_DESC {
        BlendState: D3D12_BLEND_DESC {
            AlphaToCoverageEnable: false.into(),
            IndependentBlendEnable: (colors.len() > 1).into(),
            RenderTarget: state::color_outputs(fixed, target).map(attachment_blend),
        },
        SampleMask: u32::MAX,
        RasterizerState: D3D12_RASTERIZER_DESC {
            FillMode: D3D12_FILL_MODE(fill),
            CullMode: D3D12_CULL_MODE(cull),
            FrontCounterClockwise: (fixed.front_face == FrontFace::CounterClockwise).into(),
            DepthBias: fixed.depth_bias,
            SlopeScaledDepthBias: fixed.depth_bias_slope,
            DepthClipEnable: (!fixed.depth_clamp).into(),
            MultisampleEnable: (target.samples > 1).into(),
            ..Default::default()
        },
        DepthStencilState: depth_stencil(fixed),
        PrimitiveTopologyType: match fixed.topology {
            Topology::Points => D3D12_PRIMITIVE_TOPOLOGY_TYPE_POINT,
            Topology::Lines | Topology::LineStrip => D3D12_PRIMITIVE_TOPOLOGY_TYPE_LINE,
            Topology::Patches(_) => D3D12_PRIMITIVE_TOPOLOGY_TYPE_PATCH,
            _ => D3D12_PRIMITIVE_TOPOLOGY_TYPE_TRIANGLE,
        },
        NumRenderTargets: colors.len() as u32,
        RTVFormats: std::array::from_fn(|at| {
            colors.get(at).map_or(DXGI_FORMAT_UNKNOWN, |&it| format::typed(it))
        }),
        DSVFormat: target.depth_stencil.map_or(DXGI_FORMAT_UNKNOWN, format::typed),
        SampleDesc: DXGI_SAMPLE_DESC { Count: target.samples, Quality: 0 },
        ..Default::default()
    }
}

fn input_element(element: &state::InputElement) -> D3D12_INPUT_ELEMENT_DESC {
    D3D12_INPUT_ELEMENT_DESC {
        SemanticName: PCSTR(element.semantic.as_ptr().cast()),
        SemanticIndex: element.semantic_index,
        Format: element.format,
        InputSlot: element.slot,
        AlignedByteOffset: element.offset,
        InputSlotClass: match element.instance_step {
            0 => D3D12_INPUT_CLASSIFICATION_PER_VERTEX_DATA,
            _ => D3D12_INPUT_CLASSIFICATION_PER_INSTANCE_DATA,
        },
        InstanceDataStepRate: element.instance_step,
    }
}

fn depth_stencil(fixed: &FixedState) -> D3D12_DEPTH_STENCIL_DESC {
    let face = |face| {
        let [fail, depth_fail, pass, compare] = state::stencil_face(face);
        D3D12_DEPTH_STENCILOP_DESC {
            StencilFailOp: D3D12_STENCIL_OP(fail),
            StencilDepthFailOp: D3D12_STENCIL_OP(depth_fail),
            StencilPassOp: D3D12_STENCIL_OP(pass),
            StencilFunc: D3D12_COMPARISON_FUNC(compare),
        }
    };
    let depth_compare = state::compare(fixed.depth_test.unwrap_or(CompareOp::Always));
    D3D12_DEPTH_STENCIL_DESC {
        DepthEnable: fixed.depth_test.is_some().into(),
        DepthWriteMask: D3D12_DEPTH_WRITE_MASK(fixed.depth_write.into()),
        DepthFunc: D3D12_COMPARISON_FUNC(depth_compare),
        StencilEnable: fixed.stencil.is_some().into(),
        StencilReadMask: fixed.stencil.map_or(0, |it| it.read_mask),
        StencilWriteMask: fixed.stencil.map_or(0, |it| it.write_mask),
        FrontFace: face(fixed.stencil.map(|it| it.front)),
        BackFace: face(fixed.stencil.map(|it| it.back)),
    }
}

fn attachment_blend(output: ColorOutput) -> D3D12_RENDER_TARGET_BLEND_DESC {
    let [color, alpha] = state::blend_equations(&output);
    D3D12_RENDER_TARGET_BLEND_DESC {
        BlendEnable: output.blend.is_some().into(),
        LogicOpEnable: false.into(),
        SrcBlend: D3D12_BLEND(color[0]),
        DestBlend: D3D12_BLEND(color[1]),
        BlendOp: D3D12_BLEND_OP(color[2]),
        SrcBlendAlpha: D3D12_BLEND(alpha[0]),
        DestBlendAlpha: D3D12_BLEND(alpha[1]),
        BlendOpAlpha: D3D12_BLEND_OP(alpha[2]),
        LogicOp: D3D12_LOGIC_OP_NOOP,
        RenderTargetWriteMask: output.mask.bits(),
    }
}

/// A part of a pipeline state stream, which starts at a pointer's alignment.
#[repr(C)]
struct Part<T>([usize; 0], D3D12_PIPELINE_STATE_SUBOBJECT_TYPE, T);

/// View instancing can only be asked for through a stream.
///
/// # Safety
///
/// All that the description points at is alive.
unsafe fn create_multiview(
    device: &ID3D12Device,
    desc: &D3D12_GRAPHICS_PIPELINE_STATE_DESC,
    views: u32,
) -> windows::core::Result<ID3D12PipelineState> {
    let layer = |layer| D3D12_VIEW_INSTANCE_LOCATION {
        ViewportArrayIndex: 0,
        RenderTargetArrayIndex: layer,
    };
    let locations: Vec<_> = (0..views).map(layer).collect();
    let instancing = D3D12_VIEW_INSTANCING_DESC {
        ViewInstanceCount: views,
        pViewInstanceLocations: locations.as_ptr(),
        Flags: D3D12_VIEW_INSTANCING_FLAG_NONE,
    };
    let formats = D3D12_RT_FORMAT_ARRAY {
        RTFormats: desc.RTVFormats,
        NumRenderTargets: desc.NumRenderTargets,
    };
    let root = desc.pRootSignature.as_ref().map_or(std::ptr::null_mut(), Interface::as_raw);

    /// Lays values end to end, in order, which a tuple would not promise.
    #[repr(C)]
    struct Then<A, B>(A, B);
    macro_rules! stream {
        ($kind:ident: $value:expr) => { Part([], $kind, $value) };
        ($kind:ident: $value:expr, $($rest:tt)+) => { Then(stream!($kind: $value), stream!($($rest)+)) };
    }
    let mut stream = stream!(
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_ROOT_SIGNATURE: root,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_VS: desc.VS,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_PS: desc.PS,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_BLEND: desc.BlendState,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_SAMPLE_MASK: desc.SampleMask,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_RASTERIZER: desc.RasterizerState,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_DEPTH_STENCIL: desc.DepthStencilState,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_INPUT_LAYOUT: desc.InputLayout,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_IB_STRIP_CUT_VALUE: desc.IBStripCutValue,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_PRIMITIVE_TOPOLOGY: desc.PrimitiveTopologyType,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_RENDER_TARGET_FORMATS: formats,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_DEPTH_STENCIL_FORMAT: desc.DSVFormat,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_SAMPLE_DESC: desc.SampleDesc,
        D3D12_PIPELINE_STATE_SUBOBJECT_TYPE_VIEW_INSTANCING: instancing
    );
    let stream = D3D12_PIPELINE_STATE_STREAM_DESC {
        SizeInBytes: size_of_val(&stream),
        pPipelineStateSubobjectStream: (&raw mut stream).cast(),
    };
    // SAFETY: each part has the type that its tag names, and what they point at is alive.
    unsafe { device.cast::<ID3D12Device2>()?.CreatePipelineState(&stream) }
}
