// The TextMate grammar, run by VS Code's own engine with its grammar for Rust.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const { resolve } = createRequire(import.meta.url);
const here = (path) => new URL(path, import.meta.url);
await oniguruma.loadWASM(readFileSync(resolve("vscode-oniguruma/release/onig.wasm")));
const paths = { "source.ll1": here("../ll1.tmLanguage.json"), "source.rust": resolve("tm-grammars/grammars/rust.json") };
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => JSON.parse(readFileSync(paths[scope], "utf8")),
});
const grammar = await registry.loadGrammar("source.ll1");

function* tokens(text) {
  let stack = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const found = grammar.tokenizeLine(line, stack);
    stack = found.ruleStack;
    for (const { startIndex, endIndex, scopes } of found.tokens) yield { line, startIndex, text: line.slice(startIndex, endIndex), scopes };
  }
}

// Each word's last token must have these scopes.
function check(text, expected) {
  const all = [...tokens(text)];
  for (const [word, wanted] of Object.entries(expected)) {
    const scopes = all.findLast((token) => token.text.trim() === word)?.scopes.slice(1).join(" ");
    assert.match(scopes ?? `no token ${word}`, wanted, `${word}: ${scopes}`);
  }
}

test("rules, tokens and directives", () => {
  check('/// Docs\npub größe as "size" -> @Size = mut n:NUM other*<2> %prec NEG @Sized;\n%token ID = r#"a";"# /* a /* b */ c */;\n%left "x"i;', {
    "/// Docs": /^comment.line.documentation/, pub: /^storage/, größe: /^entity.name.function/, as: /^keyword/, "@Size": /^entity.name.type.ll1/,
    n: /^variable.parameter/, NUM: /^variable.other.constant/, other: /^meta.reference/, 2: /^constant.numeric/, "%prec": /^keyword.control/,
    ID: /^entity.name.constant/, 'a";': /^string.regexp/, c: /^comment.block.ll1$/, '"i': /^string.quoted/, "%left": /^keyword.control/,
  });
});

test("Rust is embedded, and ends at its own brace", () => {
  check(`a -> Vec<[u8; 2]> = x { let c = '}'; if c { "}" } /* } */ } | after;\n%code { fn f() {} }\nnext = ;`, {
    Vec: /^meta.embedded.rust entity.name.type.rust/, let: /^meta.embedded.rust .*rust$/, if: /^meta.embedded.rust keyword.control.rust/,
    after: /^meta.reference.ll1$/, fn: /^meta.embedded.rust .*keyword.other.fn.rust/, next: /^entity.name.function.ll1$/,
  });
});

test("modes, and a rule after one that lacks its semicolon", () => {
  check('%mode text { %token END = "}" %pop; }\nfirst = a\nsecond = b;', {
    text: /^entity.name.namespace/, END: /^entity.name.constant/, "%pop": /^keyword.control/, first: /^entity.name.function/, second: /^entity.name.function/,
  });
});

test("in the example grammars, nothing runs on into the next rule", () => {
  const folder = here("../../../tests/grammars/");
  let rules = 0;
  for (const name of readdirSync(folder)) {
    const text = readFileSync(new URL(name, folder), "utf8") + "\nlast = ;";
    for (const { line, scopes } of [...tokens(text)].filter((token) => token.startIndex === 0 && /^[a-z_]+ (=|->)/.test(token.line))) {
      assert.deepEqual(scopes, ["source.ll1", "entity.name.function.ll1"], `${name}: ${line}`);
      rules += 1;
    }
  }
  assert.ok(rules > 300, `${rules} rules`);
});
