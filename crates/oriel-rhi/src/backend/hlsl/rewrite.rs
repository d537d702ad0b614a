//! Changes to generated HLSL. A pack holds one stage, translated with no knowledge of the others,
//! and some of what Vulkan's GLSL promises needs that knowledge on Direct3D.

use std::{borrow::Cow, ops::Range};

use super::FIRST_VERTEX_SEMANTIC;

const INTERPOLATION: [&str; 5] =
    ["linear", "centroid", "nointerpolation", "noperspective", "sample"];

/// Gives the `cbuffer` that names no register, if there is one, this `b` register.
pub(super) fn place_push_constants(source: &str, register: u32) -> String {
    let place = |line: &str| match line.trim_end().strip_prefix("cbuffer ") {
        Some(name) if name.chars().all(|it| it.is_alphanumeric() || it == '_') => {
            format!("cbuffer {name} : register(b{register})\n")
        }
        _ => line.to_owned(),
    };
    source.split_inclusive('\n').map(place).collect()
}

/// Changes each `register(b1)` and the like that `moves` has as a letter, from and to.
pub(super) fn move_registers(source: &str, moves: &[(char, u32, u32)]) -> String {
    let moved = |arguments: &str| {
        let arguments = arguments.trim_start().strip_prefix('(')?.trim_start();
        let (name, rest) = arguments.split_at(arguments.find([')', ','])?);
        let is_named = |&&(letter, from, _): &&(char, u32, u32)| {
            name.trim_end().strip_prefix(letter).is_some_and(|it| it.parse() == Ok(from))
        };
        moves.iter().find(is_named).map(|(letter, _, to)| format!("({letter}{to}{rest}"))
    };
    let pieces = source.split("register").map(|piece| moved(piece).unwrap_or(piece.to_owned()));
    pieces.collect::<Vec<_>>().join("register")
}

/// `SV_VertexID` leaves out a draw's first or base vertex, which `gl_VertexIndex` includes. This
/// adds it from a vertex input, which an indirect draw can feed from its own arguments. It comes
/// as four normalized bytes, because Wine reads no integers at a stride of 0.
pub(super) fn add_first_vertex(source: &str) -> Option<String> {
    const INPUT: &str = "uint gl_VertexIndex : SV_VertexID;";
    const READ: &str = "gl_VertexIndex = int(stage_input.gl_VertexIndex)";
    (source.contains(INPUT) && source.contains(READ)).then(|| {
        let inputs = format!("float4 oriel_FirstVertex : {FIRST_VERTEX_SEMANTIC};\n    {INPUT}");
        let sum = format!(
            "uint4 oriel_bytes = uint4(stage_input.oriel_FirstVertex * 255.0 + 0.5);\n    {READ} + \
             int(oriel_bytes.x | oriel_bytes.y << 8 | oriel_bytes.z << 16 | oriel_bytes.w << 24)"
        );
        source.replace(INPUT, &inputs).replace(READ, &sum)
    })
}

/// A member of a stage's input or output struct.
#[derive(Clone)]
struct Varying<'a> {
    interpolation: Vec<&'a str>,
    /// Its type and name, after any other modifiers.
    declaration: Vec<Cow<'a, str>>,
    semantic: &'a str,
}

impl<'a> Varying<'a> {
    fn parse(member: &'a str) -> Option<Self> {
        let (words, semantic) = member.split_once(':')?;
        let (interpolation, declaration): (_, Vec<_>) =
            words.split_whitespace().partition(|word| INTERPOLATION.contains(word));
        let declaration = declaration.into_iter().map(Cow::from).collect();
        Some(Self { interpolation, declaration, semantic: semantic.trim() })
    }

    /// The same place under a name that no real input has.
    fn as_unread_input(&self, index: usize) -> Option<Self> {
        let [.., ty, name] = &self.declaration[..] else { return None };
        let lengths = name.find('[').map_or("", |start| &name[start..]);
        let name = format!("oriel_Unread{index}{lengths}");
        Some(Self { declaration: vec![ty.clone(), name.into()], ..self.clone() })
    }

    /// Where a struct's members are in the source, and what they are.
    fn of_struct(source: &'a str, name: &str) -> Option<(Range<usize>, Vec<Self>)> {
        let head = source.find(&format!("struct {name}"))?;
        let start = head + source[head..].find('{')? + 1;
        let body = start..start + source[start..].find('}')?;
        let members = source[body.clone()].split(';').filter(|it| !it.trim().is_empty());
        Some((body, members.map(Self::parse).collect::<Option<_>>()?))
    }

    fn write(source: &str, body: Range<usize>, members: &[Self]) -> String {
        let line = |it: &Self| {
            let declaration = it.declaration.join(" ");
            let words = [&it.interpolation[..], &[&declaration]].concat().join(" ");
            format!("    {words} : {};\n", it.semantic)
        };
        let lines: String = members.iter().map(line).collect();
        format!("{}\n{lines}{}", &source[..body.start], &source[body.end..])
    }
}

/// Direct3D links stages by register, and hands registers out by order and interpolation. This
/// puts what the fragment stage reads at the start of both structs, so that it may skip outputs.
pub(super) fn align_varyings(producer: &str, fragment: &str) -> Option<[String; 2]> {
    let (output_body, mut unread) = Varying::of_struct(producer, "SPIRV_Cross_Output")?;
    let (input_body, declared) = Varying::of_struct(fragment, "SPIRV_Cross_Input")?;
    let (mut outputs, mut inputs, mut generated) = (Vec::new(), Vec::new(), Vec::new());
    for input in declared {
        match unread.iter().position(|output| output.semantic == input.semantic) {
            Some(index) => {
                let interpolation = input.interpolation.clone();
                outputs.push(Varying { interpolation, ..unread.remove(index) });
                inputs.push(input);
            }
            None => generated.push(input),
        }
    }
    // A value that the rasterizer generates, such as `SV_IsFrontFace`, takes the first free place.
    // That must not be the place of an output, so the unread outputs are then declared too.
    if !generated.is_empty() {
        for (index, output) in unread.iter_mut().enumerate() {
            // An input with this would have the shader run for each sample.
            output.interpolation.retain(|word| *word != "sample");
            inputs.push(output.as_unread_input(index)?);
        }
    }
    Some([
        Varying::write(producer, output_body, &[outputs, unread].concat()),
        Varying::write(fragment, input_body, &[inputs, generated].concat()),
    ])
}
