// Runs an election and opens its page from a file, watching for errors and requests.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = fileURLToPath(new URL("../..", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "anelect-browser-"));
let browser;

before(async () => {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

export function anelect(args, input) {
  const ran = spawnSync(process.env.ANELECT, args, { cwd: root, input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ok(ran.status === 0 || ran.status === 1, `anelect ${args.join(" ")}: ${ran.error ?? ran.stderr}`);
  return ran.stdout;
}

/** Calls `check` with the open page and the election's JSON report. */
export async function withPage(args, check, { input, ...screen } = {}) {
  const file = join(folder, "page.html");
  const report = JSON.parse(anelect(["elect", ...args, "--json", "--html", file], input));
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, offline: true, ...screen });
  const [page, url, complaints] = [await context.newPage(), pathToFileURL(file).href, []];
  page.on("console", (message) => complaints.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => complaints.push(`error: ${error.stack}`));
  page.on("dialog", (dialog) => complaints.push("a dialog") && dialog.dismiss());
  page.on("request", (request) => request.url() === url || complaints.push(`request: ${request.url()}`));
  try {
    await page.goto(url);
    assert.deepEqual(complaints, []);
    await check(page, report);
    assert.deepEqual(complaints, []);
  } finally {
    await context.close();
  }
}

/** The step on show and the last step. */
export async function position(page) {
  return (await page.textContent("#position")).match(/\d+/g).map(Number);
}

/** The names of the nodes at which the drawn trails start and end, from their geometry alone. */
export function drawnTrails(page) {
  return page.evaluate(() => {
    const discs = [...document.querySelectorAll("#graph .disc")];
    const nameAt = ({ x, y }) =>
      discs.find((disc) => Math.hypot(disc.cx.baseVal.value - x, disc.cy.baseVal.value - y) < 1).previousElementSibling
        .textContent;
    // An edge is walked towards the end that its arrow points at.
    const walked = (path) => {
      const ends = [0, path.getTotalLength()].map((distance) => path.getPointAtLength(distance));
      const arrow = path.nextElementSibling.transform.baseVal.consolidate().matrix;
      const forwards = arrow.a * (ends[1].x - ends[0].x) + arrow.b * (ends[1].y - ends[0].y) > 0;
      return (forwards ? ends : ends.reverse()).map(nameAt);
    };
    return [...document.querySelectorAll("#graph .walk")]
      .map((walk) => [...walk.querySelectorAll(".trail")].map(walked))
      .filter((edges) => edges.length > 0)
      .map((edges) => [edges[0][0], edges.at(-1)[1]]);
  });
}
