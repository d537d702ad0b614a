//! The native side of `XMLHttpRequest`.

use super::Bridge;
use super::functions::Function::{self, Plain, Raw};
use super::functions::{argument, invalid};
use super::quickjs::{Js, JsResult};
use crate::{Bytes, Engine, Error, MemoryCharge, ObjectId, Resources, Result, Url, Value};
use std::cell::{Cell, RefCell};
use std::{io, sync::Arc};

/// An answer must fit in JavaScript's heap, as bytes and as text.
pub(crate) const MAX_RESPONSE_BYTES: u64 = 128 << 20;

/// As in Qt, this variable lets scripts read local files.
const ALLOW_FILE_READ: &str = "QML_XHR_ALLOW_FILE_READ";

pub(super) const FUNCTIONS: &[(&str, Function)] = &[
    ("request", Raw(request)),
    ("decodeText", Raw(decode_text)),
    ("callAndWarn", Plain(call_and_warn)),
];

#[cfg_attr(not(feature = "http"), allow(dead_code))]
pub(crate) struct Request {
    pub method: String,
    pub url: String,
    pub headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

pub(crate) struct Response {
    pub status: u16,
    pub status_text: String,
    /// After redirects.
    pub url: String,
    /// Their names are in lower case.
    pub headers: Vec<(String, String)>,
    pub body: Bytes,
}

type Client = Arc<dyn Fn(&Request) -> io::Result<Response> + Send + Sync>;

#[derive(Default)]
pub(crate) struct Requests {
    is_enabled: Cell<bool>,
    /// What sends `http:` and `https:` requests, once the host allows them.
    pub client: RefCell<Option<Client>>,
}

impl Engine {
    /// Gives scripts `XMLHttpRequest`. A stage of `oriel-quick` has it from the start.
    ///
    /// It reaches `data:` URLs and the program's own schemes; the network only after `enable_http`;
    /// and, as in Qt, local files and `qrc:` only if the environment has `QML_XHR_ALLOW_FILE_READ=1`.
    pub fn enable_xml_http_request(&self) {
        if !self.shared::<Requests>().is_enabled.replace(true) && self.0.runtime.get().is_some() {
            let added = self.enter(|bridge| bridge.add_requests());
            added.unwrap_or_else(|error| self.warn(ObjectId::NONE, error));
        }
    }
}

impl Bridge<'_> {
    pub(super) fn add_requests(self) -> JsResult<()> {
        let is_enabled = self.engine.shared::<Requests>().is_enabled.get();
        if is_enabled { self.prelude("addRequests", &[]).map(drop) } else { Ok(()) }
    }
}

fn perform(
    request: &Request,
    client: Option<Client>,
    resources: &Resources,
) -> io::Result<Response> {
    let url = Url::new(&request.url);
    let scheme = url.scheme().unwrap_or("file").to_ascii_lowercase();
    let is_allowed =
        || std::env::var_os(ALLOW_FILE_READ).is_some_and(|it| it != "0" && !it.is_empty());
    let status = match (&*scheme, client) {
        ("http" | "https", Some(client)) => return client(request),
        _ if request.method != "GET" && resources.has_scheme_of(&url) => {
            return Err(io::Error::other(format!("only GET works for {scheme}: URLs")));
        }
        ("file" | "qrc", _) if !is_allowed() => {
            let reason =
                format!("reading a local file is off; set {ALLOW_FILE_READ} to 1 to allow it");
            return Err(io::Error::other(reason));
        }
        // Qt gives no status for a data: URL.
        ("data", _) => 0,
        _ => 200,
    };
    let body = resources.read(&url, MAX_RESPONSE_BYTES)?;
    let kind = data_url::DataUrl::process(&request.url).ok().map(|it| it.mime_type().to_string());
    let kind = kind.map(|kind| ("content-type".into(), kind));
    let headers = kind.into_iter().chain([("content-length".into(), body.len().to_string())]);
    let status_text = if status == 200 { "OK" } else { "" }.into();
    Ok(Response { status, status_text, url: request.url.clone(), headers: headers.collect(), body })
}

