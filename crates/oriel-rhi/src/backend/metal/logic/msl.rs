//! Choosing a stage's code from its pack, and fitting it to a pipeline.

use oriel_shader::{Builtin, Code, Key, Language, ShaderPack, Stage};

use super::{
    capabilities::Gpu,
    slots::{StageSlots, native_binding},
};
use crate::{BindingLayout, Error, Result, backend::shader_code::StageCode, error::ensure};

/// Ten times each version that is compiled. Older source is valid as the first, which every
/// supported system has, and which has on iOS too what packs assume of macOS.
const LANGUAGE_VERSIONS: [u32; 6] = [23, 24, 30, 31, 32, 40];

/// How a pipeline draws, as far as its code cares.
#[derive(Clone, Copy, Debug, Default)]
pub struct Drawing {
    pub multiview: bool,
    pub points: bool,
}

/// What a function is made from, and so the key under which it is cached.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FunctionCode {
    Library(Code),
    /// `version` is an `MTLLanguageVersion`.
    Source {
        text: String,
        entry_point: String,
        version: usize,
    },
}

impl FunctionCode {
    fn source(text: String, entry_point: &str, baked_for: u32) -> Self {
        let version = LANGUAGE_VERSIONS.into_iter().find(|&it| it >= baked_for);
        let version = version.unwrap_or(baked_for) as usize;
        let version = ((version / 10) << 16) | (version % 10);
        Self::Source { text, entry_point: entry_point.to_owned(), version }
    }
}

#[derive(Debug)]
pub struct Shader {
    pub code: FunctionCode,
    pub slots: StageSlots,
    /// Whether it picks the layer to draw to. Metal must then be told the kind of primitive.
    pub layered: bool,
    /// Whether it is a vertex function with no outputs, for which Metal must not rasterize.
    pub returns_nothing: bool,
}

fn unusable(reason: String) -> Error {
    Error::ShaderInterface { reason }
}

/// The entries to try, best first: a library, which may be another platform's, and then source.
pub fn candidates(stage: &StageCode<'_>, gpu: &Gpu, drawing: Drawing) -> Result<Vec<Key>> {
    let newest = |language| {
        stage.keys().filter(|key| key.language == language && key.version <= gpu.msl_version).last()
    };
    let needs_source =
        drawing.multiview && (stage.stage() == Stage::Vertex || reads_view_index(stage.pack));
    let library = newest(Language::METALLIB).filter(|_| !needs_source);
    let keys: Vec<Key> = library.into_iter().chain(newest(Language::MSL)).collect();
    if keys.is_empty() {
        let kinds = if needs_source { "multiview MSL" } else { "metallib or MSL" };
        let (major, minor) = (gpu.msl_version / 10, gpu.msl_version % 10);
        return Err(stage.missing(&format!("{kinds} (up to {major}.{minor})"), "--msl 23"));
    }
    Ok(keys)
}

fn reads_view_index(pack: &ShaderPack) -> bool {
    pack.reflection().input_builtins.iter().any(|it| it.builtin == Builtin::VIEW_INDEX)
}

