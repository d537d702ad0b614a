//! `spirv-opt` is the real one. The compilers of Microsoft and Apple are played by a script.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use oriel_shader::{Key, Language};

use super::{Desk, SHADER, finish, samples};

#[test]
fn spirv_opt_shrinks_the_spirv() {
    let desk = Desk::new();
    let [plain, optimised] = ["", "-O"].map(|flag| {
        finish(
            desk.command(&format!("{flag} -D TAPS=3 -o a.qsb"))
                .arg(samples().join("preprocessor.frag")),
            0,
        );
        desk.pack("a.qsb").code(Key::SPIRV).unwrap().bytes().len()
    });
    assert!(optimised < plain, "{optimised} < {plain}");
}

#[test]
fn a_missing_tool_is_named_and_nothing_is_written() {
    let desk = Desk::new();
    desk.write("a.frag", SHADER);
    let cases = [
        ("-O", "spirv-opt"),
        ("-c --hlsl 50", "fxc"),
        ("-c --hlsl 60", "dxc"),
        ("-t --msl 12", "xcrun"),
        ("-T --msl 12", "xcrun"),
    ];
    for (flags, tool) in cases {
        let printed =
            finish(desk.command(&format!("{flags} a.frag -o a.qsb")).env("PATH", desk.path("")), 1);
        assert!(printed.contains(&format!("needs the program {tool}")), "{printed}");
        assert!(!desk.path("a.qsb").exists());
    }
}

const ECHO_THE_CALL: &str = r#"echo "${0##*/} $*""#;

/// A desk with compilers whose result is what a shell command prints.
fn desk_with_compilers(command: &str) -> Desk {
    let desk = Desk::new();
    let script = format!(
        "#!/bin/sh\nfor word; do case $last in -Fo|-o) out=$word;; esac; last=$word; done\n\
         {command} > \"$out\"\n"
    );
    for tool in ["fxc", "dxc", "xcrun"] {
        desk.write(tool, &script);
        fs::set_permissions(desk.path(tool), fs::Permissions::from_mode(0o755)).unwrap();
    }
    desk
}

#[test]
fn unsigned_dxil_is_not_stored() {
    let desk = desk_with_compilers(&format!("printf 'DXBC{}'", r"\000".repeat(28)));
    desk.write("a.frag", SHADER);
    let printed =
        finish(desk.command("-c --hlsl 60 a.frag -o a.qsb").env("PATH", desk.path("")), 1);
    assert!(printed.contains("dxc did not sign the shader"), "{printed}");
    assert!(!desk.path("a.qsb").exists());
}

#[test]
fn msl_that_would_run_wrongly_becomes_no_library() {
    let desk = desk_with_compilers(ECHO_THE_CALL);
    desk.write(
        "a.comp",
        "#version 440\nlayout(binding = 0, r32ui) uniform uimage2D counts;\n\
         void main() { imageAtomicAdd(counts, ivec2(0), 1u); }",
    );
    desk.write(
        "a.vert",
        "#version 440\nlayout(binding = 0) buffer Seen { int seen; };\n\
         void main() { seen = 1; gl_Position = vec4(1.0); }",
    );
    for (source, needed) in [("a.comp", 31), ("a.vert", 21)] {
        let bake = |versions: &str, status| {
            let flags = format!("-t --msl {versions} {source} -o a.qsb");
            finish(desk.command(&flags).env("PATH", desk.path("")), status)
        };
        let printed = bake("20", 1);
        assert!(printed.contains(&format!("`--msl {needed}`")), "{printed}");
        bake(&format!("20,{needed}"), 0);
        let keys: Vec<_> = desk.pack("a.qsb").keys().collect();
        assert_eq!(keys, [Key::SPIRV, Key::msl(20), Key::new(Language::METALLIB, needed)]);
    }
}

#[test]
fn bytecode_takes_the_place_and_the_maps_of_its_source() {
    let desk = desk_with_compilers(ECHO_THE_CALL);
    let mut command = desk.command("-c -T --hlsl 50,61 --msl 12 -o a.qsb");
    finish(command.arg(samples().join("std140_layout.frag")).env("PATH", desk.path("")), 0);

    let pack = desk.pack("a.qsb");
    let expected = [
        (Key::new(Language::DXBC, 50), "fxc -nologo -E main -T ps_5_0"),
        (Key::new(Language::DXIL, 61), "dxc -nologo -E main -T ps_6_1"),
        (Key::new(Language::METALLIB, 12), "xcrun -sdk iphoneos metallib"),
    ];
    assert_eq!(pack.keys().len(), 1 + expected.len());
    for (key, call) in expected {
        assert!(pack.code(key).unwrap().bytes().starts_with(call.as_bytes()), "{key}");
        assert_eq!(pack.binding_map(key).unwrap().len(), 1);
    }
}
