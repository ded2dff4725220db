// The replay page in headless Chromium. Start it with ./run.

import assert from "node:assert/strict";
import { test } from "node:test";
import { anelect, drawnTrails, position, withPage } from "./harness.js";

const config = (name) => `configs/${name}.json`;
const SQUARE = [config("square-three-agents")];
const STALLED = [config("sun-stalled-relay"), "--adversary", "stall:0,1,2"];
const LEADERS = { "square-three-agents": "2", "cube-three-agents": "6", "sun-stalled-relay": "1", random30: "19" };

async function assertLeader(page, report, leader) {
  assert.equal(await page.textContent("#headline"), `Agent ${leader} is the leader`);
  assert.deepEqual(await page.locator(".tag").allTextContents(), ["★ leader"]);
  const homes = report.agents.map((agent) => String(agent.home));
  assert.deepEqual(await drawnTrails(page), homes.filter((home) => home !== leader).map((home) => [home, leader]));
  assert.deepEqual(await page.locator("#rows .count").allTextContents(), homes.map(() => `${homes.length}/${homes.length}`));
}

for (const [name, leader] of Object.entries(LEADERS)) {
  test(`${name}: the keyboard steps through every confirmation to the leader`, () =>
    withPage([config(name)], async (page, report) => {
      const [, last] = await position(page);
      let confirmations = 0;
      for (let step = 1; step <= last; step++) {
        await page.keyboard.press("ArrowRight");
        const pair = (await page.textContent("#headline")).match(/^Agents (\d+) and (\d+) meet in a tunnel$/);
        if (pair) {
          confirmations++;
          assert.deepEqual(await drawnTrails(page), [pair.slice(1)]);
        }
      }
      assert.equal(confirmations, report.phases.reduce((sum, phase) => sum + phase.confirmations, 0));
      await assertLeader(page, report, leader);
    }));
}

test("the mouse steps, scrubs and jumps", () =>
  withPage(SQUARE, async (page, report) => {
    const [, last] = await position(page);
    for (let step = 1; step <= last; step++) await page.click("#next");
    await assertLeader(page, report, "2");
    await page.click("#back");
    assert.deepEqual(await position(page), [last - 1, last]);
    await page.click("#first");
    assert.deepEqual(await page.locator("#rows .count").allTextContents(), ["1/3", "1/3", "1/3"]);

    const { x, y, width } = await page.locator("#overlay").boundingBox();
    await page.mouse.move(x + 2, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + (width * 7) / last, y + 10);
    assert.deepEqual(await position(page), [7, last]);
    await page.mouse.up();
    const slider = await page.locator("#scrubber").boundingBox();
    await page.mouse.click(slider.x + slider.width - 3, slider.y + slider.height / 2);
    await assertLeader(page, report, "2");
  }));

test("Space plays and pauses, and playing stops at the result", () =>
  withPage(SQUARE, async (page, report) => {
    await page.clock.install();
    await page.keyboard.press("Space");
    await page.clock.runFor(5000);
    await page.keyboard.press("Space");
    const [paused] = await position(page);
    await page.clock.runFor(60_000);
    assert.ok(paused > 1);
    assert.equal((await position(page))[0], paused);
    await page.click("#play");
    await page.clock.runFor(600_000);
    await assertLeader(page, report, "2");
    assert.equal(await page.textContent("#play"), "Play");
  }));

test("a chosen agent shows its label and the homes that it knows so far", () =>
  withPage(SQUARE, async (page, report) => {
    await page.click("#graph .home .name >> nth=0");
    assert.deepEqual(await page.locator("#label, #known li").allTextContents(), ["none yet", "0 (own)"]);
    assert.equal(await page.locator("#graph .unknown").count(), 2);
    await page.keyboard.press("End");
    assert.equal(await page.textContent("#label"), report.agents[0].label);
    assert.deepEqual(await page.locator("#known li").allTextContents(), ["0 (own)", "1", "2"]);
    assert.equal(await page.locator("#graph .unknown").count(), 0);

    await page.getByRole("button", { name: "Agent 2" }).press("Enter");
    assert.equal(await page.textContent("#elects"), "itself");
    await page.keyboard.press("Escape");
    assert.ok(await page.isVisible("#hint"));
  }));

