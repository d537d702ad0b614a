//! Drops what a shader declares and never uses from its reflection.
//!
//! An effect could not supply such a declaration, and need not. The SPIR-V shows what is used.

use oriel_shader::{Code, Language, ShaderPack, Type, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

// Numbers from the SPIR-V specification.
const HEADER_WORDS: usize = 5;
const OP_EXT_INST: u32 = 12;
const OP_ENTRY_POINT: u32 = 15;
const OP_FUNCTION_CALL: u32 = 57;
const OP_VARIABLE: u32 = 59;
const OP_STORE: u32 = 62;
const OP_COPY_MEMORY: u32 = 63;
const OP_DECORATE: u32 = 71;
/// `OpImageTexelPointer`, `OpLoad`, the three access chains, `OpArrayLength` and `OpCopyObject`.
const OPS_ON_A_POINTER: [u32; 7] = [60, 61, 65, 66, 67, 68, 83];
const LOCATION: u32 = 30;
const BINDING: u32 = 33;
const INPUT: u32 = 1;
const PUSH_CONSTANT: u32 = 9;

/// The variables of a module, by id.
#[derive(Default)]
struct Module {
    storage_classes: FxHashMap<u32, u32>,
    locations: FxHashMap<u32, u32>,
    bindings: FxHashMap<u32, u32>,
    used: FxHashSet<u32>,
}

fn words(code: &Code) -> Vec<u32> {
    code.bytes().as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect()
}

/// Each instruction's opcode and operands. It stops at one that is cut short.
fn instructions(words: &[u32]) -> impl Iterator<Item = (u32, &[u32])> {
    let mut rest = words.get(HEADER_WORDS..).unwrap_or_default();
    std::iter::from_fn(move || {
        let (instruction, tail) = rest.split_at_checked((rest.first()? >> 16) as usize)?;
        let (first, operands) = instruction.split_first()?;
        rest = tail;
        Some((first & 0xffff, operands))
    })
}

fn text(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).take_while(|&byte| byte != 0).collect()
}

impl Module {
    fn read(pack: &ShaderPack) -> Option<Self> {
        let key = pack.keys().find(|key| key.language == Language::SPIRV)?;
        let (words, mut module) = (words(pack.code(key)?), Self::default());
        for instruction in instructions(&words) {
            match instruction {
                (OP_DECORATE, &[id, LOCATION, at]) => _ = module.locations.insert(id, at),
                (OP_DECORATE, &[id, BINDING, binding]) => _ = module.bindings.insert(id, binding),
                (OP_VARIABLE, &[_, id, class, ..]) => _ = module.storage_classes.insert(id, class),
                (OP_STORE | OP_COPY_MEMORY, ids)
                | (OP_FUNCTION_CALL, [_, _, _, ids @ ..])
                | (OP_EXT_INST, [_, _, _, _, ids @ ..]) => module.used.extend(ids),
                (op, &[_, _, id, ..]) if OPS_ON_A_POINTER.contains(&op) => {
                    _ = module.used.insert(id)
                }
                _ => {}
            }
        }
        Some(module)
    }

    /// The variables for which `is_it` holds, if there are any and none of them is used.
    fn unused(&self, is_it: impl Fn(u32) -> bool) -> Option<Vec<u32>> {
        let ids: Vec<_> = self.storage_classes.keys().copied().filter(|&id| is_it(id)).collect();
        (!ids.is_empty() && !ids.iter().any(|id| self.used.contains(id))).then_some(ids)
    }

    fn unused_input(&self, input: &Variable) -> Option<Vec<u32>> {
        let location = input.location?;
        self.unused(|id| {
            self.storage_classes[&id] == INPUT && self.locations.get(&id) == Some(&location)
        })
    }

    fn needs_binding(&self, binding: Option<u32>) -> bool {
        binding.is_none() || self.unused(|id| self.bindings.get(&id).copied() == binding).is_none()
    }
}

