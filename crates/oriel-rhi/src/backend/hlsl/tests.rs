use oriel_shader::{Code, ShaderPack, Variant};

use super::*;
use crate::binding::Interface;

fn pack(name: &str) -> ShaderPack {
    let path = format!("{}/tests/suite/{name}.qsb", env!("CARGO_MANIFEST_DIR"));
    ShaderPack::from_file(path).unwrap()
}

fn stage(pack: &ShaderPack) -> StageCode<'_> {
    StageCode { pack, variant: Variant::STANDARD }
}

/// Each stage's source, slots, push constant register, and whether it reads the first vertex.
type Planned = (String, Vec<Slot>, Option<u32>, bool);

fn planned(packs: &[&ShaderPack], attachments: usize) -> Result<Vec<Planned>> {
    let stages: Vec<_> = packs.iter().copied().map(stage).collect();
    let layout = Interface::new(packs, None)?.layout;
    let program =
        ProgramInfo { stages: &stages, layout: &layout, push_constant_size: 0, debug_info: false };
    let plans = plan(&program, &select(&stages, Language::DXBC, 50)?, attachments)?;
    let parts = |plan: StagePlan| {
        assert_eq!(plan.entry_point, "main");
        let source = String::from_utf8_lossy(&plan.code).into_owned();
        let classes = [Class::Uniform, Class::Texture, Class::Sampler, Class::Storage];
        let slots = classes.into_iter().flat_map(|class| plan.slots(class)).copied().collect();
        (source, slots, plan.push_constants, plan.reads_first_vertex)
    };
    Ok(plans.into_iter().map(parts).collect())
}

fn members<'a>(source: &'a str, name: &str) -> Vec<&'a str> {
    let lines = source.lines().skip_while(|line| !line.ends_with(name)).skip(2);
    lines.take_while(|line| *line != "};").map(str::trim).collect()
}

#[test]
fn the_fragment_inputs_start_the_vertex_outputs() {
    let packs = [&pack("d3d/shaders/three_outputs.vert"), &pack("d3d/shaders/last_input.frag")];
    let plans = planned(&packs, 1).unwrap();
    let outputs = members(&plans[0].0, "SPIRV_Cross_Output");
    assert_eq!(outputs[0], "nointerpolation float2 blue_and_alpha : TEXCOORD2;");
    assert_eq!(outputs[1], "float4 gl_Position : SV_Position;");
    assert_eq!(outputs.len(), 4);
}

#[test]
fn generated_inputs_follow_the_interpolated_ones() {
    let vertex = "struct SPIRV_Cross_Output\n{\n    precise float4 a : SV_Position;\n};";
    let fragment = "struct SPIRV_Cross_Input\n{\n    uint b : SV_PrimitiveID;\n    float4 c : SV_Position;\n};";
    let [same, reordered] = rewrite::align_varyings(vertex, fragment).unwrap();
    assert_eq!(same, vertex);
    assert_eq!(
        members(&reordered, "SPIRV_Cross_Input"),
        ["float4 c : SV_Position;", "uint b : SV_PrimitiveID;"]
    );
    assert_eq!(
        rewrite::align_varyings("float4 main() : SV_Position { return 0; }", fragment),
        None
    );
}

#[test]
fn generated_inputs_follow_the_unread_outputs_too() {
    let vertex = "struct SPIRV_Cross_Output\n{\n    sample float a[2] : TEXCOORD0;\n    \
                  float2 b : TEXCOORD2;\n    precise float4 c : SV_Position;\n};";
    let fragment =
        "struct SPIRV_Cross_Input\n{\n    float2 a : TEXCOORD2;\n    bool b : SV_IsFrontFace;\n};";
    let [vertex, fragment] = rewrite::align_varyings(vertex, fragment).unwrap();
    assert_eq!(
        members(&vertex, "SPIRV_Cross_Output"),
        ["float2 b : TEXCOORD2;", "float a[2] : TEXCOORD0;", "precise float4 c : SV_Position;"]
    );
    assert_eq!(
        members(&fragment, "SPIRV_Cross_Input"),
        [
            "float2 a : TEXCOORD2;",
            "float oriel_Unread0[2] : TEXCOORD0;",
            "float4 oriel_Unread1 : SV_Position;",
            "bool b : SV_IsFrontFace;"
        ]
    );
}

