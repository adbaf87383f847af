// Drives `ll1 play` in Chromium. Arguments: the page's address, its grammar file, and a folder for screenshots.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { chromium } from "playwright-core";

const [address, file, screenshots] = process.argv.slice(2);
const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
const complaints = [];
page.on("pageerror", (error) => complaints.push(error.message));
page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
page.on("request", (request) => request.url().startsWith(address) || complaints.push(request.url()));

const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const marked = (pane) => page.locator(`#${pane}-pane mark`).textContent();
const row = (text) => page.locator("#rows > div", { hasText: text });
async function type(area, text) {
  await page.fill(area, text);
  await page.locator("body[aria-busy=false]").waitFor();
}

await page.goto(address);
await shows("#files", "calc.ll1");
const saved = readFileSync(file, "utf8");

// An error, and then a selection.
await type("#input", "x = 1 + * 2");
await shows("#error", /^1:9: expected .*, found `\*`$/);
assert.equal(await marked("input"), "*");
await type("#input", "area = pi * r ^ 2;\nmax(area, 10)");
await shows("#status", "The input parses");
await row(/^expr$/).nth(2).click();
assert.equal(await marked("input"), "r ^ 2");
assert.match(await marked("grammar"), /^pub expr as "expression"[^]*\n    ;$/);
assert.equal(await page.locator("#diagram text", { hasText: '"^"' }).count(), 1);
for (const colorScheme of ["light", "dark"]) {
  for (const [name, width] of [["narrow", 390], ["wide", 1280]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 760 });
    await row(/^expr$/).nth(2).click();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");
    await page.screenshot({ path: `${screenshots}/${colorScheme}-${name}.png`, fullPage: true });
  }
}

// Tokens and the trace.
await page.click("[data-view=tokens]");
assert.deepEqual((await row("").allTextContents()).slice(0, 3), ['ID "area"', '"="', 'ID "pi"']);
await page.click("[data-view=trace]");
await page.click("#forward");
await shows("#rows > [aria-selected]", "2  match ID");
await shows("#stack", "statement line $");
assert.equal(await marked("input"), "area");
await page.click("[data-view=tree]");

// An edit on the page, which the file never sees.
await type("#grammar", saved.replace("value:expr ", "value:exrp "));
await shows("#problems", "did you mean `expr`?");
assert.equal(await marked("grammar"), "exrp");
assert.equal(readFileSync(file, "utf8"), saved);

// A save does not take that edit away. Markup stays text, and places are right beyond the BMP.
const markup = "<img src=x onerror=alert(1)>";
writeFileSync(file, `// 😀\r\n%skip " ";\r\npub all = "😀" tag+;\r\ntag = "${markup}" | "</svg>&";\r\n`);
await shows("#edited", "The file has changed");
await page.click("#revert");
await type("#input", `😀 ${markup}`);
await row(markup).click();
assert.equal(await marked("input"), markup);
assert.equal(await marked("grammar"), `tag = "${markup}" | "</svg>&";`);
await shows("#diagram text", markup);
assert.equal(await page.locator("img").count(), 0);

// With no edit, the page follows the file.
writeFileSync(file, 'pub all = "other";');
await shows("#error", "invalid token");
assert.equal(await page.inputValue("#grammar"), 'pub all = "other";');

assert.deepEqual(complaints, []);
await browser.close();
