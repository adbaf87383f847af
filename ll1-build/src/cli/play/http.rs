//! As much HTTP as one local page needs: a request to a connection, of bounded size and time.

use std::io::{self, Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

const MAX_HEAD: usize = 32 << 10;
/// Room for the largest grammar file and an input.
const MAX_BODY: usize = 6 << 20;
/// For a client to send its request, and again to take the response.
const PATIENCE: Duration = Duration::from_secs(5);

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; \
                      base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

pub(super) struct Request {
    pub method: String,
    pub path: String,
    pub body: Vec<u8>,
}

pub(super) struct Response {
    status: u16,
    content_type: &'static str,
    body: String,
}

impl Response {
    pub fn ok(content_type: &'static str, body: impl Into<String>) -> Self {
        Self { status: 200, content_type, body: body.into() }
    }

    pub fn refusal(status: u16, cause: impl Into<String>) -> Self {
        Self { status, content_type: "text/plain", body: cause.into() }
    }
}

/// Answers the request on a connection, if it comes from the page itself.
pub(super) fn exchange(stream: TcpStream, answer: impl FnOnce(Request) -> Response) -> io::Result<()> {
    let (port, mut connection) = (stream.local_addr()?.port(), Connection { stream, since: Instant::now() });
    let Response { status, content_type, body } = read(&mut connection, port)?.map_or_else(|refusal| refusal, answer);
    connection.since = Instant::now();
    let head = format!(
        "HTTP/1.1 {status} {}\r\nContent-Type: {content_type}; charset=utf-8\r\nContent-Length: {}\r\n\
         Content-Security-Policy: {POLICY}\r\nX-Content-Type-Options: nosniff\r\nCache-Control: no-store\r\n\
         Cross-Origin-Resource-Policy: same-origin\r\nConnection: close\r\n\r\n",
        if status == 200 { "OK" } else { "Refused" },
        body.len()
    );
    connection.write_all((head + &body).as_bytes())?;
    // Closing with input unread would reset the connection, and lose a refusal.
    connection.stream.shutdown(std::net::Shutdown::Write)?;
    io::copy(&mut connection, &mut io::sink()).map(drop)
}

fn read(connection: &mut Connection, port: u16) -> io::Result<Result<Request, Response>> {
    let mut bytes = Vec::new();
    loop {
        let mut chunk = [0; 4096];
        match connection.read(&mut chunk)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            read => bytes.extend(&chunk[..read]),
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut head = httparse::Request::new(&mut headers);
        let end = match head.parse(&bytes) {
            _ if bytes.len() > MAX_HEAD => return Ok(Err(Response::refusal(431, "the headers are too large"))),
            Ok(httparse::Status::Complete(end)) => end,
            Ok(httparse::Status::Partial) => continue,
            Err(error) => return Ok(Err(Response::refusal(400, format!("this is no HTTP request: {error}")))),
        };
        let length = match body_length(&head, port) {
            Ok(length) => length,
            Err(refusal) => return Ok(Err(refusal)),
        };
        let mut body = Vec::new();
        bytes[end..].chain(&mut *connection).take(length as u64).read_to_end(&mut body)?;
        let path = head.path.and_then(|path| path.split('?').next()).unwrap_or_default().to_owned();
        return Ok(Ok(Request { method: head.method.unwrap_or_default().to_owned(), path, body }));
    }
}

/// Refuses what another site has sent, whether by a request of its own or by a name that it has pointed here.
fn body_length(head: &httparse::Request, port: u16) -> Result<usize, Response> {
    let values = |name: &str| -> Vec<_> {
        let named = head.headers.iter().filter(|header| header.name.eq_ignore_ascii_case(name));
        named.map(|header| String::from_utf8_lossy(header.value).to_ascii_lowercase()).collect()
    };
    let suffix = if port == 80 { String::new() } else { format!(":{port}") };
    let is_own = |host: &String| matches!(host.strip_suffix(&suffix), Some("127.0.0.1" | "localhost"));
    let hosts = values("host");
    let [host] = &hosts[..] else { return Err(Response::refusal(400, "a request needs one Host")) };
    if !is_own(host) || values("origin").iter().any(|origin| origin.strip_prefix("http://") != Some(host)) {
        return Err(Response::refusal(403, format!("only the page at http://127.0.0.1{suffix}/ is served")));
    }
    match values("content-length").first().map_or(Ok(0), |digits| digits.parse()) {
        _ if !values("transfer-encoding").is_empty() => Err(Response::refusal(411, "a body needs a Content-Length")),
        Ok(length) if length <= MAX_BODY => Ok(length),
        _ => Err(Response::refusal(413, format!("the request is past the limit of {} MiB", MAX_BODY >> 20))),
    }
}

/// A stream with a deadline, which a trickle of bytes does not put off.
struct Connection {
    stream: TcpStream,
    since: Instant,
}

impl Connection {
    fn time_left(&self) -> io::Result<Option<Duration>> {
        PATIENCE.checked_sub(self.since.elapsed()).map(Some).ok_or(io::ErrorKind::TimedOut.into())
    }
}

impl Read for Connection {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream.set_read_timeout(self.time_left()?)?;
        self.stream.read(buffer)
    }
}

impl Write for Connection {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.set_write_timeout(self.time_left()?)?;
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
