//! `ll1 lsp`. Names are found at once, in the text. The build's passes run in a worker, which each change replaces.

pub(super) mod analysis;
mod completion;
mod document;
mod facts;
mod findings;
mod fixes;
mod hover;
mod names;
mod positions;
mod requests;
mod transport;
mod views;
mod workspace;

use super::files::identity;
use super::outcome::{Outcome, Stop};
use super::worker::Worker;
use analysis::Analysis;
use document::Document;
use findings::Findings;
use gen_lsp_types::{
    DidChangeTextDocumentParams, DidOpenTextDocumentParams, TextDocumentContentChangeEvent as Change, Uri,
};
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use positions::path_of;
use requests::{Refusal, parsed};
use serde_json::{Value, json};
use std::io::{self, Write};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::mpsc::{self, Sender};
use transport::Malformed;
use workspace::Workspace;

enum Event {
    /// `None` at the end of the input.
    Client(Option<Result<Message, Malformed>>),
    /// With the number of the worker. `None` when it has ended.
    Worker(usize, Option<Analysis>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

struct Server<'a, W> {
    out: &'a mut W,
    events: Sender<Event>,
    phase: Phase,
    can_watch_files: bool,
    workspace: Workspace,
    findings: Findings,
    /// Whether the files may have changed since the worker was started.
    is_stale: bool,
    worker: Option<Worker>,
    workers_started: usize,
    /// The requests that wait for the worker.
    waiting: Vec<Request>,
}

pub(super) fn serve(out: &mut impl Write) -> Outcome {
    let (events, inbox) = mpsc::channel();
    let from_client = events.clone();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        let messages = std::iter::from_fn(|| transport::read(&mut input)).map(Some).chain([None]);
        messages.map(Event::Client).try_for_each(|event| from_client.send(event).ok())
    });
    let (workspace, findings) = Default::default();
    let mut server = Server {
        out,
        events,
        phase: Phase::Starting,
        can_watch_files: false,
        workspace,
        findings,
        is_stale: false,
        worker: None,
        workers_started: 0,
        waiting: Vec::new(),
    };
    loop {
        // A burst of changes starts one worker.
        let Ok(event) =
            inbox.try_recv().map_or_else(|_| server.catch_up().map(|()| inbox.recv()), |event| Ok(Ok(event)))?
        else {
            break;
        };
        match event {
            Event::Client(None) => break,
            Event::Client(Some(Ok(Message::Notification(note)))) if note.method == "exit" => break,
            Event::Client(Some(Ok(Message::Notification(note)))) => server.notification(&note)?,
            Event::Client(Some(Ok(Message::Request(request)))) => server.request(request)?,
            Event::Client(Some(Ok(Message::Response(_)))) => {}
            Event::Client(Some(Err(malformed))) => malformed.answer(server.out)?,
            Event::Worker(number, analysis) if number == server.workers_started && !server.is_stale => {
                server.analysed(analysis)?
            }
            Event::Worker(..) => {}
        }
    }
    if server.phase == Phase::ShutDown { Ok(()) } else { Err(Stop::Reported) }
}

