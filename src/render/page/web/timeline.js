// The timeline: a lane for each agent, with its phases or roles, its waits and its meetings.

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
function phaseStretches(lane) {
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
  return [stretch("idle", 0, lane.phases[0]?.from ?? stop), ...phases, ...waits.map(({ from, to }) => stretch("wait", from, to))];
}

/**
 * A stretch for each run of steps in which an agent has one look.
 * @param {number} agent
 * @param {(track: Track, ticks: number) => string[] | undefined} lookOf Its classes and its text.
 * @param {number} shift 0 for what begins at a step, and -1 for what leads up to it.
 */
function stretches(agent, lookOf, shift) {
  const looks = story.steps.map(({ clip }) => {
    const track = roles.length > 0 ? clip?.tracks[agent] : trackOf(clip, agent);
    return clip && track ? lookOf(track, clip.ticks) : undefined;
  });
  const starts = [...looks.keys()].filter((step) => step === 0 || String(looks[step]) !== String(looks[step - 1]));
  return starts.flatMap((from, index) => {
    const [look, to] = [looks[from], starts[index + 1] ?? looks.length];
    return look ? [stretch(look[0], Math.max(from + shift, 0), Math.min(to + shift, lastStep), look[1])] : [];
  });
}

/** @param {number} agent */
function roleStretches(agent) {
  return stretches(
    agent,
    (track, ticks) => {
      const [activity, state] = [activityAt(track, ticks), stateAt(track, ticks)];
      if (!activity || state === "stopped") return undefined;
      return [`role ${agentInk(agent, activity)}${state === "waiting" ? " resting" : ""}`, activity[1]];
    },
    0,
  );
}

/** @param {number} agent */
function laneTrack(agent) {
  const held = stretches(agent, (track, ticks) => (stateAt(track, ticks) === "held" ? ["holding", ""] : undefined), -1);
  const doing = roles.length > 0 ? roleStretches(agent) : phaseStretches(story.lanes[agent]);
  return html("div", { class: "track", "aria-hidden": "true" }, ...doing, ...held);
}

/**
 * The right column of a lane: the agent's role, or how many homes it knows.
 * @param {number} agent
 * @param {number} now
 */
function laneSummary(agent, now) {
  if (roles.length === 0) return `${homesKnown(story.lanes[agent], now).length}/${story.lanes.length}`;
  const { clip } = story.steps[now];
  return (clip && activityAt(clip.tracks[agent], clip.ticks)?.[0]) ?? "";
}

/**
 * @param {Step} step
 * @param {number} time
 */
function meetingMark({ meeting, agents }, time) {
  if (!meeting) return [];
  const [x, r] = [across(time), lastStep > 60 ? 1.7 : 3.2];
  // Over many lanes, the joining lines would hide the phases.
  const line = story.lanes.length > MANY_PINS ? [] : [svg("line", { x1: x, x2: x, y1: down(agents[0]), y2: down(agents[1]) })];
  const dots = agents.map((agent) => svg("circle", { cx: x, cy: down(agent), r }));
  return [svg("g", { class: `meeting ${meeting}` }, ...line, ...dots)];
}

class Timeline {
  /**
   * @param {(agent: number) => void} choose
   * @param {(time: number) => void} seek
   */
  constructor(choose, seek) {
    this.rows = story.lanes.map((_, agent) => {
      const name = agentName(agent);
      const button = html("button", { "aria-label": `Agent ${name}`, title: `Agent ${name}` }, name);
      button.addEventListener("click", () => choose(agent));
      const count = html("span", { class: "count" });
      return { button, count, row: html("div", { class: "lane" }, button, laneTrack(agent), count) };
    });
    const longest = Math.max(...story.lanes.map((_, agent) => agentName(agent).length));
    dress(pick("#lanes", HTMLElement), { style: `--names: clamp(3.6rem, ${0.5 * longest + 1.8}rem, min(9rem, 24vw))` });
    pick("#rows", HTMLElement).append(...this.rows.map(({ row }) => row));
    const swatches = roles.map((role) => html("li", {}, html("span", { class: `swatch role ${roleInk(role)}` }), role));
    if (roles.length > 1) pick(".legend", HTMLElement).prepend(...swatches);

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
      count.textContent = laneSummary(agent, now);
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

