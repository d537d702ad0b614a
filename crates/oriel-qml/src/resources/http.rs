//! `http:` and `https:`.

use super::{Bytes, ResourceProvider, read_at_most, too_large};
use crate::Url;
use std::sync::{Arc, OnceLock};
use std::{io, net::IpAddr, time::Duration};
use ureq::{Agent, http::Uri, tls::TlsConfig};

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
