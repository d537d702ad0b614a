//! From shader packs to what Direct3D compiles and binds. Nothing here calls Windows, so it is
//! tested on every platform.

mod cache;
mod rewrite;
#[cfg(test)]
mod tests;

use oriel_shader::{Key, Language, NativeBinding, Stage};

pub(crate) use self::cache::BytecodeCache;
use super::{ProgramInfo, shader_code::StageCode};
use crate::{BindingKind, BindingLayout, Error, Result, error::ensure};

/// The semantic of the vertex input that is added to `SV_VertexID`.
pub(crate) const FIRST_VERTEX_SEMANTIC: &str = "ORIEL_FIRST_VERTEX";
/// The last `b` register, which no uniform buffer takes.
const PUSH_CONSTANT_REGISTER: u32 = 13;

/// A class of registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Uniform,
    Texture,
    Sampler,
    Storage,
}

impl Class {
    pub const fn registers(self) -> usize {
        [14, 128, 16, 64][self as usize]
    }

    fn letter(self) -> char {
        ['b', 't', 's', 'u'][self as usize]
    }

    /// The classes of a binding's first and second native slots.
    fn of(kind: BindingKind) -> &'static [Self] {
        match kind {
            BindingKind::UniformBuffer => &[Self::Uniform],
            BindingKind::SampledTexture => &[Self::Texture, Self::Sampler],
            BindingKind::Texture => &[Self::Texture],
            BindingKind::Sampler => &[Self::Sampler],
            BindingKind::StorageBuffer | BindingKind::StorageImage => &[Self::Storage],
        }
    }

    /// How many resources of this class a layout has at bindings below `binding`.
    pub fn count_before(self, layout: &BindingLayout, binding: u32) -> u32 {
        let earlier = layout.entries().iter().filter(|entry| entry.binding < binding);
        earlier.filter(|entry| Self::of(entry.kind).contains(&self)).map(|it| it.count).sum()
    }
}

/// A register that a stage reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Slot {
    pub class: Class,
    pub register: u32,
    /// The resource's place among a set's resources of this class, in binding order.
    pub index: u32,
}

/// One stage, ready to be compiled or loaded.
pub(crate) struct StagePlan {
    pub stage: Stage,
    pub key: Key,
    pub code: Vec<u8>,
    pub entry_point: String,
    pub slots: Vec<Slot>,
    /// The `b` register of the push constants.
    pub push_constants: Option<u32>,
    /// Whether it has the input [`FIRST_VERTEX_SEMANTIC`].
    pub reads_first_vertex: bool,
}

/// Picks each stage's bytecode, or else its source, up to a shader model.
pub(crate) fn select(stages: &[StageCode<'_>], bytecode: Language, model: u32) -> Result<Vec<Key>> {
    let flag = if bytecode == Language::DXIL { "--hlsl 61" } else { "--hlsl 50" };
    let needed = format!("HLSL or {bytecode} up to {model}");
    // Models before 4.0 belong to Direct3D 9. `DXBC` and `DXIL` sort after `HLSL`.
    let usable = |key: Key| {
        [Language::HLSL, bytecode].contains(&key.language) && (40..=model).contains(&key.version)
    };
    let key = |stage: &StageCode<'_>| {
        let flag = match stage.stage() {
            Stage::Vertex | Stage::Fragment | Stage::Compute => flag,
            _ => "-r hlsl,50,FILE",
        };
        Ok(stage.select(&needed, flag, usable)?.0)
    };
    stages.iter().map(key).collect()
}

/// Works out the stages' registers, and makes their sources fit together.
pub(crate) fn plan(
    program: &ProgramInfo<'_>,
    keys: &[Key],
    color_attachments: usize,
) -> Result<Vec<StagePlan>> {
    // The `u` registers of all graphics stages are one range, after the fragment outputs.
    let fragment = program.stages.iter().find(|it| it.stage() == Stage::Fragment);
    let outputs = fragment.map_or(&[][..], |it| &it.pack.reflection().outputs);
    let ends = outputs.iter().map(|output| {
        let length = output.array_dims.first().copied().unwrap_or(1);
        output.location.unwrap_or(0).saturating_add(length)
    });
    let first_storage = ends.fold(outputs.len().max(color_attachments) as u32, u32::max).min(8);

    let plan = |(code, &key)| StagePlan::new(code, key, program.layout, first_storage);
    let mut plans = program.stages.iter().zip(keys).map(plan).collect::<Result<Vec<_>>>()?;
    if let [.., producer, consumer] = &mut plans[..]
        && consumer.stage == Stage::Fragment
        && let (Some(from), Some(to)) = (producer.source(), consumer.source())
        && let Some([from, to]) = rewrite::align_varyings(from, to)
    {
        (producer.code, consumer.code) = (from.into_bytes(), to.into_bytes());
    }
    Ok(plans)
}

