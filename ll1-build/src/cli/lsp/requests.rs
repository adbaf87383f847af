//! Which request gets which answer.

use super::document::Document;
use super::findings::Findings;
use super::positions::path_of;
use super::workspace::Workspace;
use super::{completion, hover, names, views};
use gen_lsp_types::{ReferenceParams, RenameParams, TextDocumentIdentifier, TextDocumentPositionParams};
use lsp_server::{ErrorCode, Request};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use std::rc::Rc;

pub(super) type Refusal = (ErrorCode, String);

pub(super) fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": 2, "save": true },
        "definitionProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "documentSymbolProvider": true,
        "completionProvider": { "triggerCharacters": ["%"] },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": views::COLOURS, "tokenModifiers": ["declaration"] },
            "full": true,
        },
        "documentFormattingProvider": true,
        "hoverProvider": true,
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
    })
}

pub(super) fn needs_findings(request: &Request) -> bool {
    matches!(request.method.as_str(), "textDocument/hover" | "textDocument/codeAction")
}

pub(super) fn parsed<T: DeserializeOwned>(params: &Value) -> Result<T, Refusal> {
    T::deserialize(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))
}

pub(super) fn answer(
    Request { method, params, .. }: &Request,
    workspace: &Workspace,
    findings: &Findings,
) -> Result<Value, Refusal> {
    let file = || -> Result<Rc<Document>, Refusal> {
        let TextDocumentIdentifier { uri } = parsed(&params["textDocument"])?;
        workspace.document(&path_of(&uri)).ok_or((ErrorCode::InvalidParams, format!("`{}` is not open", uri.0)))
    };
    let position = || parsed(params).map(|params: TextDocumentPositionParams| params.position);
    Ok(match method.as_str() {
        "textDocument/definition" => json!(names::definition(workspace, &file()?, position()?)),
        "textDocument/references" => {
            let ReferenceParams { context, .. } = parsed(params)?;
            json!(names::references(workspace, &file()?, position()?, context.include_declaration))
        }
        "textDocument/prepareRename" => {
            let file = file()?;
            json!(names::renamable(&file, position()?).map(|range| file.lines.range(&range)))
        }
        "textDocument/rename" => {
            let RenameParams { new_name, .. } = parsed(params)?;
            json!(
                names::rename(workspace, &file()?, position()?, &new_name)
                    .map_err(|cause| (ErrorCode::RequestFailed, cause))?
            )
        }
        "textDocument/documentSymbol" => json!(views::outline(&*file()?)),
        "textDocument/completion" => json!(completion::complete(workspace, &file()?, position()?)),
        "textDocument/semanticTokens/full" => json!(views::semantic_tokens(workspace, &file()?)),
        "textDocument/formatting" => json!(views::formatting(&*file()?)),
        "textDocument/hover" => json!(hover::hover(workspace, findings, &file()?, position()?)),
        "textDocument/codeAction" => {
            // Clients send diagnostics back in shapes of their own, so only what is needed is read.
            let range = parsed(&params["range"])?;
            let only = params["context"]["only"].as_array();
            let is_wanted = only.is_none_or(|kinds| kinds.iter().any(|kind| kind == "quickfix" || kind == ""));
            json!(if is_wanted { findings.quick_fixes(&*file()?, range, workspace) } else { Vec::new() })
        }
        _ => return Err((ErrorCode::MethodNotFound, format!("no method is named `{method}`"))),
    })
}
