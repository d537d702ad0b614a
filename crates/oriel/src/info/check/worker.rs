//! A worker process, seen from the inside. It answers each line of its input with one line.

use std::{fmt, io};

use anyhow::{Context, Result};
use oriel_rhi::{Adapter, Backend, Device, DeviceDesc};
use serde_json::{Value, json};

use super::pictures::PICTURES;
use crate::info::{kind_name, reason};
use crate::output::print;

/// Starts an answer's line. Drivers print to the same stream.
const MARK: &str = "oriel-check: ";

#[derive(Clone, Copy)]
pub(super) enum Request {
    List,
    /// Opens the adapter with this place in the list.
    Open(usize),
    /// Checks the picture with this place in [`PICTURES`].
    Draw(usize),
    Close,
}

impl fmt::Display for Request {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::List => write!(formatter, "list"),
            Self::Open(adapter) => write!(formatter, "open {adapter}"),
            Self::Draw(picture) => write!(formatter, "draw {picture}"),
            Self::Close => write!(formatter, "close"),
        }
    }
}

impl Request {
    fn parse(line: &str) -> Option<Self> {
        match line.split_once(' ').unwrap_or((line, "")) {
            ("list", _) => Some(Self::List),
            ("open", adapter) => adapter.parse().ok().map(Self::Open),
            ("draw", picture) => picture.parse().ok().map(Self::Draw),
            ("close", _) => Some(Self::Close),
            _ => None,
        }
    }
}

pub(super) enum Answer {
    /// A description of each.
    Adapters(Vec<String>),
    Done,
    Skipped(String),
    Failed(String),
}

impl Answer {
    pub fn parse(line: &str) -> Option<Self> {
        let (kind, value): (String, Value) = serde_json::from_str(line.strip_prefix(MARK)?).ok()?;
        match kind.as_str() {
            "adapters" => serde_json::from_value(value).ok().map(Self::Adapters),
            "done" => Some(Self::Done),
            "skipped" => serde_json::from_value(value).ok().map(Self::Skipped),
            _ => serde_json::from_value(value).ok().map(Self::Failed),
        }
    }

    fn to_json(&self) -> Value {
        match self {
            Self::Adapters(adapters) => json!(["adapters", adapters]),
            Self::Done => json!(["done", null]),
            Self::Skipped(why) => json!(["skipped", why]),
            Self::Failed(why) => json!(["failed", why]),
        }
    }

    /// Why the request was not carried out.
    pub fn reason(&self) -> &str {
        match self {
            Self::Skipped(why) | Self::Failed(why) => why,
            Self::Adapters(_) | Self::Done => "the answer does not fit the request",
        }
    }
}

/// Answers requests until the input ends.
pub fn serve(backend: Backend) -> Result<()> {
    let mut device = None;
    for line in io::stdin().lines() {
        let request = Request::parse(&line?).context("this is not a request of `info --check`")?;
        let answer = carry_out(request, backend, &mut device);
        let answer = answer.unwrap_or_else(|error| Answer::Failed(format!("{error:#}")));
        // The driver may have left a line unfinished.
        print(format!("\n{MARK}{}\n", answer.to_json()).as_bytes())?;
    }
    Ok(())
}

fn carry_out(request: Request, backend: Backend, device: &mut Option<Device>) -> Result<Answer> {
    match request {
        Request::List => Ok(match backend.adapters() {
            Ok(adapters) if adapters.is_empty() => Answer::Failed("it has no adapters".into()),
            Ok(adapters) => Answer::Adapters(adapters.iter().map(describe).collect()),
            Err(error) => Answer::Failed(reason(error)),
        }),
        Request::Open(index) => {
            let adapter = backend.adapters()?.into_iter().nth(index);
            let adapter = adapter.context("the adapter is no longer listed")?;
            *device = Some(Device::new(&DeviceDesc::new().adapter(adapter))?);
            Ok(Answer::Done)
        }
        Request::Draw(index) => {
            let device = device.as_ref().context("no device is open")?;
            let picture = PICTURES.get(index).context("there is no such picture")?;
            if let Some(feature) = picture.needs.filter(|&feature| !device.supports(feature)) {
                return Ok(Answer::Skipped(format!("the device lacks {feature:?}")));
            }
            picture.check(device).map(|()| Answer::Done)
        }
        Request::Close => {
            *device = None;
            Ok(Answer::Done)
        }
    }
}

fn describe(adapter: &Adapter) -> String {
    let Adapter { name, driver, vendor_id, device_id, .. } = adapter;
    let mut description = format!("{name}\n  driver: {driver}\n  kind: {}", kind_name(adapter));
    if *vendor_id != 0 {
        description += &format!("\n  id: {vendor_id:04x}:{device_id:04x}");
    }
    description
}
