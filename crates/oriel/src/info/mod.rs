//! `oriel info`: what each backend offers here, or why it offers nothing.

mod check;
mod json;
mod text;

use std::time::Duration;

use anyhow::Result;
use oriel_rhi::{Adapter, Backend, Device, DeviceDesc, Feature, Format, FormatSupport, Limits};

use crate::gpu::BackendChoice;
use crate::output::print;

/// Lists each backend's adapters with their features, limits and formats, or why it is unavailable
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    backend: BackendChoice,

    /// Prints JSON
    #[arg(long)]
    json: bool,

    /// Draws known pictures on each adapter instead, and prints a report on how they came out
    #[arg(long, conflicts_with = "json")]
    check: bool,

    /// How long --check waits for a driver, at each step
    #[arg(long, value_name = "SECONDS", default_value_t = 20, requires = "check")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,

    /// Makes this a process that calls the driver for --check
    #[arg(long, hide = true, requires = "backend")]
    check_worker: bool,
}

struct Report {
    /// What a program gets if it names no backend. It is not looked for when one is named.
    default: Option<oriel_rhi::Result<Adapter>>,
    backends: Vec<(Backend, Result<Vec<AdapterReport>, String>)>,
}

struct AdapterReport {
    adapter: Adapter,
    /// An adapter that is listed may still fail to open.
    abilities: Result<Abilities, String>,
}

struct Abilities {
    features: Vec<(Feature, bool)>,
    limits: Vec<(&'static str, serde_json::Value)>,
    formats: Vec<FormatReport>,
}

struct FormatReport {
    format: Format,
    /// Empty if the device lacks the format.
    uses: Vec<String>,
    sample_counts: Vec<u32>,
}

pub fn run(args: &Args) -> Result<()> {
    match args.backend.backend {
        Some(backend) if args.check_worker => check::worker::serve(backend),
        named if args.check => check::run(named, Duration::from_secs(args.timeout)),
        _ => list(args),
    }
}

/// It fails only if the backend that was asked for is unavailable, and prints the report even then.
fn list(args: &Args) -> Result<()> {
    let named = args.backend.backend;
    let backends = Backend::ALL.iter().filter(|&&it| named.is_none_or(|named| named == it));
    let open_default = || Device::new(&DeviceDesc::new()).map(|device| device.adapter().clone());
    let report = Report {
        default: named.is_none().then(open_default),
        backends: backends.map(|&backend| (backend, inspect(backend))).collect(),
    };
    print(if args.json { json::write(&report) } else { text::write(&report) }.as_bytes())?;
    match (named, &report.backends[..]) {
        (Some(backend), [(_, Err(reason))]) => anyhow::bail!("{backend} is unavailable: {reason}"),
        _ => Ok(()),
    }
}

fn inspect(backend: Backend) -> Result<Vec<AdapterReport>, String> {
    let inspect_adapter = |adapter: Adapter| {
        let device = Device::new(&DeviceDesc::new().adapter(adapter.clone()));
        AdapterReport { adapter, abilities: device.map(|it| Abilities::of(&it)).map_err(reason) }
    };
    let adapters: Vec<_> =
        backend.adapters().map_err(reason)?.into_iter().map(inspect_adapter).collect();
    if adapters.iter().any(|adapter| adapter.abilities.is_ok()) {
        return Ok(adapters);
    }
    let failure = adapters.into_iter().find_map(|adapter| adapter.abilities.err());
    Err(failure.unwrap_or_else(|| "it has no adapters".to_owned()))
}

fn reason(error: oriel_rhi::Error) -> String {
    match error {
        oriel_rhi::Error::BackendUnavailable { reason, .. } => reason,
        other => other.to_string(),
    }
}

impl Abilities {
    fn of(device: &Device) -> Self {
        let format = |&format: &Format| {
            let support = device.format_support(format);
            let is_attachment = support.contains(FormatSupport::RENDER_TARGET);
            FormatReport {
                format,
                uses: support.iter_names().map(|(name, _)| name.to_lowercase()).collect(),
                sample_counts: if is_attachment { device.sample_counts(format) } else { vec![] },
            }
        };
        Self {
            features: Feature::ALL.iter().map(|&it| (it, device.supports(it))).collect(),
            limits: named_limits(device.limits()),
            formats: Format::ALL.iter().map(format).collect(),
        }
    }
}

fn named_limits(limits: &Limits) -> Vec<(&'static str, serde_json::Value)> {
    macro_rules! fields {
        ($($name:ident)+) => { vec![$((stringify!($name), limits.$name.into())),+] };
    }
    fields! {
        max_texture_size max_cube_size max_texture_3d_size max_array_layers max_color_attachments
        max_views max_buffer_size max_uniform_range max_storage_range uniform_alignment
        storage_alignment max_push_constant_size max_uniform_buffers max_textures
        max_storage_buffers max_storage_images max_vertex_storage_buffers
        max_fragment_storage_buffers max_vertex_buffers max_vertex_inputs max_vertex_outputs
        max_patch_size max_work_groups max_work_group_invocations max_work_group_size
        max_anisotropy shading_rate_tile_size frames_in_flight
    }
}

fn kind_name(adapter: &Adapter) -> String {
    format!("{:?}", adapter.kind).to_lowercase()
}
