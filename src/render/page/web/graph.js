// The graph: trails, rings and tags over the drawing that Rust made, and the zoom.

/** Screen pixels round the drawing, for tags. */
const TAG_MARGIN = { x: 44, y: 24 };
/** The greatest scale of a small drawing, before and after the reader zooms in. */
const LARGEST_FIT = 1.5;
const LARGEST_SCALE = 2;
/** With more tags than this, they would hide the graph. */
const MOST_TAGS = 12;
/** Below this scale, port numbers are too small to read, and give way to larger nodes. */
const OVERVIEW_BELOW = 0.3;
const INKS = 7;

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
    return this.scale < OVERVIEW_BELOW ? Math.min(0.55 / this.scale, this.mostSwelling) : 1;
  }

  /**
   * Fits the drawing to its box, after changing the zoom by `factor`.
   * @param {number} factor
   */
  resize(factor) {
    const { x, y, width, height } = this.frame;
    const room = this.viewport.getBoundingClientRect();
    const fits = Math.min((room.width - 2 - 2 * TAG_MARGIN.x) / width, (room.height - 2 - 2 * TAG_MARGIN.y) / height);
    const fit = Math.min(Math.max(fits, 1e-4), LARGEST_FIT);
    this.zoom = Math.min(Math.max(this.zoom * factor, 1), LARGEST_SCALE / fit);
    this.scale = fit * this.zoom;
    const [dx, dy] = [TAG_MARGIN.x / this.scale, TAG_MARGIN.y / this.scale];
    dress(this.canvas, {
      viewBox: `${x - dx} ${y - dy} ${width + 2 * dx} ${height + 2 * dy}`,
      width: (width + 2 * dx) * this.scale,
      height: (height + 2 * dy) * this.scale,
      style: `--boost: ${this.boost}; --swelling: ${this.swelling}`,
    });
    pick("#stage", HTMLElement).classList.toggle("overview", this.scale < OVERVIEW_BELOW);
    dress(pick("#zoom-out", HTMLElement), { "aria-disabled": String(this.zoom === 1) });
    dress(pick("#zoom-in", HTMLElement), { "aria-disabled": String(this.scale > LARGEST_SCALE - 1e-6) });
  }

  /**
   * @param {number} now
   * @param {number | null} chosen
   */
  show(now, chosen) {
    const step = story.steps[now];
    const choices = [...new Set(story.lanes.map((lane) => lane.elected))];
    /** @param {number} agent A verdict has the colour of the node that it elects. */
    const ink = (agent) => (step.meeting ? 0 : choices.indexOf(story.lanes[agent].elected) % INKS);
    const singled = step.walks.length > 1 && step.walks.some((walk) => walk.agent === chosen);
    const walks = [...step.walks].sort((a, b) => Number(a.agent === chosen) - Number(b.agent === chosen));
    const ringed = now === lastStep ? choices.map((node) => ({ node, ink: choices.indexOf(node) % INKS }))
      : step.agents.map((agent) => ({ node: story.lanes[agent].home, ink: walks.length > 0 ? ink(agent) : 0 }));
    pick(".highlights", SVGElement).replaceChildren(
      ...walks.map((walk) => this.trail(walk, `ink${ink(walk.agent)}${singled && walk.agent !== chosen ? " faint" : ""}`)),
      ...ringed.map(({ node, ink }) => this.ring(node, ink)),
    );
    story.lanes.forEach((lane, agent) => {
      const unknown = chosen !== null && !reached(story.lanes[chosen].learnt[agent], now);
      this.nodes[lane.home].classList.toggle("unknown", unknown);
    });
    this.showTags(now, chosen, choices);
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
   * @param {number} ink
   */
  ring(node, ink) {
    const { x, y, radius } = this.disc(node);
    return svg("g", { class: `ink${ink}` }, svg("circle", { class: "halo", cx: x, cy: y, r: radius + 6 * this.boost }));
  }

  /**
   * Says in words who waits, who is elected and who is chosen.
   * @param {number} now
   * @param {number | null} chosen
   * @param {number[]} choices The nodes that are elected.
   */
  showTags(now, chosen, choices) {
    /** @type {{node: number, text: string, kind: string}[]} */
    let tags = story.lanes.flatMap((lane, agent) => {
      const wait = currentWait(lane, now);
      if (!wait) return [];
      const text = wait.node === lane.home ? `waits for ${agentName(wait.other)}` : `${agentName(agent)} waits here`;
      return [{ node: wait.node, text, kind: "waits" }];
    });
    if (now === lastStep) {
      tags = choices.map((node, index) => {
        const votes = story.lanes.filter((lane) => lane.elected === node).length;
        const text = story.leader === null ? `${votes} of ${story.lanes.length} votes` : "★ leader";
        return { node, text, kind: `ink${index % INKS}` };
      });
    }
    const home = chosen === null ? null : story.lanes[chosen].home;
    if (tags.length > MOST_TAGS) tags = tags.filter((tag) => tag.node === home);
    if (home !== null && !tags.some((tag) => tag.node === home)) tags.push({ node: home, text: "chosen", kind: "" });

    pick("#tags", SVGElement).replaceChildren();
    tags.forEach((tag, index) => {
      const stacked = tags.slice(0, index).filter((other) => other.node === tag.node).length;
      this.addTag(tag.node, tag.text, tag.kind, stacked);
    });
  }

  /**
   * A tag keeps its size on the screen. It stands on the side of the node's badge, where no edge is.
   * @param {number} node
   * @param {string} text
   * @param {string} kind
   * @param {number} stacked How many tags the node already has.
   */
  addTag(node, text, kind, stacked) {
    const label = svg("text", { y: 4.5 }, text);
    const tag = svg("g", { class: `tag ${kind}` }, label);
    pick("#tags", SVGElement).append(tag);
    const width = pick("text", SVGTextElement, tag).getComputedTextLength() + 16;
    tag.prepend(svg("rect", { x: -width / 2, y: -11, width, height: 22, rx: 11 }));

    const { x, y, radius } = this.disc(node);
    const badge = this.nodes[node].querySelector("g")?.transform.baseVal[0].matrix ?? { e: x, f: y - radius };
    const [side, pixel] = [badge.f > y + 1 ? 1 : -1, 1 / this.scale];
    const box = this.canvas.viewBox.baseVal;
    const half = (width / 2 + 1) * pixel;
    const left = Math.min(Math.max(x + ((badge.e - x) / radius) * half * 0.8, box.x + half), box.x + box.width - half);
    const top = y + side * (Math.max(radius + 6 * this.boost, Math.abs(badge.f - y) + 10) + (13 + 23 * stacked) * pixel);
    dress(tag, { transform: `translate(${left} ${top}) scale(${pixel})` });
  }

  /** @param {number[]} nodes The first of them is brought into sight. */
  centreOn(nodes) {
    const box = this.canvas.viewBox.baseVal;
    const { x, y } = nodes.length > 0 ? this.disc(nodes[0]) : { x: box.x + box.width / 2, y: box.y + box.height / 2 };
    const { clientWidth, clientHeight } = this.viewport;
    this.viewport.scrollTo((x - box.x) * this.scale - clientWidth / 2, (y - box.y) * this.scale - clientHeight / 2);
  }
}