impl StagePlan {
    fn new(
        stage: &StageCode<'_>,
        key: Key,
        layout: &BindingLayout,
        first_storage: u32,
    ) -> Result<Self> {
        let pack = stage.pack;
        let code = pack.code(key).expect("the key was selected from this pack");
        let slots = declared_slots(stage, key, layout)?;
        let uniforms = slots.iter().filter(|slot| slot.class == Class::Uniform);
        // Push constants follow the uniform blocks. Our baker writes that register, and Qt's none.
        let next = uniforms.map(|slot| slot.register + 1).max().unwrap_or(0);
        let mut plan = Self {
            stage: pack.stage(),
            key,
            code: code.bytes().into(),
            entry_point: code.entry_point().to_owned(),
            slots,
            push_constants: (!pack.reflection().push_constant_blocks.is_empty()).then_some(next),
            reads_first_vertex: false,
        };
        if let Some(source) = plan.source() {
            let mut source = rewrite::place_push_constants(source, next);
            source = plan.renumber(&source, first_storage);
            if let Some(rewritten) = rewrite::add_first_vertex(&source) {
                (source, plan.reads_first_vertex) = (rewritten, true);
            }
            plan.code = source.into_bytes();
        }
        if let Some(register) = plan.push_constants {
            check_register(plan.stage, Class::Uniform, register)?;
        }
        Ok(plan)
    }

    fn source(&self) -> Option<&str> {
        str::from_utf8(&self.code).ok().filter(|_| self.key.language == Language::HLSL)
    }

    /// Each stage of a pack counts its registers from 0. This gives a uniform or storage binding
    /// the same one in all stages.
    fn renumber(&mut self, source: &str, first_storage: u32) -> String {
        let mut moves = Vec::new();
        for slot in &mut self.slots {
            let register = match slot.class {
                Class::Uniform => slot.index,
                Class::Storage => first_storage + slot.index,
                Class::Texture | Class::Sampler => continue,
            };
            moves.push((slot.class.letter(), slot.register, register));
            slot.register = register;
        }
        if let Some(register) = &mut self.push_constants {
            moves.push(('b', *register, PUSH_CONSTANT_REGISTER));
            *register = PUSH_CONSTANT_REGISTER;
        }
        rewrite::move_registers(source, &moves)
    }

    pub fn slots(&self, class: Class) -> impl Iterator<Item = &Slot> {
        self.slots.iter().filter(move |slot| slot.class == class)
    }
}

fn check_register(stage: Stage, class: Class, register: u32) -> Result<()> {
    let (letter, last) = (class.letter(), class.registers() - 1);
    let reason = || {
        format!("the {stage} shader uses {letter}{register}, but Direct3D ends at {letter}{last}")
    };
    ensure!(register as usize <= last, Error::ShaderInterface { reason: reason() });
    Ok(())
}

fn declared_slots(stage: &StageCode<'_>, key: Key, layout: &BindingLayout) -> Result<Vec<Slot>> {
    let (pack, reflection) = (stage.pack, stage.pack.reflection());
    let source_key = Key { language: Language::HLSL, ..key };
    let map = pack.binding_map(key).or(pack.binding_map(source_key)).filter(|map| !map.is_empty());
    let variables = [
        &reflection.combined_samplers,
        &reflection.separate_images,
        &reflection.separate_samplers,
        &reflection.storage_images,
    ];
    let declared: Vec<_> = (reflection.uniform_blocks.iter().map(|block| block.binding))
        .chain(reflection.storage_blocks.iter().map(|block| block.binding))
        .chain(variables.into_iter().flatten().map(|variable| variable.binding))
        .flatten()
        .collect();

    let mut slots = Vec::new();
    for entry in layout.entries().iter().filter(|entry| declared.contains(&entry.binding)) {
        let native = match map {
            Some(map) => map.get(&entry.binding).copied().unwrap_or_default(),
            // Code that was written by hand has no map, and uses the binding numbers.
            None => NativeBinding { first: Some(entry.binding), second: Some(entry.binding) },
        };
        for (&class, register) in Class::of(entry.kind).iter().zip([native.first, native.second]) {
            let Some(register) = register else { continue };
            check_register(pack.stage(), class, register.saturating_add(entry.count - 1))?;
            let index = class.count_before(layout, entry.binding);
            let element = |at| Slot { class, register: register + at, index: index + at };
            slots.extend((0..entry.count).map(element));
        }
    }
    Ok(slots)
}

/// The semantic's name and index for a vertex input location. Generated code gives the columns of
/// a matrix at location 3 the semantics `TEXCOORD3_0` and up.
pub(crate) fn input_semantic(vertex: &StageCode<'_>, location: u32) -> (String, u32) {
    let column_of = |input: &oriel_shader::Variable| {
        let (first, columns) = (input.location?, input.ty.shape()?.columns);
        let column = location.checked_sub(first).filter(|&it| columns > 1 && it < columns)?;
        Some((format!("TEXCOORD{first}_"), column))
    };
    let matrix = vertex.pack.reflection().inputs.iter().find_map(column_of);
    matrix.unwrap_or_else(|| ("TEXCOORD".to_owned(), location))
}
