// The timeline: a lane for each agent, with its phases, waits and meetings.

/** @param {number} time */
function across(time) {
  return `${(100 * time) / lastStep}%`;
}

/** @param {number} agent Its marks lie low in its lane, clear of the phases' numbers. */
function down(agent) {
  return `${(100 * (agent + 0.68)) / story.lanes.length}%`;
}

/**
 * @param {string} kind
 * @param {number} from
 * @param {number} to
 */
function stretch(kind, from, to, text = "") {
  return html("span", { class: kind, style: `left: ${across(from)}; width: ${across(to - from)}` }, text);
}

/** @param {Lane} lane */
function track(lane) {
  const stop = lane.verdict ?? lastStep;
  const phases = lane.phases.map(({ from, phase }, index) =>
    stretch(`phase${phase}`, from, lane.phases[index + 1]?.from ?? stop, String(phase)),
  );
  /** @type {{from: number, to: number}[]} Waits that follow each other are drawn as one. */
  const waits = [];
  for (const { from, to } of lane.waits) {
    const joined = waits.at(-1)?.to === from ? waits.pop() : undefined;
    waits.push({ from: joined?.from ?? from, to: to ?? stop });
  }
  return html(
    "div",
    { class: "track", "aria-hidden": "true" },
    stretch("idle", 0, lane.phases[0]?.from ?? stop),
    ...phases,
    ...waits.map(({ from, to }) => stretch("wait", from, to)),
  );
}

/**
 * @param {Step} step
 * @param {number} time
 */
function meetingMark({ meeting, agents }, time) {
  if (!meeting) return [];
  const [x, r] = [across(time), lastStep > 60 ? 1.7 : 3.2];
  // Over many lanes, the joining lines would hide the phases.
  const line = story.notice ? [] : [svg("line", { x1: x, x2: x, y1: down(agents[0]), y2: down(agents[1]) })];
  const dots = agents.map((agent) => svg("circle", { cx: x, cy: down(agent), r }));
  return [svg("g", { class: `meeting ${meeting}` }, ...line, ...dots)];
}

class Timeline {
  /**
   * @param {(agent: number) => void} choose
   * @param {(time: number) => void} seek
   */
  constructor(choose, seek) {
    this.rows = story.lanes.map((lane, agent) => {
      const name = agentName(agent);
      const button = html("button", { "aria-label": `Agent ${name}`, title: `Agent ${name}` }, name);
      button.addEventListener("click", () => choose(agent));
      const count = html("span", { class: "count" });
      return { button, count, row: html("div", { class: "lane" }, button, track(lane), count) };
    });
    const longest = Math.max(...story.lanes.map((_, agent) => agentName(agent).length));
    dress(pick("#lanes", HTMLElement), { style: `--names: clamp(3.6rem, ${0.5 * longest + 1.8}rem, min(9rem, 24vw))` });
    pick("#rows", HTMLElement).append(...this.rows.map(({ row }) => row));

    this.future = svg("rect", { class: "future", height: "100%" });
    this.playhead = svg("line", { class: "playhead", y2: "100%" });
    const overlay = pick("#overlay", SVGSVGElement);
    overlay.append(...story.steps.flatMap(meetingMark), this.future, this.playhead);
    /** @param {MouseEvent} event */
    const scrub = (event) => {
      const { left, width } = overlay.getBoundingClientRect();
      seek(Math.round(((event.clientX - left) / width) * lastStep));
    };
    overlay.addEventListener("pointerdown", (event) => overlay.setPointerCapture(event.pointerId));
    overlay.addEventListener("pointermove", (event) => overlay.hasPointerCapture(event.pointerId) && scrub(event));
    overlay.addEventListener("click", scrub);

    this.scrubber = pick("#scrubber", HTMLInputElement);
    this.scrubber.max = String(lastStep);
    this.scrubber.addEventListener("input", () => seek(this.scrubber.valueAsNumber));
  }

  /**
   * @param {number} now
   * @param {number | null} chosen
   */
  show(now, chosen) {
    this.scrubber.valueAsNumber = now;
    dress(this.scrubber, { "aria-valuetext": `Step ${now} of ${lastStep}` });
    dress(this.future, { x: across(now), width: across(lastStep - now) });
    dress(this.playhead, { x1: across(now), x2: across(now) });
    this.rows.forEach(({ button, count }, agent) => {
      dress(button, { "aria-pressed": String(agent === chosen) });
      count.textContent = `${homesKnown(story.lanes[agent], now).length}/${story.lanes.length}`;
    });
  }

  /**
   * Scrolls the lanes, and not the page, until that of `agent` is in sight.
   * @param {number} agent
   */
  reveal(agent) {
    const lanes = pick("#lanes", HTMLElement);
    const [box, row] = [lanes, this.rows[agent].row].map((element) => element.getBoundingClientRect());
    if (row.top < box.top + row.height || row.bottom > box.bottom) lanes.scrollTop += row.top - box.top - box.height / 2;
  }
}

