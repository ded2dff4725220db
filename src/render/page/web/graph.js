// The graph: trails and rings over the drawing that Rust made, and the zoom.

/** Screen pixels round the drawing, for tags and pins. */
const MARGIN = { x: 24, top: 34, bottom: 14 };
/** The greatest scale of a small drawing, before and after the reader zooms in. */
const LARGEST_FIT = 1.5;
const LARGEST_SCALE = 2;
/** Below this scale, port numbers are too small to read, and give way to larger nodes. */
const OVERVIEW_BELOW = 0.5;
const INKS = 7;
const HOUSE = "M0,-6l6.2,5.6h-1.9v5.4h-2.9v-3.6h-2.8v3.6h-2.9v-5.4h-1.9z";

/** @param {number | null} elected A verdict has the colour of the node that it elects. */
function inkOf(elected) {
  return `ink${elected === null ? 0 : electedNodes.indexOf(elected) % INKS}`;
}

class GraphView {
  /** @param {(agent: number) => void} choose */
  constructor(choose) {
    this.viewport = pick("#viewport", HTMLElement);
    this.canvas = pick("#graph", SVGSVGElement);
    const { x, y, width, height } = this.canvas.viewBox.baseVal;
    this.frame = { x, y, width, height };
    this.edges = new Edges();
    this.nodes = [...this.canvas.querySelectorAll(".node")];
    this.discs = this.nodes.map((node) => {
      const disc = pick(".disc", SVGCircleElement, node);
      const [x, y, radius] = [disc.cx, disc.cy, disc.r].map((length) => length.baseVal.value);
      dress(node, { style: `transform-origin: ${x}px ${y}px; --colour: ${disc.getAttribute("fill")}` });
      return { x, y, radius, lean: 0 };
    });
    this.findLeans();
    // The figure of an agent would be taken for the agent itself.
    for (const sign of document.querySelectorAll(".badge path")) dress(sign, { d: HOUSE });
    /** How many times its size a node can be before it touches another. */
    this.mostSwelling = Infinity;
    this.discs.forEach((a, index) => {
      for (const b of this.discs.slice(0, index)) {
        this.mostSwelling = Math.min(this.mostSwelling, Math.hypot(a.x - b.x, a.y - b.y) / (a.radius + b.radius));
      }
    });
    this.zoom = 1;
    this.scale = 1;
    story.lanes.forEach((lane, agent) => this.nodes[lane.home].addEventListener("click", () => choose(agent)));
  }

  /** Pins stand on top of a node, unless a port number or the sign of a home does. */
  findLeans() {
    const signs = this.nodes.map((node) => node.querySelector("g")?.transform.baseVal[0].matrix);
    for (const [node, , spot] of story.edges.flatMap(([, ends]) => ends)) {
      const disc = this.discs[node];
      if (!spot || Math.abs(spot[0] - disc.x) > 0.3 * (disc.y - spot[1])) continue;
      disc.lean = disc.x < this.frame.x + this.frame.width / 2 ? -1 : 1;
    }
    this.discs.forEach((disc, node) => {
      const sign = signs[node];
      if (!sign || sign.f > disc.y) return;
      if (disc.lean !== 0 || Math.abs(sign.e - disc.x) < 0.7 * (disc.y - sign.f)) disc.lean = sign.e > disc.x ? -1 : 1;
    });
  }

  /** How much to enlarge marks so that they stay visible in a drawing that has shrunk. */
  get boost() {
    return Math.max(1, 0.75 / this.scale);
  }

  /** How much larger the nodes are than Rust drew them. */
  get swelling() {
    return this.scale < OVERVIEW_BELOW ? Math.min(0.6 / this.scale, this.mostSwelling) : 1;
  }

  /** Whether the names in the nodes are large enough to read. */
  get namesAreLegible() {
    return this.scale * this.swelling >= OVERVIEW_BELOW;
  }

  /**
   * What a tag should not hide: the nodes, the trails' arrows, and the port numbers on show.
   * @returns {Box[]}
   */
  obstacles() {
    const discs = this.discs.map((_, node) => this.disc(node));
    const arrows = [...this.canvas.querySelectorAll("path")].filter((path) => path.matches(".walk .solid"));
    const centres = arrows.map((arrow) => arrow.transform.baseVal[0].matrix);
    return [
      ...discs.map(({ x, y, radius }) => ({ x, y, dx: radius, dy: radius })),
      ...centres.map(({ e, f }) => ({ x: e, y: f, dx: 30 * this.boost, dy: 30 * this.boost })),
      ...(this.scale < OVERVIEW_BELOW ? [] : this.edges.ports),
    ];
  }

