//! WGL, where even a context that shows nothing needs a window.

use std::{io, num::NonZeroIsize, ptr, sync::mpsc, thread};

use glutin::{
    config::{Config, ConfigTemplateBuilder},
    display::{Display, DisplayApiPreference},
    prelude::*,
    surface::{SurfaceAttributesBuilder, WindowSurface},
};
use raw_window_handle::{
    RawDisplayHandle, RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle,
};
use windows_sys::{
    Win32::{
        Foundation::{HWND, LPARAM, LRESULT, WPARAM},
        System::LibraryLoader::GetModuleHandleW,
        UI::WindowsAndMessaging::{
            CS_OWNDC, CreateWindowExW, DefWindowProcW, DestroyWindow, DispatchMessageW,
            GetMessageW, PostMessageW, PostQuitMessage, RegisterClassW, WM_CLOSE, WM_USER,
            WNDCLASSW, WS_POPUP,
        },
    },
    w,
};

use super::{Adapt, Native, Source, Window, failure};
use crate::{Error, Result};

/// A window with a thread of its own, which handles its messages. A program that broadcasts one
/// waits for every top-level window, and the device's thread may never look at its queue.
struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> Result<Self> {
        let (sender, receiver) = mpsc::channel();
        let run = move || {
            let window = create_window();
            let exists = window.is_ok();
            let _ = sender.send(window);
            if exists {
                handle_messages();
            }
        };
        let failed = |error| Error::driver("making a hidden window", error);
        thread::Builder::new().name("oriel-wgl".into()).spawn(run).map_err(failed)?;
        receiver.recv().map_err(io::Error::other).and_then(|it| it).map(Self).map_err(failed)
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: any thread may post to a window. Its surface has been dropped.
        unsafe { PostMessageW(self.0.hwnd.get(), RELEASE, 0, 0) };
    }
}

/// The message that destroys the window and ends its thread.
const RELEASE: u32 = WM_USER;

unsafe extern "system" fn window_procedure(
    window: HWND,
    message: u32,
    w: WPARAM,
    l: LPARAM,
) -> LRESULT {
    // SAFETY: the system calls this on the window's thread, with the arguments of a message.
    unsafe {
        match message {
            RELEASE => {
                DestroyWindow(window);
                PostQuitMessage(0);
            }
            // Other programs may ask all windows to close, but the context still needs this one.
            WM_CLOSE => {}
            _ => return DefWindowProcW(window, message, w, l),
        }
    }
    0
}

fn create_window() -> io::Result<Win32WindowHandle> {
    let name = w!("Oriel OpenGL");
    // SAFETY: the class is plain data whose zeros mean "none", and its name is static. To
    // register it a second time fails, and does no harm.
    let (instance, window) = unsafe {
        let instance = GetModuleHandleW(ptr::null());
        RegisterClassW(&WNDCLASSW {
            style: CS_OWNDC,
            lpfnWndProc: Some(window_procedure),
            hInstance: instance,
            lpszClassName: name,
            ..std::mem::zeroed()
        });
        (
            instance,
            CreateWindowExW(0, name, name, WS_POPUP, 0, 0, 1, 1, 0, 0, instance, ptr::null()),
        )
    };
    let mut handle =
        Win32WindowHandle::new(NonZeroIsize::new(window).ok_or_else(io::Error::last_os_error)?);
    handle.hinstance = NonZeroIsize::new(instance);
    Ok(handle)
}

fn handle_messages() {
    // SAFETY: a message is plain data, and each is dispatched as it was received.
    unsafe {
        let mut message = std::mem::zeroed();
        while GetMessageW(&mut message, 0, 0, 0) > 0 {
            DispatchMessageW(&message);
        }
    }
}

pub(super) fn display() -> RawDisplayHandle {
    RawDisplayHandle::Windows(WindowsDisplayHandle::new())
}

impl Source {
    pub(super) fn open(
        &self,
        choose: impl FnOnce(&Display, Adapt<'_>) -> Result<Config>,
    ) -> Result<(Config, Idle)> {
        let window = HiddenWindow::new()?;
        let handle = RawWindowHandle::Win32(window.0);
        // SAFETY: the window is alive.
        let display = unsafe { Display::new(display(), DisplayApiPreference::Wgl(Some(handle))) }
            .map_err(failure("loading opengl32.dll"))?;
        let config = choose(&display, &|template: ConfigTemplateBuilder| {
            vec![template.compatible_with_native_window(handle)]
        })?;
        let one = std::num::NonZeroU32::MIN;
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, one, one);
        // SAFETY: `Idle` drops the surface before the window.
        let surface = unsafe { display.create_window_surface(&config, &attributes) }
            .map_err(failure("setting a pixel format"))?;
        Ok((config, Idle { surface, _window: window }))
    }
}

pub(super) struct Idle {
    surface: Window,
    _window: HiddenWindow,
}

impl Idle {
    pub fn make_current(&self, context: &Native) -> Result<()> {
        context.enter(&self.surface)
    }

    pub fn leave_window(&self, context: &Native) -> Result<()> {
        self.make_current(context)
    }

    pub fn release(context: &Native) {
        let _ = context.0.make_not_current_in_place();
    }
}
