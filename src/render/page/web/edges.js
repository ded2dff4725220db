// The edges and their ports. They come as data, since their elements would be most of a large page.

/** @typedef {{x: number, y: number}} Point */

/** The straight pieces that stand for an edge when something moves along it. */
const EDGE_PIECES = 24;

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} share
 * @returns {Point}
 */
function pointBetween(from, to, share) {
  return { x: between(from.x, to.x, share), y: between(from.y, to.y, share) };
}

class Edges {
  constructor() {
    const [lines, spots] = [pick("#edges", SVGElement), pick("#ports", SVGElement)];
    /** @type {Box[]} */
    this.ports = [];
    this.paths = story.edges.map(([d, ends]) => {
      for (const [, port, spot] of ends) {
        if (!spot) continue;
        const [x, y, r] = spot;
        spots.append(svg("circle", { class: "spot", cx: x, cy: y, r }), svg("text", { class: "port", x, y: y + 4 }, String(port)));
        this.ports.push({ x, y, dx: 7, dy: 7 });
      }
      const title = ends.map(([node, port]) => `${story.names[node]} port ${port}`).join(" – ");
      return lines.appendChild(/** @type {SVGPathElement} */ (svg("path", { class: "edge", d }, svg("title", {}, title))));
    });
    /** @type {Point[][]} For the edges that anything has moved along. */
    this.points = [];
  }

  /**
   * @param {number} edge
   * @param {number} share 0 is the centre of its first node, and 1 that of its second.
   */
  pointOn(edge, share) {
    const path = this.paths[edge];
    this.points[edge] ??= Array.from({ length: EDGE_PIECES + 1 }, (_, piece) => {
      const { x, y } = path.getPointAtLength((path.getTotalLength() * piece) / EDGE_PIECES);
      return { x, y };
    });
    const piece = Math.min(Math.floor(share * EDGE_PIECES), EDGE_PIECES - 1);
    return pointBetween(this.points[edge][piece], this.points[edge][piece + 1], share * EDGE_PIECES - piece);
  }

  /**
   * The direction of a walk in the middle of its edge, in degrees.
   * @param {Crossing} crossing
   */
  heading({ edge, forwards }) {
    const [from, to] = [0.48, 0.52].map((share) => this.pointOn(edge, forwards ? share : 1 - share));
    return (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  }

  /** @param {number[]} edges */
  pathData(edges) {
    return edges.map((edge) => story.edges[edge][0]).join("");
  }
}

