// The agents on the replay page, in headless Chromium. Start it with ./run.

import assert from "node:assert/strict";
import { test } from "node:test";
import { anelect, drawnAgents, drawnTrails, position, stepTo, withPage } from "./harness.js";

const SQUARE = ["configs/square-three-agents.json"];
const STALLED = ["configs/sun-stalled-relay.json", "--adversary", "stall:0,1,2"];
const BEACON = ["--algorithm", "beacon"];
const MOVING = { reducedMotion: "no-preference" };
const PHONE = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true };

/** From here on, time passes only by `page.clock.runFor`. */
async function stopClock(page) {
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(600_000);
}

test("in sun-stalled-relay the held agents stand inside their first edges, and are met there", () =>
  withPage(STALLED, async (page) => {
    for (const [name, pin] of Object.entries(await drawnAgents(page))) assert.deepEqual(pin.at, [name]);
    await stepTo(page, /Agents 3 and 0 meet in a tunnel/);
    const pins = await drawnAgents(page);
    assert.deepEqual(pins[0], { state: "held", at: ["0", "1"], share: 0.5 });
    assert.deepEqual(pins[1], { state: "held", at: ["1", "2"], share: 0.5 });
    assert.deepEqual(pins[2], { state: "held", at: ["0", "2"], share: 0.5 });
    assert.deepEqual(pins[3], { state: "walking", at: ["0", "1"], share: 0.5 });
    assert.equal(await page.locator("#graph .home .badge").count(), 5);
    assert.equal(await page.locator("#tunnel .pin").count(), 2);
    assert.match(await page.textContent("#skipped"), /^[\d,]+ moves skipped$/);
    await page.selectOption("#choice", "agent 0");
    assert.equal(await page.textContent("#place"), "Held by the adversary inside the edge from 0 to 1");

    await page.locator("#choice").blur();
    await stepTo(page, /Agent 3 waits for agent 0/);
    assert.deepEqual((await drawnAgents(page))[3], { state: "waiting", at: ["3"] });
    await page.keyboard.press("End");
    assert.ok(Object.values(await drawnAgents(page)).every(({ state }) => state === "stopped"));
  }));

test("a step skips, and then agents glide along edges until they meet", () =>
  withPage(
    SQUARE,
    async (page) => {
      await stopClock(page);
      await stepTo(page, /Agents 1 and 2 meet in a tunnel/);
      assert.equal(await page.locator("#skipped.skipping").count(), 1);
      const shares = new Set();
      while (await page.locator("#stage.rolling").count()) {
        await page.clock.runFor(100);
        shares.add((await drawnAgents(page))[1].share);
      }
      assert.ok(shares.size > 4, "it is seen at many points of an edge");
      const pins = await drawnAgents(page);
      assert.deepEqual([pins[1], pins[1].at.length > 0], [pins[2], true]);
      assert.ok(await page.isVisible("#graph .met"));
    },
    MOVING,
  ));

test("with reduced motion a step shows its end at once, and keys go through its ticks", () =>
  withPage(SQUARE, async (page) => {
    await stopClock(page);
    await stepTo(page, /Agents 1 and 2 meet in a tunnel/);
    const end = await drawnAgents(page);
    assert.deepEqual(end[1], end[2]);
    await page.keyboard.press(",");
    const before = await drawnAgents(page);
    assert.notDeepEqual(before[1].at, before[2].at);
    await page.clock.runFor(10_000);
    assert.deepEqual(await drawnAgents(page), before);
    await page.keyboard.press(".");
    assert.deepEqual(await drawnAgents(page), end);
  }));

test("Play runs a beacon election to its leader, and Pause holds the agents where they are", () =>
  withPage(
    [...SQUARE, ...BEACON],
    async (page, report) => {
      await stopClock(page);
      await stepTo(page, /set out/);
      await page.click("#play");
      await page.clock.runFor(500);
      await page.click("#play");
      const paused = await drawnAgents(page);
      await page.clock.runFor(5_000);
      assert.deepEqual(await drawnAgents(page), paused);
      assert.equal(await page.locator("#stage.rolling").count(), 1);
      await page.selectOption("#speed", "20");
      await page.click("#play");
      await page.clock.runFor(20_000);
      assert.equal(await page.textContent("#headline"), `Agent ${report.leader} is the leader`);
      assert.deepEqual(await drawnTrails(page), [["0", "2"], ["1", "2"]]);
      assert.deepEqual(await page.locator("#rows .count").allTextContents(), report.agents.map((agent) => agent.role));
    },
    MOVING,
  ));

test("every meeting of a beacon run is drawn where its sentence says", () =>
  withPage([...STALLED, ...BEACON], async (page) => {
    const [, last] = await position(page);
    let meetings = 0;
    for (let step = 1; step <= last; step++) {
      await page.keyboard.press("ArrowRight");
      const pins = await drawnAgents(page);
      for (const sentence of await page.locator("#sentences p").allTextContents()) {
        const [, agents, site] = sentence.match(/^Agents (.*) meet ((?:at node|inside the edge) .*)\.$/) ?? [];
        if (!agents) continue;
        meetings++;
        // Of two that have passed each other, one has reached an end of the edge.
        const [nodes, places] = [site.match(/\d/g), agents.match(/\d/g).map((agent) => pins[agent].at)];
        assert.ok(places.some((at) => String(at) === String(nodes)), sentence);
        assert.ok(places.every((at) => at.length > 0 && at.every((node) => nodes.includes(node))), sentence);
      }
    }
    assert.ok(meetings >= 5);
  }));

test("on a phone the scout's map grows over 100 nodes, with the headline in sight", () =>
  withPage(
    ["-", ...BEACON],
    async (page, report) => {
      const [, last] = await position(page);
      const mapped = new Set();
      for (let step = 1; step <= last; step++) {
        await page.tap("#next");
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
        const count = (await page.textContent("#traced")).match(/^map: (\d+)\/150/)?.[1];
        if (!count) continue;
        mapped.add(count);
        assert.equal((await page.getAttribute("#trace", "d")).split("M").length - 1, Number(count));
      }
      assert.ok(mapped.size >= 4 && mapped.has("150"));
      assert.equal(await page.textContent("#headline"), `Agent ${report.leader} is the leader`);
      const [headline, controls] = [await page.locator("#headline").boundingBox(), await page.locator("#controls").boundingBox()];
      assert.ok(headline.y + headline.height <= controls.y);
    },
    { ...PHONE, input: anelect(["generate", "random", "100", "--edges", "150", "--count", "5"]) },
  ));

test("names stay text under the beacon algorithm", () =>
  withPage(["tests/render/awkward-names.json", ...BEACON], async (page) => {
    await page.getByRole("button", { name: "Agent </script>" }).click();
    await stepTo(page, /is the leader/);
    assert.ok((await page.locator("#pins .pin").allTextContents()).includes("<!--"));
    assert.deepEqual([await page.locator("script").count(), await page.locator("img").count()], [2, 0]);
  }));