  /**
   * Fits the drawing to its box, after changing the zoom by `factor`.
   * @param {number} factor
   */
  resize(factor) {
    const { x, y, width, height } = this.frame;
    const room = this.viewport.getBoundingClientRect();
    const fits = Math.min((room.width - 2 - 2 * MARGIN.x) / width, (room.height - 2 - MARGIN.top - MARGIN.bottom) / height);
    const fit = clamp(fits, 1e-4, LARGEST_FIT);
    this.zoom = clamp(this.zoom * factor, 1, LARGEST_SCALE / fit);
    this.scale = fit * this.zoom;
    const [dx, top, dy] = [MARGIN.x, MARGIN.top, MARGIN.top + MARGIN.bottom].map((pixels) => pixels / this.scale);
    dress(this.canvas, {
      viewBox: `${x - dx} ${y - top} ${width + 2 * dx} ${height + dy}`,
      width: (width + 2 * dx) * this.scale,
      height: (height + dy) * this.scale,
      style: `--boost: ${this.boost}; --swelling: ${this.swelling}`,
    });
    pick("#stage", HTMLElement).classList.toggle("overview", this.scale < OVERVIEW_BELOW);
    disable("#zoom-out", this.zoom === 1);
    disable("#zoom-in", this.scale > LARGEST_SCALE - 1e-6);
  }

  /**
   * @param {number} now
   * @param {number | null} chosen
   */
  show(now, chosen) {
    const step = story.steps[now];
    /** @param {number} agent */
    const ink = (agent) => {
      const { verdict, elected } = story.lanes[agent];
      return reached(verdict, now) && !step.meeting ? inkOf(elected) : "ink0";
    };
    const singled = step.walks.some((walk) => walk.agent === chosen && walk.crossings.length > 0);
    const walks = [...step.walks].sort((a, b) => Number(a.agent === chosen) - Number(b.agent === chosen));
    // Where agents have places, their homes matter only as the ends of trails.
    const homesOf = step.clip && walks.length === 0 ? [] : step.agents;
    const ringed =
      now === lastStep
        ? electedNodes.map((node) => ({ node, ink: inkOf(node) }))
        : homesOf.map((agent) => ({ node: story.lanes[agent].home, ink: ink(agent) }));
    pick(".highlights", SVGElement).replaceChildren(
      ...walks.map((walk) => this.trail(walk, ink(walk.agent) + (singled && walk.agent !== chosen ? " faint" : ""))),
      ...ringed.map(({ node, ink }) => this.ring(node, ink)),
    );

    this.canvas.classList.toggle("meeting", step.meeting === "confirmation");
    story.lanes.forEach((lane, agent) => {
      const learnt = chosen === null ? undefined : story.lanes[chosen].learnt[agent];
      this.nodes[lane.home].classList.toggle("unknown", learnt !== undefined && !reached(learnt, now));
      this.nodes[lane.home].classList.toggle("involved", agent === chosen || step.agents.includes(agent));
    });
  }

  /**
   * Where an agent is. In a tick it goes between a node and the middle of an edge.
   * @param {Track} track
   * @param {number} time
   * @returns {Point}
   */
  pointAt(track, time) {
    const [from, to] = [Math.floor(time), Math.ceil(time)].map((frame) => placeAt(track, frame));
    const inside = "edge" in from ? from : to;
    if ("node" in inside) return this.discs[inside.node];
    /** @param {Place} place */
    const share = (place) => ("edge" in place ? 0.5 : Number(place.node === story.edges[inside.edge][1][1][0]));
    return this.edges.pointOn(inside.edge, between(share(from), share(to), time - Math.floor(time)));
  }

  /**
   * @param {Walk} walk
   * @param {string} classes
   */
  trail(walk, classes) {
    const parts = walk.crossings.flatMap((crossing) => {
      const { x, y } = this.edges.pointOn(crossing.edge, 0.5);
      const transform = `translate(${x} ${y}) rotate(${this.edges.heading(crossing)}) scale(${this.boost})`;
      return [
        svg("path", { class: "trail", d: this.edges.pathData([crossing.edge]) }),
        svg("path", { class: "solid", d: "M12,0L-3,8V-8z", transform }),
      ];
    });
    return svg("g", { class: `walk ${classes}` }, ...parts);
  }

  /** @param {number} node */
  disc(node) {
    return { ...this.discs[node], radius: this.discs[node].radius * this.swelling };
  }

  /**
   * @param {number} node
   * @param {string} ink
   */
  ring(node, ink) {
    const { x, y, radius } = this.disc(node);
    return svg("g", { class: ink }, svg("circle", { class: "halo", cx: x, cy: y, r: radius + 6 * this.boost }));
  }

  /**
   * Zoomed in, it keeps the chosen agent in sight, or else the first that the step is about.
   * @param {number} now
   * @param {number} time
   * @param {number | null} chosen
   */
  follow(now, time, chosen) {
    if (this.zoom === 1) return;
    const { clip, agents } = story.steps[now];
    const agent = chosen ?? agents.at(0) ?? null;
    const [track, box] = [trackOf(clip, agent), this.canvas.viewBox.baseVal];
    const node = agent !== null ? story.lanes[agent].home : now === lastStep ? electedNodes.at(0) : undefined;
    const middle = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const { x, y } = track ? this.pointAt(track, time) : node === undefined ? middle : this.discs[node];
    const { clientWidth, clientHeight } = this.viewport;
    this.viewport.scrollTo((x - box.x) * this.scale - clientWidth / 2, (y - box.y) * this.scale - clientHeight / 2);
  }
}

