//! The Metal backend's decisions, as plain functions that call no API. They are compiled and
//! tested on every platform.

pub mod arguments;
pub mod attachment;
pub mod capabilities;
pub mod format;
pub mod memory;
pub mod msl;
pub mod slots;
pub mod surface;

/// Packs baked by Qt, and our own for what those leave out.
#[cfg(test)]
mod samples {
    use std::{fs, path::Path};

    use oriel_shader::{Language, ShaderPack, Stage, Variant};

    use crate::{BindingLayout, backend::shader_code::StageCode, binding::Interface};

    const QT: &str = "../../conformance/shaders";
    const OURS: &str = "tests/suite/metal/shaders";

    fn root() -> &'static Path {
        Path::new(env!("CARGO_MANIFEST_DIR"))
    }

    pub fn qt(name: &str) -> ShaderPack {
        ShaderPack::from_file(root().join(format!("{QT}/{name}.qsb"))).unwrap()
    }

    pub fn ours(name: &str) -> ShaderPack {
        ShaderPack::from_file(root().join(format!("{OURS}/{name}.qsb"))).unwrap()
    }

    /// Those, and the pixel suite's, if they have MSL of a stage that Metal runs.
    pub fn all() -> Vec<ShaderPack> {
        let folders = [QT, OURS, "tests/suite/shaders", "tests/suite/shaders/store"];
        let entries = folders.into_iter().flat_map(|it| fs::read_dir(root().join(it)).unwrap());
        let paths = entries.map(|entry| entry.unwrap().path());
        let packs = paths.filter(|path| path.extension().is_some_and(|it| it == "qsb"));
        let packs = packs.map(|path| ShaderPack::from_file(path).unwrap());
        packs
            .filter(|it| matches!(it.stage(), Stage::Vertex | Stage::Fragment | Stage::Compute))
            .filter(|it| it.keys().any(|key| key.language == Language::MSL))
            .collect()
    }

    pub fn stage(pack: &ShaderPack) -> StageCode<'_> {
        StageCode { pack, variant: Variant::STANDARD }
    }

    pub fn layout(pack: &ShaderPack) -> BindingLayout {
        Interface::new(&[pack], None).unwrap().layout
    }
}
