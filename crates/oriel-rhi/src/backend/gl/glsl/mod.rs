//! Choosing the GLSL of a pipeline's packs, and rewriting it to link and to keep our conventions.

mod resources;
mod source;
mod varyings;

use oriel_shader::{Key, Language, Stage, Variable};

pub(super) use self::resources::{Block, Field, Sampler, element_index};
use self::source::{Declaration, Source};
use super::api::Api;
use crate::{
    Error, Result,
    backend::{ProgramInfo, shader_code::StageCode},
};

/// A program's final code, and the names under which it takes its inputs.
#[derive(Debug, Default)]
pub(super) struct Translation {
    pub shaders: Vec<(Stage, String)>,
    /// Locations and names, for the versions that cannot state a location in the code.
    pub attributes: Vec<(u32, String)>,
    pub outputs: Vec<(u32, String)>,
    pub blocks: Vec<Block>,
    pub samplers: Vec<Sampler>,
}

/// Uniforms that are zero in a texture. In a window the first is 2, and the second is 2 and the
/// window's height.
pub(super) const WINDOW_UNIFORMS: [&str; 2] = ["oriel_upright", "oriel_window"];

/// The oldest GPUs have no high precision in fragment shaders, and refuse the word.
const PRECISION_GUARD: &str = "#ifndef GL_FRAGMENT_PRECISION_HIGH\n#define highp mediump\n#endif\n";

/// One stage while it is being rewritten.
struct Shader<'a> {
    code: StageCode<'a>,
    key: Key,
    source: Source<'a>,
    declarations: Vec<Declaration>,
}

impl<'a> Shader<'a> {
    fn new(code: StageCode<'a>, key: Key) -> Result<Self> {
        let bytes = code.pack.code(key).map_or(&[][..], |it| it.bytes());
        let log = || format!("the {key} of the {} shader is not UTF-8", code.stage());
        let text = str::from_utf8(bytes).map_err(|_| Error::ShaderCompilation { log: log() })?;
        let mut source = Source::new(text.trim_end_matches('\0'));
        Ok(Self { code, key, declarations: source.declarations(), source })
    }

    fn is_legacy(&self) -> bool {
        is_legacy(self.key)
    }

    /// The global that the reflection calls `name`, and the token that names it. SPIRV-Cross puts
    /// an underscore before a name that GLSL reserves.
    fn global(&self, name: &str) -> Option<(&Declaration, usize)> {
        [name, &format!("_{name}")].into_iter().find_map(|name| {
            let mut variables =
                self.declarations.iter().filter(|it| self.source.find(it, "struct").is_none());
            variables.find_map(|declaration| {
                let token = self.source.find(declaration, name)?;
                // A block's name is followed by its members, and a qualifier or type by a word.
                let is_name = matches!(self.source.text(token + 1), ";" | "," | "[" | "{");
                is_name.then_some((declaration, token))
            })
        })
    }

    fn locations(&self, variables: &[Variable]) -> Vec<(u32, String)> {
        let located = variables.iter().filter_map(|variable| {
            let (declaration, token) = self.global(&variable.name)?;
            let location = variable.location.filter(|_| declaration.layout.is_none())?;
            Some((location, self.source.current(token).to_owned()))
        });
        located.collect()
    }

    /// Has a fragment shader count rows from the top in a window too. Gives the directives for it.
    fn follow_window(&mut self) -> String {
        let sign = "(1.0 - oriel_window.x)";
        let derivatives = ["dFdy", "dFdyFine", "dFdyCoarse"];
        let mut words = derivatives.iter().chain(&["gl_FragCoord", "gl_PointCoord"]);
        let mut directives = String::new();
        if !words.any(|word| self.source.mentions(word)) {
            return directives;
        }
        // A shader that declares it again has chosen its own origin.
        if self.global("gl_FragCoord").is_none() {
            let y = format!("oriel_window.y + {sign} * gl_FragCoord.y");
            self.source
                .rename("gl_FragCoord", &format!("vec4(gl_FragCoord.x, {y}, gl_FragCoord.zw)"));
        }
        let y = format!("0.5 + {sign} * (0.5 - gl_PointCoord.y)");
        self.source.rename("gl_PointCoord", &format!("vec2(gl_PointCoord.x, {y})"));
        for name in derivatives {
            self.source.rename(name, &format!("ORIEL_{name}"));
            directives += &format!("#define ORIEL_{name}(value) ({name}(value) * {sign})\n");
        }
        let precision = if self.key.es { "highp" } else { "" };
        self.source.declare(&format!("uniform {precision} vec2 oriel_window;"));
        directives
    }

