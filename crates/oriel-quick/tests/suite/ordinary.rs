//! The scenes of `conformance/faults`, after one second.

use std::{fs, path::Path};

use oriel_testkit::{Gpu, Image, Outcome, Rule, Test, compare};

use crate::rig::{Rig, conformance};

/// The locale in which Qt drew the pictures.
const LOCALE: &[(&str, &str)] = &[("LC_ALL", "en_US.UTF-8"), ("LANG", "en_US.UTF-8")];

/// The scenes that draw nothing, each with a part of its warning.
const REFUSED: [(&str, &str); 2] = [
    ("shader_inline_qt5", "inline GLSL is Qt 5's way: put the shader in a .frag or .vert file"),
    ("shader_no_matrix", "must begin with `mat4 qt_Matrix`"),
];

pub fn tests() -> Vec<Test> {
    let paths = fs::read_dir(conformance("faults")).unwrap().map(|entry| entry.unwrap().path());
    let test = |path: std::path::PathBuf| {
        let name = path.file_name()?.to_str()?.strip_suffix(".qml")?.to_owned();
        let test = Test::new(module_path!(), &name, move |gpu| check(gpu, &path));
        let test = if name.starts_with("locale_") { test.with_env(LOCALE) } else { test };
        let can_run = match name.as_str() {
            // A build of the whole workspace has these features, because the command has them.
            "image_formats" | "image_formats_rare" => {
                cfg!(all(feature = "rare-images", feature = "svg"))
            }
            "locale_compare" => cfg!(feature = "locales"),
            // The aliases are Fontconfig's.
            "font_alias" => cfg!(target_os = "linux"),
            _ => true,
        };
        (name.starts_with(char::is_lowercase) && can_run).then_some(test)
    };
    paths.filter_map(test).collect()
}

fn check(gpu: &Gpu, path: &Path) -> Outcome {
    let mut rig = Rig::open(path)?;
    (0..50).try_for_each(|_| rig.step(20))?;
    let (image, said) = (rig.render(gpu)?.0, rig.said().join("\n"));
    let name = path.file_stem().unwrap().to_str().unwrap();
    if let Some((_, cause)) = REFUSED.iter().find(|it| it.0 == name) {
        assert!(said.contains(cause), "{said}");
        return gpu.expect_image(&image, &Image::filled(image.size(), [255; 4]));
    }
    assert_eq!(said, "");

    let [width, height] = image.size();
    let is_lit = |x, y| image.at(x, y)[0] > 128;
    let (holds, complaint) = match name {
        "shader_unused" | "shader_matrices" => {
            let orange = Image::filled(image.size(), [255, 128, 0, 255]);
            return gpu.expect_image(&image, &orange);
        }
        "emitter_start_time" => {
            // One dot lights about 30 pixels. With no `startTime` there would be 10 dots.
            let lit = (0..width * height).filter(|at| is_lit(at % width, at / width)).count();
            ((30 * 30..70 * 40).contains(&lit), format!("{lit} pixels are lit"))
        }
        "velocity_from_movement" => {
            let last = (0..width).rev().find(|&x| is_lit(x, height / 2));
            (last.is_some_and(|x| (70..130).contains(&x)), format!("the streak ends at {last:?}"))
        }
        _ => {
            let comparison = compare(&Image::load(path.with_extension("png"))?, &image, Rule::Text);
            (comparison.matches, comparison.to_string())
        }
    };
    gpu.expect_of_image(&image, holds, &complaint)
}
