//! `ll1 lsp`.

use super::client::Client;
use super::{examples, folder_of, text_of};
use crate::command::{LL1, run_in};
use ll1_tests::program::stdout_of;
use serde_json::{Value, json};
use std::process::Command;

const TOKENS: &str =
    "%skip \" \";\r\n/// Digits.\r\n/* 😀 */ %token NUM -> u8 = r\"[0-9]+\" { text.parse()? };\r\n%left \"+\";\r\n";
const MAIN: &str = "%import \"tokens.ll1\";\r\n/// A sum.\r\npub sum -> u8 = l:sum \"+\" r:sum { l + r } | \"😀é\" n:NUM | all:list<NUM> { all[0] };\r\n\
                    list<T> -> Vec<T> = \"[\" T+ \"]\"; // NUM\r\n";
const OTHER: &str = "%import \"tokens.ll1\";\npub other = other \"+\" other | NUM;\n";

fn project() -> Client {
    let mut client =
        Client::start(&[("tokens.ll1", TOKENS), ("main.ll1", MAIN), ("other.ll1", OTHER), ("apart.ll1", "NUM = ;")]);
    client.open("main.ll1");
    client
}

#[test]
fn diagnostics_follow_imports_and_unsaved_buffers() {
    let mut client = project();
    assert_eq!(client.diagnostics("main.ll1"), [""; 0]);
    client.open("tokens.ll1");
    assert_eq!(client.diagnostics("tokens.ll1"), [""; 0], "it is judged as a part of its importers");
    client.set("tokens.ll1", &TOKENS.replace("NUM", "NUMS"));
    assert_eq!(client.diagnostics("main.ll1"), ["NUM: no rule or token is named `NUM`"; 2]);
    client.set("tokens.ll1", &TOKENS.replace("%left", "%lfet"));
    assert_eq!(client.diagnostics("main.ll1"), ["\"tokens.ll1\": this file has an error: unknown directive `%lfet`"]);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("tokens.ll1") } }));
    assert_eq!(client.diagnostics("main.ll1"), [""; 0]);
    std::fs::write(client.folder.path().join("tokens.ll1"), TOKENS.replace("%left \"+\";", "")).unwrap();
    assert_eq!(client.diagnostics("main.ll1"), ["sum: conflict in `sum`: the operator \"+\" is ambiguous"]);
}

#[test]
fn names_are_found_and_renamed_across_files() {
    let mut client = project();
    let found = client.ask("definition", "main.ll1", "n:NU‸M", json!({}));
    assert_eq!(client.places(&found), ["tokens.ll1:2:NUM"]);
    let found = client.ask("references", "main.ll1", "n:NUM‸", json!({}));
    assert_eq!(client.places(&found), ["main.ll1:2:NUM", "main.ll1:2:NUM", "tokens.ll1:2:NUM", "other.ll1:1:NUM"]);
    for (piece, new, cause) in [
        ("n:‸NUM", "sum", "taken"),
        ("n:‸NUM", "a b", "valid"),
        ("n:‸NUM", "pub", "valid"),
        ("T+", "list", "taken"),
        ("l:sum", "x", "only"),
    ] {
        let refusal = client.ask("rename", "main.ll1", piece, json!({ "newName": new }));
        assert!(refusal["message"].as_str().unwrap().contains(cause), "{refusal}");
    }
    for (piece, new) in [("n:‸NUM", "Größe"), ("T+", "Item")] {
        let edit = client.ask("rename", "main.ll1", piece, json!({ "newName": new }));
        client.apply_all(&edit);
    }
    assert_eq!(client.text("main.ll1"), MAIN.replacen("NUM", "Größe", 2).replace('T', "Item"));
    assert_eq!(
        [client.text("tokens.ll1"), client.text("other.ll1")],
        [TOKENS, OTHER].map(|it| it.replace("NUM", "Größe"))
    );
    assert_eq!(client.diagnostics("main.ll1"), [""; 0]);
}

