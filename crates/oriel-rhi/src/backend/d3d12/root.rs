//! Root signatures, which tie each stage's registers to a set's uniforms and tables.

use std::collections::HashMap;

use oriel_shader::Stage;
use windows::{
    Win32::Graphics::{Direct3D::ID3DBlob, Direct3D12::*},
    core::HRESULT,
};

use crate::{
    Error, Result,
    backend::{
        ProgramInfo,
        dxgi::{During, compiler::blob_bytes, library},
        hlsl::{Class, StagePlan},
    },
    error::ensure,
};

/// A root signature, and which of its parameters take what.
pub(super) struct Root {
    pub signature: ID3D12RootSignature,
    /// Each parameter with the index of its uniform buffer in the set.
    pub uniforms: Vec<(u32, u32)>,
    /// The parameters that take the table of views, and those that take the samplers.
    pub tables: [Vec<u32>; 2],
    pub push_constants: Vec<u32>,
}

/// By their serialized form, so that pipelines which can share one do.
#[derive(Default)]
pub(super) struct RootSignatures(HashMap<Vec<u8>, ID3D12RootSignature>);

/// What a stage has in a `b` register: a uniform buffer by index, or else its push constants.
#[derive(Clone, Copy, PartialEq)]
struct Constants {
    register: u32,
    uniform: Option<u32>,
}

fn visibility(stage: Stage) -> D3D12_SHADER_VISIBILITY {
    match stage {
        Stage::Vertex => D3D12_SHADER_VISIBILITY_VERTEX,
        Stage::TessellationControl => D3D12_SHADER_VISIBILITY_HULL,
        Stage::TessellationEvaluation => D3D12_SHADER_VISIBILITY_DOMAIN,
        Stage::Geometry => D3D12_SHADER_VISIBILITY_GEOMETRY,
        Stage::Fragment => D3D12_SHADER_VISIBILITY_PIXEL,
        _ => D3D12_SHADER_VISIBILITY_ALL,
    }
}

/// One entry serves all stages, unless they have different things in its register.
fn constants(plans: &[StagePlan]) -> Vec<(Constants, D3D12_SHADER_VISIBILITY)> {
    let mut all = Vec::new();
    for plan in plans {
        let uniforms = plan.slots(Class::Uniform).map(|slot| (slot.register, Some(slot.index)));
        for (register, uniform) in uniforms.chain(plan.push_constants.map(|it| (it, None))) {
            all.push((Constants { register, uniform }, visibility(plan.stage)));
        }
    }
    let mut merged: Vec<(Constants, _)> = Vec::new();
    for &(entry, stage) in &all {
        let agreed =
            all.iter().all(|(other, _)| other.register != entry.register || *other == entry);
        match merged.iter_mut().find(|(earlier, _)| agreed && *earlier == entry) {
            Some((_, stages)) => *stages = D3D12_SHADER_VISIBILITY_ALL,
            None => merged.push((entry, stage)),
        }
    }
    merged
}

/// Adds a stage's registers of a class, whose descriptors start at `first` in their table. An
/// array must lie in one range, so neighbours are joined.
fn add_ranges(
    ranges: &mut Vec<D3D12_DESCRIPTOR_RANGE>,
    plan: &StagePlan,
    class: Class,
    first: u32,
) {
    let kind = match class {
        Class::Texture => D3D12_DESCRIPTOR_RANGE_TYPE_SRV,
        Class::Storage => D3D12_DESCRIPTOR_RANGE_TYPE_UAV,
        Class::Sampler => D3D12_DESCRIPTOR_RANGE_TYPE_SAMPLER,
        Class::Uniform => D3D12_DESCRIPTOR_RANGE_TYPE_CBV,
    };
    for slot in plan.slots(class) {
        let offset = first + slot.index;
        let continues = |it: &&mut D3D12_DESCRIPTOR_RANGE| {
            let ends = [it.BaseShaderRegister, it.OffsetInDescriptorsFromTableStart];
            it.RangeType == kind
                && ends.map(|start| start + it.NumDescriptors) == [slot.register, offset]
        };
        match ranges.last_mut().filter(continues) {
            Some(last) => last.NumDescriptors += 1,
            None => ranges.push(D3D12_DESCRIPTOR_RANGE {
                RangeType: kind,
                NumDescriptors: 1,
                BaseShaderRegister: slot.register,
                RegisterSpace: 0,
                OffsetInDescriptorsFromTableStart: offset,
            }),
        }
    }
}

pub(super) fn constants_parameter(
    register: u32,
    words: u32,
    stages: D3D12_SHADER_VISIBILITY,
) -> D3D12_ROOT_PARAMETER {
    let constants =
        D3D12_ROOT_CONSTANTS { ShaderRegister: register, RegisterSpace: 0, Num32BitValues: words };
    D3D12_ROOT_PARAMETER {
        ParameterType: D3D12_ROOT_PARAMETER_TYPE_32BIT_CONSTANTS,
        Anonymous: D3D12_ROOT_PARAMETER_0 { Constants: constants },
        ShaderVisibility: stages,
    }
}

fn uniform_parameter(register: u32, stages: D3D12_SHADER_VISIBILITY) -> D3D12_ROOT_PARAMETER {
    let descriptor = D3D12_ROOT_DESCRIPTOR { ShaderRegister: register, RegisterSpace: 0 };
    D3D12_ROOT_PARAMETER {
        ParameterType: D3D12_ROOT_PARAMETER_TYPE_CBV,
        Anonymous: D3D12_ROOT_PARAMETER_0 { Descriptor: descriptor },
        ShaderVisibility: stages,
    }
}

