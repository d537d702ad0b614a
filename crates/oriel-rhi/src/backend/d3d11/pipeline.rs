//! Pipelines: shaders and state objects that are set together.

use oriel_shader::{Language, Stage};
use windows::{
    Win32::Graphics::{Direct3D::D3D_PRIMITIVE_TOPOLOGY, Direct3D11::*},
    core::PCSTR,
};

use super::{D3d11Driver, bindings::Registers};
use crate::{
    CompareOp, Error, FrontFace, Result,
    backend::{
        GraphicsInfo, ProgramInfo,
        dxgi::{compiler, created, state},
        hlsl::{self, BytecodeCache, Class, Slot, StagePlan},
    },
    error::ensure,
};

const SHADER_MODEL: u32 = 50;

pub(super) struct StageRegisters {
    pub stage: Stage,
    pub uniforms: Registers,
    pub textures: Registers,
    pub samplers: Registers,
    pub push_constants: Option<u32>,
}

#[derive(Default)]
pub(super) struct Shaders {
    pub vertex: Option<ID3D11VertexShader>,
    pub hull: Option<ID3D11HullShader>,
    pub domain: Option<ID3D11DomainShader>,
    pub geometry: Option<ID3D11GeometryShader>,
    pub pixel: Option<ID3D11PixelShader>,
    pub compute: Option<ID3D11ComputeShader>,
}

pub(super) struct Graphics {
    pub input_layout: Option<ID3D11InputLayout>,
    pub topology: D3D_PRIMITIVE_TOPOLOGY,
    pub rasterizer: ID3D11RasterizerState,
    pub depth_stencil: ID3D11DepthStencilState,
    pub blend: ID3D11BlendState,
    pub spreads_constant_alpha: bool,
    pub reads_first_vertex: bool,
}

pub(super) struct Pipeline {
    pub shaders: Shaders,
    pub stages: Vec<StageRegisters>,
    /// The `u` registers, which all stages share, from the first after the colour attachments.
    pub storage: Registers,
    pub graphics: Option<Graphics>,
}

impl Pipeline {
    pub fn shaders(&self) -> impl Iterator<Item = &ID3D11DeviceChild> {
        let Shaders { vertex, hull, domain, geometry, pixel, compute } = &self.shaders;
        let early = [vertex.as_deref(), hull.as_deref(), domain.as_deref(), geometry.as_deref()];
        early.into_iter().chain([pixel.as_deref(), compute.as_deref()]).flatten()
    }
}

fn registers<'a>(slots: impl Iterator<Item = &'a Slot>) -> Registers {
    let mut registers = Vec::new();
    for slot in slots {
        registers.resize(registers.len().max(slot.register as usize + 1), None);
        registers[slot.register as usize] = Some(slot.index as u8);
    }
    registers
}

/// All that a pipeline is made from. It borrows nothing, so any thread can build it.
pub(super) struct PipelineBuilder {
    device: ID3D11Device,
    cache: BytecodeCache,
    plans: Vec<StagePlan>,
    storage: Registers,
    debug_info: bool,
    fixed: Option<FixedDescs>,
}

struct FixedDescs {
    elements: Vec<state::InputElement>,
    topology: D3D_PRIMITIVE_TOPOLOGY,
    rasterizer: D3D11_RASTERIZER_DESC,
    depth_stencil: D3D11_DEPTH_STENCIL_DESC,
    blend: D3D11_BLEND_DESC,
    spreads_constant_alpha: bool,
}