impl Shader {
    /// `key` is one of the stage's [`candidates`].
    pub fn new(
        pack: &ShaderPack,
        key: Key,
        layout: &BindingLayout,
        gpu: &Gpu,
        drawing: Drawing,
    ) -> Result<Self> {
        let code = pack.code(key).expect("the key is one of the pack's");
        let is_source = key.language == Language::MSL;
        let source = String::from_utf8_lossy(if is_source { code.bytes() } else { &[] });
        check_storage_images(pack, key, &source, gpu)?;
        let slots = StageSlots::new(pack, key, &source, layout)?;
        let outputs = &pack.reflection().output_builtins;
        let layered =
            slots.view_mask.is_some() || outputs.iter().any(|it| it.builtin == Builtin::LAYER);
        let returns_nothing = if is_source {
            source.contains(&format!("vertex void {}(", code.entry_point()))
        } else {
            pack.stage() == Stage::Vertex
                && outputs.is_empty()
                && pack.reflection().outputs.is_empty()
        };
        let reason = "old MSL draws nothing if the vertex shader stores: bake it with `--msl 21`";
        ensure!(
            !returns_nothing || outputs.iter().all(|it| it.builtin != Builtin::POSITION),
            unusable(reason.to_owned())
        );
        if !is_source {
            let code = FunctionCode::Library(code.clone());
            return Ok(Self { code, slots, layered, returns_nothing });
        }

        let mut text = source.into_owned();
        if drawing.multiview && pack.stage() == Stage::Vertex {
            text = draw_to_the_first_view_of_the_mask(&text)?;
        } else if drawing.multiview {
            text = read_view_from_layer(&text, code.entry_point());
        }
        if layered && !drawing.points {
            // Metal refuses a point size once it knows that there are no points.
            text = text.replace(" [[point_size]]", "");
        }
        let code = FunctionCode::source(text, code.entry_point(), key.version);
        Ok(Self { code, slots, layered, returns_nothing })
    }
}

pub const BYTE_COPY_GROUP_SIZE: usize = 64;

/// Copies between buffers at any alignment, a byte to a thread. Buffer 2 holds the offset in
/// buffer 0, the offset in buffer 1, and the number of bytes.
pub fn byte_copy() -> FunctionCode {
    let text = "#include <metal_stdlib>
        using namespace metal;
        kernel void copy_bytes(const device uchar* from [[buffer(0)]],
                               device uchar* to [[buffer(1)]],
                               constant uint4& range [[buffer(2)]],
                               uint index [[thread_position_in_grid]])
        {
            if (index < range.z)
                to[range.y + index] = from[range.x + index];
        }";
    FunctionCode::source(text.to_owned(), "copy_bytes", 12)
}

/// Generated code expects every instance once for each view, and counts layers from the mask's
/// first view. The counts of an indirect draw cannot be multiplied so. With layers counted from 0,
/// each view can be a draw of its own with a mask of one.
fn draw_to_the_first_view_of_the_mask(source: &str) -> Result<String> {
    const RELATIVE: &str = " - spvViewMask[0];";
    let reason = "the vertex shader's MSL is not for multiview: bake it with `--view-count`";
    ensure!(source.contains(RELATIVE), unusable(reason.to_owned()));
    Ok(source.replace(RELATIVE, ";"))
}

/// Fragment shaders are baked without multiview, which makes their view a constant.
fn read_view_from_layer(source: &str, entry_point: &str) -> String {
    const CONSTANT: &str = "const uint gl_ViewIndex = 0;";
    let opening = format!(" {entry_point}(");
    match source.split_once(&opening) {
        Some((head, rest)) if rest.contains(CONSTANT) => {
            let comma = if rest.starts_with(')') { "" } else { ", " };
            let rest = rest.replace(CONSTANT, "");
            format!("{head}{opening}uint gl_ViewIndex [[render_target_array_index]]{comma}{rest}")
        }
        _ => source.to_owned(),
    }
}

