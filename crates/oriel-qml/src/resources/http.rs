//! `http:` and `https:`.

use super::{Bytes, ResourceProvider, read_at_most, too_large};
use crate::Url;
use crate::js::request::{MAX_RESPONSE_BYTES, Request, Response};
use std::sync::{Arc, OnceLock};
use std::{io, net::IpAddr, time::Duration};
use ureq::{Agent, ResponseExt, http::Uri, tls::TlsConfig};

const TIME_TO_CONNECT: Duration = Duration::from_secs(10);
const TIME_IN_ALL: Duration = Duration::from_secs(60);

/// The agent is made for the first request, so that other scenes do not pay for it.
#[derive(Clone, Default)]
pub(super) struct Http(Arc<OnceLock<Agent>>);

fn new_agent() -> Agent {
    // rustls warns that `ring` has no post-quantum key exchange. Its other provider is much larger,
    // and needs more than a C compiler to build for Windows.
    #[allow(deprecated)]
    let cryptography = Arc::new(rustls::crypto::ring::default_provider());
    Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(cryptography).build())
        .timeout_connect(Some(TIME_TO_CONNECT))
        .timeout_global(Some(TIME_IN_ALL))
        .user_agent(concat!("Oriel/", env!("CARGO_PKG_VERSION")))
        .build()
        .into()
}

/// The URL without its fragment, and with all escaped that a request line cannot hold.
fn request_target(url: &Url) -> String {
    let escape = |byte: u8| match byte {
        ..=b' ' | 0x7f.. | b'"' | b'<' | b'>' | b'\\' | b'^' | b'`' | b'{' | b'|' | b'}' => {
            format!("%{byte:02X}")
        }
        _ => char::from(byte).into(),
    };
    url.as_str().bytes().take_while(|&byte| byte != b'#').map(escape).collect()
}

fn is_loopback(host: &str) -> bool {
    let address = host.trim_matches(['[', ']']).parse::<IpAddr>();
    host == "localhost" || address.is_ok_and(|address| address.is_loopback())
}

impl Http {
    /// Sends a script's `XMLHttpRequest`. Any status is an answer.
    pub(super) fn send(&self, request: &Request) -> io::Result<Response> {
        let target: Uri =
            request_target(&Url::new(&request.url)).parse().map_err(io::Error::other)?;
        let (is_local, is_secure) =
            (target.host().is_some_and(is_loopback), target.scheme_str() == Some("https"));
        let head = ureq::http::Request::builder().method(&*request.method).uri(target);
        let head =
            request.headers.iter().fold(head, |head, (name, value)| head.header(name, value));
        let has_body =
            !request.body.is_empty() || matches!(&*request.method, "POST" | "PUT" | "PATCH");
        let bytes = request.body.clone();
        let (head, body) = match has_body {
            true => (
                head.header("content-length", bytes.len()),
                ureq::SendBody::from_owned_reader(io::Cursor::new(bytes)),
            ),
            false => (head, ureq::SendBody::none()),
        };
        let agent = self.0.get_or_init(new_agent);
        let config = agent.configure_request(head.body(body).map_err(io::Error::other)?);
        let config = config
            .https_only(is_secure)
            .http_status_as_error(false)
            .allow_non_standard_methods(true);
        let config = if is_local { config.proxy(None) } else { config };
        let answer = agent.run(config.build()).map_err(ureq::Error::into_io)?;
        let headers = answer.headers().iter().map(|(name, value)| {
            (name.to_string(), String::from_utf8_lossy(value.as_bytes()).into_owned())
        });
        Ok(Response {
            status: answer.status().as_u16(),
            status_text: answer.status().canonical_reason().unwrap_or_default().into(),
            url: answer.get_uri().to_string(),
            headers: headers.collect(),
            body: read_at_most(answer.into_body().into_reader(), MAX_RESPONSE_BYTES)?,
        })
    }
}

impl ResourceProvider for Http {
    fn read(&self, url: &Url, max_bytes: u64) -> io::Result<Bytes> {
        let target: Uri = request_target(url).parse().map_err(io::Error::other)?;
        let is_local = target.host().is_some_and(is_loopback);
        let is_secure = target.scheme_str() == Some("https");
        // A redirect must not lead from a checked connection to an open one.
        let request = self.0.get_or_init(new_agent).get(target).config().https_only(is_secure);
        // The environment's proxy would take this machine's address for its own.
        let request = if is_local { request.proxy(None) } else { request };
        let body = request
            .build()
            .call()
            .map_err(|error| match error {
                ureq::Error::StatusCode(code) => io::Error::new(
                    if matches!(code, 404 | 410) {
                        io::ErrorKind::NotFound
                    } else {
                        io::ErrorKind::Other
                    },
                    format!("the server answered with status {code}"),
                ),
                other => other.into_io(),
            })?
            .into_body();
        if body.content_length().is_some_and(|length| length > max_bytes) {
            return Err(too_large(max_bytes));
        }
        read_at_most(body.into_reader(), max_bytes)
    }

    fn is_remote(&self) -> bool {
        true
    }
}