#[test]
fn hover_outline_completion_and_colours() {
    let (mut client, mut shown) = (project(), Vec::new());
    let each = |list: &Value, key: &str| {
        list.as_array().unwrap().iter().map(|it| it[key].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    for piece in ["r:‸sum", "n:‸NUM", "list<T>"] {
        shown.push(client.ask("hover", "main.ll1", piece, json!({}))["contents"]["value"].as_str().unwrap().to_owned());
    }
    // A string and a block are left open.
    client.set(
        "main.ll1",
        &format!(
            "half<P> = \"open\r\n{MAIN}typed = a:NUM b:su {{ a + \r\n%mode m {{ %token T = \"t\" %push m; }}\r\n%to"
        ),
    );
    shown.push(client.ask("hover", "main.ll1", "r:‸sum", json!({}))["contents"]["value"].as_str().unwrap().to_owned());
    shown.push(each(&client.ask("documentSymbol", "main.ll1", "", json!({})), "name"));
    for piece in ["b:su‸", "{ l‸ + r", "T‸+", "%push ‸m", "\n%to‸", "// N‸UM"] {
        shown.push(format!("{piece:?}: {}", each(&client.ask("completion", "main.ll1", piece, json!({})), "label")));
    }
    let data = client.ask("semanticTokens/full", "main.ll1", "", json!({}))["data"].clone();
    let (mut line, mut column, mut colours) = (0, 0, String::new());
    for token in serde_json::from_value::<Vec<u64>>(data).unwrap().chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let range = json!({ "start": { "line": line, "character": column }, "end": { "line": line, "character": column + token[2] } });
        let word = &client.text("main.ll1")[client.span("main.ll1", &range)];
        colours += &format!("{}{word}·{}", if token[0] > 0 { "\n" } else { " " }, token[3]);
    }
    shown.push(colours);
    insta::assert_snapshot!(shown.join("\n-----\n"));
}

#[test]
fn each_kind_of_quick_fix_makes_the_grammar_build() {
    for (grammar, fixed) in [
        ("pub a = itme;\nitem = \"x\";", "pub a = item;\nitem = \"x\";"),
        ("use std::fmt\n\npub a = \"x\";", "use std::fmt;\n\npub a = \"x\";"),
        ("pub a = l<\"x\">; l<Item> = Itme;", "pub a = l<\"x\">; l<Item> = Item;"),
        (
            "// Head\n\n// Own\npub e = e \"+\" e | \"x\";",
            "// Head\n\n%left \"+\";\n\n// Own\npub e = e \"+\" e | \"x\";",
        ),
        ("%skpi \" \";\npub a = \"x\";", "%skip \" \";\npub a = \"x\";"),
        ("pub a = b\nb = \"x\";", "pub a = b;\nb = \"x\";"),
        ("%token A = \"a\" %push mian;\npub a = A;", "%token A = \"a\" %push main;\npub a = A;"),
        ("%ast; %box Itm;\npub item = \"x\";", "%ast; %box Item;\npub item = \"x\";"),
        ("/// Doc.\npub e = e \"+\" e | \"x\";", "%left \"+\";\n\n/// Doc.\npub e = e \"+\" e | \"x\";"),
        (
            "pub e = e \"+\" e | e \"*\" e | \"x\";\r\n%left \"+\"; // Sums\r\n",
            "pub e = e \"+\" e | e \"*\" e | \"x\";\r\n%left \"+\"; // Sums\r\n%left \"*\";\r\n",
        ),
        ("pub e = e e {} | \"x\";", "%left \"x\";\n%left LEVEL;\n\npub e = e e %prec LEVEL {} | \"x\";"),
        (
            "%skip \" \"; pub s = \"if\" s (\"else\" s)? | \"x\";",
            "%skip \" \";\n%greedy \"else\"; pub s = \"if\" s (\"else\" s)? | \"x\";",
        ),
    ] {
        let mut client = Client::start(&[]);
        client.set("g.ll1", grammar);
        let all = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 9, "character": 0 } });
        let params =
            json!({ "textDocument": { "uri": client.uri("g.ll1") }, "range": all, "context": { "diagnostics": [] } });
        let actions = client.request("textDocument/codeAction", params);
        assert!(actions[0].is_object(), "{grammar}");
        client.apply_all(&actions[0]["edit"]);
        assert_eq!(client.text("g.ll1"), fixed);
        ll1_build::generate("g.ll1", fixed).unwrap();
    }
}