/// Whether the pack's GLSL has a name no more than once. The SPIR-V has no names, so it cannot tell
/// which of two samplers with one binding is used.
fn is_only_declared(pack: &ShaderPack, name: &str) -> bool {
    let glsl = pack.keys().find(|key| key.language == Language::GLSL).and_then(|it| pack.code(it));
    glsl.is_some_and(|code| {
        let words = code.bytes().split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_');
        words.filter(|&word| word == name.as_bytes()).count() <= 1
    })
}

/// Keeps the first uniform block and ordinary samplers, used or not, as Qt does.
pub(super) fn drop_resources(mut pack: ShaderPack) -> ShaderPack {
    let Some(module) = Module::read(&pack) else { return pack };
    let mut unmentioned = pack.reflection().combined_samplers.clone();
    unmentioned.retain(|sampler| is_only_declared(&pack, &sampler.name));
    let reflection = pack.reflection_mut();
    reflection
        .uniform_blocks
        .retain(|it| it.binding == Some(0) || module.needs_binding(it.binding));
    reflection.storage_blocks.retain(|it| module.needs_binding(it.binding));
    if module.unused(|id| module.storage_classes[&id] == PUSH_CONSTANT).is_some() {
        reflection.push_constant_blocks.clear();
    }
    let is_needed = |it: &Variable| module.needs_binding(it.binding);
    reflection.storage_images.retain(is_needed);
    reflection.separate_images.retain(is_needed);
    reflection.separate_samplers.retain(is_needed);
    let samplers = reflection.combined_samplers.iter().map(|it| it.binding);
    let taken: Vec<_> =
        samplers.chain(reflection.uniform_blocks.iter().map(|it| it.binding)).collect();
    reflection.combined_samplers.retain(|it| {
        let is_alone = taken.iter().filter(|&&binding| binding == it.binding).count() == 1;
        let is_ordinary = is_alone && it.ty == Type::SAMPLER_2D && it.array_dims.is_empty();
        is_ordinary || is_needed(it) && (is_alone || !unmentioned.contains(it))
    });
    pack
}

/// Drops the unused inputs that the vertex shader does not write. The default one writes location 0.
pub(super) fn drop_inputs(mut fragment: ShaderPack, vertex: Option<&ShaderPack>) -> ShaderPack {
    let is_written = |input: &Variable| match vertex {
        Some(vertex) => vertex.reflection().outputs.iter().any(|it| it.location == input.location),
        None => input.location == Some(0),
    };
    let Some(module) = Module::read(&fragment) else { return fragment };
    let mut dropped = Vec::new();
    fragment.reflection_mut().inputs.retain(|input| {
        is_written(input) || module.unused_input(input).map(|ids| dropped.extend(ids)).is_none()
    });
    let key = fragment.keys().find(|key| key.language == Language::SPIRV);
    if let Some((key, code)) = key.and_then(|key| Some((key, fragment.code(key)?)))
        && !dropped.is_empty()
    {
        fragment.set_code(key, without_interface(code, &dropped));
    }
    fragment
}

/// Vulkan wants a value for each input that the entry point lists, used or not.
fn without_interface(code: &Code, dropped: &[u32]) -> Code {
    let words = words(code);
    let mut edited: Vec<_> = words.iter().copied().take(HEADER_WORDS).collect();
    for (op, operands) in instructions(&words) {
        let fixed = match (op, operands) {
            (OP_ENTRY_POINT, [_, _, name @ ..]) => 2 + text(name).len() / 4 + 1,
            _ => operands.len(),
        };
        let is_kept = |&(index, id): &(usize, &u32)| index < fixed || !dropped.contains(id);
        let kept: Vec<_> = operands.iter().enumerate().filter(is_kept).map(|it| *it.1).collect();
        edited.push((kept.len() as u32 + 1) << 16 | op);
        edited.extend(kept);
    }
    let bytes: Vec<_> = edited.into_iter().flat_map(u32::to_le_bytes).collect();
    Code::new(bytes, code.entry_point())
}
