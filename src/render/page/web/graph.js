// The graph: trails and rings over the drawing that Rust made, and the zoom.

/** Screen pixels round the drawing, for tags. */
const TAG_MARGIN = { x: 18, y: 24 };
/** The greatest scale of a small drawing, before and after the reader zooms in. */
const LARGEST_FIT = 1.5;
const LARGEST_SCALE = 2;
/** Below this scale, port numbers are too small to read, and give way to larger nodes. */
const OVERVIEW_BELOW = 0.5;
const INKS = 7;
const HOURGLASS = "M-4,-5.5h8v2l-3,3.5l3,3.5v2h-8v-2l3,-3.5l-3,-3.5z";

/** @param {number} elected A verdict has the colour of the node that it elects. */
function inkOf(elected) {
  return `ink${electedNodes.indexOf(elected) % INKS}`;
}

class GraphView {
  /** @param {(agent: number) => void} choose */
  constructor(choose) {
    this.viewport = pick("#viewport", HTMLElement);
    this.canvas = pick("#graph", SVGSVGElement);
    const { x, y, width, height } = this.canvas.viewBox.baseVal;
    this.frame = { x, y, width, height };
    this.edges = [...this.canvas.querySelectorAll("path")].filter((path) => path.matches(".edge"));
    this.nodes = [...this.canvas.querySelectorAll(".node")];
    this.discs = this.nodes.map((node) => {
      const { cx, cy, r } = pick(".disc", SVGCircleElement, node);
      dress(node, { style: `transform-origin: ${cx.baseVal.value}px ${cy.baseVal.value}px` });
      return { x: cx.baseVal.value, y: cy.baseVal.value, radius: r.baseVal.value };
    });
    this.ports = [...this.canvas.querySelectorAll("text.port")].map((port) => {
      return { x: Number(port.getAttribute("x")), y: Number(port.getAttribute("y")) - 4, dx: 7, dy: 7 };
    });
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
      ...(this.scale < OVERVIEW_BELOW ? [] : this.ports),
    ];
  }

  /**
   * Fits the drawing to its box, after changing the zoom by `factor`.
   * @param {number} factor
   */
  resize(factor) {
    const { x, y, width, height } = this.frame;
    const room = this.viewport.getBoundingClientRect();
    const fits = Math.min((room.width - 2 - 2 * TAG_MARGIN.x) / width, (room.height - 2 - 2 * TAG_MARGIN.y) / height);
    const fit = clamp(fits, 1e-4, LARGEST_FIT);
    this.zoom = clamp(this.zoom * factor, 1, LARGEST_SCALE / fit);
    this.scale = fit * this.zoom;
    const [dx, dy] = [TAG_MARGIN.x / this.scale, TAG_MARGIN.y / this.scale];
    dress(this.canvas, {
      viewBox: `${x - dx} ${y - dy} ${width + 2 * dx} ${height + 2 * dy}`,
      width: (width + 2 * dx) * this.scale,
      height: (height + 2 * dy) * this.scale,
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
    const ringed =
      now === lastStep
        ? electedNodes.map((node) => ({ node, ink: inkOf(node) }))
        : step.agents.map((agent) => ({ node: story.lanes[agent].home, ink: ink(agent) }));
    pick(".highlights", SVGElement).replaceChildren(
      ...walks.map((walk) => this.trail(walk, ink(walk.agent) + (singled && walk.agent !== chosen ? " faint" : ""))),
      ...ringed.map(({ node, ink }) => this.ring(node, ink)),
    );

    this.canvas.classList.toggle("meeting", step.meeting !== null);
    const figure = pick(".sign path", SVGElement).getAttribute("d") ?? "";
    story.lanes.forEach((lane, agent) => {
      const [node, waiting] = [this.nodes[lane.home], currentWait(lane, now) !== undefined];
      node.classList.toggle("unknown", chosen !== null && !reached(story.lanes[chosen].learnt[agent], now));
      node.classList.toggle("involved", agent === chosen || step.agents.includes(agent));
      node.classList.toggle("waiting", waiting);
      dress(pick(".badge path", SVGElement, node), { d: waiting ? HOURGLASS : figure });
    });
    showTags(this, now, chosen);
    if (this.zoom > 1) this.centreOn(chosen !== null ? [story.lanes[chosen].home] : ringed.map(({ node }) => node));
  }

  /**
   * @param {Walk} walk
   * @param {string} classes
   */
  trail(walk, classes) {
    const parts = walk.crossings.flatMap(({ edge, forwards }) => {
      const path = this.edges[edge];
      const middle = path.getTotalLength() / 2;
      const [at, ahead] = [middle, middle + (forwards ? 1 : -1)].map((distance) => path.getPointAtLength(distance));
      const angle = (Math.atan2(ahead.y - at.y, ahead.x - at.x) * 180) / Math.PI;
      const transform = `translate(${at.x} ${at.y}) rotate(${angle}) scale(${this.boost})`;
      return [
        svg("path", { class: "trail", d: path.getAttribute("d") ?? "" }),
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

  /** @param {number[]} nodes The first of them is brought into sight. */
  centreOn(nodes) {
    const box = this.canvas.viewBox.baseVal;
    const { x, y } = nodes.length > 0 ? this.disc(nodes[0]) : { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const { clientWidth, clientHeight } = this.viewport;
    this.viewport.scrollTo((x - box.x) * this.scale - clientWidth / 2, (y - box.y) * this.scale - clientHeight / 2);
  }
}

