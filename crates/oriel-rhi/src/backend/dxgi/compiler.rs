//! Compiling HLSL: to DXBC with the system's compiler, and to DXIL with DXC where a program ships it.

use std::{
    ffi::{CString, c_char, c_void},
    ptr,
    sync::Arc,
};

use oriel_shader::{Language, Stage};
use windows::{
    Win32::Graphics::Direct3D::{
        Fxc::{D3DCOMPILE_DEBUG, D3DCOMPILE_SKIP_OPTIMIZATION},
        ID3DBlob,
    },
    core::HRESULT,
};

use super::library;
use crate::{
    Error, Result,
    backend::hlsl::{BytecodeCache, StagePlan},
    error::ensure,
};

/// One shader to compile.
pub(crate) struct Request<'a> {
    pub source: &'a [u8],
    pub entry_point: &'a str,
    pub stage: Stage,
    /// Ten times the shader model. From 60 on it gives DXIL.
    pub model: u32,
    pub debug_info: bool,
}

impl Request<'_> {
    fn profile(&self) -> String {
        let stage = ["vs", "hs", "ds", "gs", "ps", "cs"][self.stage as usize];
        format!("{stage}_{}_{}", self.model / 10, self.model % 10)
    }

    fn refused(&self, log: &[u8]) -> Error {
        let log = String::from_utf8_lossy(log);
        let log = log.trim_end_matches(['\0', '\r', '\n']);
        Error::ShaderCompilation { log: format!("the {} shader: {log}", self.stage) }
    }

    pub fn compile(&self, cache: &BytecodeCache) -> Result<Arc<[u8]>> {
        let options = format!("{} {} {}\0", self.profile(), self.debug_info, self.entry_point);
        cache.get_or_compile([options.as_bytes(), self.source].concat(), || match self.model {
            #[cfg(d3d12)]
            60.. => {
                dxc::compile(self).and_then(|code| check_signed(&code, self.stage).map(|()| code))
            }
            _ => compile_dxbc(self),
        })
    }
}

/// Each stage's bytecode. Source is compiled for `lowest_model` at least.
pub(crate) fn compile_stages(
    cache: &BytecodeCache,
    plans: &[StagePlan],
    lowest_model: u32,
    debug_info: bool,
) -> Result<Vec<Arc<[u8]>>> {
    let bytecode = |plan: &StagePlan| {
        if plan.key.language != Language::HLSL {
            let log = || format!("the {} shader's {} is damaged", plan.stage, plan.key.language);
            ensure!(is_whole_container(&plan.code), Error::ShaderCompilation { log: log() });
            check_signed(&plan.code, plan.stage)?;
            return Ok(plan.code[..].into());
        }
        let (stage, entry_point) = (plan.stage, &*plan.entry_point);
        let model = plan.key.version.max(lowest_model);
        Request { source: &plan.code, entry_point, stage, model, debug_info }.compile(cache)
    };
    plans.iter().map(bytecode).collect()
}

/// DXBC and DXIL start with a tag, a digest, a version and their size. The runtime checks the
/// digest, but Direct3D 12 would take no bytes at all for a stage that is left out.
fn is_whole_container(bytes: &[u8]) -> bool {
    bytes.starts_with(b"DXBC") && bytes.get(24..28) == Some(&(bytes.len() as u32).to_le_bytes())
}

/// An old DXC without `dxil.dll` only warns, and leaves the digest as zeros. The runtime then
/// refuses the pipeline, and gives no reason.
fn check_signed(container: &[u8], stage: Stage) -> Result<()> {
    let log = || {
        format!("the {stage} shader is not signed: DXC before 1.8.2502 needs dxil.dll beside it")
    };
    ensure!(container.get(4..20) != Some(&[0; 16]), Error::ShaderCompilation { log: log() });
    Ok(())
}

/// A failure to load bytecode or to link stages, unless it has a better name.
pub(crate) fn blame_shaders(error: Error) -> Error {
    match error {
        Error::Driver { .. } => Error::ShaderCompilation { log: error.to_string() },
        _ => error,
    }
}

pub(crate) fn blob_bytes(blob: &ID3DBlob) -> &[u8] {
    // SAFETY: a blob owns that many bytes at that address, and nothing changes them.
    unsafe {
        match blob.GetBufferSize() {
            0 => &[],
            size => std::slice::from_raw_parts(blob.GetBufferPointer().cast(), size),
        }
    }
}

