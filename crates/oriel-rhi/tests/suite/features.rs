//! Honest capabilities: what a device has is tested, what it lacks is refused, and nothing that
//! Mesa offers goes missing.

use Feature::*;

use crate::{draws::tile_buffer, kit::*, multisampling::multisample_buffer};

pub fn register(suite: &mut Suite) {
    suite.add(Profile::is_null, tests![every_feature_has_a_test]);
    suite.add(Profile::any, tests![missing_features_are_refused]);
    suite.add(Profile::draws, tests![supported_features_are_exercised]);
    suite.add(|it| pinned(it, "").is_some(), tests![mesa_keeps_its_features_and_formats]);
}

fn every_feature_has_a_test(_: &Gpu) -> Outcome {
    assert_eq!(crate::suite().unnamed_features(), []);
    Ok(())
}

fn supported_features_are_exercised(gpu: &Gpu) -> Outcome {
    assert_eq!(crate::suite().untested_features(gpu.profile, gpu), []);
    Ok(())
}

/// Each use must be refused without its feature, and is refused only for features that are missing.
fn missing_features_are_refused(gpu: &Gpu) -> Outcome {
    for &feature in Feature::ALL.iter().filter(|&&feature| !gpu.supports(feature)) {
        match try_to_use(gpu, feature)? {
            // What it builds on may be missing too.
            Some(Err(Error::Unsupported { feature: named, .. })) if !gpu.supports(named) => {}
            Some(other) => {
                return Err(Stop::failed(format!("{feature:?} is missing, but gave {other:?}")));
            }
            None => {}
        }
    }
    Ok(())
}

