//! HLSL.

use oriel_shader::{BindingMap, Key, NativeBinding, Stage};
use spirv::Decoration;
use spirv_cross2::Compiler;
use spirv_cross2::compile::hlsl::{
    BindTarget, CompilerOptions, HlslShaderModel, RegisterBinding, ResourceBinding,
};
use spirv_cross2::reflect::Resource;
use spirv_cross2::targets::Hlsl;

use super::{Refusal, Result, Translation};
use crate::reflect::Module;

const MAX_COLOR_OUTPUTS: u32 = 8;

pub(super) fn translate(module: &Module, key: Key) -> Result<Translation> {
    let mut options = CompilerOptions::default();
    options.shader_model = shader_model(key.version)?;
    options.point_size_compat = true;
    options.point_coord_compat = true;
    options.force_storage_buffer_as_uav = true;

    let mut compiler = module.compiler::<Hlsl>()?;
    let binding_map = Some(assign_registers(module, &mut compiler)?);
    let code = compiler.compile(&options)?.to_string();
    Ok(Translation { code, binding_map, ..Translation::default() })
}

/// The register classes `b`, `t`, `s` and `u`.
#[derive(Clone, Copy)]
enum Class {
    Constants,
    Texture,
    Sampler,
    Unordered,
}

/// Direct3D 11 has few registers of each class, so they are handed out without gaps.
fn assign_registers(module: &Module, compiler: &mut Compiler<Hlsl>) -> Result<BindingMap> {
    let all = compiler.shader_resources()?.all_resources()?;
    let groups = [
        (&all.uniform_buffers, Class::Constants, None),
        (&all.sampled_images, Class::Texture, Some(Class::Sampler)),
        (&all.separate_images, Class::Texture, None),
        (&all.separate_samplers, Class::Sampler, None),
        (&all.storage_buffers, Class::Unordered, None),
        (&all.storage_images, Class::Unordered, None),
    ];
    let mut next = [0_u32; 4];
    if module.stage == Stage::Fragment {
        next[Class::Unordered as usize] = color_registers(module, &all.stage_outputs)?;
    }
    let mut map = BindingMap::new();
    for (resources, class, second_class) in groups {
        for resource in resources {
            let count = element_count(module, resource)?;
            let mut target = BindTarget { cbv: None, srv: None, sampler: None, uav: None };
            let mut take = |class: Class| {
                let register = next[class as usize];
                next[class as usize] = register.saturating_add(count).min(i32::MAX as u32);
                let slot = match class {
                    Class::Constants => &mut target.cbv,
                    Class::Texture => &mut target.srv,
                    Class::Sampler => &mut target.sampler,
                    Class::Unordered => &mut target.uav,
                };
                *slot = Some(RegisterBinding { register, space: 0 });
                register
            };
            let native = NativeBinding { first: Some(take(class)), second: second_class.map(take) };

            let id = resource.id.id();
            let binding = module.binding(id).unwrap_or(0);
            let set = module.declarations.decoration(id, Decoration::DescriptorSet).unwrap_or(0);
            let source = ResourceBinding::Qualified { set, binding };
            compiler.add_resource_binding(compiler.execution_model()?, source, &target)?;
            map.insert(binding, native);
        }
    }
    // No map has the push constants, so they follow the uniform blocks. Left to choose, DXC would
    // give them the register of a block that the shader does not use.
    if !all.push_constant_buffers.is_empty() {
        let cbv = Some(RegisterBinding { register: next[Class::Constants as usize], space: 0 });
        let target = BindTarget { cbv, srv: None, sampler: None, uav: None };
        let stage = compiler.execution_model()?;
        compiler.add_resource_binding(stage, ResourceBinding::PushConstantBuffer, &target)?;
    }
    Ok(map)
}

/// How many `u` registers the colour outputs take. They share them with storage, and FXC refuses a
/// shader in which the two overlap.
fn color_registers(module: &Module, outputs: &[Resource]) -> Result<u32> {
    // The two outputs of dual-source blending have one location, but a register each.
    let mut end = outputs.len() as u32;
    for output in outputs {
        let location = module.declarations.decoration(output.id.id(), Decoration::Location);
        end = end.max(location.unwrap_or(0).saturating_add(element_count(module, output)?));
    }
    Ok(end.min(MAX_COLOR_OUTPUTS))
}

fn element_count(module: &Module, resource: &Resource) -> Result<u32> {
    let dims = module.declarations.element(resource.type_id.id())?.array_dims;
    Ok(dims.into_iter().fold(1, u32::saturating_mul).max(1))
}

fn shader_model(version: u32) -> Result<HlslShaderModel> {
    Ok(match version {
        30 => HlslShaderModel::ShaderModel3_0,
        40 => HlslShaderModel::ShaderModel4_0,
        41 => HlslShaderModel::ShaderModel4_1,
        50 => HlslShaderModel::ShaderModel5_0,
        51 => HlslShaderModel::ShaderModel5_1,
        60 => HlslShaderModel::ShaderModel6_0,
        61 => HlslShaderModel::ShaderModel6_1,
        62 => HlslShaderModel::ShaderModel6_2,
        63 => HlslShaderModel::ShaderModel6_3,
        64 => HlslShaderModel::ShaderModel6_4,
        65 => HlslShaderModel::ShaderModel6_5,
        66 => HlslShaderModel::ShaderModel6_6,
        67 => HlslShaderModel::ShaderModel6_7,
        68 | 69 => HlslShaderModel::ShaderModel6_8,
        _ => {
            return Err(Refusal::new("the shader models are 30, 40, 41, 50, 51 and 60 to 69"));
        }
    })
}
