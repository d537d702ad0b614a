//! `XMLHttpRequest`.

use crate::Rig;
use std::time::Duration;

/// Runs `body` with a request named `it`, and gives what was said.
fn said_by(rig: &Rig, body: &str) -> Vec<String> {
    rig.engine.enable_xml_http_request();
    rig.load(&format!(
        "QtObject {{ Component.onCompleted: {{ const it = new XMLHttpRequest()
        it.onload = () => print('load', it.status, it.responseText); it.onerror = () => print('error', it.status)
        {body} }} }}"
    ));
    rig.engine.advance(Duration::ZERO).unwrap();
    rig.said()
}

#[test]
fn a_request_goes_through_the_states_of_qt() {
    let body = "it.onreadystatechange = () => print(it.readyState, it.responseText)
        it.open('GET', 'data:text/plain,hi'); it.send(); print('sent')";
    assert_eq!(said_by(&Rig::new(), body), ["1 ", "sent", "2 ", "3 hi", "4 hi", "load 0 hi"]);
    let body = r#"it.responseType = 'json'; it.open('GET', 'data:,{"a":"é"}', false); it.send(); print(it.response.a)"#;
    assert_eq!(said_by(&Rig::new(), body)[1], "é");
    let body = "it.open('GET', 'data:,hi'); it.send(); it.abort(); print(it.readyState)";
    assert_eq!(said_by(&Rig::new(), body), ["error 0", "0"]);
}

#[test]
fn what_is_not_allowed_is_refused_with_the_cause() {
    for (body, cause) in [
        ("it.open('GET', 'Cargo.toml'); it.send()", "set QML_XHR_ALLOW_FILE_READ to 1"),
        ("it.open('PUT', 'written.txt'); it.send('a')", "only GET works for file: URLs"),
        ("it.open('TRACE', 'data:,')", "Unsupported HTTP method type"),
        ("it.send()", "Invalid state"),
        (
            "it.open('GET', 'data:,'); it.setRequestHeader('a', 'b\\r\\nc: d')",
            "a header cannot hold",
        ),
        ("it.open('GET', 'data:,'); it.setRequestHeader('a: b', 'c')", "a header cannot hold"),
    ] {
        let said = said_by(&Rig::new(), body);
        assert!(said[0].contains(cause), "{body}: {said:?}");
    }
}

#[cfg(feature = "http")]
#[test]
fn a_server_gets_the_method_the_headers_and_the_body() {
    use std::io::{BufRead, BufReader, Read, Write};

    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let server = std::thread::spawn(move || {
        let mut reader = BufReader::new(listener.accept().unwrap().0);
        let lines = reader.by_ref().lines().map(Result::unwrap);
        let (head, mut body): (Vec<_>, _) =
            (lines.take_while(|it| !it.is_empty()).collect(), [0; 4]);
        reader.read_exact(&mut body).unwrap();
        let answer = "HTTP/1.1 404 Not Found\r\nX-Kind: a\r\nContent-Length: 4\r\n\r\ngone";
        reader.into_inner().write_all(answer.as_bytes()).unwrap();
        (head, body)
    });
    let body = format!(
        "it.open('POST', 'http://{address}/a b'); it.setRequestHeader('X-Name', 'one'); it.setRequestHeader('Host', 'other')
        it.onloadend = () => print(it.readyState > 1 && it.getResponseHeader('x-kind')); it.send('text')"
    );
    let rig = Rig::new();
    assert!(said_by(&rig, &body)[0].contains("no http: URLs"));
    rig.engine.enable_http();
    assert_eq!(said_by(&rig, &body), ["load 404 gone", "a"]);
    let (head, body) = server.join().unwrap();
    assert_eq!((&*head[0], &body), ("POST /a%20b HTTP/1.1", b"text"));
    assert!(
        head.contains(&"x-name: one".into()) && head.contains(&format!("host: {address}")),
        "{head:?}"
    );
}
