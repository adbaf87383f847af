// Follows the saved files, asks the server after each change, and joins the panes.

import { Editor, element } from "./editor.js";
import { Results } from "./results.js";

const byId = (id) => document.getElementById(id);
const POLL_MS = 400;

let files = [];
let shownFile = 0;
// The page's own versions of files, by path, each with the saved text that it began from.
const edits = new Map();
let rules = new Map();
let start = null;
let shownRule = null;
const state = { isGrammarStale: true, isInputStale: true, isBusy: false };

const grammar = new Editor(byId("grammar"), (text) => {
  const file = files[shownFile];
  if (text === file.text) edits.delete(file.path);
  else edits.set(file.path, { text, base: edits.get(file.path)?.base ?? file.text });
  showFile(shownFile);
  refresh({ isGrammarStale: true });
});
const input = new Editor(byId("input"), (text) => {
  sessionStorage.setItem("input", text);
  refresh({});
});
input.text = sessionStorage.getItem("input") ?? "";
const results = new Results((range, rule) => {
  input.mark(range, { reveals: true });
  showRule(rules.get(rule), true);
});

async function request(path, body) {
  const init = body && { method: "POST", body: JSON.stringify(body, (_, it) => it?.toWellFormed?.() ?? it) };
  const response = await fetch(path, init).catch(() => Promise.reject(new Error("ll1 play has stopped")));
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

function setStatus(text, isBad) {
  Object.assign(byId("status"), { textContent: text, className: isBad ? "bad" : "" });
}

// One question is out at a time, and the changes made meanwhile become one more.
async function refresh(change) {
  Object.assign(state, { isInputStale: true }, change);
  if (state.isBusy || !files.length) return;
  document.body.ariaBusy = state.isBusy = true;
  while (state.isInputStale) {
    const { isGrammarStale } = state;
    const question = { edits: Object.fromEntries([...edits].map(([path, { text }]) => [path, text])), rule: start };
    Object.assign(state, { isGrammarStale: false, isInputStale: false });
    try {
      if (isGrammarStale) showGrammar(await request("run", question));
      const { text } = input;
      const parsed = await request("run", { ...question, input: text });
      if (!state.isInputStale) showParse(parsed, text);
    } catch (error) {
      state.isGrammarStale ||= isGrammarStale;
      showParse({ error }, "");
      setStatus(error.message, true);
    }
  }
  document.body.ariaBusy = state.isBusy = false;
}

function showFile(index) {
  shownFile = index < files.length ? index : 0;
  const file = files[shownFile];
  const edit = edits.get(file.path);
  grammar.text = edit?.text ?? file.text;
  const tab = ({ path }, position) => {
    const button = element("button", "", path.split(/[/\\]/).pop() + (edits.has(path) ? " •" : ""));
    return Object.assign(button, { title: path, ariaPressed: position === shownFile, onclick: () => showFile(position) });
  };
  byId("files").replaceChildren(...files.map(tab));
  byId("edited").hidden = !edit;
  byId("edited-note").textContent = edit?.base === file.text ? "Edits here are not saved." : "The file has changed since your edits.";
}

function showPlace({ file, range }, options) {
  showFile(file);
  grammar.mark(range, options);
}

function showRule(rule, marksIt) {
  if (!rule) return;
  shownRule = rule.name;
  byId("shown").value = rule.id;
  byId("rewrites").textContent = rule.rewrites?.join("; ") ?? "";
  const svg = new DOMParser().parseFromString(rule.svg, "image/svg+xml").documentElement;
  svg.setAttribute("width", rule.width);
  byId("diagram").replaceChildren(svg);
  if (marksIt && rule.place) showPlace(rule.place, { reveals: true });
}

function showGrammar(answer) {
  const problem = ({ isError, text, place }) =>
    Object.assign(element("pre", isError ? "fault" : "", text), { onclick: () => place && showPlace(place, { isFault: true, reveals: true }) });
  byId("problems").replaceChildren(...answer.problems.map(problem));
  const first = answer.problems.find(({ isError, place }) => isError && place?.file === shownFile);
  if (!state.isGrammarStale) grammar.mark(first?.place.range, { isFault: true });
  state.hasErrors = answer.problems.some(({ isError }) => isError);
  // While the grammar is half typed, its last diagram stays, but its places are out of date.
  if (!answer.rules.length) return rules.forEach((rule) => delete rule.place);
  rules = new Map(answer.rules.map((rule) => [rule.id, rule]));
  for (const id of ["start", "shown"]) byId(id).replaceChildren(...answer.rules.map(({ name, id }) => new Option(name, id)));
  byId("start").value = answer.start;
  showRule(answer.rules.find(({ name }) => name === shownRule) ?? rules.get(answer.start), false);
}

function showParse(parsed, text) {
  const { error, notes = [] } = parsed;
  results.show(parsed, text, rules);
  input.mark(error?.range, { isFault: true });
  const lines = error?.range && text.slice(0, error.range[0]).split("\n");
  const place = lines ? `${lines.length}:${[...lines.at(-1)].length + 1}: ` : "";
  Object.assign(byId("error"), { hidden: !error, textContent: place + error?.message + (error?.help ? `\nhelp: ${error.help}` : "") });
  Object.assign(byId("notes"), { hidden: !notes.length, textContent: notes.join("\n") });
  setStatus(state.hasErrors ? "The grammar has errors" : error ? "The input does not parse" : "The input parses", error);
}

async function followFiles() {
  try {
    const saved = await request("files");
    if (state.isCutOff || JSON.stringify(saved) !== JSON.stringify(files)) {
      files = saved;
      for (const { path, text } of files) if (edits.get(path)?.text === text) edits.delete(path);
      document.title = `${files[0].path} · ll1 play`;
      showFile(shownFile);
      refresh({ isGrammarStale: true, isCutOff: false });
    }
  } catch (error) {
    state.isCutOff = true;
    setStatus(error.message, true);
  }
  setTimeout(followFiles, POLL_MS);
}

byId("start").addEventListener("change", ({ target }) => {
  start = shownRule = rules.get(Number(target.value)).name;
  refresh({ isGrammarStale: true });
});
byId("shown").addEventListener("change", ({ target }) => showRule(rules.get(Number(target.value)), true));
byId("diagram").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link) return;
  event.preventDefault();
  showRule(rules.get(Number(link.href.baseVal.replace("#rule-", ""))), true);
});
byId("revert").addEventListener("click", () => {
  edits.delete(files[shownFile].path);
  showFile(shownFile);
  refresh({ isGrammarStale: true });
});
addEventListener("beforeunload", (event) => edits.size && event.preventDefault());
followFiles();
