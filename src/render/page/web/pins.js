// The agents. Each is a pin: its foot is where it stands, and its head has its name and its state.

/** Signs round the origin. An agent that walks has none. */
const STATE_SIGNS = {
  walking: "",
  held: "M-3.5,-4.5h2.6v9h-2.6zM0.9,-4.5h2.6v9h-2.6z",
  waiting: "M-3.6,-5h7.2v1.8l-2.7,3.2l2.7,3.2v1.8h-7.2v-1.8l2.7,-3.2l-2.7,-3.2z",
  stopped: "M-4.6,0.4l1.5,-1.5l1.9,1.9l4.3,-4.7l1.6,1.4l-5.8,6.4z",
};
/** In screen pixels: a head's height, and how far its centre is above the foot. */
const PIN_HEAD = 22;
const PIN_STEM = 23;
/** The heads of agents that stand together go side by side, in rows of this many. */
const PINS_PER_ROW = 4;
/** More pins than this are a crowd. */
const MANY_PINS = 16;
const MAX_PIN_NAME = 6;

/**
 * An agent has the colour of its role, or else one of its own. The first colour is left to confirmed trails.
 * @param {number} agent
 * @param {Activity | undefined} activity
 */
function agentInk(agent, activity = undefined) {
  return activity && roles.length > 1 ? roleInk(activity[0]) : `ink${1 + (agent % (INKS - 1))}`;
}

/** @param {string} role */
function roleInk(role) {
  return `ink${roles.indexOf(role) % INKS}`;
}

class Pin {
  /** @param {number} agent */
  constructor(agent) {
    const letters = [...agentName(agent)];
    const name = letters.length > MAX_PIN_NAME ? [...letters.slice(0, 3), "…", ...letters.slice(-2)] : letters;
    this.nameWidth = name.reduce((sum, letter) => sum + (letter > "\u2e7f" ? 13 : 8), 0);
    this.agent = agent;
    this.stem = svg("line", { class: "stem" });
    this.foot = svg("path", { class: "foot" });
    this.box = svg("rect", { y: -PIN_HEAD / 2, height: PIN_HEAD });
    this.name = svg("text", { y: 4.5 }, name.join(""));
    this.sign = svg("path", { class: "state" });
    this.head = svg("g", { class: "head" }, this.box, this.name, this.sign);
    this.element = svg("g", { "data-agent": agent }, this.stem, this.foot, this.head);
  }

  /** @param {State} state */
  width(state) {
    return Math.max(PIN_HEAD, this.nameWidth + (state === "walking" ? 12 : 24));
  }

  /**
   * @param {State} state
   * @param {string} classes
   * @param {Point} head Its centre, from the foot.
   * @param {number | null} heading Inside an edge, the way that it faces.
   */
  show(state, classes, head, heading) {
    const width = this.width(state);
    dress(this.element, { class: `pin ${state} ${classes}` });
    dress(this.stem, { x2: head.x, y2: head.y });
    const d = heading === null ? "M-3.5,0a3.5,3.5 0 1 0 7,0a3.5,3.5 0 1 0-7,0" : "M8,0L-5,6.5V-6.5z";
    dress(this.foot, { d, transform: `rotate(${heading ?? 0})` });
    dress(this.head, { transform: `translate(${head.x} ${head.y})` });
    dress(this.box, { x: -width / 2, width, rx: state === "stopped" ? 3 : PIN_HEAD / 2 });
    dress(this.name, { x: state === "walking" ? 0 : -6 });
    dress(this.sign, { d: STATE_SIGNS[state], transform: `translate(${width / 2 - 10} 0)` });
  }
}

class Pins {
  /**
   * @param {GraphView} graph
   * @param {(agent: number) => void} choose
   */
  constructor(graph, choose) {
    this.graph = graph;
    this.layer = pick("#pins", SVGElement);
    this.pins = story.lanes.map((_, agent) => new Pin(agent));
    for (const pin of this.pins) pin.element.addEventListener("click", () => choose(pin.agent));
    for (const state of STATES) {
      for (const sign of document.querySelectorAll(`[data-state=${state}]`)) dress(sign, { d: STATE_SIGNS[state] });
    }
    /** @type {Box[]} Where the heads on show are. */
    this.heads = [];
    /** @type {number[]} The agents that stand out. */
    this.featured = [];
    /** Whether the others are smaller, or in a crowd only dots. */
    this.hasBystanders = false;
  }

  /**
   * Puts the pins of a step on the graph. Those that it is about, and then the chosen one, lie on top.
   * @param {Step} step
   * @param {number | null} chosen
   */
  select({ clip, agents, meeting }, chosen) {
    this.featured = [...(agents.length > MANY_PINS ? [] : agents), ...(chosen === null ? [] : [chosen])];
    this.hasBystanders = meeting !== null || (clip?.tracks.length ?? 0) > MANY_PINS;
    const rank = (/** @type {number} */ agent) => (agent === chosen ? 2 : Number(agents.includes(agent)));
    const shown = (clip?.tracks ?? []).map(([agent]) => agent).sort((a, b) => rank(a) - rank(b));
    this.layer.replaceChildren(...shown.map((agent) => this.pins[agent].element));
    this.heads = [];
  }

