// The tree, the tokens and the trace: three views of one list, in which a row can be selected.

import { element } from "./editor.js";

const byId = (id) => document.getElementById(id);
const MAX_DEPTH = 60;
const MAX_TEXT = 60;

export class Results {
  // `onSelect` gets the row's range of the input, and the id of its rule.
  constructor(onSelect) {
    Object.assign(this, { onSelect, view: "tree", rows: [], selected: -1, list: byId("rows") });
    this.show({}, "", new Map());
    byId("views").addEventListener("click", ({ target }) => {
      if (!target.dataset.view) return;
      this.view = target.dataset.view;
      this.draw();
      if (this.view === "trace") this.select(0);
    });
    this.list.addEventListener("click", ({ target }) => {
      const row = target.closest("[role=option]");
      if (row) this.select([...this.list.children].indexOf(row));
    });
    this.list.addEventListener("keydown", (event) => {
      const move = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity }[event.key];
      if (!move) return;
      event.preventDefault();
      this.select(this.selected + move);
    });
    byId("back").addEventListener("click", () => this.select(this.selected - 1));
    byId("forward").addEventListener("click", () => this.select(this.selected + 1));
    byId("step").addEventListener("input", ({ target }) => this.select(target.valueAsNumber));
  }

  show({ nodes = [], tokens = [], steps = [] }, input, rules) {
    const text = ([start, end]) => JSON.stringify(input.slice(start, Math.min(end, start + MAX_TEXT))) + (end - start > MAX_TEXT ? "…" : "");
    const leaf = ({ name, range }) => (name === text(range) ? [["token", name]] : [["token", name], ["", ` ${text(range)}`]]);
    const open = [];
    const node = ({ depth, rule, name, range }) => {
      open[depth] = rule ?? open[depth - 1];
      const parts = name === undefined ? [["rule", rules.get(rule)?.name]] : leaf({ name, range });
      return { depth, range, rule: open[depth], parts };
    };
    const step = ({ stack, height, token, action, rule }, index) => ({
      range: tokens[token]?.range ?? [input.length, input.length],
      rule,
      stack: `Stack, top first: ${stack.join(" ")} ${height > stack.length ? "…" : "$"}`,
      parts: [["dim", `${index + 1}`.padStart(`${steps.length}`.length) + "  "], ["", action]],
    });
    this.views = { tree: nodes.map(node), tokens: tokens.map((token) => ({ range: token.range, parts: leaf(token) })), trace: steps.map(step) };
    this.draw();
  }

  draw() {
    for (const tab of byId("views").children) tab.ariaPressed = tab.dataset.view === this.view;
    this.rows = this.views[this.view];
    this.selected = -1;
    const rows = document.createDocumentFragment();
    for (const { depth = 0, parts } of this.rows) {
      const row = Object.assign(element("div", "", ""), { role: "option" });
      row.style.setProperty("--depth", Math.min(depth, MAX_DEPTH));
      row.append(...parts.map(([className, text]) => element("span", className, text)));
      rows.append(row);
    }
    const hasTrace = this.view === "tree" && this.views.trace.length > 0;
    if (!this.rows.length) rows.append(element("p", "dim", hasTrace ? "No tree. The trace leads up to the error." : "Nothing to show."));
    this.list.replaceChildren(rows);
    byId("stepper").hidden = this.view !== "trace";
    byId("stack").hidden = true;
    Object.assign(byId("step"), { max: Math.max(0, this.rows.length - 1), value: 0 });
  }

  select(wanted) {
    const index = Math.max(0, Math.min(wanted, this.rows.length - 1));
    const [row, line] = [this.rows[index], this.list.children[index]];
    if (!row) return;
    this.list.children[this.selected]?.removeAttribute("aria-selected");
    this.selected = byId("step").value = index;
    line.ariaSelected = true;
    Object.assign(byId("stack"), { hidden: !row.stack, textContent: row.stack });
    line.scrollIntoView({ block: "nearest" });
    this.onSelect(row.range, row.rule);
  }
}
