// Words on the graph: who waits, who is elected, and the homes of those who are chosen or meet.

/** @typedef {{node: number, text: string, kind: string}} Tag */
/** @typedef {{x: number, y: number, dx: number, dy: number}} Box A centre, and half a width and height. */

/** With more tags than this, they would hide the graph. */
const MAX_TAGS = 12;
/** The directions in which a tag may stand from its node, as angles from that of the badge. */
const TAG_TURNS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8].map((step) => (step * Math.PI) / 8);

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
    // A pin shows that its agent waits, so only the step's own wait needs words.
    if (!wait || (story.steps[now].clip && wait.from !== now)) return [];
    const text = wait.node === lane.home ? `waits for ${agentName(wait.other)}` : `${agentName(agent)} waits here`;
    return [{ node: wait.node, text, kind: "waits" }];
  });
}

/**
 * @param {GraphView} graph
 * @param {number} now
 * @param {number | null} chosen
 * @param {Box[]} pins
 */
function showTags(graph, now, chosen, pins) {
  const news = newsTags(now);
  const tags = news.length > MAX_TAGS ? [] : news;
  /** @param {number} agent @param {string} text */
  const offer = (agent, text) => {
    const node = story.lanes[agent].home;
    if (!tags.some((tag) => tag.node === node)) tags.push({ node, text, kind: "" });
  };
  const step = story.steps[now];
  if (chosen !== null) offer(chosen, `home of ${agentName(chosen)}`);
  if (step.meeting && (step.walks.length > 0 || !step.clip) && !graph.namesAreLegible) {
    step.agents.forEach((agent) => offer(agent, `home of ${agentName(agent)}`));
  }
  pick("#tags", SVGElement).replaceChildren();
  const obstacles = tags.length > 0 ? [...graph.obstacles(), ...pins] : [];
  for (const tag of tags) obstacles.push(addTag(graph, tag, obstacles));
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function sharedArea(a, b) {
  const across = Math.min(a.x + a.dx, b.x + b.dx) - Math.max(a.x - a.dx, b.x - b.dx);
  const down = Math.min(a.y + a.dy, b.y + b.dy) - Math.max(a.y - a.dy, b.y - b.dy);
  return Math.max(across, 0) * Math.max(down, 0);
}

/**
 * A tag keeps its size on the screen. It stands where it hides the least, and then nearest to the node's
 * badge, where no edge is.
 * @param {GraphView} graph
 * @param {Tag} tag
 * @param {Box[]} obstacles
 * @returns {Box}
 */
function addTag(graph, { node, text, kind }, obstacles) {
  const group = svg("g", { class: `tag ${kind}` }, svg("text", { y: 4.5 }, text));
  pick("#tags", SVGElement).append(group);
  const width = pick("text", SVGTextElement, group).getComputedTextLength() + 16;
  group.prepend(svg("rect", { x: -width / 2, y: -11, width, height: 22, rx: 11 }));

  const { x, y, radius } = graph.disc(node);
  const { e: badgeX, f: badgeY } = graph.nodes[node].querySelector("g")?.transform.baseVal[0].matrix ?? { e: x, f: y - 1 };
  const pixel = 1 / graph.scale;
  const frame = graph.canvas.viewBox.baseVal;
  const [dx, dy] = [(width / 2 + 1) * pixel, 12 * pixel];
  const reach = radius + Math.max(7 * graph.boost, 14 * graph.swelling);
  const places = TAG_TURNS.map((turn) => {
    const angle = Math.atan2(badgeY - y, badgeX - x) + turn;
    const [right, down] = [Math.cos(angle), Math.sin(angle)];
    // The tag's own edge or corner touches the circle of that reach.
    const stretch = 1 / Math.max(Math.abs(right), Math.abs(down));
    return {
      x: clamp(x + right * (reach + stretch * dx), frame.x + dx, frame.x + frame.width - dx),
      y: clamp(y + down * (reach + stretch * dy), frame.y + dy, frame.y + frame.height - dy),
      dx,
      dy,
    };
  });
  const own = { x, y, dx: radius, dy: radius };
  const hidden = places.map((place) => obstacles.reduce((sum, box) => sum + sharedArea(place, box), 10 * sharedArea(place, own)));
  const place = places[hidden.indexOf(Math.min(...hidden))];
  dress(group, { transform: `translate(${place.x} ${place.y}) scale(${pixel})` });
  return place;
}
