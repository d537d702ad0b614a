//! What DXC makes of baked HLSL, as in `oriel bake -c` from shader model 6.0 on.

use std::ffi::c_void;

use oriel_rhi::shader::{Key, Language, Stage};
use windows::{
    Win32::{
        Graphics::Direct3D::{Dxc::*, ID3DBlob},
        System::LibraryLoader::{GetProcAddress, LoadLibraryW},
    },
    core::{GUID, HRESULT, Interface, PCWSTR, s, w},
};

use super::bytecode::{
    blob_bytes, expect_push_constants_beside_an_unused_block, expect_storage_beside_an_output,
    replace_source,
};
use crate::{kit::*, wine::Setup};

const DXIL: Key = Key::new(Language::DXIL, 60);

pub fn register(suite: &mut Suite) {
    suite.add(
        |it| it.backend == Backend::D3d12,
        tests![draws, has_the_registers_that_are_bound, is_made_of_multiview_shaders],
    );
}

fn compiler() -> Outcome<IDxcCompiler3> {
    type Create = unsafe extern "system" fn(*const GUID, *const GUID, *mut *mut c_void) -> HRESULT;
    // SAFETY: this is the function's signature, and it makes an object of the interface asked for.
    unsafe {
        let library = match LoadLibraryW(w!("dxcompiler.dll")) {
            Err(_) if Setup::current() != Some(Setup::Fxc) => {
                return Err(Stop::NotApplicable("there is no dxcompiler.dll".into()));
            }
            result => result?,
        };
        let address = GetProcAddress(library, s!("DxcCreateInstance")).expect("DXC");
        let create: Create = std::mem::transmute(address);
        let mut compiler = std::ptr::null_mut();
        create(&CLSID_DxcCompiler, &IDxcCompiler3::IID, &mut compiler).ok()?;
        Ok(IDxcCompiler3::from_raw(compiler))
    }
}

fn buffer(bytes: &[u8], encoding: DXC_CP) -> DxcBuffer {
    DxcBuffer { Ptr: bytes.as_ptr().cast(), Size: bytes.len(), Encoding: encoding.0 }
}

fn output(result: &IDxcResult) -> Outcome<ID3DBlob> {
    // SAFETY: the calls only read. DXC's blobs and Direct3D's are one interface.
    unsafe {
        if result.GetStatus()?.is_err() {
            let log = blob_bytes(&result.GetErrorBuffer()?.cast()?);
            return Err(Stop::failed(String::from_utf8_lossy(&log)));
        }
        Ok(result.GetResult()?.cast()?)
    }
}

fn compile(source: &[u8], profile: PCWSTR) -> Outcome<ID3DBlob> {
    let source = buffer(source, DXC_CP_UTF8);
    // SAFETY: the source and the arguments outlive the call.
    output(&unsafe { compiler()?.Compile(&source, Some(&[w!("-T"), profile]), None) }?)
}

fn precompiled(pack: &ShaderPack) -> Outcome<ShaderPack> {
    let profile = if pack.stage() == Stage::Vertex { w!("vs_6_0") } else { w!("ps_6_0") };
    replace_source(pack, DXIL, |source| compile(source, profile))
}

/// The words of the line in the disassembly's tables that starts with `name`.
fn table_row(pack: &ShaderPack, name: &str) -> Outcome<Vec<String>> {
    let dxil = buffer(pack.code(DXIL).unwrap().bytes(), DXC_CP_ACP);
    // SAFETY: the bytecode outlives the call.
    let text = blob_bytes(&output(&unsafe { compiler()?.Disassemble(&dxil) }?)?);
    let text = String::from_utf8_lossy(&text);
    let row = text.lines().find(|line| line.starts_with(&format!("; {name} ")));
    let row = row.ok_or_else(|| Stop::failed(format!("there is no {name} in:\n{text}")))?;
    Ok(row.split_whitespace().map(str::to_owned).collect())
}

fn draws(gpu: &Gpu) -> Outcome {
    expect_storage_beside_an_output(gpu, precompiled)?;
    expect_push_constants_beside_an_unused_block(gpu, precompiled)
}

/// The backend binds push constants after all uniform blocks, also after one that DXC has dropped.
fn has_the_registers_that_are_bound(_: &Gpu) -> Outcome {
    let row = table_row(&precompiled(pack!("../d3d/shaders/unused_block.frag"))?, "Push")?;
    assert!(row.iter().any(|word| word == "cb1"), "{row:?}");
    Ok(())
}

/// Wine has no view instancing, so this is as far as multiview can be tested there.
fn is_made_of_multiview_shaders(_: &Gpu) -> Outcome {
    let source = pack!("multiview.vert").code(Key::hlsl(61)).unwrap().bytes();
    assert!(String::from_utf8_lossy(source).contains("SV_ViewID"));
    assert!(blob_bytes(&compile(source, w!("vs_6_1"))?).starts_with(b"DXBC"));
    Ok(())
}
