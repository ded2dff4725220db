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

export function anelect(args, input, exits = [0, 1]) {
  const ran = spawnSync(process.env.ANELECT, args, { cwd: root, input, encoding: "utf8", maxBuffer: 1 << 28 });
  assert.ok(exits.includes(ran.status), `anelect ${args.join(" ")}: ${ran.error ?? ran.stderr}`);
  return ran.stdout;
}

/** Calls `check` with the open page and the election's JSON report. Motion is reduced unless `screen` says otherwise. */
export async function withPage(args, check, { input, exits, ...screen } = {}) {
  const file = join(folder, "page.html");
  const report = JSON.parse(anelect(["elect", ...args, "--json", "--html", file], input, exits));
  const defaults = { viewport: { width: 1280, height: 800 }, offline: true, reducedMotion: "reduce" };
  const context = await browser.newContext({ ...defaults, ...screen });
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

/**
 * Where each agent's pin stands, from geometry alone: `at` has the name of its node, or those of its edge's ends.
 * For an edge, `share` is how far along it the pin is.
 */
export function drawnAgents(page) {
  return page.evaluate(() => {
    const discs = [...document.querySelectorAll("#graph .disc")];
    const distance = (disc, { x, y }) => Math.hypot(disc.cx.baseVal.value - x, disc.cy.baseVal.value - y);
    const nameAt = (point) => discs.find((disc) => distance(disc, point) < disc.r.baseVal.value)?.previousElementSibling.textContent;
    const locate = (foot) => {
      if (nameAt(foot) !== undefined) return { at: [nameAt(foot)] };
      for (const path of document.querySelectorAll("#graph .edge")) {
        const points = Array.from({ length: 201 }, (_, index) => path.getPointAtLength((path.getTotalLength() * index) / 200));
        const gaps = points.map(({ x, y }) => Math.hypot(x - foot.x, y - foot.y));
        const gap = Math.min(...gaps);
        if (gap < 2) return { at: [points[0], points[200]].map(nameAt).sort(), share: gaps.indexOf(gap) / 200 };
      }
      return { at: [] };
    };
    const pins = [...document.querySelectorAll("#pins .pin")].map((pin) => {
      const { e: x, f: y } = pin.transform.baseVal[0].matrix;
      return [pin.textContent, { state: pin.classList[1], ...locate({ x, y }) }];
    });
    return Object.fromEntries(pins);
  });
}

/** Steps forward until the headline matches. */
export async function stepTo(page, headline) {
  const [now, last] = await position(page);
  for (let step = now; step < last; step++) {
    await page.keyboard.press("ArrowRight");
    if (headline.test(await page.textContent("#headline"))) return;
  }
  assert.fail(`no later step is called ${headline}`);
}