/// `None` for a feature that no call asks for: it tells what shaders can do, or how a call is done.
fn try_to_use(gpu: &Gpu, feature: Feature) -> Outcome<Option<Result<()>>> {
    let canvas = Canvas::new(gpu)?;
    let (layout, plain) = (canvas.layout(), colored(canvas.layout()));
    let (flat, drawable) = (readable([4, 4]), TextureDesc::render_target(Format::Rgba8, [4, 4]));
    let texture = |desc: TextureDesc| gpu.create_texture(&desc).map(drop);
    let sampler = |desc: SamplerDesc| gpu.create_sampler(&desc).map(drop);
    let pipeline = |desc: GraphicsPipelineDesc<'_>| gpu.create_graphics_pipeline(&desc).map(drop);
    let attribute = |format| {
        pipeline(colored(layout).vertex_buffer(VertexLayout::new(8).attribute(5, format, 0)))
    };
    let blend =
        |source, op| Blend::new(BlendEquation { source, destination: BlendFactor::One, op });
    let target = |desc: RenderTargetDesc| gpu.create_render_target(&desc).map(drop);
    let (vertices, indices) =
        (tile_buffer(gpu)?, gpu.static_buffer(BufferUsage::INDEX, &[0u16; 8])?);
    let in_pass = |call: &dyn Fn(&mut RenderPass<'_>) -> Result<()>| {
        gpu.frame(|frame| {
            let mut pass = frame.begin_pass(&canvas.target, clear(BLACK))?;
            pass.use_pipeline(&colored(layout))?;
            pass.set_vertex_buffer(0, &vertices, 0)?;
            pass.set_index_buffer(&indices, 0, IndexFormat::Uint16)?;
            Ok(call(&mut pass))
        })
    };
    let mipmapped = |desc: TextureDesc| gpu.create_texture(&desc.mipmaps(true));
    let row = TextureKind::D1;
    Ok(Some(match feature {
        MultisampleTexture => {
            texture(flat.usage(drawable.usage - TextureUsage::COPY_SOURCE).samples(4))
        }
        MultisampleRenderbuffer => {
            texture(TextureDesc::renderbuffer(Format::Rgba8, SIZE).samples(4))
        }
        Instancing => in_pass(&|pass| pass.draw(0..3, 0..2))?,
        InstanceStepRate => pipeline(plain.vertex_buffer(VertexLayout::new(4).per_instance(2))),
        UnalignedIndexOffset => in_pass(&|pass| pass.draw_indexed(1..4, 0, 0..1))?,
        NpotTextureRepeat => texture(readable([5, 3]).mipmaps(true)),
        Index32 => in_pass(&|pass| pass.set_index_buffer(&indices, 0, IndexFormat::Uint32))?,
        Compute => gpu.frame(|frame| Ok(frame.begin_compute_pass().map(drop)))?,
        WideLines => pipeline(plain.line_width(2.0)),
        BaseVertex => in_pass(&|pass| pass.draw_indexed(0..3, 1, 0..1))?,
        BaseInstance => in_pass(&|pass| pass.draw(0..3, 1..2))?,
        TriangleFan => pipeline(plain.topology(Topology::TriangleFan)),
        BufferReadback => gpu.frame(|frame| Ok(frame.read_buffer(&vertices, 0..4).map(drop)))?,
        BufferCopy => {
            gpu.frame(|frame| Ok(frame.copy_buffer(&vertices, 0..4, &tile_buffer(gpu)?, 0)))?
        }
        MipReadback => gpu
            .frame(|it| Ok(it.read_texture(&mipmapped(flat)?, Region::WHOLE.level(1)).map(drop)))?,
        RenderToMip => {
            target(RenderTargetDesc::new().color(Attachment::new(&mipmapped(drawable)?).level(1)))
        }
        IntAttributes => attribute(VertexFormat::Uint),
        HalfAttributes => attribute(VertexFormat::Half2),
        Texture1d => texture(flat.size([4, 1]).kind(row)),
        Texture1dMips => texture(flat.size([4, 1]).kind(row).mipmaps(true)),
        RenderTo1d => texture(drawable.size([4, 1]).kind(row)),
        Texture3d => texture(flat.kind(TextureKind::D3(2))),
        Texture3dMips => {
            texture(flat.kind(TextureKind::D3(2)).mipmaps(true).usage(TextureUsage::GENERATE_MIPS))
        }
        RenderTo3dSlice => texture(drawable.kind(TextureKind::D3(2))),
        TextureArrays => texture(flat.kind(TextureKind::D2Array(2))),
        TextureArrayRange => texture(flat.kind(TextureKind::D2Array(2)).array_range([1, 1])),
        ExternalTextures => texture(flat.kind(TextureKind::External).usage(TextureUsage::SAMPLED)),
        RectangleTextures => texture(flat.kind(TextureKind::Rectangle)),
        ViewFormats => texture(flat.read_view(Format::Rgba8Srgb)),
        Anisotropy => sampler(SamplerDesc::linear().anisotropy(2)),
        LodClamp => sampler(SamplerDesc::linear().mip_filter(Filter::Linear).lod_clamp([0.0, 1.0])),
        CompareSamplers => sampler(SamplerDesc::linear().compare(CompareOp::Less)),
        Tessellation => {
            let stages = [pack!("plain.vert"), pack!("patch.tesc"), pack!("patch.tese")];
            pipeline(program(&stages, layout).topology(Topology::Patches(3)))
        }
        GeometryShader => pipeline(program(&[pack!("plain.vert"), pack!("twice.geom")], layout)),
        Wireframe => pipeline(plain.wireframe(true)),
        DepthClamp => pipeline(plain.depth_clamp(true)),
        Multiview => pipeline(colored(layout.views(2))),
        ResolveDepthStencil if gpu.supports(MultisampleRenderbuffer) => {
            let format = gpu.depth_stencil_format();
            let resolved = gpu.create_texture(&TextureDesc::renderbuffer(format, SIZE))?;
            let depth = Attachment::new(&multisample_buffer(gpu, format)?).resolve_to(&resolved);
            target(RenderTargetDesc::new().depth_stencil(depth))
        }
        ShadingRate => in_pass(&|pass| pass.set_shading_rate([2, 2]))?,
        ShadingRateMap => pipeline(colored(layout.shading_rate_map(true))),
        PerTargetBlending if gpu.limits().max_color_attachments > 1 => {
            let desc = shaded(pack!("two_targets.frag"), layout.color(Format::Rgba8));
            pipeline(desc.attachment_blend(1, Blend::ADDITIVE, ColorMask::all()))
        }
        DualSourceBlending => pipeline(plain.blend(blend(BlendFactor::Src1Alpha, BlendOp::Add))),
        BlendMinMax => pipeline(plain.blend(blend(BlendFactor::One, BlendOp::Max))),
        DrawIndirect => in_pass(&|pass| pass.draw_indirect(Indirect::new(&vertices)))?,
        DrawIndirectCount => {
            in_pass(&|it| it.draw_indirect(Indirect::new(&vertices).count_from(&indices, 0)))?
        }
        PipelineCache => {
            assert!(gpu.save_pipeline_cache().is_empty() && !gpu.load_pipeline_cache(&[]));
            return Ok(None);
        }
        ResolveDepthStencil
        | PerTargetBlending
        | DebugMarkers
        | Timestamps
        | PrimitiveRestart
        | PointSize
        | InstanceIndexIncludesBase
        | TexelFetch
        | Derivatives
        | SampleVariables
        | DrawParameters
        | RenderbufferImport
        | MultiDrawIndirect => return Ok(None),
        _ => panic!("teach this test how {feature:?} is used"),
    }))
}

