//! Reads messages. Unlike lsp-server's own reader, it goes on after a bad one, and trusts no length.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

/// Bytes in one message: room for the largest grammar, with every byte escaped.
const MAX_MESSAGE: u64 = 32 << 20;
const MAX_HEADER: u64 = 4096;

/// What is wrong with a message, and its id if it shows one.
pub(super) struct Malformed(Value, ErrorCode, String);

/// `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let malformed = |code, cause: String| Some(Err(Malformed(Value::Null, code, cause)));
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.take(MAX_HEADER).read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of a body stands before the next header.
        match line.rsplit_once("content-length:") {
            Some((_, digits)) => length = digits.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() => break,
            None => {}
        }
    }
    let Some(length) = length.filter(|&length| length <= MAX_MESSAGE) else {
        return malformed(ErrorCode::ParseError, format!("a message needs a Content-Length of at most {MAX_MESSAGE}"));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    let value: Value = match serde_json::from_slice(&body) {
        Ok(value) => value,
        Err(error) => return malformed(ErrorCode::ParseError, format!("the message is not JSON: {error}")),
    };
    let id = value.get("id").filter(|id| id.is_number() || id.is_string()).cloned();
    Some(match (serde_json::from_value(value), id) {
        (Ok(Message::Notification(_)), Some(id)) => {
            Err(Malformed(id, ErrorCode::InvalidRequest, "the id is out of range".into()))
        }
        (Ok(message), _) => Ok(message),
        (Err(_), id) => Err(Malformed(
            id.unwrap_or_default(),
            ErrorCode::InvalidRequest,
            "the message is no request, response or notification".into(),
        )),
    })
}

impl Malformed {
    /// lsp-server's responses cannot have a null id.
    pub fn answer(self, out: &mut impl Write) -> io::Result<()> {
        let Self(id, code, message) = self;
        let body =
            json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } }).to_string();
        write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        out.flush()
    }
}