/// Refuses what Metal would compile, and then run wrongly. A library has no source to look at: the
/// baker makes none of emulated atomics, and an image's qualifiers say how it is accessed.
fn check_storage_images(pack: &ShaderPack, key: Key, source: &str, gpu: &Gpu) -> Result<()> {
    ensure!(
        !source.contains("_atomic [[buffer("),
        unusable("atomics on images need Metal 3.1: bake with `--msl 31`".to_owned())
    );
    for image in &pack.reflection().storage_images {
        let index = image.binding.and_then(|binding| native_binding(pack, key, binding).first);
        let before = index.and_then(|index| source.split_once(&format!("[[texture({index})")));
        let declaration = before.and_then(|(before, _)| before.rsplit([']', '(']).next());
        let (name, format) = (&image.name, image.image_format);
        let is_read_write = if key.language == Language::MSL {
            declaration.is_some_and(|it| it.contains("access::read_write"))
        } else {
            index.is_some() && !image.read_only && !image.write_only
        };
        ensure!(
            !is_read_write || gpu.reads_and_writes(format),
            unusable(format!(
                "`{name}` is both loaded and stored, which this GPU cannot do with {format}: \
                 load from a `readonly` image and store to a `writeonly` one"
            ))
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::{super::samples, *};

    const PLAIN: Drawing = Drawing { multiview: false, points: false };
    const MULTIVIEW: Drawing = Drawing { multiview: true, points: false };

    fn shader(pack: &ShaderPack, gpu: &Gpu, drawing: Drawing) -> Result<Shader> {
        let key = candidates(&samples::stage(pack), gpu, drawing)?[0];
        Shader::new(pack, key, &samples::layout(pack), gpu, drawing)
    }

    fn source(pack: &ShaderPack, drawing: Drawing) -> (String, usize) {
        match shader(pack, &Gpu::M1, drawing).unwrap().code {
            FunctionCode::Source { text, version, .. } => (text, version),
            FunctionCode::Library(_) => panic!("a library was chosen"),
        }
    }

    #[test]
    fn plain_source_is_compiled_as_it_is() {
        let pack = samples::qt("instanced.vert");
        let (text, version) = source(&pack, PLAIN);
        assert_eq!(text.as_bytes(), pack.code(Key::msl(12)).unwrap().bytes());
        assert_eq!(version, 0x2_0003);
    }

    #[test]
    fn apple_silicon_takes_every_sample() {
        for pack in samples::all() {
            let multiview = reads_view_index(&pack);
            let shader = shader(&pack, &Gpu::M1, Drawing { multiview, points: false });
            assert!(shader.is_ok(), "{shader:?}");
        }
    }

    #[test]
    fn a_library_comes_first_and_nothing_newer_than_the_system() {
        let mut pack = samples::qt("instanced.vert");
        let library = Key::new(Language::METALLIB, 12);
        for key in [library, Key::msl(31), Key::msl(40)] {
            pack.set_code(key, Code::new("", "main0"));
        }
        let keys = |gpu, drawing| candidates(&samples::stage(&pack), &gpu, drawing).unwrap();
        assert_eq!(keys(Gpu::M1, PLAIN), [library, Key::msl(31)]);
        assert_eq!(keys(Gpu::A11, PLAIN), [library, Key::msl(12)]);
        assert_eq!(keys(Gpu::M1, MULTIVIEW), [Key::msl(31)]);
        pack.remove_code(library);
        assert_eq!(source(&pack, PLAIN).1, 0x3_0001);
    }

    #[test]
    fn a_pack_without_metal_code_names_the_flag() {
        let mut pack = samples::qt("instanced.vert");
        pack.remove_code(Key::msl(12));
        let error = shader(&pack, &Gpu::M1, PLAIN).unwrap_err().to_string();
        assert!(error.contains("HLSL 50") && error.contains("oriel bake --msl 23"), "{error}");
    }

    #[test]
    fn a_multiview_vertex_shader_draws_to_the_layer_of_its_view() {
        let pack = samples::ours("extras.vert");
        let (text, _) = source(&pack, MULTIVIEW);
        assert!(text.contains("gl_ViewIndex = spvViewMask[0] + "), "{text}");
        assert!(text.contains("out.gl_Layer = gl_ViewIndex;"), "{text}");
        assert!(!text.contains("[[point_size]]"), "{text}");
        let (points, _) = source(&pack, Drawing { points: true, ..MULTIVIEW });
        assert!(points.contains("[[point_size]]"), "{points}");
        assert!(shader(&pack, &Gpu::M1, PLAIN).unwrap().layered);
    }

    #[test]
    fn a_multiview_fragment_shader_learns_its_view() {
        let (text, _) = source(&samples::ours("views.frag"), MULTIVIEW);
        assert!(text.contains("main0(uint gl_ViewIndex [[render_target_array_index]])"), "{text}");
        assert!(!text.contains("gl_ViewIndex = "), "{text}");
        let other = samples::qt("sampler_kinds.frag");
        assert_eq!(source(&other, MULTIVIEW), source(&other, PLAIN));
    }

    #[test]
    fn multiview_refuses_a_plain_vertex_shader() {
        let error = shader(&samples::qt("instanced.vert"), &Gpu::M1, MULTIVIEW).unwrap_err();
        assert!(error.to_string().contains("--view-count"), "{error}");
    }

    #[test]
    fn a_vertex_shader_that_stores_needs_the_code_that_draws_too() {
        let mut pack = samples::ours("stores.vert");
        assert!(!shader(&pack, &Gpu::M1, PLAIN).unwrap().returns_nothing);
        pack.remove_code(Key::msl(21));
        let error = shader(&pack, &Gpu::M1, PLAIN).unwrap_err();
        assert!(error.to_string().contains("--msl 21"), "{error}");
        pack.reflection_mut().output_builtins.clear();
        assert!(shader(&pack, &Gpu::M1, PLAIN).unwrap().returns_nothing);
    }

    #[test]
    fn an_image_that_is_loaded_and_stored_needs_its_tier() {
        let pack = samples::qt("storage_image.comp");
        assert!(shader(&pack, &Gpu { read_write_tier: 2, ..Gpu::M1 }, PLAIN).is_ok());
        let error = shader(&pack, &Gpu { read_write_tier: 0, ..Gpu::M1 }, PLAIN).unwrap_err();
        assert!(error.to_string().contains("`totals` is both loaded and stored"), "{error}");
    }

    /// The pack as `oriel bake -t` leaves it, with the maps of its newest MSL and no source.
    fn as_library(mut pack: ShaderPack) -> ShaderPack {
        let source = pack.keys().rfind(|key| key.language == Language::MSL).unwrap();
        let library = Key { language: Language::METALLIB, ..source };
        pack.set_code(library, Code::new(*b"MTLB", "main0"));
        pack.set_binding_map(library, pack.binding_map(source).unwrap().clone());
        pack.retain(|key| key == library);
        pack
    }

    #[test]
    fn a_library_is_checked_by_its_reflection() {
        let gpu = Gpu { read_write_tier: 0, ..Gpu::M1 };
        let images = as_library(samples::qt("storage_image.comp"));
        let error = shader(&images, &gpu, PLAIN).unwrap_err();
        assert!(error.to_string().contains("`totals` is both loaded and stored"), "{error}");
        assert!(shader(&images, &Gpu::M1, PLAIN).is_ok());

        let mut vertex = as_library(samples::ours("stores.vert"));
        assert!(!shader(&vertex, &gpu, PLAIN).unwrap().returns_nothing);
        vertex.reflection_mut().output_builtins.clear();
        vertex.reflection_mut().outputs.clear();
        assert!(shader(&vertex, &gpu, PLAIN).unwrap().returns_nothing);
    }

    #[test]
    fn a_specialisation_constant_needs_no_value() {
        let (text, _) = source(&samples::ours("constant.frag"), PLAIN);
        assert!(text.contains("[[function_constant(3)]]"), "{text}");
        assert!(
            text.contains("is_function_constant_defined(GREEN_tmp) ? GREEN_tmp : 1.0"),
            "{text}"
        );
    }

    #[test]
    fn image_atomics_need_the_code_that_has_them_natively() {
        let pack = samples::ours("atomics.comp");
        assert!(shader(&pack, &Gpu::M1, PLAIN).is_ok());
        let error = shader(&pack, &Gpu::A11, PLAIN).unwrap_err();
        assert!(error.to_string().contains("--msl 31"), "{error}");
    }
}