test("waiting shows in the graph, the timeline and the words", () =>
  withPage(STALLED, async (page, report) => {
    assert.ok((await page.locator(".track .wait").count()) > 0);
    const [, last] = await position(page);
    let tagged = 0;
    for (let step = 1; step <= last; step++) {
      await page.keyboard.press("ArrowRight");
      if (/waits for/.test(await page.textContent("#headline"))) tagged += await page.locator(".tag.waits").count();
    }
    assert.ok(tagged > 0);
    await assertLeader(page, report, "1");
  }));

for (const args of [[...STALLED, "--no-wait"], [config("oriented-ring6-full"), "--force"]]) {
  test(`${args.join(" ")} ends in a disagreement`, () =>
    withPage(args, async (page, report) => {
      await page.keyboard.press("End");
      assert.equal(report.leader, null);
      assert.equal(await page.textContent("#headline"), "No leader: the agents disagree");
      const votes = (await page.locator(".tag").allTextContents()).map((tag) => parseInt(tag));
      assert.ok(votes.length > 1);
      assert.equal(votes.reduce((sum, count) => sum + count), report.agents.length);
    }));
}

test("tags hide no port number", () =>
  withPage([config("oriented-ring6-full"), "--force"], async (page) => {
    await page.keyboard.press("End");
    const boxes = (selector) => page.locator(selector).evaluateAll((all) => all.map((it) => it.getBoundingClientRect()));
    const [tags, ports] = [await boxes(".tag rect"), await boxes("text.port")];
    const overlap = (a, b) => a.left < b.right - 3 && b.left < a.right - 3 && a.top < b.bottom - 4 && b.top < a.bottom - 4;
    assert.deepEqual([tags.length, ports.length], [6, 12]);
    assert.ok(!tags.some((tag) => ports.some((port) => overlap(tag, port))));
  }));

test("names stay text", () =>
  withPage(["tests/render/awkward-names.json"], async (page) => {
    const names = ["</script>", 'a"b', "x&y", "back\\N\\", "\\u{0}\\n\\u{1b}", "<!--", "{{script}}"];
    assert.deepEqual(await page.locator("#rows button").allTextContents(), names);
    assert.deepEqual(await page.locator("#graph .home .name").allTextContents(), names);
    assert.equal(await page.textContent("header p"), "</title></style><img src=x onerror=alert(1)> {{data}} & ]]>");
    await page.getByRole("button", { name: 'Agent a"b' }).click();
    const [, last] = await position(page);
    for (let step = 1; step <= last; step++) await page.keyboard.press("ArrowRight");
    assert.match(await page.textContent("#known"), /<\/script>a"b \(own\)x&y/);
    assert.deepEqual([await page.locator("script").count(), await page.locator("img").count()], [2, 0]);
  }));

test("a phone in dark mode has nothing to scroll sideways, and the controls in reach", () =>
  withPage(
    STALLED,
    async (page, report) => {
      const controls = await page.locator("#controls").boundingBox();
      assert.ok(controls.y + controls.height <= 700);
      await page.tap("#last");
      await assertLeader(page, report, "1");
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(14, 17, 23)");
    },
    { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true, colorScheme: "dark" },
  ));

test("200 agents on 200 nodes are summarised, and the end is exact", () =>
  withPage(
    ["-"],
    async (page, report) => {
      assert.match(await page.textContent("#notice"), /summarised/);
      await page.keyboard.press("End");
      await assertLeader(page, report, String(report.leader));
      const width = () => page.locator("#graph").evaluate((graph) => graph.clientWidth);
      const fitted = await width();
      await page.keyboard.press("+");
      assert.ok((await width()) > 1.3 * fitted);
    },
    { input: anelect(["generate", "random", "200", "--edges", "400", "--count", "200"]) },
  ));

for (const [exit, ...flags] of [
  [1, ...STALLED, "--no-wait", "--lemmas"],
  [3, ...SQUARE, "--algorithm", "beacon", "--max-moves", "40"],
  [3, ...SQUARE, "--engine", "walk", "--max-moves", "10"],
]) {
  test(`${flags.slice(1).join(" ")}: the page of a failed run steps to its cause`, () =>
    withPage(
      flags,
      async (page, report) => {
        await page.click("#rows button");
        const [, last] = await position(page);
        for (let step = 1; step <= last; step++) await page.click("#next");
        assert.match(await page.textContent("#headline"), /^No leader: the run/);
        assert.equal(await page.textContent("#sentences p"), `It ends here, as ${report.failure.cause}.`);
      },
      { exits: [exit] },
    ));
}
