//! Packs that hold DXBC in place of HLSL, as `oriel bake -c` writes them.

use oriel_rhi::shader::{Code, Key, Language, Stage};
use windows::{
    Win32::Graphics::Direct3D::{Fxc::D3DCompile, ID3DBlob},
    core::s,
};

use crate::kit::*;

const DXBC: Key = Key::new(Language::DXBC, 50);

pub fn register(suite: &mut Suite) {
    suite.add(
        Profile::is_d3d,
        tests![
            dxbc_binds_through_its_map,
            damaged_dxbc_is_refused,
            dxbc_has_storage_after_its_outputs,
            dxbc_has_push_constants_after_its_blocks,
        ],
    );
}

pub fn blob_bytes(blob: &ID3DBlob) -> Vec<u8> {
    // SAFETY: the blob owns the bytes that it points at.
    unsafe { std::slice::from_raw_parts(blob.GetBufferPointer().cast(), blob.GetBufferSize()) }
        .to_vec()
}

/// The pack with nothing but what `compile` makes of its HLSL, under `key`.
pub fn replace_source(
    pack: &ShaderPack,
    key: Key,
    compile: impl FnOnce(&[u8]) -> Outcome<ID3DBlob>,
) -> Outcome<ShaderPack> {
    let source = pack.keys().find(|it| it.language == Language::HLSL).expect("HLSL");
    let bytes = blob_bytes(&compile(pack.code(source).unwrap().bytes())?);
    let mut compiled = pack.clone();
    compiled.set_code(key, Code::new(bytes, "main"));
    compiled.set_binding_map(key, pack.binding_map(source).unwrap().clone());
    compiled.retain(|other| other == key);
    Ok(compiled)
}

fn precompiled(pack: &ShaderPack) -> Outcome<ShaderPack> {
    let profile = if pack.stage() == Stage::Vertex { s!("vs_5_0") } else { s!("ps_5_0") };
    replace_source(pack, DXBC, |source| {
        let (text, size, mut blob) = (source.as_ptr().cast(), source.len(), None);
        // SAFETY: the source has this length.
        unsafe {
            D3DCompile(text, size, None, None, None, s!("main"), profile, 0, 0, &mut blob, None)
        }?;
        Ok(blob.unwrap())
    })
}

type Compile = fn(&ShaderPack) -> Outcome<ShaderPack>;

pub fn expect_storage_beside_an_output(gpu: &Gpu, compile: Compile) -> Outcome {
    let (vertex, fragment) =
        (compile(pack!("plain.vert"))?, compile(pack!("../d3d/shaders/second_storage.frag"))?);
    let (canvas, alpha) = (Canvas::new(gpu)?, gpu.static_buffer(BufferUsage::STORAGE, &[40u32])?);
    let image = canvas.draw(&program(&[&vertex, &fragment], canvas.layout()), |pass| {
        pass.bind(&[Binding::storage_buffer(1, &alpha)])?;
        pass.fill(whole(SIZE), RED)
    })?;
    gpu.expect_image(&image, &Image::filled(SIZE, [255, 0, 0, 40]))
}

pub fn expect_push_constants_beside_an_unused_block(gpu: &Gpu, compile: Compile) -> Outcome {
    let (vertex, fragment) =
        (compile(pack!("plain.vert"))?, compile(pack!("../d3d/shaders/unused_block.frag"))?);
    let (canvas, unused) = (Canvas::new(gpu)?, gpu.uniforms(&floats(RED))?);
    let image = canvas.draw(&program(&[&vertex, &fragment], canvas.layout()), |pass| {
        pass.bind(&[Binding::uniform_buffer(0, &unused)])?;
        pass.set_push_constants(&floats(GREEN))?;
        pass.fill(whole(SIZE), WHITE)
    })?;
    gpu.expect_image(&image, &Image::filled(SIZE, GREEN))
}

fn dxbc_has_storage_after_its_outputs(gpu: &Gpu) -> Outcome {
    expect_storage_beside_an_output(gpu, precompiled)
}

fn dxbc_has_push_constants_after_its_blocks(gpu: &Gpu) -> Outcome {
    expect_push_constants_beside_an_unused_block(gpu, precompiled)
}

fn dxbc_binds_through_its_map(gpu: &Gpu) -> Outcome {
    let vertex = precompiled(pack!("plain.vert"))?;
    let fragment = precompiled(pack!("sample_tinted.frag"))?;
    let (canvas, reflection) = (Canvas::new(gpu)?, fragment.reflection());
    let (texture, tint) = (gpu.upload(&flag(SIZE))?, gpu.uniforms(&style(YELLOW))?);
    let sampler = gpu.create_sampler(&SamplerDesc::nearest())?;
    let bindings = [
        Binding::uniform_buffer(reflection.uniform_blocks[0].binding.unwrap(), &tint),
        Binding::sampled_texture(
            reflection.combined_samplers[0].binding.unwrap(),
            &texture,
            &sampler,
        ),
    ];
    let image = canvas.draw(&program(&[&vertex, &fragment], canvas.layout()), |pass| {
        pass.bind(&bindings)?;
        pass.cover(upright)
    })?;
    gpu.expect_image(&image, &flag(SIZE).with_rect([8, 12, 8, 4], BLACK))
}

fn damaged_dxbc_is_refused(gpu: &Gpu) -> Outcome {
    let mut fragment = precompiled(pack!("color.frag"))?;
    let whole = fragment.code(DXBC).unwrap().bytes().to_vec();
    for damaged in [&whole[..whole.len() / 2], b"DXBC", b""] {
        fragment.set_code(DXBC, Code::new(damaged, "main"));
        let desc = shaded(&fragment, TargetLayout::new().color(Format::Rgba8));
        refused!(gpu.create_graphics_pipeline(&desc), Error::ShaderCompilation { .. });
    }
    let mut unsigned = whole;
    unsigned[4..20].fill(0);
    fragment.set_code(DXBC, Code::new(unsigned, "main"));
    let desc = shaded(&fragment, TargetLayout::new().color(Format::Rgba8));
    refused!(gpu.create_graphics_pipeline(&desc), Error::ShaderCompilation { log, .. } if log.contains("not signed"));
    super::draws_a_flag(gpu, gpu)
}