impl<W: Write> Server<'_, W> {
    fn respond(&mut self, id: RequestId, answer: Result<Value, Refusal>) -> io::Result<()> {
        let response = match answer {
            Ok(value) => Response::new_ok(id, value),
            Err((code, cause)) => Response::new_err(id, code as i32, cause),
        };
        Message::from(response).write(self.out)
    }

    fn notify(&mut self, method: &str, params: Value) -> io::Result<()> {
        Message::from(Notification::new(method.into(), params)).write(self.out)
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        let answer = match (self.phase, request.method.as_str()) {
            (Phase::Starting, "initialize") => Ok(self.initialize(&request.params)),
            (Phase::Starting, _) => Err((ErrorCode::ServerNotInitialized, "send `initialize` first".into())),
            (Phase::ShutDown, _) => Err((ErrorCode::InvalidRequest, "the server has been shut down".into())),
            (_, "initialize") => Err((ErrorCode::InvalidRequest, "the server has been initialised already".into())),
            (_, "shutdown") => {
                self.answer_waiting(|_| true)?;
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            _ if requests::needs_findings(&request) => {
                // A file that is not open may have changed unannounced.
                self.restart_worker()?;
                if !self.findings.is_final() {
                    self.waiting.push(request);
                    return Ok(());
                }
                requests::answer(&request, &self.workspace, &self.findings)
            }
            _ => requests::answer(&request, &self.workspace, &self.findings),
        };
        self.respond(request.id, answer)
    }

    fn initialize(&mut self, params: &Value) -> Value {
        let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        let uris = folders.chain([&params["rootUri"]]).filter_map(|uri| parsed::<Uri>(uri).ok());
        self.workspace.folders = uris.map(|uri| path_of(&uri)).collect();
        self.workspace.folders.dedup();
        self.can_watch_files =
            params["capabilities"]["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true;
        self.phase = Phase::Serving;
        let about = json!({ "name": "ll1", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": requests::capabilities(), "serverInfo": about })
    }

    fn notification(&mut self, Notification { method, params }: &Notification) -> io::Result<()> {
        match method.as_str() {
            _ if self.phase != Phase::Serving => {}
            "initialized" if self.can_watch_files => {
                let options = json!({ "watchers": [{ "globPattern": "**/*.ll1" }] });
                let watch =
                    json!({ "id": "ll1", "method": "workspace/didChangeWatchedFiles", "registerOptions": options });
                let params = json!({ "registrations": [watch] });
                Message::from(Request::new(0.into(), "client/registerCapability".into(), params)).write(self.out)?;
            }
            "$/cancelRequest" => {
                if let Some(at) = self.waiting.iter().position(|request| json!(request.id) == params["id"]) {
                    let id = self.waiting.remove(at).id;
                    self.respond(id, Err((ErrorCode::RequestCanceled, "cancelled".into())))?;
                }
            }
            "textDocument/didOpen"
            | "textDocument/didChange"
            | "textDocument/didClose"
            | "textDocument/didSave"
            | "workspace/didChangeWatchedFiles" => {
                // Their positions are in the old text.
                self.answer_waiting(|request| request.params["textDocument"]["uri"] == params["textDocument"]["uri"])?;
                if let Err((_, cause)) = self.change(method, params) {
                    self.notify("window/logMessage", json!({ "type": 1, "message": format!("{method}: {cause}") }))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn change(&mut self, method: &str, params: &Value) -> Result<(), Refusal> {
        let key = || parsed(&params["textDocument"]["uri"]).map(|uri| identity(&path_of(&uri)));
        let open = &mut self.workspace.open;
        match method {
            "textDocument/didOpen" => {
                let DidOpenTextDocumentParams { text_document: item } = parsed(params)?;
                open.insert(
                    key()?,
                    Rc::new(Document::new(item.uri.clone(), path_of(&item.uri), &item.text, Some(item.version))),
                );
            }
            "textDocument/didChange" => {
                let DidChangeTextDocumentParams { text_document, content_changes } = parsed(params)?;
                let file = open.get_mut(&key()?).ok_or((ErrorCode::InvalidParams, "the file is not open".into()))?;
                for change in content_changes {
                    *file = Rc::new(match change {
                        Change::TextDocumentContentChangePartial(it) => {
                            file.changed(Some(it.range), &it.text, text_document.version)
                        }
                        Change::TextDocumentContentChangeWholeDocument(it) => {
                            file.changed(None, &it.text, text_document.version)
                        }
                    });
                }
            }
            "textDocument/didClose" => _ = open.remove(&key()?),
            _ => {}
        }
        if method != "textDocument/didChange" {
            self.workspace.search();
        }
        self.is_stale = true;
        Ok(())
    }

    fn catch_up(&mut self) -> io::Result<()> {
        if self.is_stale { self.restart_worker() } else { Ok(()) }
    }

    /// Does nothing if no file of any grammar has changed.
    fn restart_worker(&mut self) -> io::Result<()> {
        // While the files were in doubt, the worker's answers were dropped.
        let has_lost_answers = std::mem::take(&mut self.is_stale);
        if let Some(task) = self.findings.refresh(&self.workspace, has_lost_answers) {
            self.workers_started += 1;
            let (events, number) = (self.events.clone(), self.workers_started);
            let started = Worker::start("lsp-worker", move |analysis| _ = events.send(Event::Worker(number, analysis)));
            match started.and_then(|worker| self.worker.insert(worker).send(&task)) {
                Ok(()) => {}
                Err(error) => self.give_up(&format!("its process did not start: {error}"))?,
            }
        }
        self.publish(self.findings.abandoned())?;
        self.answer_if_finished()
    }

    fn analysed(&mut self, analysis: Option<Analysis>) -> io::Result<()> {
        match analysis.map(|analysis| self.findings.take(analysis)) {
            Some(files) => self.publish(files)?,
            None => self.give_up("its process ended early")?,
        }
        self.answer_if_finished()
    }

    fn answer_if_finished(&mut self) -> io::Result<()> {
        if self.findings.is_final() { self.answer_waiting(|_| true) } else { Ok(()) }
    }

    fn give_up(&mut self, cause: &str) -> io::Result<()> {
        self.worker = None;
        let files = self.findings.give_up(cause);
        self.publish(files)
    }

    fn publish(&mut self, files: Vec<PathBuf>) -> io::Result<()> {
        for file in files {
            if let Some(news) = self.findings.news(file, &self.workspace) {
                self.notify("textDocument/publishDiagnostics", json!(news))?;
            }
        }
        Ok(())
    }

    fn answer_waiting(&mut self, is_due: impl FnMut(&mut Request) -> bool) -> io::Result<()> {
        for request in self.waiting.extract_if(.., is_due).collect::<Vec<_>>() {
            let answer = requests::answer(&request, &self.workspace, &self.findings);
            self.respond(request.id, answer)?;
        }
        Ok(())
    }
}
