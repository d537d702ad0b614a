//! The debug layers, whose message queues are alike but for their names.

use crate::{Backend, Error};

pub(crate) fn layer_missing(backend: Backend) -> Error {
    let reason = "validation needs the debug layer: add Windows' optional feature Graphics Tools";
    Error::unavailable(backend, reason)
}

/// Declares `DebugLayer`, which hands a queue's warnings and errors to the program. `$mild` lists the
/// severities below a warning.
macro_rules! debug_layer {
    ($queue:ty, $message:ty, $filter:ty, $mild:expr, ignoring [$($ignored:expr),+ $(,)?]) => {
        pub(super) struct DebugLayer(Option<($queue, $crate::device::ValidationSink)>);

        impl DebugLayer {
            /// It is off without a sink, or if the device was made without the layer.
            pub fn new(device: &impl windows::core::Interface, desc: &$crate::DeviceDesc) -> Self {
                let layer = |sink| {
                    let queue: $queue = device.cast().ok()?;
                    // A full queue drops new messages, so the ignored ones must never be stored.
                    let (mut severities, mut ids) = ($mild, [$($ignored),+]);
                    let mut filter = <$filter>::default();
                    filter.DenyList.NumSeverities = severities.len() as u32;
                    filter.DenyList.pSeverityList = severities.as_mut_ptr();
                    filter.DenyList.NumIDs = ids.len() as u32;
                    filter.DenyList.pIDList = ids.as_mut_ptr();
                    // SAFETY: the lists have these lengths, and the queue copies them.
                    let _ = unsafe { queue.PushStorageFilter(&filter) };
                    Some((queue, sink))
                };
                Self(desc.validation.clone().and_then(layer))
            }

            /// Reports the messages that have gathered.
            pub fn drain(&self) {
                let Some((queue, sink)) = &self.0 else { return };
                // SAFETY: each message is read into memory of the size that the queue asks for,
                // aligned for its header, which points at text within that memory.
                unsafe {
                    for index in 0..queue.GetNumStoredMessagesAllowedByRetrievalFilter() {
                        let mut size = 0;
                        let _ = queue.GetMessage(index, None, &mut size);
                        let mut memory = vec![0u64; size.max(size_of::<$message>()).div_ceil(8)];
                        let message = memory.as_mut_ptr().cast::<$message>();
                        // Messages from before the filter was set are in the queue too.
                        if queue.GetMessage(index, Some(message), &mut size).is_ok()
                            && !$mild.contains(&(*message).Severity)
                            && ![$($ignored),+].contains(&(*message).ID)
                        {
                            let text = std::ffi::CStr::from_ptr((*message).pDescription.cast());
                            sink(&text.to_string_lossy());
                        }
                    }
                    queue.ClearStoredMessages();
                }
            }
        }

        impl Drop for DebugLayer {
            fn drop(&mut self) {
                self.drain();
                if let Some((queue, _)) = &self.0 {
                    // SAFETY: the call takes no arguments. An adopted device gets its own filter back.
                    unsafe { queue.PopStorageFilter() };
                }
            }
        }
    };
}
pub(crate) use debug_layer;
