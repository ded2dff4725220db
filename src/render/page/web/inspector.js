// What the chosen agent has in its memory.

/**
 * @param {Lane} lane
 * @param {number} now
 * @param {Phase | undefined} phase
 */
function activity(lane, now, phase) {
  const wait = currentWait(lane, now);
  if (reached(lane.verdict, now)) return `Stopped after ${lane.moves} moves`;
  if (wait) return `Waiting at ${story.names[wait.node]} for agent ${agentName(wait.other)}`;
  const late = reached(lane.late, now) ? "; found late" : "";
  if (!phase) return `Asleep, or exploring to learn its view${late}`;
  return `In phase ${phase.phase}, which has ${phase.stages} stage${phase.stages === 1 ? "" : "s"}${late}`;
}

/**
 * A label with its bits in groups of eight. A long one scrolls, so the keyboard must reach it.
 * @param {string} label
 */
function labelText(label) {
  const grouped = label.replace(/(?<=:)[01]+$/, (bits) => bits.replace(/.{8}(?=.)/g, "$& "));
  return html("code", label.length > 64 ? { tabindex: 0 } : {}, grouped);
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
    this.choice.addEventListener("change", () => choose(this.choice.selectedIndex > 0 ? this.choice.selectedIndex - 1 : null));
  }

  /**
   * @param {number} now
   * @param {number | null} chosen
   */
  show(now, chosen) {
    this.choice.selectedIndex = chosen === null ? 0 : chosen + 1;
    pick("#hint", HTMLElement).hidden = chosen !== null;
    const memory = pick("#memory", HTMLElement);
    memory.replaceChildren();
    if (chosen === null) return;

    /** @type {(id: string, term: string, ...content: (Node | string)[]) => void} */
    const entry = (id, term, ...content) => memory.append(html("dt", {}, term), html("dd", { id }, ...content));
    const lane = story.lanes[chosen];
    const phase = lane.phases.filter(({ from }) => from <= now).at(-1);
    entry("activity", "Now", activity(lane, now, phase));
    if (reached(lane.verdict, now)) {
      entry("elects", "Elects", lane.elected === lane.home ? "itself" : `${story.names[lane.elected]}, by the trail ${lane.trail}`);
    }
    const bits = phase?.label.match(/:([01]{9,})$/)?.[1].length;
    entry("label", bits ? `Label, ${bits} bits` : "Label", phase ? labelText(phase.label) : "none yet");
    entry("known", `Knows ${homesKnown(lane, now).length} of ${story.lanes.length} homes`, homeList(chosen, now));
  }
}

