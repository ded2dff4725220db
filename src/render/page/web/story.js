// The run as story.rs wrote it, and an agent's state at any step. All times are indices of steps.

/** @typedef {{from: number, phase: number, label: string, stages: number}} Phase */
/** @typedef {{from: number, to: number | null, other: number, node: number}} Wait */
/** @typedef {{agent: number, crossings: {edge: number, forwards: boolean}[]}} Walk */

/**
 * @typedef {object} Lane
 * @property {number} home
 * @property {Phase[]} phases
 * @property {Wait[]} waits
 * @property {(number | null)[]} learnt For each agent, when this one learnt its home.
 * @property {number | null} late
 * @property {number | null} verdict
 * @property {number} elected
 * @property {string} trail
 * @property {string} moves
 */

/**
 * @typedef {object} Step
 * @property {string} chapter
 * @property {string} headline
 * @property {string[]} sentences
 * @property {number[]} agents
 * @property {"confirmation" | "exchange" | null} meeting
 * @property {Walk[]} walks
 */

/** @type {{names: string[], lanes: Lane[], steps: Step[], leader: number | null, notice: string | null}} */
const story = JSON.parse(document.getElementById("data")?.textContent ?? "");
const lastStep = story.steps.length - 1;
/** The leader, or all the nodes that are elected by some agent. */
const electedNodes = [...new Set(story.lanes.map((lane) => lane.elected))];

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

