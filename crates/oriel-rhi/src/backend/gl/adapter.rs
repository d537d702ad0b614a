//! Finding contexts, and opening devices on them.

use std::rc::Rc;

use super::{
    GlDriver,
    api::Api,
    context::{Context, Source, Wishes},
};
use crate::{
    Adapter, AdapterKind, Backend, DeviceDesc, Error, Result, backend::Opened, error::ensure,
    native::GlContext,
};

const SOFTWARE_RENDERERS: &[&str] =
    &["llvmpipe", "softpipe", "swrast", "swiftshader", "software", "basic render", "gdi generic"];

fn describe(gl: &Api, index: usize) -> Adapter {
    let name = gl.string(glow::RENDERER);
    let is_software = SOFTWARE_RENDERERS.iter().any(|it| name.to_ascii_lowercase().contains(it));
    Adapter {
        backend: if gl.profile.es { Backend::Gles } else { Backend::OpenGl },
        name,
        driver: gl.string(glow::VERSION),
        vendor_id: 0,
        device_id: 0,
        kind: if is_software { AdapterKind::Cpu } else { AdapterKind::Unknown },
        index,
    }
}

/// Makes a context current. Desktop OpenGL that is missing or too old gives way to ES.
fn connect(source: &Source, backend: Backend, desc: &DeviceDesc) -> Result<(Rc<Context>, Api)> {
    let create = |es, has_depth| -> Result<_> {
        let (debug, robust_access) = (desc.validation.is_some(), desc.robust_access);
        let context = Context::new(source, Wishes { es, debug, robust_access, has_depth })?;
        // SAFETY: the new context is current, and the loader is its display's.
        let mut api = unsafe { Api::new(context.handle()) }?;
        api.draws_to_windows = has_depth && context.suits_passes();
        Ok((context, api))
    };
    // Only a context tells whether the driver is a software one, which is slower with depth.
    let attempt = |es| -> Result<_> {
        match create(es, desc.window.is_some())? {
            (_, gl) if gl.draws_to_windows && desc.is_software(&describe(&gl, 0)) => {
                create(es, false)
            }
            made => Ok(made),
        }
    };
    if backend == Backend::Gles {
        return attempt(true);
    }
    let desktop = attempt(false);
    // Some boards have OpenGL 3.1 beside ES 3.1, which can do much more.
    let is_named = desc.named_backend() != Ok(None);
    match &desktop {
        Ok((_, gl)) if is_named || gl.profile.version >= 33 => desktop,
        Ok((context, _)) => match attempt(true) {
            Ok(es) if !es.1.profile.is_legacy() => Ok(es),
            _ => context.make_current().and(desktop),
        },
        Err(_) => attempt(true).or(desktop),
    }
}

pub(in crate::backend) fn adapters(backend: Backend) -> Result<Vec<Adapter>> {
    let (mut adapters, mut failure) = (Vec::new(), None);
    for (index, source) in Source::all(None).iter().enumerate() {
        match connect(source, backend, &DeviceDesc::new().backend(backend)) {
            Ok((_context, gl)) => adapters.push(describe(&gl, index)),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    failure.filter(|_| adapters.is_empty()).map_or(Ok(adapters), Err)
}

pub(in crate::backend) fn open(backend: Backend, desc: &DeviceDesc) -> Result<Opened> {
    let window = desc.window.as_ref().map(|window| window.raw()).transpose()?;
    let (mut sources, second_best): (Vec<_>, Vec<_>) =
        (Source::all(window).into_iter().enumerate())
            .partition(|(_, source)| source.is_software() == desc.prefer_software);
    sources.extend(second_best);
    if let (Some(named), None) = (&desc.adapter, window) {
        sources.retain(|(index, _)| *index == named.index);
    }
    let mut failure = None;
    for (index, source) in sources {
        let opened = connect(&source, backend, desc).and_then(|(context, gl)| {
            // A window's display picks its own driver, which can only be recognized afterwards.
            let index = desc.adapter.as_ref().map_or(index, |named| named.index);
            let adapter = describe(&gl, index);
            if let Some(named) = desc.adapter.as_ref().filter(|named| **named != adapter) {
                let reason = format!("it offers `{}` here, not `{}`", adapter.name, named.name);
                return Err(Error::unavailable(backend, reason));
            }
            GlDriver::open(gl, Some(context), adapter, desc)
        });
        match opened {
            Ok(opened) => return Ok(opened),
            Err(error) => failure = failure.or(Some(error)),
        }
    }
    Err(failure.unwrap_or_else(|| Error::unavailable(backend, "it no longer lists the adapter")))
}

/// # Safety
///
/// As for [`Device::adopt`](crate::Device::adopt).
pub(in crate::backend) unsafe fn adopt(context: &GlContext, desc: &DeviceDesc) -> Result<Opened> {
    ensure!(context.make_current(), Error::interop("the OpenGL context cannot be made current"));
    // SAFETY: the context is current, and the caller vouches for its loader.
    let gl = unsafe { Api::new(context.clone()) }.map_err(Error::interop)?;
    let adapter = describe(&gl, 0);
    GlDriver::open(gl, None, adapter, desc)
}
