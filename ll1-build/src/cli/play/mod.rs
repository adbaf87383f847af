//! `ll1 play`. The page holds all the state, and a worker does all the work.

pub(super) mod answers;
mod http;
mod saved;

use super::outcome::{Outcome, Stop};
use super::worker::Worker;
use crate::pipeline::with_large_stack;
use crate::source::{Diagnostic, printable};
use answers::{Question, Task};
use http::{Request, Response};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Connections that are served at once. A browser opens six.
const THREADS: usize = 16;
/// For one question.
const MAX_WORK: Duration = Duration::from_secs(20);

struct Server<'a> {
    grammar: &'a Path,
    saved: Mutex<saved::Saved>,
    worker: Mutex<Option<(Worker, Receiver<Option<Value>>)>>,
}

pub(super) fn serve(grammar: &Path, port: u16, out: &mut impl Write) -> Outcome {
    let fault = |title: String| Stop::Fault(Diagnostic::error(title));
    super::files::read_regular(grammar)
        .map_err(|error| fault(format!("cannot read `{}`: {error}", grammar.display())))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .map_err(|error| fault(format!("cannot listen on port {port}: {error}")))?;
    writeln!(
        out,
        "{} is at http://{}/ until you press Ctrl-C",
        printable(&grammar.display().to_string()),
        listener.local_addr()?
    )?;
    out.flush()?;
    let server = Server { grammar, saved: Mutex::default(), worker: Mutex::default() };
    std::thread::scope(|scope| {
        for _ in 0..THREADS {
            // A client that goes away harms only itself.
            scope.spawn(|| {
                listener.incoming().flatten().for_each(|it| _ = http::exchange(it, |request| server.route(&request)))
            });
        }
    });
    Ok(())
}

impl Server<'_> {
    fn route(&self, request: &Request) -> Response {
        match (request.method.as_str(), request.path.as_str()) {
            ("GET", "/") => Response::ok("text/html", include_str!("page/index.html")),
            ("GET", "/style.css") => Response::ok("text/css", include_str!("page/style.css")),
            ("GET", "/main.js") => Response::ok("text/javascript", include_str!("page/main.js")),
            ("GET", "/editor.js") => Response::ok("text/javascript", include_str!("page/editor.js")),
            ("GET", "/results.js") => Response::ok("text/javascript", include_str!("page/results.js")),
            ("GET", "/files") => Response::ok("application/json", json!(self.files()).to_string()),
            ("POST", "/run") => match serde_json::from_slice(&request.body) {
                Ok(question) => self.ask(question).map_or_else(
                    |error| Response::refusal(503, error.to_string()),
                    |answer| Response::ok("application/json", answer.to_string()),
                ),
                Err(error) => Response::refusal(400, format!("this is no question of the page's: {error}")),
            },
            _ => Response::refusal(404, "there is nothing here"),
        }
    }

    fn files(&self) -> Vec<saved::File> {
        with_large_stack(|| self.saved.lock().unwrap_or_else(PoisonError::into_inner).files(self.grammar))
    }

    fn ask(&self, question: Question) -> io::Result<Value> {
        let mut slot = self.worker.lock().unwrap_or_else(PoisonError::into_inner);
        let start = || {
            let (sender, answers) = mpsc::channel();
            Worker::start("play-worker", move |answer| _ = sender.send(answer)).map(|worker| (worker, answers))
        };
        // Unless it is put back, the worker is stopped.
        let (mut worker, answers) = slot.take().map_or_else(start, Ok)?;
        worker.send(&Task { files: self.files(), question })?;
        let late = |_| io::Error::other(format!("the work was stopped at its limit of {} seconds", MAX_WORK.as_secs()));
        let answer = answers.recv_timeout(MAX_WORK).map_err(late)?.ok_or(io::Error::other("the work ended early"))?;
        *slot = Some((worker, answers));
        Ok(answer)
    }
}
