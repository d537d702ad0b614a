//! Losing a Direct3D 12 device. A process has one for each adapter, so this is a topic of its own,
//! which never opens the shared one.

use oriel_rhi::native::NativeDevice;
use windows::Win32::Graphics::Direct3D12::*;

use super::{draws_a_flag, share};
use crate::kit::*;

pub fn register(suite: &mut Suite) {
    suite.add(|it| it.backend == Backend::D3d12, tests![is_an_error_and_a_new_device_works]);
}

/// The runtime removes a device that is asked to execute a list which is still open.
fn remove(device: &Device) -> Outcome {
    let NativeDevice::D3d12(native) = device.native() else { panic!("not Direct3D 12") };
    let (device, queue): (ID3D12Device, ID3D12CommandQueue) =
        (share(native.device), share(native.queue));
    let direct = D3D12_COMMAND_LIST_TYPE_DIRECT;
    // SAFETY: the runtime checks the list, and runs none of it.
    unsafe {
        let allocator: ID3D12CommandAllocator = device.CreateCommandAllocator(direct)?;
        queue.ExecuteCommandLists(&[Some(device.CreateCommandList(0, direct, &allocator, None)?)]);
        assert!(device.GetDeviceRemovedReason().is_err());
    }
    Ok(())
}

fn is_an_error_and_a_new_device_works(gpu: &Gpu) -> Outcome {
    {
        let device = Device::new(&gpu.desc())?;
        let canvas = Canvas::new(&device)?;
        let mut frame = device.begin_offscreen_frame()?;
        let readback = canvas.record(&mut frame, clear(RED), |_| remove(&device))?;
        refused!(frame.end(), Error::DeviceLost);
        refused!(readback.wait(), Error::DeviceLost);
        refused!(device.begin_offscreen_frame(), Error::DeviceLost);
        assert!(device.is_lost());
        // Windows makes no new device while this one is held, and Wine does.
        match Device::new(&gpu.desc()) {
            Ok(other) => assert_eq!(other.adapter(), device.adapter()),
            Err(error) => assert!(error.to_string().contains("is lost"), "{error}"),
        }
    }
    gpu.take_validation_messages();
    draws_a_flag(gpu, &Device::new(&gpu.desc())?)
}
