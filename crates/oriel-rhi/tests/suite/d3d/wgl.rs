//! OpenGL's hidden window. Windows has no OpenGL profile, so this runs with Direct3D 11's.

use std::{
    thread,
    time::{Duration, Instant},
};

use windows::{
    Win32::{
        Foundation::{HWND, LPARAM, WPARAM},
        UI::WindowsAndMessaging::*,
    },
    core::w,
};

use crate::kit::*;

const PATIENCE: Duration = Duration::from_secs(30);

pub fn register(suite: &mut Suite) {
    suite.add(|it| it.backend == Backend::D3d11, tests![the_hidden_window_answers_messages]);
}

/// The hidden windows of this process, as numbers that can go to another thread.
fn hidden_windows() -> Vec<usize> {
    // SAFETY: the calls only read, and fail for a window that has gone.
    unsafe {
        let next = |after| FindWindowExW(None, after, w!("Oriel OpenGL"), None).ok();
        let is_ours = |window: &HWND| {
            let mut process = 0;
            GetWindowThreadProcessId(*window, Some(&mut process));
            process == std::process::id()
        };
        let all = std::iter::successors(next(None), |&window| next(Some(window)));
        all.filter(is_ours).map(|window| window.0 as usize).collect()
    }
}

fn the_hidden_window_answers_messages(gpu: &Gpu) -> Outcome {
    let device = match Device::new(&DeviceDesc::new().backend(Backend::OpenGl)) {
        // Windows without a GPU's driver has only OpenGL 1.1.
        Err(error) if !oriel_testkit::under_wine() => {
            return Err(Stop::NotApplicable(error.to_string()));
        }
        result => result?,
    };
    let windows = hidden_windows();
    assert_eq!(windows.len(), 1);
    let hidden = HWND(windows[0] as _);
    // While this thread waits for the sender, it handles no messages.
    let answers = move |message| {
        let (window, timeout) = (HWND(windows[0] as _), PATIENCE.as_millis() as u32);
        // SAFETY: neither message has arguments.
        unsafe {
            SendMessageTimeoutW(window, message, WPARAM(0), LPARAM(0), SMTO_BLOCK, timeout, None)
        }
        .0 != 0
    };
    assert_eq!(thread::spawn(move || [WM_NULL, WM_CLOSE].map(answers)).join().unwrap(), [true; 2]);
    super::draws_a_flag(gpu, &device)?;

    drop(device);
    let start = Instant::now();
    // Not a search: Wine's server can loop for ever on one that starts from a dying window.
    // SAFETY: the call only reads, and takes a window that has gone.
    while unsafe { IsWindow(Some(hidden)) }.as_bool() {
        assert!(start.elapsed() < PATIENCE, "the window outlives its device");
        thread::sleep(Duration::from_millis(5));
    }
    Ok(())
}
