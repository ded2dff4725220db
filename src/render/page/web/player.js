// The state of the replay, and the controls that change it.

/** How long a step stays at normal speed, in milliseconds. */
const DWELL = 2400;
const ZOOM_FACTOR = 1.6;

class Player {
  constructor() {
    this.now = 0;
    /** @type {number | null} */
    this.chosen = null;
    /** @type {number | undefined} Set while the replay plays. */
    this.timer = undefined;

    /** @param {number} agent */
    const toggle = (agent) => this.choose(agent === this.chosen ? null : agent);
    this.graph = new GraphView(toggle);
    this.timeline = new Timeline(toggle, (time) => this.seek(time));
    this.inspector = new Inspector((agent) => this.choose(agent));
    dress(pick("#notice", HTMLElement), {}, [story.notice ?? ""]).hidden = story.notice === null;
    this.listen();
    this.zoom(1);
    // A new fit may change the key's height, which must not happen inside the observer.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.zoom(1)));
    observer.observe(this.graph.viewport, { box: "border-box" });
  }

  listen() {
    /** @type {[string, string[], () => void][]} A button, its keys, and what they do. */
    const commands = [
      ["#first", ["Home"], () => this.seek(0)],
      ["#back", ["ArrowLeft"], () => this.seek(this.now - 1)],
      ["#play", [" "], () => (this.timer === undefined ? this.play() : this.seek(this.now))],
      ["#next", ["ArrowRight"], () => this.seek(this.now + 1)],
      ["#last", ["End"], () => this.seek(lastStep)],
      ["#zoom-in", ["+", "="], () => this.zoom(ZOOM_FACTOR)],
      ["#zoom-out", ["-"], () => this.zoom(1 / ZOOM_FACTOR)],
    ];
    for (const [button, , act] of commands) pick(button, HTMLElement).addEventListener("click", act);
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") return this.choose(null);
      const command = commands.find(([, keys]) => keys.includes(event.key));
      if (!command || event.ctrlKey || event.metaKey || event.altKey || this.needsKey(event)) return;
      event.preventDefault();
      command[2]();
    });
  }

  /**
   * Whether the element in focus has its own use for the key.
   * @param {KeyboardEvent} event
   */
  needsKey({ target, key }) {
    if (target === this.graph.viewport) return this.graph.zoom > 1 && key.startsWith("Arrow");
    return target instanceof Element && target.matches(key === " " ? "select, button, summary" : "select");
  }

  /**
   * Pauses at a step.
   * @param {number} time
   */
  seek(time) {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    this.now = clamp(time, 0, lastStep);
    this.show();
  }

  /** Goes on by a step, and again after a while. From the end, it starts anew. */
  play() {
    this.now = this.now === lastStep ? 0 : this.now + 1;
    const delay = DWELL / Number(pick("#speed", HTMLSelectElement).value);
    this.timer = this.now < lastStep ? window.setTimeout(() => this.play(), delay) : undefined;
    this.show();
  }

  /** @param {number | null} agent */
  choose(agent) {
    this.chosen = agent;
    this.show();
    if (agent !== null) this.timeline.reveal(agent);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.graph.resize(factor);
    this.show();
  }

  show() {
    for (const view of [this.graph, this.timeline, this.inspector]) view.show(this.now, this.chosen);
    const playing = this.timer !== undefined;
    pick("#play", HTMLElement).textContent = playing ? "Pause" : "Play";
    pick("#position", HTMLElement).textContent = `${this.now} / ${lastStep}`;
    for (const button of ["#first", "#back"]) disable(button, this.now === 0);
    for (const button of ["#next", "#last"]) disable(button, this.now === lastStep);

    // A screen reader hears each step once, and is not flooded while the replay plays.
    const card = dress(pick("#story", HTMLElement), { "aria-live": playing ? "off" : "polite" });
    if (card.dataset.step === String(this.now)) return;
    card.dataset.step = String(this.now);
    const { chapter, headline, sentences } = story.steps[this.now];
    pick("#chapter", HTMLElement).textContent = chapter;
    pick("#headline", HTMLElement).textContent = headline;
    pick("#sentences", HTMLElement).replaceChildren(...sentences.map((sentence) => html("p", {}, sentence)));
  }
}

new Player();