impl D3d11Driver {
    pub(super) fn pipeline_builder(
        &self,
        program: &ProgramInfo<'_>,
        graphics: Option<&GraphicsInfo<'_>>,
    ) -> Result<PipelineBuilder> {
        let attachments = graphics.map_or(0, |info| info.target.color_formats().len());
        let keys = hlsl::select(program.stages, Language::DXBC, SHADER_MODEL)?;
        let plans = hlsl::plan(program, &keys, attachments)?;
        let fixed = |info: &GraphicsInfo<'_>| -> Result<FixedDescs> {
            Ok(FixedDescs {
                elements: state::input_elements(info, plans[0].reads_first_vertex),
                topology: state::topology(info.state.topology),
                rasterizer: rasterizer(info),
                depth_stencil: depth_stencil(info),
                blend: blend(info),
                spreads_constant_alpha: state::spreads_constant_alpha(info)?,
            })
        };
        Ok(PipelineBuilder {
            device: self.device.clone(),
            cache: self.bytecode.clone(),
            storage: self.storage_registers(&plans, attachments)?,
            debug_info: program.debug_info,
            fixed: graphics.map(fixed).transpose()?,
            plans,
        })
    }

    fn storage_registers(&self, plans: &[StagePlan], attachments: usize) -> Result<Registers> {
        let slots = || plans.iter().flat_map(|plan| plan.slots(Class::Storage));
        let (mut all, end) = (registers(slots()), self.storage_registers);
        let fits = |slot: &Slot| {
            let register = slot.register as usize;
            (attachments..end).contains(&register) && all[register] == Some(slot.index as u8)
        };
        let reason = || {
            format!(
                "on this Direct3D 11 device the storage bindings of all stages must have \
                 different registers from u{attachments}, after the attachments, to u{}",
                end - 1
            )
        };
        ensure!(slots().all(fits), Error::ShaderInterface { reason: reason() });
        Ok(all.split_off(attachments.min(all.len())))
    }
}

impl PipelineBuilder {
    pub fn build(self) -> Result<Pipeline> {
        let bytecode = compiler::compile_stages(&self.cache, &self.plans, 0, self.debug_info)?;
        let mut shaders = Shaders::default();
        for (plan, bytecode) in self.plans.iter().zip(&bytecode) {
            self.load(&mut shaders, plan.stage, bytecode).map_err(compiler::blame_shaders)?;
        }
        let stage = |plan: &StagePlan| StageRegisters {
            stage: plan.stage,
            uniforms: registers(plan.slots(Class::Uniform)),
            textures: registers(plan.slots(Class::Texture)),
            samplers: registers(plan.slots(Class::Sampler)),
            push_constants: plan.push_constants,
        };
        let graphics = self.fixed.as_ref().map(|fixed| self.fixed_state(fixed, &bytecode[0]));
        let (stages, graphics) = (self.plans.iter().map(stage).collect(), graphics.transpose()?);
        Ok(Pipeline { shaders, stages, storage: self.storage, graphics })
    }

    fn load(&self, shaders: &mut Shaders, stage: Stage, bytecode: &[u8]) -> Result<()> {
        macro_rules! load {
            ($field:ident, $method:ident) => {{
                // SAFETY: the runtime checks the bytecode's container and checksum.
                let create = |out| unsafe { self.device.$method(bytecode, None, Some(out)) };
                shaders.$field = Some(created(stringify!($method), create)?);
            }};
        }
        match stage {
            Stage::Vertex => load!(vertex, CreateVertexShader),
            Stage::TessellationControl => load!(hull, CreateHullShader),
            Stage::TessellationEvaluation => load!(domain, CreateDomainShader),
            Stage::Geometry => load!(geometry, CreateGeometryShader),
            Stage::Fragment => load!(pixel, CreatePixelShader),
            Stage::Compute => load!(compute, CreateComputeShader),
            _ => unreachable!("`oriel-shader` of this version has no other stage"),
        }
        Ok(())
    }

    fn fixed_state(&self, fixed: &FixedDescs, vertex_bytecode: &[u8]) -> Result<Graphics> {
        let elements: Vec<_> = fixed.elements.iter().map(input_element).collect();
        let device = &self.device;
        // SAFETY: the descriptions are valid, and the semantics that they point at are still there.
        unsafe {
            let layout = |out| device.CreateInputLayout(&elements, vertex_bytecode, Some(out));
            let layout = (!elements.is_empty()).then(|| created("CreateInputLayout", layout));
            Ok(Graphics {
                input_layout: layout.transpose().map_err(compiler::blame_shaders)?,
                topology: fixed.topology,
                rasterizer: created("CreateRasterizerState", |out| {
                    device.CreateRasterizerState(&fixed.rasterizer, Some(out))
                })?,
                depth_stencil: created("CreateDepthStencilState", |out| {
                    device.CreateDepthStencilState(&fixed.depth_stencil, Some(out))
                })?,
                blend: created("CreateBlendState", |out| {
                    device.CreateBlendState(&fixed.blend, Some(out))
                })?,
                spreads_constant_alpha: fixed.spreads_constant_alpha,
                reads_first_vertex: self.plans[0].reads_first_vertex,
            })
        }
    }
}