#[test]
fn formatting_and_partial_changes_keep_their_places() {
    let mut client = Client::start(&[]);
    client.set("g.ll1", "// 😀\r\npub a=\"😀\"  b;\r\n\r\n\r\nb=\"é\";");
    let edits = client.ask("formatting", "g.ll1", "", json!({}));
    client.apply("g.ll1", &edits);
    assert_eq!(client.text("g.ll1"), "// 😀\r\npub a = \"😀\" b;\r\n\r\nb = \"é\";\r\n");
    let change = json!({ "range": { "start": { "line": 1, "character": 13 }, "end": { "line": 1, "character": 14 } }, "text": "a" });
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": client.uri("g.ll1"), "version": 99 }, "contentChanges": [change] }),
    );
    assert!(client.diagnostics("g.ll1").contains(&"a: the rule `a` can never end".into()));
}

#[test]
fn malformed_messages_get_errors_and_the_server_goes_on() {
    let mut client = project();
    let deep = "[".repeat(100_000);
    for (body, code) in [
        ("{", -32700),
        (&deep, -32700),
        ("7", -32600),
        ("{\"id\":1e99,\"method\":\"x\"}", -32600),
        ("{\"id\":1,\"method\":\"x\"}", -32601),
        ("{\"id\":\"a\",\"method\":\"textDocument/rename\",\"params\":[]}", -32602),
        ("{\"id\":1,\"method\":\"initialize\"}", -32600),
    ] {
        client.send(body);
        assert_eq!(client.response()["error"]["code"], code);
    }
    for bytes in
        [&b"Content-Length: 99999999999999\r\n\r\n"[..], b"\xFF\r\n\r\n", b"Content-Length: 2\r\n\r\n\xFF{rest"]
    {
        client.write(bytes);
        assert_eq!(client.response()["error"]["code"], -32700);
    }
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": "file:///none.ll1", "version": 1 }, "contentChanges": [] }),
    );
    client.notify("textDocument/didOpen", json!(null));
    let far =
        json!({ "textDocument": { "uri": client.uri("main.ll1") }, "position": { "line": 2, "character": u32::MAX } });
    assert_eq!(client.request("textDocument/definition", far), json!([]));
    assert_eq!(client.diagnostics("main.ll1"), [""; 0]);
    client.request("shutdown", Value::Null);
    client.notify("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

/// Types a grammar, and asks at the cursor after each `stride` characters.
fn type_in(text: &str, stride: usize) {
    let tokens = std::fs::read_to_string("grammars/lua_tokens.ll1").unwrap();
    let mut client = Client::start(&[("lua_tokens.ll1", &tokens)]);
    for (end, _) in text.char_indices().step_by(stride) {
        client.set("g.ll1", &text[..end]);
        for method in ["completion", "references", "documentSymbol", "semanticTokens/full", "formatting", "hover"] {
            let answer = client.ask(method, "g.ll1", "", json!({}));
            assert!(answer.get("code").is_none(), "{method}: {answer}");
        }
        assert!(!client.diagnostics("g.ll1").concat().contains("could not be analysed"), "{}", &text[..end]);
    }
}

#[test]
fn the_server_survives_every_prefix_of_a_grammar() {
    type_in(&format!("{}%mode m {{ %token Q<'é'> = r#\"\"\"# %pop; }}", &MAIN[22..]), 1);
}

#[test]
#[ignore = "slow"]
fn the_server_survives_the_prefixes_of_the_examples() {
    let prefixes: usize = std::env::var("LL1_PREFIXES").map_or(25, |it| it.parse().unwrap());
    examples().iter().for_each(|(_, text)| type_in(text, text.len().div_ceil(prefixes)));
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_mends_a_grammar() {
    let main = "%import \"lib/tokens.ll1\";\r\npub sum = sum \"+\" sum | \"😀é\" NUMBR;\r\n";
    let folder = folder_of(&[("main.ll1", main), ("lib/tokens.ll1", "/* 😀 */ %token NUMBER = r\"[0-9]+\";\n")]);
    let script = format!("luafile {}/clients/neovim.lua", env!("CARGO_MANIFEST_DIR"));
    let mut neovim = Command::new("nvim");
    neovim.args(["--headless", "--clean", "-n", "-c", &script]).current_dir(folder.path());
    stdout_of(neovim.env("LL1", LL1).env("XDG_CACHE_HOME", folder.path()).env("XDG_STATE_HOME", folder.path()));
    assert_eq!(text_of(&folder, "main.ll1"), format!("%left \"+\";\r\n\r\n{}", main.replace("NUMBR", "DIGITS")));
    assert_eq!(run_in(folder.path(), &["generate", "main.ll1"], b"").status, 0);
}
