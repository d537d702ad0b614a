//! The two render loops. Scene graphs are handed back and forth, so they need no lock.

use std::sync::mpsc;
use std::thread::{self, JoinHandle};

use oriel_scene::Scene;
use oriel_scene::rhi::{Backend, WindowProxy};

use super::app::Drawing;
use super::presenter::{Failure, Job, Presenter};
use super::{Message, RenderLoop, Sender, WindowKey};
use crate::{Error, Result};

pub(super) enum Order {
    Open(WindowKey, Option<WindowProxy>),
    Draw(Box<Scene>, Job),
    ReleaseMemory(WindowKey),
    Close(WindowKey),
}

/// The thread that draws, which in the basic loop is the main one.
pub(super) enum DrawingThread {
    Basic(Box<Presenter>),
    Threaded(mpsc::Sender<Order>, JoinHandle<()>),
}

/// Tells the main thread if the render thread unwinds, since it would wait for a scene for ever.
struct QuitOnPanic(Sender);

impl Drop for QuitOnPanic {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0(Message::Quit);
        }
    }
}

fn serve(
    presenter: &mut Presenter,
    order: Order,
    answer: impl FnMut(Message),
) -> Result<(), Failure> {
    match order {
        Order::Open(key, handles) => presenter.open(key, handles),
        Order::Draw(scene, job) => presenter.draw(scene, job, answer)?,
        Order::ReleaseMemory(key) => presenter.release_memory(key),
        Order::Close(key) => presenter.close(key),
    }
    Ok(())
}

/// On macOS, OpenGL draws to windows from the main thread only.
fn may_use_opengl(drawing: &Drawing) -> bool {
    match drawing.device_desc().named_backend() {
        Ok(Some(backend)) => matches!(backend, Backend::OpenGl | Backend::Gles),
        _ => Backend::Metal.adapters().unwrap_or_default().is_empty(),
    }
}

impl DrawingThread {
    pub fn start(render_loop: RenderLoop, drawing: Drawing, main: Sender) -> Result<Self> {
        if render_loop == RenderLoop::Basic || cfg!(target_os = "macos") && may_use_opengl(&drawing)
        {
            return Ok(Self::Basic(Box::new(Presenter::new(drawing))));
        }
        let (sender, orders) = mpsc::channel();
        let run = move || {
            let (main, mut presenter) = (QuitOnPanic(main), Presenter::new(drawing));
            let mut orders = orders.into_iter();
            let result = orders.try_for_each(|it| serve(&mut presenter, it, |it| _ = main.0(it)));
            result.err().into_iter().for_each(|failure| _ = main.0(Message::Failed(failure)));
        };
        let thread = thread::Builder::new().name("oriel-render".into()).spawn(run);
        let thread = thread.map_err(|error| Error::Window { reason: error.to_string() })?;
        Ok(Self::Threaded(sender, thread))
    }

    /// The basic loop gives its answers at once, and the threaded one sends them.
    pub fn order(&mut self, order: Order) -> Result<Vec<Message>> {
        let mut answers = Vec::new();
        match self {
            // A thread that has ended has said why.
            Self::Threaded(orders, _) => _ = orders.send(order),
            Self::Basic(presenter) => serve(presenter, order, |answer| answers.push(answer))?,
        }
        Ok(answers)
    }

    /// Returns once the device has let go of all windows.
    pub fn stop(self) {
        if let Self::Threaded(orders, thread) = self {
            drop(orders);
            if let Err(panic) = thread.join() {
                std::panic::resume_unwind(panic);
            }
        }
    }
}
