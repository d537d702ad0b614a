//! The flags that pass entries through outside programs: `-O`, `-c`, `-t` and `-T`.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use oriel_shader::{Builtin, Code, Key, Language, ShaderPack, Stage};
use tempfile::TempDir;

use super::Args;

pub(super) fn apply(args: &Args, pack: &mut ShaderPack) -> Result<()> {
    let keys: Vec<_> = pack.keys().collect();
    keys.into_iter().try_for_each(|key| apply_to(args, pack, key))
}

/// Swaps one entry for what the tool for its language makes of it, if a flag asks for that.
pub(super) fn apply_to(args: &Args, pack: &mut ShaderPack, key: Key) -> Result<()> {
    let Some(code) = pack.code(key) else {
        return Ok(());
    };
    let (language, bytes) = match key.language {
        Language::SPIRV if args.optimize => (Language::SPIRV, optimize(code)?),
        Language::HLSL if args.fxc => {
            compile_hlsl(code, pack.stage(), key.version, args.debug_info)?
        }
        Language::MSL if args.metallib || args.metallib_ios => {
            if let Some(reason) = why_metal_refuses(pack, code) {
                // A system that is too old for the newer entry then finds the source, and says why.
                let is_newer = |it: Key| it > key && Key { version: key.version, ..it } == key;
                ensure!(pack.keys().any(is_newer), "{key} cannot become a library: {reason}");
                return Ok(());
            }
            (Language::METALLIB, compile_msl(code, key.version, args.metallib_ios)?)
        }
        _ => return Ok(()),
    };
    let code = Code::new(bytes, code.entry_point());
    let (binding_map, native_info) =
        (pack.binding_map(key).cloned(), pack.native_info(key).cloned());
    pack.retain(|other| other != key);

    let key = Key { language, ..key };
    pack.set_code(key, code);
    if let Some(map) = binding_map {
        pack.set_binding_map(key, map);
    }
    if let Some(info) = native_info {
        pack.set_native_info(key, info);
    }
    Ok(())
}

/// The Metal backend refuses such source, which would compile and then run wrongly. It cannot see
/// the same in a library.
fn why_metal_refuses(pack: &ShaderPack, code: &Code) -> Option<&'static str> {
    let source = String::from_utf8_lossy(code.bytes());
    let draws = pack.reflection().output_builtins.iter().any(|it| it.builtin == Builtin::POSITION);
    if source.contains("_atomic [[buffer(") {
        Some("atomics on images need `--msl 31`")
    } else if draws && source.contains(&format!("vertex void {}(", code.entry_point())) {
        Some("a vertex shader that stores needs `--msl 21`")
    } else {
        None
    }
}

fn optimize(code: &Code) -> Result<Vec<u8>> {
    let bench = Workbench::with_input("in.spv", code)?;
    bench.run("-O", "spirv-opt", &["-O", "in.spv", "-o", "out.spv"])?;
    bench.take("out.spv")
}

fn compile_hlsl(
    code: &Code,
    stage: Stage,
    model: u32,
    debug_info: bool,
) -> Result<(Language, Vec<u8>)> {
    let (tool, language) =
        if model < 60 { ("fxc", Language::DXBC) } else { ("dxc", Language::DXIL) };
    let kind = match stage {
        Stage::Vertex => "vs",
        Stage::TessellationControl => "hs",
        Stage::TessellationEvaluation => "ds",
        Stage::Geometry => "gs",
        Stage::Fragment => "ps",
        Stage::Compute => "cs",
        _ => anyhow::bail!("Direct3D has no {stage} shaders"),
    };
    let profile = format!("{kind}_{}_{}", model / 10, model % 10);
    let mut arguments = vec!["-nologo", "-E", code.entry_point(), "-T", &profile, "-Fo", "out.bin"];
    if debug_info {
        arguments.extend(["-Od", "-Zi"]);
    }
    arguments.push("in.hlsl");
    let bench = Workbench::with_input("in.hlsl", code)?;
    bench.run("-c", tool, &arguments)?;
    let bytecode = bench.take("out.bin")?;
    // After its tag, a container has a digest. Direct3D refuses one in which that is all zeros.
    ensure!(
        bytecode.get(4..20) != Some(&[0; 16]),
        "{tool} did not sign the shader: before 1.8.2502 it needs dxil.dll or libdxil.so beside it"
    );
    Ok((language, bytecode))
}

fn compile_msl(code: &Code, version: u32, ios: bool) -> Result<Vec<u8>> {
    let (flag, sdk, platform) =
        if ios { ("-T", "iphoneos", "ios-") } else { ("-t", "macosx", "macos-") };
    // From Metal 3 on, the platforms share one language.
    let platform = if version < 30 { platform } else { "" };
    let standard = format!("-std={platform}metal{}.{}", version / 10, version % 10);
    let bench = Workbench::with_input("in.metal", code)?;
    bench.run(
        flag,
        "xcrun",
        &["-sdk", sdk, "metal", &standard, "-c", "in.metal", "-o", "out.air"],
    )?;
    bench.run(flag, "xcrun", &["-sdk", sdk, "metallib", "out.air", "-o", "out.metallib"])?;
    bench.take("out.metallib")
}

/// A temporary folder to run tools in. Relative names keep its path out of their results.
struct Workbench(TempDir);

impl Workbench {
    fn with_input(name: &str, code: &Code) -> Result<Self> {
        let folder = TempDir::new().context("cannot make a temporary folder")?;
        fs::write(folder.path().join(name), code.bytes())
            .context("cannot write a temporary file")?;
        Ok(Self(folder))
    }

    fn run(&self, flag: &str, tool: &str, arguments: &[&str]) -> Result<()> {
        let output = Command::new(tool)
            .args(arguments)
            .current_dir(self.0.path())
            .output()
            .with_context(|| format!("{flag} needs the program {tool} on the PATH"))?;
        let said = [output.stdout, output.stderr].concat();
        ensure!(
            output.status.success(),
            "{tool} failed ({}):\n{}",
            output.status,
            String::from_utf8_lossy(&said).trim_end()
        );
        Ok(())
    }

    fn take(self, name: &str) -> Result<Vec<u8>> {
        fs::read(self.0.path().join(name)).with_context(|| format!("the tool wrote no {name}"))
    }
}
