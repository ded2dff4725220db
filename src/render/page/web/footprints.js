// What walking leaves on the edges: the scout's trace, a tunnel, the agents' last ticks, and a ring where they met.

/** How many ticks an agent's tail goes back, and its points for each. */
const TAIL_TICKS = 3;
const TAIL_POINTS = 6;
/** @type {Record<string, string>} */
const TRACE_INKS = { map: "ink2", sweep: "ink3", announce: "ink4" };

class Footprints {
  /** @param {GraphView} graph */
  constructor(graph) {
    this.graph = graph;
    this.trace = pick("#trace", SVGElement);
    this.tunnel = pick("#tunnel-edges", SVGElement);
    this.layer = pick("#footprints", SVGElement);
    /** The trace and the number of its edges that are drawn. */
    this.traced = "";
  }

  /**
   * @param {number} now
   * @param {number} time
   */
  show(now, time) {
    const { clip, meeting, agents } = story.steps[now];
    this.showTrace(now, time);
    dress(this.tunnel, { d: this.graph.edges.pathData(clip?.tunnel?.crossings.map(({ edge }) => edge) ?? []) });
    if (!clip) return this.layer.replaceChildren();
    const walkers = clip.tracks.filter(([, places]) => places.length > 1 && time > 0 && !clip.tunnel);
    const pair = meeting && time === clip.ticks ? clip.tracks.filter(([agent]) => agents.slice(0, 2).includes(agent)) : [];
    this.layer.replaceChildren(
      ...(walkers.length > MANY_PINS ? [] : walkers.map((track) => this.tail(track, time))),
      ...(pair.length === 2 ? [this.meetingRing(pair, time)] : []),
    );
  }

  /**
   * While moves are skipped, the trace grows by the edges that they walked.
   * @param {number} now
   * @param {number} time
   */
  showTrace(now, time) {
    const [index, counts] = story.steps[now].clip?.trace ?? [-1, [0]];
    const [indexBefore, countsBefore] = story.steps[now - 1]?.clip?.trace ?? [-1, [0]];
    const before = index === indexBefore ? codeAt(countsBefore, Infinity) : 0;
    const count = Math.round(time < 0 ? between(before, counts[0], 1 + time) : codeAt(counts, Math.floor(time)));
    if (this.traced === `${index} ${count}`) return;
    this.traced = `${index} ${count}`;
    const { task, edges } = story.traces[index] ?? { task: "", edges: [] };
    const ink = TRACE_INKS[task] ?? "";
    dress(this.trace, { class: ink, d: this.graph.edges.pathData(edges.slice(0, count)) });
    const caption = dress(pick("#traced", HTMLElement), { class: ink });
    caption.hidden = index < 0;
    caption.textContent = `${task}: ${count}/${story.edges.length} edges`;
  }

  /**
   * @param {Track} track
   * @param {number} time
   */
  tail(track, time) {
    const start = Math.max(time - TAIL_TICKS, 0);
    const times = [start];
    for (let point = Math.ceil(start * TAIL_POINTS); point < time * TAIL_POINTS; point++) times.push(point / TAIL_POINTS);
    const points = [...times, time].map((each) => this.graph.pointAt(track, each)).map(({ x, y }) => `${x},${y}`);
    return svg("path", { class: `tail ${agentInk(track[0], activityAt(track, time))}`, d: `M${points.join("L")}` });
  }

  /**
   * Two that have passed each other met between the places that they have swapped.
   * @param {Track[]} pair
   * @param {number} time
   */
  meetingRing(pair, time) {
    const [place, other] = pair.map((track) => placeAt(track, time));
    const isTogether = siteOf(place) === siteOf(other);
    const { x, y } = this.graph.pointAt(pair[0], isTogether ? time : time - 0.5);
    const radius = isTogether && "node" in place ? this.graph.disc(place.node).radius : 4;
    return svg("circle", { class: "met", cx: x, cy: y, r: radius + 13 * this.graph.boost });
  }
}