/// Calls the script's `receive`, with no arguments if the request has failed.
fn deliver(
    bridge: Bridge,
    receive: &Value,
    owner: ObjectId,
    outcome: Result<Response>,
) -> JsResult<()> {
    let mut arguments = Vec::new();
    match outcome {
        Ok(Response { status, status_text, url, headers, body }) => {
            let headers = Value::list(headers.into_iter().map(|it| Value::list([it.0, it.1])));
            arguments.push(bridge.js.array_buffer(&body)?);
            for value in [i32::from(status).into(), status_text.into(), url.into(), headers] {
                arguments.push(bridge.to_js(&value)?);
            }
        }
        Err(error) => bridge.engine.warn(owner, error),
    }
    bridge.to_js(receive)?.call(&bridge.js.undefined(), &arguments).map(drop)
}

/// `request(receive, body, isAsync, method, url, ...headers)`, with a name and a value for each header.
fn request<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let [receive, body, is_async, method, url, headers @ ..] = values else {
        return Err(bridge.throw(invalid()));
    };
    let text = |value: &Js| value.to_text().map(|text| text.to_string());
    let headers = headers.chunks_exact(2).map(|pair| Ok((text(&pair[0])?, text(&pair[1])?)));
    let request = Request {
        method: text(method)?,
        url: text(url)?,
        headers: headers.collect::<JsResult<_>>()?,
        body: if body.is_object() { body.buffer_bytes()? } else { text(body)?.into_bytes() },
    };
    let (engine, receive, mut charge) =
        (bridge.engine, bridge.to_rust(receive)?, MemoryCharge::default());
    let header_bytes: usize = request.headers.iter().map(|it| it.0.len() + it.1.len()).sum();
    let bytes = request.url.len() + header_bytes + request.body.len();
    bridge.rethrow(engine.charge_memory(&mut charge, bytes))?;
    let (client, resources) =
        (engine.shared::<Requests>().client.borrow().clone(), engine.resources().clone());
    let work = move || {
        perform(&request, client, &resources).map_err(|why| {
            Error::new(format!(
                "XMLHttpRequest failed for {}: {why}",
                Url::new(&request.url).display()
            ))
        })
    };
    // As in Qt, the answer is dropped once the component that asked is destroyed.
    let owner = engine.context(bridge.runtime.caller.get(), |context| context.root);
    let blamed = owner.unwrap_or(ObjectId::NONE);
    if bridge.to_rust(is_async)?.is_truthy() {
        engine.spawn(owner, work, move |engine, outcome| {
            drop(charge);
            let delivered = engine.enter(|bridge| deliver(bridge, &receive, blamed, outcome));
            delivered.unwrap_or_else(|error| engine.warn(blamed, error));
        });
    } else {
        deliver(bridge, &receive, blamed, work())?;
    }
    Ok(bridge.js.undefined())
}

/// `decodeText(buffer, contentType)`: UTF-16 by its byte-order mark, Latin-1 by its name, or UTF-8.
fn decode_text<'a>(bridge: Bridge<'a>, values: &[Js<'a>]) -> JsResult<Js<'a>> {
    let bytes = argument(bridge, values, 0).buffer_bytes()?;
    let kind = argument(bridge, values, 1).to_text()?.to_ascii_lowercase();
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&Vec::from_iter(bytes.as_chunks().0.iter().map(|&it| unit(it))))
    };
    bridge.js.string(&match &bytes[..] {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest).into(),
        all if kind.contains("iso-8859-1") => all.iter().map(|&byte| char::from(byte)).collect(),
        all => String::from_utf8_lossy(all).into(),
    })
}

/// An exception in one of a request's handlers is a warning, and the others still run.
fn call_and_warn(Bridge { engine, .. }: Bridge, values: &[Value]) -> Result<Value> {
    if let Err(error) = engine.call(values.first().ok_or_else(invalid)?, &[]) {
        engine.warn(ObjectId::NONE, error);
    }
    engine.check_running().map(|()| Value::Undefined)
}
