//! DXGI's factory and adapters.

use windows::{
    Win32::{Foundation::LUID, Graphics::Dxgi::*},
    core::{GUID, HRESULT, Interface},
};

use super::{During, from_wide, library};
use crate::{Adapter, AdapterKind, Backend, DeviceDesc, Error, Result, backend::Opened};

/// The vendor and device ids of WARP, and the vendor id of Mesa's software drivers under Wine.
const WARP: (u32, u32) = (0x1414, 0x8c);
const MESA: u32 = 0x10005;

pub(crate) struct Listed {
    pub raw: IDXGIAdapter1,
    pub adapter: Adapter,
    luid: LUID,
}

pub(super) fn factory() -> Result<IDXGIFactory2> {
    type Create = unsafe extern "system" fn(*const GUID, library::Out) -> HRESULT;
    // SAFETY: this is the function's signature, and it makes an object of the interface asked for.
    unsafe {
        let create: Create = library::function("dxgi.dll", c"CreateDXGIFactory1")?;
        library::object("CreateDXGIFactory1", |id, out| create(id, out))
    }
}

/// Every adapter, the fastest first where DXGI knows, and WARP among them.
fn all(backend: Backend) -> Result<Vec<Listed>> {
    let factory = factory()?;
    let by_speed = factory.cast::<IDXGIFactory6>().ok();
    // SAFETY: an index past the end is an error, which ends the list.
    let nth = |index| unsafe {
        let fastest = |it: &IDXGIFactory6| {
            it.EnumAdapterByGpuPreference(index, DXGI_GPU_PREFERENCE_HIGH_PERFORMANCE).ok()
        };
        by_speed.as_ref().map_or_else(|| factory.EnumAdapters1(index).ok(), fastest)
    };
    // SAFETY: the call takes no arguments.
    let warp = factory.cast::<IDXGIFactory4>().and_then(|it| unsafe { it.EnumWarpAdapter() });
    let mut listed: Vec<Listed> = Vec::new();
    for raw in (0..).map_while(nth).chain(warp.ok()) {
        let next = describe(raw, backend, listed.len())?;
        if listed.iter().all(|earlier| earlier.luid != next.luid) {
            listed.push(next);
        }
    }
    Ok(listed)
}

fn describe(raw: IDXGIAdapter1, backend: Backend, index: usize) -> Result<Listed> {
    // SAFETY: both calls only read the adapter.
    let (desc, version) = unsafe { (raw.GetDesc1(), raw.CheckInterfaceSupport(&IDXGIDevice::IID)) };
    let desc = desc.during("IDXGIAdapter1::GetDesc1")?;
    let name = from_wide(&desc.Description);
    let software = desc.Flags & DXGI_ADAPTER_FLAG_SOFTWARE.0 as u32 != 0
        || (desc.VendorId, desc.DeviceId) == WARP
        || desc.VendorId == MESA
        || name.contains("llvmpipe");
    let api = if backend == Backend::D3d11 { "Direct3D 11" } else { "Direct3D 12" };
    let dotted =
        |it: i64| [48, 32, 16, 0].map(|shift| (it >> shift & 0xffff).to_string()).join(".");
    let adapter = Adapter {
        backend,
        name,
        driver: version.map_or(api.to_owned(), |it| format!("{api}, driver {}", dotted(it))),
        vendor_id: desc.VendorId,
        device_id: desc.DeviceId,
        kind: if software { AdapterKind::Cpu } else { hardware_kind(&raw) },
        index,
    };
    Ok(Listed { raw, adapter, luid: desc.AdapterLuid })
}

/// A GPU that shares the processor's memory has only a local memory segment.
fn hardware_kind(raw: &IDXGIAdapter1) -> AdapterKind {
    let mut memory = DXGI_QUERY_VIDEO_MEMORY_INFO::default();
    // SAFETY: node 0 always exists, and `memory` is there to be written.
    let queried = raw.cast::<IDXGIAdapter3>().and_then(|it| unsafe {
        it.QueryVideoMemoryInfo(0, DXGI_MEMORY_SEGMENT_GROUP_NON_LOCAL, &mut memory)
    });
    match (queried, memory.Budget) {
        (Err(_), _) => AdapterKind::Unknown,
        (Ok(()), 0) => AdapterKind::Integrated,
        (Ok(()), _) => AdapterKind::Discrete,
    }
}

/// The adapters that pass `probe`, or else why the first did not.
pub(crate) fn usable(
    backend: Backend,
    probe: impl Fn(&IDXGIAdapter1) -> Result<()>,
) -> Result<Vec<Adapter>> {
    let (mut adapters, mut failure) = (Vec::new(), None);
    for listed in all(backend)? {
        match probe(&listed.raw) {
            Ok(()) => adapters.push(listed.adapter),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    if adapters.is_empty() { Err(failure.unwrap_or_else(|| none(backend))) } else { Ok(adapters) }
}

/// Opens the best adapter that can be opened, or says why the best could not.
pub(crate) fn open_best(
    backend: Backend,
    desc: &DeviceDesc,
    open: impl Fn(&Listed) -> Result<Opened>,
) -> Result<Opened> {
    let all = all(backend)?;
    let mut failure = None;
    for adapter in desc.rank_adapters(all.iter().map(|it| it.adapter.clone()).collect())? {
        match open(&all[adapter.index]) {
            Ok(opened) => return Ok(opened),
            // Direct3D 12 has one device for each adapter, and makes no new one while a removed one
            // is held. The next adapter is often WARP, which would hide that behind slow drawing.
            Err(Error::DeviceLost) => {
                let reason = format!(
                    "the device on {} is lost: drop it and all its objects first",
                    adapter.name
                );
                return Err(Error::unavailable(backend, reason));
            }
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    Err(failure.unwrap_or_else(|| none(backend)))
}

/// The adapter of an adopted device.
pub(crate) fn with_luid(backend: Backend, luid: LUID) -> Result<Listed> {
    let found = all(backend)?.into_iter().find(|listed| listed.luid == luid);
    found.ok_or_else(|| Error::interop("DXGI does not list the device's adapter"))
}

/// The factory that an adapter came from, which alone can make swapchains for its devices.
pub(crate) fn parent(adapter: &IDXGIAdapter) -> Result<IDXGIFactory2> {
    // SAFETY: the call only reads the adapter.
    unsafe { adapter.GetParent() }.during("IDXGIAdapter::GetParent")
}

fn none(backend: Backend) -> Error {
    Error::unavailable(backend, "DXGI lists no adapter")
}
