//! Linked programs, which pipelines with the same shaders share, and their binaries.

use std::{
    cell::Cell,
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use glow::{HasContext, ProgramBinary};
use oriel_shader::Stage;

use super::{
    api::Api,
    capabilities::MAX_TEXTURE_UNITS,
    glsl::{self, Translation, WINDOW_UNIFORMS, element_index},
    uniforms::{UniformBlock, element_names},
};
use crate::{BindingLayout, Error, Result, backend::ProgramInfo, error::ensure};

/// The elements of a binding set that a texture unit takes. They are one if the sampler is combined.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Unit {
    pub texture: usize,
    pub sampler: usize,
}

pub(super) struct Program {
    pub name: glow::Program,
    key: u128,
    /// Each with its element of the binding set.
    pub blocks: Vec<(usize, UniformBlock)>,
    pub push_constants: Vec<UniformBlock>,
    /// By texture unit.
    pub units: Vec<Unit>,
    /// Where the `WINDOW_UNIFORMS` are, and the height that they were last set for.
    window_uniforms: [Option<glow::UniformLocation>; 2],
    window_height: Cell<Option<i32>>,
}

/// FNV-1a. Keys are saved, so the hash must be the same in every build.
fn hash(text: &str) -> u128 {
    const BASIS: u128 = 0x6c62272e07bb014262b821756295c58d;
    const PRIME: u128 = 1 << 88 | 0x13b;
    text.bytes().fold(BASIS, |hash, byte| (hash ^ u128::from(byte)).wrapping_mul(PRIME))
}

fn shader_type(stage: Stage) -> u32 {
    match stage {
        Stage::Vertex => glow::VERTEX_SHADER,
        Stage::TessellationControl => glow::TESS_CONTROL_SHADER,
        Stage::TessellationEvaluation => glow::TESS_EVALUATION_SHADER,
        Stage::Geometry => glow::GEOMETRY_SHADER,
        Stage::Fragment => glow::FRAGMENT_SHADER,
        Stage::Compute => glow::COMPUTE_SHADER,
        _ => unreachable!("`oriel-shader` of this version has no other stage"),
    }
}

fn refusal(gl: &Api, what: &str, log: &str) -> Error {
    let refused = Error::ShaderCompilation { log: format!("{what}: {}", log.trim_end()) };
    gl.check("compiling shaders").err().unwrap_or(refused)
}

/// Has the driver compile the shaders and link them into `program`. It asks nothing, so a driver
/// with threads of its own need not wait. Gives the shaders, which go with the program.
fn start_linking(
    gl: &Api,
    program: glow::Program,
    code: &Translation,
) -> Result<Vec<glow::Shader>> {
    // SAFETY: the objects are ours, each stage exists in this context, and names are identifiers.
    unsafe {
        let shaders = code.shaders.iter().map(|(stage, source)| {
            let shader = gl.named(gl.create_shader(shader_type(*stage)))?;
            gl.attach_shader(program, shader);
            gl.shader_source(shader, source);
            gl.compile_shader(shader);
            // It lasts for as long as it is attached.
            gl.delete_shader(shader);
            Ok(shader)
        });
        let shaders = shaders.collect::<Result<_>>()?;
        code.attributes.iter().for_each(|(at, name)| gl.bind_attrib_location(program, *at, name));
        let outputs =
            code.outputs.iter().filter(|(at, _)| *at < gl.integer(glow::MAX_DRAW_BUFFERS));
        outputs.for_each(|(at, name)| gl.bind_frag_data_location(program, *at, name));
        gl.link_program(program);
        Ok(shaders)
    }
}

/// Waits for `start_linking`, and says what the driver has refused.
fn finish_linking(
    gl: &Api,
    program: glow::Program,
    code: &Translation,
    shaders: &[glow::Shader],
) -> Result<()> {
    // SAFETY: the objects are ours, and the shaders are attached.
    unsafe {
        for ((stage, _), &shader) in code.shaders.iter().zip(shaders) {
            ensure!(
                gl.get_shader_compile_status(shader),
                refusal(gl, &format!("the {stage} shader"), &gl.get_shader_info_log(shader))
            );
        }
        let linked = gl.get_program_link_status(program);
        ensure!(linked, refusal(gl, "linking", &gl.get_program_info_log(program)));
        shaders.iter().for_each(|&shader| gl.detach_shader(program, shader));
    }
    Ok(())
}

/// Compiles the shaders into `program`, and links it.
pub(super) fn link(gl: &Api, program: glow::Program, code: &Translation) -> Result<()> {
    finish_linking(gl, program, code, &start_linking(gl, program, code)?)
}

/// A program that the driver is linking on its own threads.
pub(super) struct Linking {
    name: glow::Program,
    key: u128,
    shaders: Vec<glow::Shader>,
}

impl Linking {
    pub fn is_done(&self, gl: &Api) -> bool {
        // SAFETY: the program is ours, and it was started only because the context has this query.
        unsafe { gl.get_program_completion_status(self.name) }
    }

