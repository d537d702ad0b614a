use oriel_bake::{Baked, Baker, ErrorKind, Key, Stage};

use crate::{HEAD, bake, code, only};

fn targets(baked: &Baked) -> String {
    baked
        .pack
        .keys()
        .skip(1)
        .map(|key| key.to_string().replace("GLSL ", ""))
        .collect::<Vec<_>>()
        .join(", ")
}

fn fragment(declarations: &str, color: &str) -> Baked {
    let body = format!(
        "layout(location = 0) out vec4 color; {declarations} void main() {{ color = {color}; }}"
    );
    bake(Baker::new(), Stage::Fragment, &body)
}

#[test]
fn a_plain_shader_serves_everything() {
    let baked = fragment("", "vec4(dFdx(gl_FragCoord.x))");
    assert_eq!(targets(&baked), "100 es, 120, 150, 300 es, 310 es, 320 es, 430, HLSL 50, MSL 12");
    assert_eq!(baked.left_out, []);
}

#[test]
fn invalid_old_glsl_is_left_out_with_the_reason() {
    let baked = fragment("layout(location = 0) flat in int id;", "vec4(id)");
    assert_eq!(targets(&baked), "150, 300 es, 310 es, 320 es, 430, HLSL 50, MSL 12");
    let keys: Vec<_> = baked.left_out.iter().map(|target| target.key).collect();
    assert_eq!(keys, [Key::glsl_es(100), Key::glsl(120)]);
    assert!(baked.left_out.iter().all(|target| target.reason.contains("flat")));
}

#[test]
fn newer_features_raise_the_lowest_version() {
    let storage = fragment("layout(binding = 0) buffer B { vec4 value; };", "value");
    assert_eq!(targets(&storage), "310 es, 320 es, 430, HLSL 50, MSL 12");

    let cubes =
        fragment("layout(binding = 0) uniform samplerCubeArray t[2];", "texture(t[1], vec4(1))");
    let keys: Vec<_> = cubes.pack.keys().collect();
    assert!(
        [Key::glsl(400), Key::glsl_es(320), Key::msl(20)].iter().all(|key| keys.contains(key)),
        "{keys:?}"
    );
    assert!(!keys.contains(&Key::msl(12)));
}

#[test]
fn a_bool_uniform_keeps_opengl_2() {
    let baked = fragment("layout(binding = 0) uniform U { bool on; };", "vec4(on)");
    assert_eq!(baked.left_out, []);
}

#[test]
fn outputs_that_old_glsl_would_miswrite_leave_it_out() {
    for outputs in [
        "layout(location = 0) out ivec4 a; void main() { a = ivec4(1); }",
        "layout(location = 0, index = 0) out vec4 a; layout(location = 0, index = 1) out vec4 b;
         void main() { a = vec4(1); b = vec4(0); }",
    ] {
        let baked = bake(Baker::new(), Stage::Fragment, outputs);
        assert!(
            ![Key::glsl_es(100), Key::glsl(120)].iter().any(|&it| baked.pack.code(it).is_some())
        );
        assert!(baked.pack.code(Key::glsl(430)).is_some());
    }
}

#[test]
fn the_draw_index_has_glsl() {
    let body = "\n#extension GL_ARB_shader_draw_parameters : require
        void main() { gl_Position = vec4(gl_DrawIDARB); }";
    assert!(targets(&bake(Baker::new(), Stage::Vertex, body)).starts_with("440"));
}

#[test]
fn msl_is_added_in_the_version_that_needs_no_stand_in() {
    let atomics = "layout(binding = 0, r32ui) uniform uimage2D t;
        void main() { imageAtomicAdd(t, ivec2(0), 1u); }";
    assert!(targets(&bake(Baker::new(), Stage::Compute, atomics)).ends_with("MSL 31"));
    let stores = "layout(binding = 0) buffer B { int n; };
        void main() { n = 1; gl_Position = vec4(1); }";
    let found = targets(&bake(Baker::new(), Stage::Vertex, stores));
    assert!(found.ends_with("MSL 12, MSL 21"), "{found}");
}