/// The least that a profile has on Mesa 22.3's software drivers. Later versions only add.
struct Pinned {
    /// The names of the features that it may lack.
    missing_features: &'static str,
    /// The starts of the names of the formats that it may not sample.
    missing_formats: &'static str,
    /// The flags of [`FormatSupport`], counted over all formats.
    format_claims: u32,
}

fn pinned(profile: &Profile, driver: &str) -> Option<Pinned> {
    let (missing_features, missing_formats, format_claims) = match profile.name {
        "vulkan" => ("ExternalTextures RectangleTextures RenderbufferImport", "Etc2 Astc", 241),
        "gl45" => ("ExternalTextures Multiview", "", 372),
        "gl21" => (
            "MultisampleTexture PrimitiveRestart Compute BaseInstance InstanceIndexIncludesBase \
             TexelFetch SampleVariables DrawParameters IntAttributes TextureArrays \
             TextureArrayRange ExternalTextures ViewFormats Tessellation GeometryShader Multiview \
             PerTargetBlending DualSourceBlending DrawIndirect MultiDrawIndirect DrawIndirectCount",
            "R8Uint R32Uint Rg32Uint Rgba32Uint R8Sint R32Sint Rg32Sint Rgba32Sint",
            314,
        ),
        "es32" => (
            "InstanceIndexIncludesBase DrawParameters Texture1d Texture1dMips RenderTo1d \
             RectangleTextures Wireframe Multiview MultiDrawIndirect DrawIndirectCount",
            "Bgr10A2",
            347,
        ),
        "es20" => (
            "MultisampleTexture MultisampleRenderbuffer Instancing InstanceStepRate \
             PrimitiveRestart Compute BaseVertex BaseInstance InstanceIndexIncludesBase \
             BufferReadback BufferCopy TexelFetch SampleVariables DrawParameters IntAttributes \
             Texture1d Texture1dMips RenderTo1d Texture3d Texture3dMips RenderTo3dSlice \
             TextureArrays TextureArrayRange RectangleTextures ViewFormats LodClamp \
             CompareSamplers Tessellation GeometryShader Wireframe Multiview ResolveDepthStencil \
             PerTargetBlending DualSourceBlending DrawIndirect MultiDrawIndirect DrawIndirectCount",
            "Rgba8Srgb Bgra8Srgb R16 Rg16 Rgb10A2 Bgr10A2 R8Uint R32Uint Rg32Uint Rgba32Uint R8Sint \
             R32Sint Rg32Sint Rgba32Sint Depth32 Bc4 Bc5 Bc6h Bc7 Etc2",
            // Mesa 25.0 has no way to read the two formats of 16-bit floats, nor so to copy them.
            if driver.contains("Mesa 22.") { 162 } else { 158 },
        ),
        _ => return None,
    };
    Some(Pinned { missing_features, missing_formats, format_claims })
}

fn mesa_keeps_its_features_and_formats(gpu: &Gpu) -> Outcome {
    let Adapter { name, driver, .. } = gpu.adapter();
    if !name.contains("llvmpipe") {
        return Err(Stop::NotApplicable(format!("{name} is not llvmpipe")));
    }
    let pinned = pinned(&gpu.profile, driver).unwrap();
    // No software driver has coarse shading.
    for &feature in Feature::ALL.iter().filter(|it| ![ShadingRate, ShadingRateMap].contains(it)) {
        let may_be_missing =
            pinned.missing_features.split(' ').any(|it| it == format!("{feature:?}"));
        assert!(gpu.supports(feature) || may_be_missing, "{feature:?} has gone");
    }
    let mut claims = 0;
    for &format in Format::ALL {
        let (support, mut missing) =
            (gpu.format_support(format), pinned.missing_formats.split_whitespace());
        let may_be_missing = missing.any(|it| format!("{format:?}").starts_with(it));
        assert!(support.contains(FormatSupport::SAMPLED) || may_be_missing, "{format:?} has gone");
        claims += support.bits().count_ones();
    }
    assert!(
        claims >= pinned.format_claims,
        "formats have {claims} uses, not {}",
        pinned.format_claims
    );
    // A profile that is not the version that it names would prove nothing about that version.
    let version =
        [("gl21", "2.1"), ("es20", "ES 2.0")].into_iter().find(|it| it.0 == gpu.profile.name);
    assert!(version.is_none_or(|it| driver.contains(it.1)), "the driver is {driver}");
    Ok(())
}