    pub fn discard(self, gl: &Api) {
        // SAFETY: the program is ours.
        unsafe { gl.delete_program(self.name) }
    }
}

fn key_of(code: &Translation, layout: &BindingLayout) -> u128 {
    hash(&format!("{code:?} {layout:?}"))
}

impl Program {
    /// Tells the program, which is in use, the height of the window that it draws to, if any.
    #[inline]
    pub fn set_window_height(&self, gl: &Api, height: Option<i32>) {
        if self.window_height.replace(height) != height {
            let [flag, height] = height.map_or([0.0; 2], |height| [2.0, height as f32]);
            // SAFETY: the uniforms have these types, and one that is missing is skipped.
            unsafe {
                gl.uniform_1_f32(self.window_uniforms[0].as_ref(), flag);
                gl.uniform_2_f32(self.window_uniforms[1].as_ref(), flag, height);
            }
        }
    }

    /// Finds the uniforms of the linked program, and gives each sampler a unit.
    fn connect(&mut self, gl: &Api, code: &Translation, layout: &BindingLayout) -> Result<()> {
        let element = |binding| element_index(layout, binding, None);
        for (block, point) in code.blocks.iter().zip(0..) {
            let uniforms = UniformBlock::new(gl, self.name, block, point)?;
            match block.binding {
                _ if uniforms.is_unused() => {}
                Some(binding) => self.blocks.push((element(binding), uniforms)),
                None => self.push_constants.push(uniforms),
            }
        }
        // SAFETY: the program is linked, and the names are identifiers with indices.
        unsafe {
            gl.use_program(Some(self.name));
            if gl.draws_to_windows {
                self.window_uniforms =
                    WINDOW_UNIFORMS.map(|it| gl.get_uniform_location(self.name, it));
            }
            for sampler in &code.samplers {
                for (index, name) in
                    element_names(&sampler.name, &sampler.array_dims).iter().enumerate()
                {
                    let Some(location) = gl.get_uniform_location(self.name, name) else { continue };
                    let texture = element(sampler.texture_binding) + index;
                    let combined = sampler.texture_binding == sampler.sampler_binding;
                    let sampler = if combined { texture } else { element(sampler.sampler_binding) };
                    gl.uniform_1_i32(
                        Some(&location),
                        self.unit(gl, Unit { texture, sampler })? as i32,
                    );
                }
            }
            gl.use_program(None);
        }
        gl.check("creating a program")
    }

    fn unit(&mut self, gl: &Api, unit: Unit) -> Result<usize> {
        if let Some(index) = self.units.iter().position(|it| *it == unit) {
            return Ok(index);
        }
        self.units.push(unit);
        let max = u64::from(gl.integer(glow::MAX_COMBINED_TEXTURE_IMAGE_UNITS));
        let (value, max) = (self.units.len() as u64, max.min(MAX_TEXTURE_UNITS as u64));
        ensure!(value <= max, Error::LimitExceeded { limit: "max_textures", value, max });
        Ok(self.units.len() - 1)
    }

    fn destroy(&self, gl: &Api) {
        let blocks = self.blocks.iter().map(|(_, block)| block).chain(&self.push_constants);
        blocks.for_each(|block| block.destroy(gl));
        // SAFETY: the program is ours.
        unsafe { gl.delete_program(self.name) }
    }
}

pub(super) struct Programs {
    live: HashMap<u128, Rc<Program>>,
    /// Those that were loaded, and those of programs that are gone. `None` where there are none.
    binaries: Option<BTreeMap<u128, ProgramBinary>>,
}

impl Programs {
    pub fn new(has_binaries: bool) -> Self {
        Self { live: HashMap::new(), binaries: has_binaries.then(BTreeMap::new) }
    }

    /// Starts on the newest GLSL. Gives `None` if `acquire` would be quick, or if the driver cannot
    /// say when it is done.
    pub fn start(&mut self, gl: &Api, info: &ProgramInfo<'_>) -> Result<Option<Linking>> {
        let code = glsl::translate(gl, info, &glsl::candidates(gl, info.stages)?[0]);
        let Some(code) = code.ok().filter(|_| gl.has.parallel_compile) else { return Ok(None) };
        let key = key_of(&code, info.layout);
        if self.live.contains_key(&key) || self.binaries.iter().any(|it| it.contains_key(&key)) {
            return Ok(None);
        }
        let mut linking = Linking { name: self.create(gl)?, key, shaders: Vec::new() };
        match start_linking(gl, linking.name, &code) {
            Ok(shaders) => linking.shaders = shaders,
            Err(error) => {
                linking.discard(gl);
                return Err(error);
            }
        }
        Ok(Some(linking))
    }

