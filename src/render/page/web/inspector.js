// Where the chosen agent is, what it does, and what it has in its memory.

/**
 * @param {Lane} lane
 * @param {number} now
 * @param {Phase | undefined} phase
 */
function phaseInWords(lane, now, phase) {
  const wait = currentWait(lane, now);
  if (reached(lane.verdict, now)) return `Stopped after ${movesInWords(lane.moves)}`;
  if (wait) return `Waiting at ${story.names[wait.node]} for agent ${agentName(wait.other)}`;
  const late = reached(lane.late, now) ? "; found late" : "";
  if (!phase) return `Asleep, or exploring to learn its view${late}`;
  return `In phase ${phase.phase}, which has ${phase.stages} stage${phase.stages === 1 ? "" : "s"}${late}`;
}

/** @type {Record<State, string>} */
const STATES_IN_WORDS = { walking: "Walking", held: "Held by the adversary", waiting: "Waiting", stopped: "Stopped" };

/**
 * A label with its bits in groups of eight. A long one scrolls, so the keyboard must reach it.
 * @param {string} label
 */
function labelText(label) {
  const spaced = label.replace(/(?<=:)[01]+$/, (bits) => bits.replace(/.{8}(?=.)/g, "$& "));
  return html("code", label.length > 64 ? { tabindex: 0 } : {}, spaced);
}

/**
 * @param {number} agent
 * @param {number} now
 */
function homeList(agent, now) {
  const lane = story.lanes[agent];
  const known = homesKnown(lane, now);
  /** @param {number} other */
  const isNew = (other) => other !== agent && lane.learnt[other] === now;
  const chips = known
    .sort((a, b) => Number(isNew(b)) - Number(isNew(a)))
    .map((other) => {
      const remark = other === agent ? " (own)" : isNew(other) ? " (new)" : "";
      return html("li", isNew(other) ? { class: "new" } : {}, agentName(other) + remark);
    });
  return html("ul", { class: "chips" }, ...chips);
}

class Inspector {
  /** @param {(agent: number | null) => void} choose */
  constructor(choose) {
    this.choice = pick("#choice", HTMLSelectElement);
    const options = story.lanes.map((_, agent) => html("option", {}, `agent ${agentName(agent)}`));
    this.choice.append(html("option", {}, "choose an agent"), ...options);
    /** What is on show. */
    this.key = "";
    this.choice.addEventListener("change", () => choose(this.choice.selectedIndex > 0 ? this.choice.selectedIndex - 1 : null));
  }

  /**
   * @param {number} now
   * @param {number} time
   * @param {number | null} chosen
   */
  show(now, time, chosen) {
    const frame = Math.max(Math.floor(time), 0);
    if (this.key === `${now} ${frame} ${chosen}`) return;
    this.key = `${now} ${frame} ${chosen}`;
    this.choice.selectedIndex = chosen === null ? 0 : chosen + 1;
    pick("#hint", HTMLElement).hidden = chosen !== null;
    const memory = pick("#memory", HTMLElement);
    memory.replaceChildren();
    if (chosen === null) return;

    /** @type {(id: string, term: string, ...content: (Node | string)[]) => void} */
    const entry = (id, term, ...content) => memory.append(html("dt", {}, term), html("dd", { id }, ...content));
    const lane = story.lanes[chosen];
    const [track, phase] = [trackOf(story.steps[now].clip, chosen), lane.phases.filter(({ from }) => from <= now).at(-1)];
    const activity = track && activityAt(track, frame);
    entry("activity", "Now", activity ? `${activity[0]}: ${activity[1]}` : phaseInWords(lane, now, phase));
    if (track) entry("place", "Place", `${STATES_IN_WORDS[stateAt(track, frame)]} ${placeInWords(placeAt(track, frame))}`);
    if (reached(lane.verdict, now) && lane.elected !== null) {
      entry("elects", "Elects", lane.elected === lane.home ? "itself" : `${story.names[lane.elected]}, by the trail ${lane.trail}`);
    }
    const holds = memoryAt(story.steps[now].clip, chosen, frame);
    if (holds) entry("holds", "Holds", html("code", { tabindex: 0 }, holds));
    if (activity) return;
    const bits = phase?.label.match(/:([01]{9,})$/)?.[1].length;
    entry("label", bits ? `Label, ${bits} bits` : "Label", phase ? labelText(phase.label) : "none yet");
    entry("known", `Knows ${homesKnown(lane, now).length} of ${story.lanes.length} homes`, homeList(chosen, now));
  }
}

