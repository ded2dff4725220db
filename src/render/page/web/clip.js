// The ticks of one step, as clip.rs wrote them. A time is a number of ticks since the clip began, and may be
// fractional. From -1 to 0 the moves before the clip are being skipped.

/** @typedef {[agent: number, places: number[], states: number[]]} Track */
/** @typedef {{crossings: Crossing[], before: string[], offsets: number[][]}} Tunnel */

/**
 * @typedef {object} Clip
 * @property {number} ticks
 * @property {string | null} skipped
 * @property {string} moves
 * @property {Track[]} tracks
 * @property {[trace: number, edges: number[]]} [trace]
 * @property {Tunnel} [tunnel]
 * @property {[agent: number, frame: number, memory: string | null][]} [memories] Each holds from its frame on.
 */

/** @typedef {{node: number} | Crossing} Place */
/** @typedef {"walking" | "held" | "waiting" | "stopped"} State */

/** @type {State[]} */
const STATES = ["walking", "held", "waiting", "stopped"];

/**
 * @param {number[]} codes
 * @param {number} frame
 */
function codeAt(codes, frame) {
  return codes[Math.min(Math.max(frame, 0), codes.length - 1)];
}

/**
 * @param {Track} track
 * @param {number} frame
 * @returns {Place}
 */
function placeAt([, places], frame) {
  const [code, nodes] = [codeAt(places, frame), story.names.length];
  return code < nodes ? { node: code } : { edge: (code - nodes) >> 1, forwards: (code - nodes) % 2 === 0 };
}

/**
 * Equal for agents that stand together, whichever way they face.
 * @param {Place} place
 */
function siteOf(place) {
  return "node" in place ? place.node : -1 - place.edge;
}

/**
 * An agent changes at the end of a tick, but it is held throughout one.
 * @param {Track} track
 * @param {number} time
 * @returns {State}
 */
function stateAt([, , states], time) {
  const [before, after] = [Math.floor(time), Math.max(Math.ceil(time), 1)].map((frame) => STATES[codeAt(states, frame) % 4]);
  if (before === "waiting" || before === "stopped") return before;
  return after === "held" ? "held" : "walking";
}

/**
 * @param {Track} track
 * @param {number} time
 * @returns {Activity | undefined}
 */
function activityAt([, , states], time) {
  return story.activities[codeAt(states, Math.floor(time)) >> 2];
}

/**
 * @param {Clip | null} clip
 * @param {number | null} agent
 */
function trackOf(clip, agent) {
  return clip?.tracks.find((track) => track[0] === agent);
}

/**
 * What an agent says of its memory. Nothing if it says nothing, or the page has no room for this frame.
 * @param {Clip | null} clip
 * @param {number} agent
 * @param {number} frame
 */
function memoryAt(clip, agent, frame) {
  return clip?.memories?.filter(([who, from]) => who === agent && from <= frame).at(-1)?.[2];
}

/** @param {Place} place */
function placeInWords(place) {
  if ("node" in place) return `at node ${story.names[place.node]}`;
  const [from, to] = endsOf(place).map((node) => story.names[node]);
  return `inside the edge from ${from} to ${to}`;
}