fn input_element(element: &state::InputElement) -> D3D11_INPUT_ELEMENT_DESC {
    D3D11_INPUT_ELEMENT_DESC {
        SemanticName: PCSTR(element.semantic.as_ptr().cast()),
        SemanticIndex: element.semantic_index,
        Format: element.format,
        InputSlot: element.slot,
        AlignedByteOffset: element.offset,
        InputSlotClass: match element.instance_step {
            0 => D3D11_INPUT_PER_VERTEX_DATA,
            _ => D3D11_INPUT_PER_INSTANCE_DATA,
        },
        InstanceDataStepRate: element.instance_step,
    }
}

fn rasterizer(
    GraphicsInfo { state: fixed, target, .. }: &GraphicsInfo<'_>,
) -> D3D11_RASTERIZER_DESC {
    let [fill, cull] = state::fill_and_cull(fixed);
    D3D11_RASTERIZER_DESC {
        FillMode: D3D11_FILL_MODE(fill),
        CullMode: D3D11_CULL_MODE(cull),
        FrontCounterClockwise: (fixed.front_face == FrontFace::CounterClockwise).into(),
        DepthBias: fixed.depth_bias,
        SlopeScaledDepthBias: fixed.depth_bias_slope,
        DepthClipEnable: (!fixed.depth_clamp).into(),
        ScissorEnable: true.into(),
        MultisampleEnable: (target.samples > 1).into(),
        ..Default::default()
    }
}

fn depth_stencil(GraphicsInfo { state: fixed, .. }: &GraphicsInfo<'_>) -> D3D11_DEPTH_STENCIL_DESC {
    let face = |face| {
        let [fail, depth_fail, pass, compare] = state::stencil_face(face);
        D3D11_DEPTH_STENCILOP_DESC {
            StencilFailOp: D3D11_STENCIL_OP(fail),
            StencilDepthFailOp: D3D11_STENCIL_OP(depth_fail),
            StencilPassOp: D3D11_STENCIL_OP(pass),
            StencilFunc: D3D11_COMPARISON_FUNC(compare),
        }
    };
    let depth_compare = state::compare(fixed.depth_test.unwrap_or(CompareOp::Always));
    D3D11_DEPTH_STENCIL_DESC {
        DepthEnable: fixed.depth_test.is_some().into(),
        DepthWriteMask: D3D11_DEPTH_WRITE_MASK(fixed.depth_write.into()),
        DepthFunc: D3D11_COMPARISON_FUNC(depth_compare),
        StencilEnable: fixed.stencil.is_some().into(),
        StencilReadMask: fixed.stencil.map_or(0, |it| it.read_mask),
        StencilWriteMask: fixed.stencil.map_or(0, |it| it.write_mask),
        FrontFace: face(fixed.stencil.map(|it| it.front)),
        BackFace: face(fixed.stencil.map(|it| it.back)),
    }
}

fn blend(info: &GraphicsInfo<'_>) -> D3D11_BLEND_DESC {
    let attachments = state::color_outputs(info.state, &info.target).map(|output| {
        let [color, alpha] = state::blend_equations(&output);
        D3D11_RENDER_TARGET_BLEND_DESC {
            BlendEnable: output.blend.is_some().into(),
            SrcBlend: D3D11_BLEND(color[0]),
            DestBlend: D3D11_BLEND(color[1]),
            BlendOp: D3D11_BLEND_OP(color[2]),
            SrcBlendAlpha: D3D11_BLEND(alpha[0]),
            DestBlendAlpha: D3D11_BLEND(alpha[1]),
            BlendOpAlpha: D3D11_BLEND_OP(alpha[2]),
            RenderTargetWriteMask: output.mask.bits(),
        }
    });
    D3D11_BLEND_DESC {
        AlphaToCoverageEnable: false.into(),
        IndependentBlendEnable: (info.target.color_formats().len() > 1).into(),
        RenderTarget: attachments,
    }
}