/// The parameter points at the ranges.
pub(super) fn table_parameter(
    ranges: &[D3D12_DESCRIPTOR_RANGE],
    stages: D3D12_SHADER_VISIBILITY,
) -> D3D12_ROOT_PARAMETER {
    let table = D3D12_ROOT_DESCRIPTOR_TABLE {
        NumDescriptorRanges: ranges.len() as u32,
        pDescriptorRanges: ranges.as_ptr(),
    };
    D3D12_ROOT_PARAMETER {
        ParameterType: D3D12_ROOT_PARAMETER_TYPE_DESCRIPTOR_TABLE,
        Anonymous: D3D12_ROOT_PARAMETER_0 { DescriptorTable: table },
        ShaderVisibility: stages,
    }
}

impl RootSignatures {
    pub fn for_program(
        &mut self,
        device: &ID3D12Device,
        program: &ProgramInfo<'_>,
        plans: &[StagePlan],
    ) -> Result<Root> {
        let (mut parameters, mut cost) = (Vec::new(), 0);
        let mut add = |parameter, words| {
            parameters.push(parameter);
            cost += words;
            parameters.len() as u32 - 1
        };
        // What changes most often comes first, where hardware keeps it closest.
        let (mut uniforms, mut push_constants) = (Vec::new(), Vec::new());
        let words = program.push_constant_size as u32 / 4;
        for (Constants { register, uniform }, stages) in constants(plans) {
            match uniform {
                Some(index) => uniforms.push((add(uniform_parameter(register, stages), 2), index)),
                None => {
                    push_constants.push(add(constants_parameter(register, words, stages), words))
                }
            }
        }
        let first_storage = Class::Texture.count_before(program.layout, u32::MAX);
        let stage_ranges = |plan| {
            let [mut views, mut samplers] = [Vec::new(), Vec::new()];
            add_ranges(&mut views, plan, Class::Texture, 0);
            add_ranges(&mut views, plan, Class::Storage, first_storage);
            add_ranges(&mut samplers, plan, Class::Sampler, 0);
            [views, samplers]
        };
        let ranges: Vec<_> = plans.iter().map(stage_ranges).collect();
        let mut tables = [Vec::new(), Vec::new()];
        for (plan, ranges) in plans.iter().zip(&ranges) {
            for (table, ranges) in tables.iter_mut().zip(ranges).filter(|(_, it)| !it.is_empty()) {
                table.push(add(table_parameter(ranges, visibility(plan.stage)), 1));
            }
        }
        let reason = || {
            format!(
                "its uniform buffers and push constants take {cost} words of a Direct3D 12 root \
                 signature, which has {D3D12_MAX_ROOT_COST}"
            )
        };
        ensure!(cost <= D3D12_MAX_ROOT_COST, Error::InvalidPipeline { reason: reason() });
        let flags = match plans[0].stage {
            Stage::Compute => D3D12_ROOT_SIGNATURE_FLAG_NONE,
            _ => D3D12_ROOT_SIGNATURE_FLAG_ALLOW_INPUT_ASSEMBLER_INPUT_LAYOUT,
        };
        // SAFETY: `ranges` is still there.
        let signature = unsafe { self.get(device, &parameters, &[], flags) }?;
        Ok(Root { signature, uniforms, tables, push_constants })
    }

    /// # Safety
    ///
    /// The ranges that the parameters point at are alive.
    pub unsafe fn get(
        &mut self,
        device: &ID3D12Device,
        parameters: &[D3D12_ROOT_PARAMETER],
        samplers: &[D3D12_STATIC_SAMPLER_DESC],
        flags: D3D12_ROOT_SIGNATURE_FLAGS,
    ) -> Result<ID3D12RootSignature> {
        type Serialize = unsafe extern "system" fn(
            *const D3D12_ROOT_SIGNATURE_DESC,
            D3D_ROOT_SIGNATURE_VERSION,
            *mut Option<ID3DBlob>,
            *mut Option<ID3DBlob>,
        ) -> HRESULT;
        let desc = D3D12_ROOT_SIGNATURE_DESC {
            NumParameters: parameters.len() as u32,
            pParameters: parameters.as_ptr(),
            NumStaticSamplers: samplers.len() as u32,
            pStaticSamplers: samplers.as_ptr(),
            Flags: flags,
        };
        let (mut blob, mut log) = (None, None);
        // SAFETY: this is the function's signature, and the arrays have these lengths.
        let result = unsafe {
            let serialize: Serialize =
                library::function("d3d12.dll", c"D3D12SerializeRootSignature")?;
            serialize(&desc, D3D_ROOT_SIGNATURE_VERSION_1_0, &mut blob, &mut log)
        };
        let Some(blob) = blob.filter(|_| result.is_ok()) else {
            let log = log.map(|log| String::from_utf8_lossy(blob_bytes(&log)).into_owned());
            return Err(Error::ShaderInterface { reason: log.unwrap_or_else(|| result.message()) });
        };
        let serialized = blob_bytes(&blob);
        if let Some(signature) = self.0.get(serialized) {
            return Ok(signature.clone());
        }
        // SAFETY: the runtime has just written these bytes.
        let signature = unsafe { device.CreateRootSignature(0, serialized) };
        let signature = signature.during("CreateRootSignature")?;
        Ok(self.0.entry(serialized.to_vec()).or_insert(signature).clone())
    }
}
