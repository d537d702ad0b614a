//! Asking AppKit, from any thread, whether a window can be seen.

use std::{
    ffi::c_void,
    ptr::NonNull,
    sync::mpsc::{self, Receiver},
    time::Duration,
};

use dispatch2::DispatchQueue;
use objc2::{MainThreadMarker, Message, msg_send, rc::Retained, runtime::NSObject};
use raw_window_handle::RawWindowHandle;

use super::pooled;
use crate::native::window::RawWindow;

/// `NSWindowOcclusionStateVisible`.
const VISIBLE: usize = 1 << 1;
/// The main thread may itself be waiting for the render thread, so a wait for it must end.
const ANSWER_TIMEOUT: Duration = Duration::from_millis(20);

pub struct Visibility {
    /// An `NSView`. UIKit has no occlusion state.
    view: Option<NonNull<c_void>>,
    latest: Option<bool>,
    /// Where the main thread's next answer comes, once it has been asked.
    answer: Option<Receiver<Option<bool>>>,
}

/// A view for the main thread to look at.
struct Question(Retained<NSObject>);

// SAFETY: any thread may retain a view. It is used and released on the main thread alone.
unsafe impl Send for Question {}

impl Question {
    fn answer(self) -> Option<bool> {
        MainThreadMarker::new()?;
        // SAFETY: this is the main thread, and the messages have the types that AppKit declares.
        pooled(|| unsafe {
            let window: Option<Retained<NSObject>> = msg_send![&*self.0, window];
            let state: usize = msg_send![&*window?, occlusionState];
            Some(state & VISIBLE != 0)
        })
    }
}

impl Visibility {
    /// The window outlives it.
    pub fn new(window: &RawWindow) -> Self {
        let view = match window.window {
            RawWindowHandle::AppKit(handle) => Some(handle.ns_view),
            _ => None,
        };
        Self { view, latest: None, answer: None }
    }

    /// `None` if that is not known. Off the main thread, "visible" may be one frame old. "Hidden"
    /// never is, because a skipped frame could leave a window that has come back out of date.
    pub fn is_visible(&mut self) -> Option<bool> {
        // SAFETY: the handle is a view, whose window is alive.
        let view: &NSObject = unsafe { self.view?.cast().as_ref() };
        if MainThreadMarker::new().is_some() {
            return Question(view.retain()).answer();
        }
        if let Some(Ok(answer)) = self.answer.as_ref().map(Receiver::try_recv) {
            (self.latest, self.answer) = (answer, None);
        }
        let answer = self.answer.get_or_insert_with(|| {
            let ((sender, receiver), question) = (mpsc::channel(), Question(view.retain()));
            DispatchQueue::main().exec_async(move || _ = sender.send(question.answer()));
            receiver
        });
        if self.latest == Some(false) {
            self.latest = answer.recv_timeout(ANSWER_TIMEOUT).ok()?;
            self.answer = None;
        }
        self.latest
    }
}
