//! Failures that are Wine's own, and getting round one gap in its HLSL compiler.

use std::env;

use oriel_rhi::{
    ShaderPack,
    shader::{Code, Key},
};
use oriel_testkit::{Suite, under_wine};

/// A test's name after its profile, and part of the message with which it must fail. It fails if
/// it passes.
type Failure = (&'static str, &'static str);

/// The libraries that Wine runs the tests with. `scripts/test-windows` describes them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setup {
    Wine,
    Fxc,
    Dxvk,
}

impl Setup {
    /// `None` where there is no Wine.
    pub fn current() -> Option<Self> {
        under_wine().then(|| match env::var("ORIEL_TEST_WINE").as_deref() {
            Ok("wine") | Err(_) => Self::Wine,
            Ok("fxc") => Self::Fxc,
            Ok("dxvk") => Self::Dxvk,
            Ok(other) => panic!("ORIEL_TEST_WINE names no setup: {other}"),
        })
    }

    fn failures(self, profile: &str) -> Vec<Failure> {
        match (self, profile) {
            (Self::Wine, "d3d11") => [IN_THE_COMPILER, ON_D3D11].concat(),
            (Self::Wine, _) => [IN_THE_COMPILER, ON_D3D12, ON_D3D12_WITH_ITS_COMPILER].concat(),
            (Self::Dxvk, _) => Vec::new(),
            (_, "d3d11") => ON_D3D11.to_vec(),
            _ => [ON_D3D12, WITH_DXC].concat(),
        }
    }
}

const ON_D3D12_WITH_ITS_COMPILER: &[Failure] = &[
    // `SV_IsFrontFace` is false in a shader that has a flat input too.
    (
        "d3d::linking::generated_inputs_follow_the_unread_outputs",
        "pixel (0, 0) is [0, 0, 255, 255]",
    ),
];

/// Wine's Direct3D 12 stops at shader model 5.1.
const WITH_DXC: &[Failure] =
    &[("d3d::dxil::draws", "no HLSL or DXBC up to 51 code, only [DXIL 60]")];

/// Wine's HLSL compiler lacks these.
const IN_THE_COMPILER: &[Failure] = &[
    ("compute::shared_memory_and_atomics", "\"GroupMemoryBarrierWithGroupSync\" is not defined"),
    ("compute::fragment_shaders_write_storage", "Method 'InterlockedAdd' is not defined"),
    ("compute::runtime_arrays_have_the_length_of_their_range", "'GetDimensions' is not defined"),
    ("stages::patches_keep_their_place_and_winding", "Unknown modifier \"InputPatch\""),
    ("stages::patches_are_subdivided", "Unknown modifier \"InputPatch\""),
    ("stages::blocks_pass_between_tessellation_stages", "Unknown modifier \"InputPatch\""),
    ("stages::geometry_is_multiplied", "Unknown modifier \"TriangleStream\""),
];

const ON_D3D11: &[Failure] = &[
    // It has no vertex format of three signed integers.
    ("vertex_input::signed_integers", "during Sint3"),
    // Clearing one slice of a volume clears another.
    ("targets::volume_slices", "is [0, 0, 255, 255], not [0, 10, 0, 255]"),
    // An integer attachment is cleared to the bits of the floats.
    ("formats::r8uint", "is [4, 0, 0, 1], not [200,"),
    ("formats::r32uint", "is [20, 0, 0, 1], not [223,"),
    ("formats::rg32uint", "is [20, 203, 0, 1], not [223,"),
    ("formats::rgba32uint", "is [20, 203, 77, 242], not [223,"),
    ("formats::r8sint", "is [246, 0, 0, 1], not [23,"),
    ("formats::r32sint", "is [207, 0, 0, 1], not [151,"),
    ("formats::rg32sint", "is [207, 203, 0, 1], not [151,"),
    ("formats::rgba32sint", "is [207, 203, 13, 242], not [151,"),
    // An indirect draw ignores the index buffer's offset.
    ("indirect::indices_start_at_the_bound_offset", "pixel (8, 2) is [0, 255, 0, 255]"),
    ("indirect::index_offsets_keep_transient_attachments", "pixel (8, 4) is [0, 0, 0, 255]"),
    // In an indirect draw `SV_VertexID` includes the first vertex, so ours is added twice.
    ("d3d::linking::vertex_index_includes_the_first_vertex", "pixel (4, 0) is [0, 0, 0, 255]"),
    // A view of a swapchain's buffer cannot have another format.
    ("win32::swapchain::flags::srgb_encodes_and_blends_in_linear_light", "is [128, 55, 128, 255]"),
];

const ON_D3D12: &[Failure] = &[
    // A render target view of a 1D texture always shows its first level and layer.
    ("mips::generated_for_rows", "is [0, 0, 0, 255], not [0, 60, 0, 255]"),
    ("targets::layers_of_rows", "is [0, 0, 255, 255], not [0, 10, 0, 255]"),
];

pub fn register(suite: &mut Suite) {
    let Some(setup) = Setup::current() else { return };
    for profile in ["d3d11", "d3d12"] {
        for (name, message) in setup.failures(profile) {
            suite.expect_failure(&format!("{profile}::{name}"), message);
        }
    }
}

/// Wine's compiler cannot load from a `RWByteAddressBuffer`. Its drivers treat a raw view as a
/// buffer of words, so with that compiler a shader that loads declares one of those.
pub fn compilable(mut pack: ShaderPack) -> ShaderPack {
    let is_needed = Setup::current() == Some(Setup::Wine);
    let Some(code) = pack.code(Key::hlsl(50)).filter(|_| is_needed) else { return pack };
    let original = String::from_utf8_lossy(code.bytes());
    let mut source = original.to_string();
    for line in original.lines() {
        let declared = line.strip_prefix("RWByteAddressBuffer ").and_then(|it| it.split_once(' '));
        if let Some((name, register)) = declared
            && source.contains(&format!("{name}.Load("))
        {
            let words = format!(
                "RWBuffer<uint> {name} {register}\n\
                 uint {name}_Load(uint at) {{ return {name}[at / 4]; }}\n\
                 void {name}_Store(uint at, uint word) {{ {name}[at / 4] = word; }}"
            );
            source = source.replace(line, &words);
            for method in ["Load", "Store"] {
                source = source.replace(&format!("{name}.{method}("), &format!("{name}_{method}("));
            }
        }
    }
    let code = Code::new(source, code.entry_point());
    pack.set_code(Key::hlsl(50), code);
    pack
}