  /**
   * @param {Clip} clip
   * @param {number} time
   * @param {number | null} chosen
   */
  show(clip, time, chosen) {
    const [frame, share] = [Math.floor(Math.max(time, 0)), Math.max(time, 0) % 1];
    const [before, after] = [frame, frame + 1].map((each) => this.headOffsets(clip, each));
    const fullSize = clamp(this.graph.scale, 0.9, 1.15) / this.graph.scale;
    const hasDots = clip.tracks.length > MANY_PINS && this.graph.scale < OVERVIEW_BELOW;
    dress(this.layer, { opacity: clamp(1 + 2 * time, 0.15, 1) });
    this.heads = clip.tracks.map((track, index) => {
      const [pin, state, place] = [this.pins[track[0]], stateAt(track, time), placeAt(track, Math.round(time))];
      const [foot, head] = [this.foot(track, time), pointBetween(before[index], after[index], share)];
      const isBystander = this.hasBystanders && !this.featured.includes(pin.agent);
      const size = isBystander ? 0.72 * fullSize : fullSize;
      const looks = [pin.agent === chosen ? "chosen" : "", isBystander && hasDots ? "headless" : ""];
      const classes = [agentInk(pin.agent, activityAt(track, time)), ...looks].join(" ");
      pin.show(state, classes, head, "edge" in place ? this.graph.edges.heading(place) : null);
      dress(pin.element, { transform: `translate(${foot.x} ${foot.y}) scale(${size})` });
      return { x: foot.x + head.x * size, y: foot.y + head.y * size, dx: (pin.width(state) / 2) * size, dy: PIN_STEM * size };
    });
  }

  /**
   * On a node a pin stands near the upper rim, so that the node's name stays legible.
   * @param {Track} track
   * @param {number} time
   * @returns {Point}
   */
  foot(track, time) {
    const { x, y } = this.graph.pointAt(track, time);
    const places = [Math.floor(time), Math.ceil(time)].map((frame) => placeAt(track, frame));
    const atNode = places.find((place) => "node" in place);
    if (!atNode) return { x, y };
    const disc = this.graph.disc(atNode.node);
    const nearness = Math.max(0, 1 - Math.hypot(x - disc.x, y - disc.y) / (2 * disc.radius));
    const [reach, tilt] = [0.85 * disc.radius * nearness, 0.8 * disc.lean];
    return { x: x + reach * Math.sin(tilt), y: y - reach * Math.cos(tilt) };
  }

  /**
   * The side to which heads lean: away from what is on top of a node, or off a steep edge and out of the graph.
   * @param {Place} place
   */
  lean(place) {
    if ("node" in place) return this.graph.discs[place.node].lean;
    const { edges, frame } = this.graph;
    if (Math.abs(Math.sin((edges.heading(place) * Math.PI) / 180)) < 0.6) return 0;
    return edges.pointOn(place.edge, 0.5).x < frame.x + frame.width / 2 ? -1 : 1;
  }

  /**
   * For each track, where its head is from its foot.
   * @param {Clip} clip
   * @param {number} frame
   * @returns {Point[]}
   */
  headOffsets({ tracks }, frame) {
    /** @type {Map<number, number[]>} */
    const crowds = new Map();
    tracks.forEach((track, index) => {
      const site = siteOf(placeAt(track, frame));
      if (!crowds.get(site)?.push(index)) crowds.set(site, [index]);
    });
    const offsets = tracks.map(() => ({ x: 0, y: 0 }));
    for (const crowd of crowds.values()) {
      crowd.sort((a, b) => tracks[a][0] - tracks[b][0]);
      const place = placeAt(tracks[crowd[0]], frame);
      const lean = this.lean(place);
      const isBeside = lean !== 0 && "edge" in place;
      // Beside an edge they form a column, so that no stem runs through a head.
      const perRow = isBeside ? 1 : PINS_PER_ROW;
      const height = isBeside ? PIN_STEM / 3 - ((crowd.length - 1) * PIN_HEAD) / 2 : PIN_STEM;
      for (let first = 0; first < crowd.length; first += perRow) {
        const row = crowd.slice(first, first + perRow);
        const widths = row.map((index) => this.pins[tracks[index][0]].width(stateAt(tracks[index], frame)) + 2);
        const half = widths.reduce((sum, width) => sum + width) / 2;
        let left = lean * (half + (isBeside ? 14 : -4)) - half;
        row.forEach((index, column) => {
          offsets[index] = { x: left + widths[column] / 2, y: -height - (first / perRow) * (PIN_HEAD + 2) };
          left += widths[column];
        });
      }
    }
    return offsets;
  }
}

