//! The profiles of `scripts/vulkan-driver`: that each is what it claims, and its driver's faults.

use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(|it| it.name == "swiftshader", tests![swiftshader_is_the_driver]);
    suite.add(|it| it.name == "discrete", tests![the_discrete_gpu_hides_lavapipe]);
    suite.add(|it| it.name == "iphone", tests![the_iphone_lacks_what_an_a11_lacks]);

    // In disguise, lavapipe gets no help with the two faults that `lavapipe.rs` works around. The
    // same calls draw the right pixels on SwiftShader.
    for test in [
        "targets::multiview_with_a_resolve",
        "multisampling::resolves_to_a_level_of_a_face",
        "multisampling::resolves_to_an_array_layer",
        "multisampling::each_attachment_resolves",
        "indirect::indices_start_at_the_bound_offset",
        "indirect::index_offsets_keep_transient_attachments",
        "indirect::index_offsets_keep_the_state_of_all_views",
    ] {
        suite.expect_failure(&format!("discrete::{test}"), "more differ");
    }
    // SwiftShader's surfaces are always opaque.
    for profile in ["swiftshader", "iphone"] {
        let test = format!("{profile}::wayland::swapchain::flags::transparency");
        suite.expect_failure(&test, "Wayland always blends");
    }
}

fn swiftshader_is_the_driver(gpu: &Gpu) -> Outcome {
    assert!(gpu.adapter().name.contains("SwiftShader"), "{:?}", gpu.adapter());
    // The resolves and indirect draws that fail on `discrete` must really run here.
    assert!(gpu.supports(Feature::Multiview) && gpu.supports(Feature::MultisampleTexture));
    Ok(())
}

fn the_discrete_gpu_hides_lavapipe(gpu: &Gpu) -> Outcome {
    let Adapter { kind, vendor_id, name, driver, .. } = gpu.adapter();
    assert_eq!((*kind, *vendor_id), (AdapterKind::Discrete, 0x10de));
    assert!(!format!("{name} {driver}").contains("llvmpipe"), "{name}, {driver}");
    assert_eq!(gpu.limits().uniform_alignment, 256);
    Ok(())
}

fn the_iphone_lacks_what_an_a11_lacks(gpu: &Gpu) -> Outcome {
    use Feature::*;
    assert_eq!(gpu.adapter().kind, AdapterKind::Integrated);
    for feature in [
        WideLines,
        TriangleFan,
        Texture1dMips,
        RenderTo1d,
        Tessellation,
        GeometryShader,
        Multiview,
        ResolveDepthStencil,
        MultiDrawIndirect,
        DrawIndirectCount,
    ] {
        assert!(!gpu.supports(feature), "it has {feature:?}");
    }
    for format in [Format::Bc1, Format::Depth24, Format::Depth24Stencil8] {
        assert_eq!(gpu.format_support(format), FormatSupport::empty(), "{format:?}");
    }
    let filtered_or_blended = FormatSupport::FILTERED | FormatSupport::BLENDED;
    assert!(!gpu.format_support(Format::Rgba32Float).intersects(filtered_or_blended));
    assert!(gpu.format_support(Format::Etc2Rgba8).contains(FormatSupport::SAMPLED));
    assert_eq!(gpu.limits().max_textures, 16);
    Ok(())
}
