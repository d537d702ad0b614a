//! Generating mip levels, which Direct3D 12 leaves to the program. Each is drawn from the one
//! above, which unlike a compute shader works for sRGB and BGRA on all hardware.

use oriel_shader::Stage;
use windows::Win32::Graphics::{Direct3D::D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST, Direct3D12::*};

use super::{
    D3d12Driver,
    bindings::BoundHeaps,
    descriptors::HeapKind,
    lend,
    pipeline::{fixed_state, shader_bytecode},
    root::{constants_parameter, table_parameter},
    texture::{Drawn, Sampled},
};
use crate::{
    Format, Result, TargetLayout, TextureDesc, TextureKind, Viewport,
    backend::{
        TextureId,
        dxgi::{During, compiler::Request, state},
    },
    pipeline::FixedState,
};

const DRAWN: D3D12_RESOURCE_STATES = D3D12_RESOURCE_STATE_RENDER_TARGET;
const SAMPLED: D3D12_RESOURCE_STATES = D3D12_RESOURCE_STATE_ALL_SHADER_RESOURCE;

/// The pipelines so far, by format and by the shape that they sample.
#[derive(Default)]
pub(super) struct MipGenerator(Vec<((Format, TextureKind), Shrinker)>);

#[derive(Clone)]
struct Shrinker {
    signature: ID3D12RootSignature,
    state: ID3D12PipelineState,
}

/// Every texture can be seen as one of these three.
fn sampled_as(desc: &TextureDesc) -> TextureKind {
    match desc.kind {
        TextureKind::D1 | TextureKind::D1Array(_) => TextureKind::D1Array(1),
        TextureKind::D3(_) => TextureKind::D3(1),
        _ => TextureKind::D2Array(1),
    }
}

impl D3d12Driver {
    fn shrinker(&mut self, format: Format, kind: TextureKind) -> Result<Shrinker> {
        if let Some((_, known)) = self.mips.0.iter().find(|(key, _)| *key == (format, kind)) {
            return Ok(known.clone());
        }
        let (texture, coordinates) = match kind {
            TextureKind::D1Array(_) => ("Texture1DArray", "xz"),
            TextureKind::D3(_) => ("Texture3D", "xyz"),
            _ => ("Texture2DArray", "xyz"),
        };
        let source = include_str!("mips.hlsl");
        let source =
            format!("#define TEXTURE {texture}\n#define COORDINATES {coordinates}\n{source}");
        let compile = |stage, entry_point| {
            Request { source: source.as_bytes(), entry_point, stage, model: 50, debug_info: false }
                .compile(&self.bytecode)
        };
        let (vertex, fragment) =
            (compile(Stage::Vertex, "cover")?, compile(Stage::Fragment, "shrink")?);

        let pixel = D3D12_SHADER_VISIBILITY_PIXEL;
        let above = [D3D12_DESCRIPTOR_RANGE { NumDescriptors: 1, ..Default::default() }];
        let parameters = [constants_parameter(0, 1, pixel), table_parameter(&above, pixel)];
        let smooth = D3D12_STATIC_SAMPLER_DESC {
            Filter: D3D12_FILTER_MIN_MAG_LINEAR_MIP_POINT,
            AddressU: D3D12_TEXTURE_ADDRESS_MODE_CLAMP,
            AddressV: D3D12_TEXTURE_ADDRESS_MODE_CLAMP,
            AddressW: D3D12_TEXTURE_ADDRESS_MODE_CLAMP,
            ComparisonFunc: D3D12_COMPARISON_FUNC_NEVER,
            ShaderVisibility: pixel,
            ..Default::default()
        };
        let (device, flags) = (&self.device, D3D12_ROOT_SIGNATURE_FLAG_NONE);
        // SAFETY: `above` is still there.
        let signature = unsafe { self.root_signatures.get(device, &parameters, &[smooth], flags) }?;
        let desc = D3D12_GRAPHICS_PIPELINE_STATE_DESC {
            pRootSignature: lend(&signature),
            VS: shader_bytecode(&vertex),
            PS: shader_bytecode(&fragment),
            ..fixed_state(&FixedState::default(), &TargetLayout::new().color(format))
        };
        // SAFETY: all that the description points at is alive.
        let state = unsafe { device.CreateGraphicsPipelineState(&desc) };
        let shrinker = Shrinker { signature, state: state.during("CreateGraphicsPipelineState")? };
        self.mips.0.push(((format, kind), shrinker.clone()));
        Ok(shrinker)
    }

    pub(super) fn draw_mips(&mut self, id: TextureId) -> Result<()> {
        let desc = self.textures[id].image.desc;
        let (format, kind, levels) = (desc.format, sampled_as(&desc), desc.levels());
        let shrinker = self.shrinker(format, kind)?;
        let sources = self.descriptors.lease(HeapKind::Views, levels as usize)?;
        // The list copies a target's descriptor when it is set, so one serves for all.
        let target = self.descriptors.lease(HeapKind::Colors, 1)?;

        let (texture, commands) = (&self.textures[id], &mut self.commands);
        commands.require([(&texture.resource, DRAWN)]);
        commands.reset_shading_rate();
        BoundHeaps::default().bind(&commands.list, [Some(&sources), None]);
        // SAFETY: the pipeline lasts until the GPU is idle.
        unsafe {
            commands.list.SetPipelineState(&shrinker.state);
            commands.list.SetGraphicsRootSignature(&shrinker.signature);
            commands.list.IASetPrimitiveTopology(D3D_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
        }
        for (above, level) in (0..levels).map(|above| (above, above + 1)) {
            for layer in 0..desc.array_layers() {
                let subresource = texture.image.subresource(above, layer);
                commands.states.transition(&texture.resource.raw, subresource, [DRAWN, SAMPLED]);
            }
            commands.record_barriers();
            if level == levels {
                break;
            }
            let view =
                Sampled { kind, format, levels: [above, 1], layers: [0, desc.array_layers()] };
            texture.write_sampled_view(&self.device, view, sources.cpu(above as usize));
            let (list, size, layers) = (&commands.list, desc.level_size(level), desc.layers(level));
            commands.set_viewport(&Viewport::new([0.0; 2], size.map(|side| side as f32)));
            for layer in 0..layers {
                let drawn = Drawn { level, layer, count: 1 };
                texture.write_color_view(&self.device, format, drawn, target.cpu(0));
                let depth = (layer as f32 + 0.5) / layers as f32;
                let coordinate = if desc.is_3d() { depth } else { layer as f32 };
                // SAFETY: the two levels are in their states, and the batch keeps the descriptors.
                unsafe {
                    list.OMSetRenderTargets(1, Some(&target.cpu(0)), true, None);
                    list.RSSetScissorRects(&[state::rectangle([0, 0], size)]);
                    list.SetGraphicsRoot32BitConstant(0, coordinate.to_bits(), 0);
                    list.SetGraphicsRootDescriptorTable(1, sources.gpu(above as usize));
                    list.DrawInstanced(3, 1, 0, 0);
                }
            }
        }
        commands.states.note(&texture.resource, SAMPLED);
        commands.batch.descriptors.extend([sources, target]);
        Ok(())
    }
}
