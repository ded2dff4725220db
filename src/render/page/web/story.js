// The run as story.rs wrote it, and an agent's state at any step. All times are indices of steps.

/** @typedef {{from: number, phase: number, label: string, stages: number}} Phase */
/** @typedef {{from: number, to: number | null, other: number, node: number}} Wait */
/** @typedef {{edge: number, forwards: boolean}} Crossing */
/** @typedef {{agent: number, crossings: Crossing[]}} Walk */
/** @typedef {{agent: number, task: string, edges: number[]}} Trace */
/** @typedef {[role: string, task: string]} Activity */
/** @typedef {[path: string, ends: [node: number, port: number, spot: number[] | null][]]} EdgeShape */

/**
 * @typedef {object} Lane
 * @property {number} home
 * @property {Phase[]} phases
 * @property {Wait[]} waits
 * @property {(number | null)[]} learnt For each agent, when this one learnt its home.
 * @property {number | null} late
 * @property {number | null} verdict
 * @property {number | null} elected
 * @property {string} trail
 * @property {string} moves
 */

/**
 * @typedef {object} Step
 * @property {string} chapter
 * @property {string} headline
 * @property {string[]} sentences
 * @property {number[]} agents
 * @property {"confirmation" | "exchange" | "encounter" | null} meeting
 * @property {Walk[]} walks
 * @property {Clip | null} clip
 */

/**
 * @typedef {object} Story
 * @property {string[]} names
 * @property {EdgeShape[]} edges
 * @property {Lane[]} lanes
 * @property {Step[]} steps
 * @property {number | null} leader
 * @property {string | null} notice
 * @property {Activity[]} activities
 * @property {Trace[]} traces
 */

/** @type {Story} */
const story = JSON.parse(document.getElementById("data")?.textContent ?? "");
const lastStep = story.steps.length - 1;
/** The leader, or all the nodes that are elected by some agent. */
const electedNodes = [...new Set(story.lanes.flatMap((lane) => lane.elected ?? []))];
/** The three phases have none. */
const roles = [...new Set(story.activities.map(([role]) => role))];

/**
 * The node that a crossing leaves, and the one that it reaches.
 * @param {Crossing} crossing
 */
function endsOf({ edge, forwards }) {
  const nodes = story.edges[edge][1].map(([node]) => node);
  return forwards ? nodes : nodes.reverse();
}

/** @param {string} count Digits, or a number with an exponent. */
function grouped(count) {
  return count.includes("e") ? count : count.replace(/\B(?=(\d{3})+$)/g, ",");
}

/** @param {string} count */
function movesInWords(count) {
  return `${grouped(count)} move${count === "1" ? "" : "s"}`;
}

/** @param {number} agent */
function agentName(agent) {
  return story.names[story.lanes[agent].home];
}

/**
 * @param {number | null} time
 * @param {number} now
 */
function reached(time, now) {
  return time !== null && time <= now;
}

/**
 * The agents whose homes the agent of `lane` knows.
 * @param {Lane} lane
 * @param {number} now
 */
function homesKnown(lane, now) {
  return [...lane.learnt.keys()].filter((other) => reached(lane.learnt[other], now));
}

/**
 * @param {Lane} lane
 * @param {number} now
 */
function currentWait(lane, now) {
  return lane.waits.find((wait) => wait.from <= now && !reached(wait.to, now));
}