    /// Row 0 is the bottom to OpenGL and the top to us, so a texture is drawn upside down.
    fn finish(mut self, gl: &Api, feeds_rasterizer: bool) -> String {
        let depth = "gl_Position.z = gl_Position.z * 2.0 - gl_Position.w;";
        let (sign, uniform) = match gl.draws_to_windows {
            true => ("(oriel_upright - 1.0)", "uniform float oriel_upright;"),
            false => ("-1.0", ""),
        };
        let correction =
            format!("gl_Position.y *= {sign}; {}", if gl.has.clip_control { "" } else { depth });
        let (mut directives, mut ending) = (String::new(), String::new());
        match self.code.stage() {
            Stage::Geometry => {
                self.source.rename("EmitVertex", "ORIEL_EMIT");
                self.source.declare(uniform);
                directives = format!(
                    "#define ORIEL_EMIT() do {{ vec4 oriel_position = gl_Position; {correction} \
                     EmitVertex(); gl_Position = oriel_position; }} while (false)\n"
                );
            }
            Stage::Fragment => {
                self.source.rename("gl_PointCoord", "vec2(gl_PointCoord.x, 1.0 - gl_PointCoord.y)");
                let mut outputs = self.declarations.iter();
                if self.key.es && outputs.any(|it| self.source.layout_value(it, "index").is_some())
                {
                    directives = "#extension GL_EXT_blend_func_extended : enable\n".to_owned();
                }
                if self.key.es && self.is_legacy() {
                    directives += PRECISION_GUARD;
                }
                if gl.draws_to_windows {
                    directives += &self.follow_window();
                }
            }
            _ if feeds_rasterizer => {
                self.source.rename("main", "oriel_main");
                ending = format!("{uniform} void main() {{ oriel_main(); {correction} }}\n");
            }
            _ => {}
        }
        self.source.finish(&directives, &ending)
    }
}

/// GLSL 120 and 100 es, which have no unsigned integers and no blocks.
fn is_legacy(key: Key) -> bool {
    key.version < if key.es { 300 } else { 130 }
}

/// Old GLSL for a shader with a second blend source compiles, but writes both to the first.
fn is_usable(gl: &Api, stage: &StageCode<'_>, key: Key) -> bool {
    let outputs = &stage.pack.reflection().outputs;
    let two_sources = stage.stage() == Stage::Fragment
        && outputs.iter().filter(|it| it.location == Some(0)).count() > 1;
    key.language == Language::GLSL
        && key.es == gl.profile.es
        && key.version <= gl.profile.glsl_version()
        && !(two_sources && is_legacy(key))
}

/// The versions to try, best first, as a key for each stage. There is at least one.
pub(super) fn candidates(gl: &Api, stages: &[StageCode<'_>]) -> Result<Vec<Vec<Key>>> {
    let missing = |stage: &StageCode<'_>, version: u32, or_older: &str| {
        let version = format!("{version}{}", if gl.profile.es { " es" } else { "" });
        stage.missing(&format!("GLSL {version}{or_older}"), &format!("--glsl \"{version}\""))
    };
    let newest_of = |stage: &StageCode<'_>| {
        let newest = stage.keys().filter(|&key| is_usable(gl, stage, key)).last();
        newest.ok_or_else(|| missing(stage, gl.profile.glsl_version(), " or older"))
    };
    let newest: Vec<Key> = stages.iter().map(newest_of).collect::<Result<_>>()?;
    let in_all_stages = |version| {
        let keys = stages.iter().map(|stage| {
            stage.keys().find(|&key| key.version == version && is_usable(gl, stage, key))
        });
        keys.collect::<Option<Vec<_>>>()
    };
    let usable = stages[0].keys().filter(|&key| is_usable(gl, &stages[0], key));
    let mut candidates: Vec<_> = usable.filter_map(|key| in_all_stages(key.version)).collect();
    candidates.reverse();
    if !candidates.is_empty() {
        return Ok(candidates);
    }
    // Desktop GLSL can link different versions, as long as they agree on what a varying is.
    if !gl.profile.es && newest.iter().all(|key| key.version >= 130) {
        return Ok(vec![newest]);
    }
    let wanted = newest.iter().map(|key| key.version).max().unwrap_or_default();
    let behind = newest.iter().position(|key| key.version != wanted).unwrap_or_default();
    Err(missing(&stages[behind], wanted, ""))
}

pub(super) fn translate(gl: &Api, info: &ProgramInfo<'_>, keys: &[Key]) -> Result<Translation> {
    let shaders = info.stages.iter().zip(keys).map(|(&code, &key)| Shader::new(code, key));
    let mut shaders = shaders.collect::<Result<Vec<_>>>()?;
    let mut translation = Translation::default();
    for index in 1..shaders.len() {
        let (before, after) = shaders.split_at_mut(index);
        varyings::connect(&mut before[index - 1], &mut after[0]);
    }
    for shader in &mut shaders {
        resources::rewrite(shader, info.layout, &mut translation)?;
        let reflection = shader.code.pack.reflection();
        match shader.code.stage() {
            Stage::Vertex => translation.attributes = shader.locations(&reflection.inputs),
            Stage::Fragment if !shader.is_legacy() && !gl.profile.es => {
                translation.outputs = shader.locations(&reflection.outputs);
            }
            _ => {}
        }
    }
    let stages = || info.stages.iter().map(StageCode::stage);
    let last_with_vertices = stages().filter(|&stage| stage < Stage::Fragment).max();
    for shader in shaders {
        let stage = shader.code.stage();
        translation.shaders.push((stage, shader.finish(gl, Some(stage) == last_with_vertices)));
    }
    // ES cannot draw without a fragment shader.
    if stages().all(|stage| stage < Stage::Fragment) {
        let (version, es) = (keys[0].version, keys[0].es && keys[0].version > 100);
        let code = format!("#version {version}{}\nvoid main() {{}}\n", if es { " es" } else { "" });
        translation.shaders.push((Stage::Fragment, code));
    }
    Ok(translation)
}
