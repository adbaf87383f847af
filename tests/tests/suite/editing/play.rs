//! `ll1 play`.

use super::{folder_of, text_of};
use crate::command::LL1;
use ll1_tests::program::stdout_of;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};

struct Play {
    server: Child,
    /// With its port.
    host: String,
}

impl Play {
    fn start(folder: &Path, grammar: &str) -> Self {
        let mut server =
            Command::new(LL1).args(["play", grammar]).current_dir(folder).stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { server, host: line.split('/').nth(2).unwrap().to_owned() }
    }

    /// The status and the body.
    fn exchange(&self, request: &str) -> (u16, String) {
        let (mut stream, mut response) = (TcpStream::connect(&self.host).unwrap(), String::new());
        stream.write_all(request.replace("HOST", &self.host).as_bytes()).unwrap();
        stream.read_to_string(&mut response).unwrap();
        (response[9..12].parse().unwrap(), response.split_once("\r\n\r\n").unwrap().1.to_owned())
    }

    fn ask(&self, question: Value) -> Value {
        let body = question.to_string();
        let request = format!(
            "POST /run HTTP/1.1\r\nHost: HOST\r\nOrigin: http://HOST\r\nContent-Length: {}\r\n\r\n{body}",
            body.len()
        );
        serde_json::from_str(&self.exchange(&request).1).unwrap()
    }
}

impl Drop for Play {
    fn drop(&mut self) {
        self.server.kill().and_then(|()| self.server.wait()).unwrap();
    }
}

#[test]
fn only_the_page_is_served_and_only_with_the_grammar() {
    let grammar = "%import \"words.ll1\"; pub all = WORD+;";
    let folder = folder_of(&[
        ("g.ll1", grammar),
        ("words.ll1", "%skip \" \"; %token WORD = r\"[a-z😀]+\";"),
        ("secret.txt", "hush hush"),
    ]);
    let play = Play::start(folder.path(), "g.ll1");
    assert!(play.host.starts_with("127.0.0.1:"));
    let long = format!("GET / HTTP/1.1\r\nHost: HOST\r\nA: {}\r\n\r\n", "a".repeat(100_000));
    for (request, status) in [
        ("GET / HTTP/1.1\r\nHost: HOST\r\n\r\n", 200),
        ("GET /files HTTP/1.1\r\nHost: other.example\r\n\r\n", 403),
        ("GET /files HTTP/1.1\r\nHost: HOST\r\nOrigin: http://other.example\r\n\r\n", 403),
        ("GET /files HTTP/1.1\r\nHost: HOST\r\nOrigin: null\r\n\r\n", 403),
        ("GET /files HTTP/1.1\r\n\r\n", 400),
        ("GET /../secret.txt HTTP/1.1\r\nHost: HOST\r\n\r\n", 404),
        ("POST /run HTTP/1.1\r\nHost: HOST\r\nContent-Length: 99999999999999\r\n\r\n", 413),
        ("POST /run HTTP/1.1\r\nHost: HOST\r\nContent-Length: 1\r\n\r\n{", 400),
        ("\0\r\n\r\n", 400),
        (&long, 431),
    ] {
        assert_eq!(play.exchange(request).0, status, "{request}");
    }
    assert_eq!(
        play.ask(json!({ "input": "😀 b" }))["nodes"][2],
        json!({ "depth": 1, "name": "WORD", "range": [3, 4] })
    );
    assert!(play.ask(json!({ "input": "a ".repeat(200_000) }))["error"]["message"].as_str().unwrap().contains("limit"));
    let problems = play.ask(json!({ "edits": { "g.ll1": "%import \"secret.txt\";" } }))["problems"].to_string();
    assert!(problems.contains("only what the saved grammar imports") && !problems.contains("hush"), "{problems}");
    assert_eq!((text_of(&folder, "g.ll1"), folder.path().read_dir().unwrap().count()), (grammar.into(), 3));
}

/// The screenshots stay in `target/tmp`.
#[test]
#[ignore = "needs Chromium, and `npm ci` in tests/clients"]
fn chromium_drives_the_page() {
    let folder = folder_of(&[("calc.ll1", include_str!("../../../../example-calc/calc.ll1"))]);
    let play = Play::start(folder.path(), "calc.ll1");
    let mut node = Command::new("node");
    node.args(["clients/page.mjs", &format!("http://{}/", play.host)]);
    stdout_of(node.arg(folder.path().join("calc.ll1")).arg(env!("CARGO_TARGET_TMPDIR")));
}
