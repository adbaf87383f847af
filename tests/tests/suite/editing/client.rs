//! A client of `ll1 lsp`, with positions worked out apart from the server's code.

use crate::command::LL1;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use tempfile::TempDir;

pub struct Client {
    pub folder: TempDir,
    pub server: Child,
    output: BufReader<ChildStdout>,
    /// The latest for each file name.
    diagnostics: BTreeMap<String, Value>,
    buffers: BTreeMap<String, String>,
    counter: i32,
}

fn name_in(uri: &str) -> String {
    uri.rsplit('/').next().unwrap().to_owned()
}

impl Client {
    pub fn start(files: &[(&str, &str)]) -> Self {
        let mut server = Command::new(LL1).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (folder, output) = (super::folder_of(files), BufReader::new(server.stdout.take().unwrap()));
        let mut client =
            Self { folder, server, output, diagnostics: BTreeMap::new(), buffers: BTreeMap::new(), counter: 0 };
        client.request("initialize", json!({ "rootUri": client.uri(""), "capabilities": {} }));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{name}", self.folder.path().display()).replace(' ', "%20").replace('ö', "%c3%b6")
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The next response.
    pub fn response(&mut self) -> Value {
        loop {
            let mut header = String::new();
            (0..2).for_each(|_| assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended"));
            let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            match message["params"]["uri"].as_str() {
                Some(uri) => _ = self.diagnostics.insert(name_in(uri), message["params"]["diagnostics"].clone()),
                None if message.get("method").is_none() => return message,
                None => {}
            }
        }
    }

    /// The result, or else the error.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.counter += 1;
        self.send(&json!({ "jsonrpc": "2.0", "id": self.counter, "method": method, "params": params }).to_string());
        let response = self.response();
        assert_eq!(response["id"], self.counter);
        response.get("result").unwrap_or(&response["error"]).clone()
    }

    pub fn text(&self, name: &str) -> String {
        self.buffers.get(name).cloned().unwrap_or_else(|| super::text_of(&self.folder, name))
    }

    /// Opens the file with this text, or changes it.
    pub fn set(&mut self, name: &str, text: &str) {
        self.counter += 1;
        let document = json!({ "uri": self.uri(name), "version": self.counter, "languageId": "ll1", "text": text });
        let method = if self.buffers.insert(name.into(), text.into()).is_some() { "didChange" } else { "didOpen" };
        self.notify(
            &format!("textDocument/{method}"),
            json!({ "textDocument": document, "contentChanges": [{ "text": text }] }),
        );
    }

    pub fn open(&mut self, name: &str) {
        self.set(name, &self.text(name));
    }

    /// A request at the `‸` in a piece of the file's text, or else at its start.
    pub fn ask(&mut self, method: &str, name: &str, piece: &str, mut params: Value) -> Value {
        let text = self.text(name);
        let before = &text[..text.rfind(&piece.replace('‸', "")).unwrap() + piece.find('‸').unwrap_or(0)];
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": character });
        params["range"] = json!({ "start": position, "end": position });
        (params["textDocument"], params["position"]) = (json!({ "uri": self.uri(name) }), position);
        params["context"] = json!({ "includeDeclaration": true, "diagnostics": [] });
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn span(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let text = self.text(name);
        let offset = |position: &Value| {
            let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
            start + String::from_utf16(&text[start..].encode_utf16().take(column).collect::<Vec<_>>()).unwrap().len()
        };
        offset(&range["start"])..offset(&range["end"])
    }

    /// `file:line:text` of each.
    pub fn places(&self, locations: &Value) -> Vec<String> {
        let place = |location: &Value| {
            let (name, range) = (name_in(location["uri"].as_str().unwrap()), &location["range"]);
            format!("{name}:{}:{}", range["start"]["line"], &self.text(&name)[self.span(&name, range)])
        };
        locations.as_array().unwrap().iter().map(place).collect()
    }

    /// The marked text and the first line of each, once the work on the open file `name` is done.
    pub fn diagnostics(&mut self, name: &str) -> Vec<String> {
        self.ask("codeAction", name, "", json!({}));
        let line = |it: &Value| {
            let title = it["message"].as_str().unwrap().lines().next().unwrap();
            format!("{}: {title}", &self.text(name)[self.span(name, &it["range"])])
        };
        self.diagnostics[name].as_array().unwrap().iter().map(line).collect()
    }

    pub fn apply(&mut self, name: &str, edits: &Value) {
        let edit = |edit: &Value| (self.span(name, &edit["range"]), edit["newText"].as_str().unwrap().to_owned());
        let (mut edits, mut text) = (edits.as_array().unwrap().iter().map(edit).collect::<Vec<_>>(), self.text(name));
        edits.sort_by_key(|(span, _)| span.start);
        edits.into_iter().rev().for_each(|(span, new)| text.replace_range(span, &new));
        self.set(name, &text);
    }

    pub fn apply_all(&mut self, edit: &Value) {
        edit["changes"].as_object().unwrap().iter().for_each(|(uri, edits)| self.apply(&name_in(uri), edits));
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.server.wait().unwrap();
    }
}
