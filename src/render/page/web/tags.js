// Words on the graph: who waits, who is elected and who is chosen.

/** @typedef {{node: number, text: string, kind: string}} Tag */
/** @typedef {{x: number, y: number, half: number}} Place A tag's centre, and half its width. */

/** With more tags than this, they would hide the graph. */
const MOST_TAGS = 12;

/**
 * @param {number} now
 * @returns {Tag[]}
 */
function newsTags(now) {
  if (now === lastStep) {
    return electedNodes.map((node) => {
      const votes = story.lanes.filter((lane) => lane.elected === node).length;
      const text = story.leader === null ? `${votes} of ${story.lanes.length} votes` : "★ leader";
      return { node, text, kind: inkOf(node) };
    });
  }
  return story.lanes.flatMap((lane, agent) => {
    const wait = currentWait(lane, now);
    if (!wait) return [];
    const text = wait.node === lane.home ? `waits for ${agentName(wait.other)}` : `${agentName(agent)} waits here`;
    return [{ node: wait.node, text, kind: "waits" }];
  });
}

/**
 * @param {GraphView} graph
 * @param {number} now
 * @param {number | null} chosen
 */
function showTags(graph, now, chosen) {
  const news = newsTags(now);
  const tags = news.length > MOST_TAGS ? [] : news;
  const home = chosen === null ? null : story.lanes[chosen].home;
  if (home !== null && !tags.some((tag) => tag.node === home)) tags.push({ node: home, text: "chosen", kind: "" });
  pick("#tags", SVGElement).replaceChildren();
  /** @type {Place[]} */
  const taken = [];
  for (const tag of tags) taken.push(addTag(graph, tag, taken));
}

/**
 * A tag keeps its size on the screen. If it can, it stands on the side of the node's badge, where no edge is.
 * @param {GraphView} graph
 * @param {Tag} tag
 * @param {Place[]} taken The places of the other tags.
 * @returns {Place}
 */
function addTag(graph, { node, text, kind }, taken) {
  const group = svg("g", { class: `tag ${kind}` }, svg("text", { y: 4.5 }, text));
  pick("#tags", SVGElement).append(group);
  const width = pick("text", SVGTextElement, group).getComputedTextLength() + 16;
  group.prepend(svg("rect", { x: -width / 2, y: -11, width, height: 22, rx: 11 }));

  const { x, y, radius } = graph.disc(node);
  const { e: badgeX, f: badgeY } = graph.nodes[node].querySelector("g")?.transform.baseVal[0].matrix ?? { e: x, f: y };
  const pixel = 1 / graph.scale;
  const box = graph.canvas.viewBox.baseVal;
  const half = (width / 2 + 1) * pixel;
  const across = clamp(x + ((badgeX - x) / radius) * half * 0.8, box.x + half, box.x + box.width - half);
  const reach = Math.max(radius + 6 * graph.boost, Math.abs(badgeY - y) + 10) ;
  const side = badgeY > y + 1 ? 1 : -1;
  const heights = [13, 37, 61]
    .flatMap((gap) => [side, -side].map((way) => y + way * (reach + gap * pixel)))
    .map((height) => clamp(height, box.y + 11 * pixel, box.y + box.height - 11 * pixel));
  /** @param {number} height */
  const isFree = (height) =>
    taken.every((other) => Math.abs(other.x - across) > other.half + half || Math.abs(other.y - height) > 22 * pixel);
  const down = heights.find(isFree) ?? heights[0];
  dress(group, { transform: `translate(${across} ${down}) scale(${pixel})` });
  return { x: across, y: down, half };
}