#[test]
fn storage_registers_follow_the_attachments_and_differ_between_stages() {
    let packs = [&pack("shaders/storage.vert"), &pack("d3d/shaders/second_storage.frag")];
    for (index, (source, slots, ..)) in (0..).zip(planned(&packs, 2).unwrap()) {
        assert_eq!(slots, [Slot { class: Class::Storage, register: 2 + index, index }]);
        assert!(source.contains(&format!("register(u{})", 2 + index)), "{source}");
    }
}

#[test]
fn registers_move_all_at_once() {
    let source = "register(b0) register ( b1, space0) register(t0) register(b10) registered(b0)";
    assert_eq!(
        rewrite::move_registers(source, &[('b', 0, 1), ('b', 1, 0)]),
        "register(b1) register(b0, space0) register(t0) register(b10) registered(b0)"
    );
}

#[test]
fn push_constants_have_one_register_in_every_stage() {
    let packs = [&pack("shaders/push.vert"), &pack("shaders/push.frag")];
    for (source, _, register, _) in planned(&packs, 1).unwrap() {
        assert_eq!(register, Some(13));
        assert!(source.contains(" : register(b13)\n"), "{source}");
    }
}

#[test]
fn push_constants_without_a_register_get_one() {
    let source = "cbuffer Block : register(b0)\n{\n};\ncbuffer Push\n{\n};";
    assert_eq!(
        rewrite::place_push_constants(source, 1),
        "cbuffer Block : register(b0)\n{\n};\ncbuffer Push : register(b1)\n{\n};"
    );
}

#[test]
fn only_a_shader_that_reads_its_index_gets_the_first_vertex() {
    for (name, reads) in [("d3d/shaders/columns.vert", true), ("shaders/plain.vert", false)] {
        let (source, _, _, flag) = planned(&[&pack(name)], 1).unwrap().remove(0);
        assert_eq!([flag, source.contains(FIRST_VERTEX_SEMANTIC)], [reads; 2]);
    }
}

#[test]
fn bytecode_wins_over_source_and_keeps_its_registers() {
    let mut fragment = pack("d3d/shaders/second_storage.frag");
    fragment.set_code(Key::new(Language::DXBC, 50), Code::new("register(u0)", "main"));
    let first = NativeBinding { first: Some(0), second: None };
    fragment.set_binding_map(Key::new(Language::DXBC, 50), [(1, first)].into());
    fragment.set_code(Key::new(Language::DXBC, 51), Code::new("too new", "main"));
    let (code, slots, ..) = planned(&[&fragment], 1).unwrap().remove(0);
    assert_eq!((code.as_str(), slots[0].register), ("register(u0)", 0));
}

#[test]
fn a_register_past_the_last_is_refused() {
    let mut fragment = pack("d3d/shaders/second_storage.frag");
    let wild = NativeBinding { first: Some(u32::MAX), second: None };
    fragment.set_binding_map(Key::hlsl(50), [(1, wild)].into());
    let error = planned(&[&fragment], 1).unwrap_err().to_string();
    assert!(error.contains("Direct3D ends at u63"), "{error}");
}

#[test]
fn matrix_columns_have_semantics_of_their_own() {
    let vertex = pack("shaders/matrix.vert");
    let source = str::from_utf8(vertex.code(Key::hlsl(50)).unwrap().bytes()).unwrap();
    let inputs = members(source, "SPIRV_Cross_Input");
    let is_declared = |location: &u32| {
        let (name, index) = input_semantic(&stage(&vertex), *location);
        inputs.iter().any(|input| input.ends_with(&format!(": {name}{index};")))
    };
    assert_eq!((0..16).filter(is_declared).count(), inputs.len());
    assert!(source.contains("_1;"), "{source}");
}

#[test]
fn the_cache_loads_whole_or_not_at_all() {
    let compiled = |cache: &BytecodeCache, fresh: &[u8]| {
        cache.get_or_compile(b"request".to_vec(), || Ok(fresh.into())).unwrap()
    };
    let cache = BytecodeCache::default();
    compiled(&cache, b"first");
    let saved = cache.save();
    cache.clear();
    assert!((1..saved.len()).all(|length| !cache.load(&saved[..length])));
    assert!(cache.save().is_empty() && cache.load(&saved));
    assert_eq!(*compiled(&cache, b"second"), *b"first");
}