fn compile_dxbc(request: &Request<'_>) -> Result<Arc<[u8]>> {
    type Compile = unsafe extern "system" fn(
        source: *const u8,
        size: usize,
        name: *const c_char,
        macros: *const c_void,
        includes: *const c_void,
        entry_point: *const c_char,
        profile: *const c_char,
        flags: u32,
        effect_flags: u32,
        code: *mut Option<ID3DBlob>,
        log: *mut Option<ID3DBlob>,
    ) -> HRESULT;
    // SAFETY: this is the function's signature.
    let compile: Compile = unsafe { library::function("d3dcompiler_47.dll", c"D3DCompile") }?;
    let text = |it: &str| CString::new(it).map_err(|_| request.refused(b"bad entry point name"));
    let (entry_point, profile) = (text(request.entry_point)?, text(&request.profile())?);
    let (mut code, mut log) = (None, None);
    // SAFETY: the source has this length, the names end with zeros, and the blobs become ours.
    let result = unsafe {
        compile(
            request.source.as_ptr(),
            request.source.len(),
            c"HLSL".as_ptr(),
            ptr::null(),
            ptr::null(),
            entry_point.as_ptr(),
            profile.as_ptr(),
            if request.debug_info { D3DCOMPILE_DEBUG | D3DCOMPILE_SKIP_OPTIMIZATION } else { 0 },
            0,
            &mut code,
            &mut log,
        )
    };
    match (code.filter(|_| result.is_ok()), log) {
        (Some(code), _) => Ok(blob_bytes(&code).into()),
        (None, Some(log)) => Err(request.refused(blob_bytes(&log))),
        (None, None) => Err(request.refused(result.message().as_bytes())),
    }
}

#[cfg(d3d12)]
pub(crate) mod dxc {
    use std::sync::Arc;

    use windows::{
        Win32::Graphics::Direct3D::Dxc::*,
        core::{GUID, HRESULT, HSTRING, Interface, PCWSTR},
    };

    use super::{Request, blob_bytes, library};
    use crate::{Result, backend::dxgi::During};

    fn compiler() -> Result<IDxcCompiler3> {
        type Create = unsafe extern "system" fn(*const GUID, *const GUID, library::Out) -> HRESULT;
        // SAFETY: this is the function's signature, and it makes an object of the interface asked for.
        unsafe {
            let create: Create = library::function("dxcompiler.dll", c"DxcCreateInstance")?;
            library::object("DxcCreateInstance", |id, out| create(&CLSID_DxcCompiler, id, out))
        }
    }

    pub fn is_installed() -> bool {
        compiler().is_ok()
    }

    pub(super) fn compile(request: &Request<'_>) -> Result<Arc<[u8]>> {
        let missing =
            b"shader model 6 needs dxcompiler.dll beside the program, or DXIL in the pack";
        let compiler = compiler().map_err(|_| request.refused(missing))?;
        let profile = request.profile();
        // Generated code relies on the rules of the language from before 2021.
        let mut arguments = vec!["-HV", "2018", "-E", request.entry_point, "-T", &profile];
        if request.debug_info {
            arguments.extend(["-Zi", "-Qembed_debug", "-Od"]);
        }
        let arguments: Vec<_> = arguments.into_iter().map(HSTRING::from).collect();
        let pointers: Vec<_> = arguments.iter().map(|it| PCWSTR(it.as_ptr())).collect();
        let source = DxcBuffer {
            Ptr: request.source.as_ptr().cast(),
            Size: request.source.len(),
            Encoding: DXC_CP_UTF8.0,
        };
        // SAFETY: the source and the arguments outlive the call.
        let outcome = unsafe {
            compiler.Compile(&source, Some(&pointers), None).and_then(|result: IDxcResult| {
                // DXC's blobs and Direct3D's are one interface.
                Ok(match result.GetStatus()?.is_ok() {
                    true => Ok(blob_bytes(&result.GetResult()?.cast()?).into()),
                    false => Err(request.refused(blob_bytes(&result.GetErrorBuffer()?.cast()?))),
                })
            })
        };
        outcome.during("IDxcCompiler3::Compile")?
    }
}