    /// Takes the newest GLSL that the driver compiles. If it refuses all, the first refusal counts.
    /// `started` is taken if it is of use.
    pub fn acquire(
        &mut self,
        gl: &Api,
        info: &ProgramInfo<'_>,
        started: &mut Option<Linking>,
    ) -> Result<Rc<Program>> {
        let mut first_refusal = None;
        for keys in glsl::candidates(gl, info.stages)? {
            let code = glsl::translate(gl, info, &keys);
            match code.and_then(|code| self.find_or_build(gl, &code, info.layout, started)) {
                Err(error @ Error::ShaderCompilation { .. }) => {
                    first_refusal = first_refusal.or(Some(error));
                }
                result => return result,
            }
        }
        Err(first_refusal.expect("there is at least one candidate"))
    }

    fn find_or_build(
        &mut self,
        gl: &Api,
        code: &Translation,
        layout: &BindingLayout,
        started: &mut Option<Linking>,
    ) -> Result<Rc<Program>> {
        let key = key_of(code, layout);
        if let Some(program) = self.live.get(&key) {
            return Ok(program.clone());
        }
        let started = started.take_if(|it| it.key == key);
        let name = started.as_ref().map_or_else(|| self.create(gl), |it| Ok(it.name))?;
        let mut program = Program {
            name,
            key,
            blocks: Vec::new(),
            push_constants: Vec::new(),
            units: Vec::new(),
            window_uniforms: [None; 2],
            window_height: Cell::new(None),
        };
        let linked = match started {
            Some(started) => finish_linking(gl, name, code, &started.shaders),
            None if self.restore(gl, name, key) => Ok(()),
            None => link(gl, name, code),
        };
        linked
            .and_then(|()| program.connect(gl, code, layout))
            .inspect_err(|_| program.destroy(gl))?;
        Ok(self.live.entry(key).or_insert(Rc::new(program)).clone())
    }

    fn create(&self, gl: &Api) -> Result<glow::Program> {
        // SAFETY: the hint is given only where the context has binaries.
        unsafe {
            let program = gl.named(gl.create_program())?;
            if self.binaries.is_some() && gl.profile.since(21, 30) {
                gl.program_binary_retrievable_hint(program, true);
            }
            Ok(program)
        }
    }

    /// Says whether a saved binary has made the program whole.
    fn restore(&mut self, gl: &Api, program: glow::Program, key: u128) -> bool {
        let Some(binaries) = &mut self.binaries else { return false };
        // SAFETY: the context has binaries, and this one came from the same driver.
        unsafe {
            let Some(binary) = binaries.get(&key) else { return false };
            gl.program_binary(program, binary);
            let restored = gl.get_program_link_status(program);
            if !restored {
                gl.take_error();
                binaries.remove(&key);
            }
            restored
        }
    }

    fn keep_binary(&mut self, gl: &Api, program: &Program) {
        if let Some(binaries) = self.binaries.as_mut().filter(|it| !it.contains_key(&program.key)) {
            // SAFETY: the context has binaries, and the program is linked.
            let binary = unsafe { gl.get_program_binary(program.name) };
            binaries.extend(binary.filter(|it| !it.buffer.is_empty()).map(|it| (program.key, it)));
        }
    }

    pub fn release(&mut self, gl: &Api, program: Rc<Program>) {
        // The other reference is the one in `live`.
        if Rc::strong_count(&program) == 2 {
            self.live.remove(&program.key);
            self.keep_binary(gl, &program);
            program.destroy(gl);
        }
    }

    pub fn forget_binaries(&mut self) {
        self.binaries.iter_mut().for_each(BTreeMap::clear);
    }

    pub fn destroy_all(&mut self, gl: &Api) {
        self.live.drain().for_each(|(_, program)| program.destroy(gl));
    }

    /// For each binary: its key, format and length, little-endian, and then its bytes.
    pub fn save(&mut self, gl: &Api) -> Vec<u8> {
        for program in self.live.values().cloned().collect::<Vec<_>>() {
            self.keep_binary(gl, &program);
        }
        let mut data = Vec::new();
        for (key, ProgramBinary { buffer, format }) in self.binaries.iter().flatten() {
            data.extend(key.to_le_bytes());
            data.extend(format.to_le_bytes());
            data.extend((buffer.len() as u32).to_le_bytes());
            data.extend(buffer);
        }
        data
    }

    pub fn load(&mut self, data: &[u8]) -> bool {
        let loaded = self.binaries.as_mut().zip(parse_binaries(data));
        loaded.map(|(binaries, loaded)| binaries.extend(loaded)).is_some()
    }
}

fn parse_binaries(mut data: &[u8]) -> Option<Vec<(u128, ProgramBinary)>> {
    let mut binaries = Vec::new();
    while !data.is_empty() {
        let (key, rest) = data.split_first_chunk()?;
        let (format, rest) = rest.split_first_chunk()?;
        let (length, rest) = rest.split_first_chunk()?;
        let (bytes, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        let binary = ProgramBinary { buffer: bytes.to_vec(), format: u32::from_le_bytes(*format) };
        binaries.push((u128::from_le_bytes(*key), binary));
        data = rest;
    }
    Some(binaries)
}