#[test]
fn instancing_needs_no_new_version() {
    let baked =
        bake(Baker::new(), Stage::Vertex, "void main() { gl_Position = vec4(gl_InstanceIndex); }");
    assert!(targets(&baked).contains("150, 300 es"), "{:?}", baked.left_out);
}

#[test]
fn each_stage_gets_the_apis_that_have_it() {
    let cases = [
        (Stage::Compute, "", "310 es, 430, HLSL 50, MSL 12"),
        (Stage::TessellationControl, "layout(vertices = 3) out;", "320 es, 400, 430, MSL 12"),
        (Stage::TessellationEvaluation, "layout(isolines) in;", "320 es, 400, 430"),
        (
            Stage::Geometry,
            "layout(points) in; layout(points, max_vertices = 1) out;",
            "150, 320 es, 430",
        ),
    ];
    for (stage, layout, expected) in cases {
        assert_eq!(
            targets(&bake(Baker::new(), stage, &format!("{layout} void main() {{}}"))),
            expected
        );
    }
}

#[test]
fn multiview_gets_versions_that_have_views() {
    let body = "void main() { gl_Position = vec4(gl_ViewIndex + QSHADER_VIEW_COUNT); }";
    let baked = bake(Baker::new().view_count(3), Stage::Vertex, body);
    assert_eq!(targets(&baked), "300 es, 310 es, 320 es, 330, 430, HLSL 61, MSL 21");
    assert!(code(&baked.pack, Key::glsl(330)).contains("num_views = 3"));
    let extra = &baked.pack.native_info(Key::msl(21)).unwrap().extra_buffers;
    assert_eq!(extra[&oriel_shader::ExtraBuffer::VIEW_MASK], 24);
}

#[test]
fn a_target_that_was_asked_for_must_succeed() {
    let source = format!("{HEAD}layout(vertices = 3) out; void main() {{}}");
    for key in [Key::hlsl(50), Key::glsl(125), Key::glsl(300), Key::msl(2)] {
        let error = only(key)
            .all_targets(true)
            .bake_source("a", Stage::TessellationControl, &source)
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Translate(key));
        assert!(error.to_string().contains(&key.to_string()), "{error}");
    }
}

#[test]
fn image_arrays_get_registers_of_their_own() {
    let body = "layout(binding = 3, r32f) uniform image2DArray many[2];
        layout(binding = 5, r32f) uniform image2D one;
        void main() { imageStore(many[1], ivec3(0), imageLoad(one, ivec2(0))); }";
    let pack = bake(only(Key::hlsl(50)), Stage::Compute, body).pack;
    assert_eq!(pack.reflection().storage_images[0].ty, oriel_shader::Type::IMAGE_2D_ARRAY);
    assert_eq!(pack.binding_map(Key::hlsl(50)).unwrap()[&5].first, Some(2));
    assert!(code(&pack, Key::hlsl(50)).contains("one : register(u2)"));
}

#[test]
fn hlsl_has_push_constants_after_all_uniform_blocks() {
    let baked = fragment(
        "layout(binding = 5) uniform Unused { vec4 a; }; layout(push_constant) uniform Push { vec4 b; };",
        "b",
    );
    let hlsl = code(&baked.pack, Key::hlsl(50));
    assert!(hlsl.contains("cbuffer Push : register(b1)"), "{hlsl}");
}

#[test]
fn hlsl_has_storage_after_the_colour_outputs() {
    let storage = "layout(binding = 0) buffer Values { vec4 value; };";
    for (output, register) in [
        ("", 1),
        ("layout(location = 2) out vec4 more[2];", 4),
        ("layout(location = 0, index = 1) out vec4 second;", 2),
    ] {
        let pack = fragment(&format!("{storage} {output}"), "value").pack;
        let hlsl = code(&pack, Key::hlsl(50));
        assert!(hlsl.contains(&format!("register(u{register})")), "{hlsl}");
        assert_eq!(pack.binding_map(Key::hlsl(50)).unwrap()[&0].first, Some(register));
    }
}
