// The strip under the graph: a tunnel pulled straight, with its two agents coming from opposite ends.

/** In screen pixels: the height of the tunnel's axis, and the room for each end with its home. */
const TUNNEL_Y = 42;
const TUNNEL_END = 52;
/** A narrower strip has no room to name both homes beside their distances. */
const NARROW_TUNNEL = 460;

class TunnelView {
  constructor() {
    this.canvas = pick("#tunnel", SVGSVGElement);
    this.canvas.classList.toggle("absent", !story.steps.some((step) => step.clip?.tunnel));
    /** @type {Pin[]} */
    this.pins = [];
    /** The screen pixels of a half-edge, and where the edges begin. */
    this.unit = 0;
    this.left = 0;
  }

  /** @param {Step} step */
  select({ clip, agents }) {
    this.canvas.replaceChildren();
    this.pins = [];
    if (!clip?.tunnel) return;
    const { crossings, before } = clip.tunnel;
    const width = this.canvas.getBoundingClientRect().width;
    const nodes = [endsOf(crossings[0])[0], ...crossings.map((crossing) => endsOf(crossing)[1])];
    this.unit = Math.min((width - 2 * TUNNEL_END) / (2 * crossings.length), 34);
    this.left = width / 2 - this.unit * crossings.length;
    this.pins = agents.slice(0, 2).map((agent) => new Pin(agent));

    const ends = before.flatMap((count, side) => {
      const [inner, outer] = side === 0 ? [this.left, 12] : [width - this.left, width - 12];
      const home = `home ${agentName(agents[side])}`;
      const distance = `${grouped(count)} edge${count === "1" ? "" : "s"}`;
      const words = count === "0" ? home : width < NARROW_TUNNEL ? distance : `${distance} from ${home}`;
      const x = side === 0 ? 2 : width - 2;
      const anchor = side === 0 ? "start" : "end";
      if (count === "0") return [svg("text", { x: inner, y: TUNNEL_Y + 25, "text-anchor": "middle" }, words)];
      return [
        svg("path", { class: "far", d: `M${inner},${TUNNEL_Y}H${outer}` }),
        svg("path", { class: "solid", d: HOUSE, transform: `translate(${outer} ${TUNNEL_Y}) scale(1.5)` }),
        svg("text", { x, y: TUNNEL_Y + 25, "text-anchor": anchor }, words),
      ];
    });
    const stops = nodes.flatMap((node, index) => {
      const x = this.left + 2 * index * this.unit;
      const name = [...story.names[node]].length > 3 ? "" : story.names[node];
      return [svg("circle", { cx: x, cy: TUNNEL_Y, r: 9.5 }), svg("text", { class: "stop-name", x, y: TUNNEL_Y + 4 }, name)];
    });
    const axis = `M${this.left},${TUNNEL_Y}H${width - this.left}`;
    this.canvas.append(
      svg("text", { x: 2, y: 14 }, "The tunnel"),
      svg("path", { class: "tunnel", d: axis }),
      svg("path", { class: "edge", d: axis }),
      ...ends,
      ...stops,
      ...this.pins.map((pin) => pin.element),
    );
  }

  /**
   * @param {Clip | null} clip
   * @param {number} time
   */
  show(clip, time) {
    if (!clip?.tunnel) return;
    const start = Math.max(time, 0);
    const offsets = clip.tunnel.offsets.map((frames) =>
      between(codeAt(frames, Math.floor(start)), codeAt(frames, Math.ceil(start)), start % 1),
    );
    const gap = Math.abs(offsets[1] - offsets[0]) * this.unit;
    this.pins.forEach((pin, side) => {
      const state = stateAt(clip.tracks[side], time);
      // Heads lean away from each other until they no longer overlap.
      const lean = Math.max(0, pin.width(state) / 2 + 1 - gap / 2) * (side === Number(offsets[0] > offsets[1]) ? -1 : 1);
      const isAtNode = Math.round(offsets[side]) % 2 === 0;
      const lift = 9 * Math.max(0, 1 - Math.abs(offsets[side] - 2 * Math.round(offsets[side] / 2)) * 2);
      pin.show(state, agentInk(pin.agent), { x: lean, y: -PIN_STEM }, isAtNode ? null : 180 * side);
      dress(pin.element, { transform: `translate(${this.left + offsets[side] * this.unit} ${TUNNEL_Y - lift}) scale(0.9)` });
    });
  }
}

