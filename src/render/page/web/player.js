// The state of the replay, and the controls that change it.

/** At normal speed, in milliseconds: a tick, the longest clip, a skip, and the pause after a step. */
const TICK_TIME = 330;
const MAX_CLIP_TIME = 7000;
const SKIP_TIME = 900;
const DWELL = 2000;
const ZOOM_FACTOR = 1.6;

const reducedMotion = window.matchMedia("(prefers-reduced-motion: reduce)");

class Player {
  constructor() {
    /** The step on show, and the time in its clip. */
    this.now = 0;
    this.time = 0;
    /** @type {number | null} */
    this.chosen = null;
    /** Whether one step follows another by itself. */
    this.isPlaying = false;
    /** The pending frame of a clip, and the pending end of a pause. */
    this.frameRequest = 0;
    this.timer = 0;

    /** @param {number} agent */
    const toggle = (agent) => this.choose(agent === this.chosen ? null : agent);
    this.graph = new GraphView(toggle);
    this.pins = new Pins(this.graph, toggle);
    this.footprints = new Footprints(this.graph);
    this.tunnel = new TunnelView();
    this.timeline = new Timeline(toggle, (step) => this.seek(step));
    this.inspector = new Inspector((agent) => this.choose(agent));
    dress(pick("#notice", HTMLElement), {}, [story.notice ?? ""]).hidden = story.notice === null;
    document.body.classList.add(roles.length > 0 ? "by-steps" : "by-phases");
    document.body.classList.toggle("placeless", !story.steps.some((step) => step.clip));
    this.listen();
    this.zoom(1);
    // A new fit may change the key's height, which must not happen inside the observer.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => this.zoom(1)));
    observer.observe(this.graph.viewport, { box: "border-box" });
  }

  get clip() {
    return story.steps[this.now].clip;
  }

  get ticks() {
    return this.clip?.ticks ?? 0;
  }

  get speed() {
    return Number(pick("#speed", HTMLSelectElement).value);
  }

  listen() {
    /** @type {[string, string[], () => void][]} A button, its keys, and what they do. */
    const commands = [
      ["#first", ["Home"], () => this.seek(0)],
      ["#back", ["ArrowLeft"], () => this.seek(this.now - 1)],
      ["#play", [" "], () => (this.isPlaying ? this.pauseAt(this.time) : this.play())],
      ["#next", ["ArrowRight"], () => (this.now < lastStep ? this.enter(this.now + 1, false) : this.seek(lastStep))],
      ["#last", ["End"], () => this.seek(lastStep)],
      ["#tick-back", [","], () => this.pauseAt(Math.ceil(this.time) - 1)],
      ["#again", ["r"], () => this.enter(this.now, false)],
      ["#tick-next", ["."], () => this.pauseAt(Math.floor(this.time) + 1)],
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

  halt() {
    cancelAnimationFrame(this.frameRequest);
    window.clearTimeout(this.timer);
    this.isPlaying = false;
  }

  /**
   * Pauses at the end of a step.
   * @param {number} step
   */
  seek(step) {
    this.now = clamp(step, 0, lastStep);
    this.pauseAt(this.ticks);
  }

  /** @param {number} time */
  pauseAt(time) {
    this.halt();
    this.time = clamp(time, 0, this.ticks);
    this.show();
  }

  /** Goes on from where it has paused. From the end, it starts anew. */
  play() {
    if (this.time < this.ticks) this.roll(true);
    else this.enter(this.now === lastStep ? 0 : this.now + 1, true);
  }

  /**
   * Plays a step from its beginning.
   * @param {number} step
   * @param {boolean} goesOn
   */
  enter(step, goesOn) {
    this.now = step;
    this.time = this.clip?.skipped ? -1 : 0;
    this.roll(goesOn);
  }

  /**
   * Plays the rest of the clip. With reduced motion it only shows the end.
   * @param {boolean} goesOn Whether the next step follows.
   */
  roll(goesOn) {
    this.halt();
    this.isPlaying = goesOn && this.now < lastStep;
    if (reducedMotion.matches) this.time = this.ticks;
    this.show();
    let last = performance.now();
    const next = () => {
      if (this.time < this.ticks) this.frameRequest = requestAnimationFrame(advance);
      else if (this.isPlaying) this.timer = window.setTimeout(() => this.enter(this.now + 1, true), DWELL / this.speed);
    };
    const advance = () => {
      const duration = this.time < 0 ? SKIP_TIME : Math.min(TICK_TIME, MAX_CLIP_TIME / this.ticks);
      const present = performance.now();
      this.time = Math.min(this.time + ((present - last) * this.speed) / duration, this.ticks);
      last = present;
      this.showTime();
      next();
    };
    next();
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
    const step = story.steps[this.now];
    this.graph.show(this.now, this.chosen);
    this.timeline.show(this.now, this.chosen);
    this.pins.select(step, this.chosen);
    this.tunnel.select(step);
    this.showTime();
    pick("#play", HTMLElement).textContent = this.isPlaying ? "Pause" : "Play";
    pick("#position", HTMLElement).textContent = `${this.now}/${lastStep}`;
    for (const button of ["#first", "#back"]) disable(button, this.now === 0);
    for (const button of ["#next", "#last"]) disable(button, this.now === lastStep);

    // A screen reader hears each step once, and is not flooded while the replay plays.
    const card = dress(pick("#story", HTMLElement), { "aria-live": this.isPlaying ? "off" : "polite" });
    if (card.dataset.step === String(this.now)) return;
    card.dataset.step = String(this.now);
    pick("#chapter", HTMLElement).textContent = step.chapter;
    pick("#headline", HTMLElement).textContent = step.headline;
    pick("#sentences", HTMLElement).replaceChildren(...step.sentences.map((sentence) => html("p", {}, sentence)));
  }

  /** Shows all that changes within a step. */
  showTime() {
    const { clip, now, time, ticks, chosen } = this;
    const isOver = time === ticks;
    pick("#stage", HTMLElement).classList.toggle("rolling", !isOver);
    if (clip) this.pins.show(clip, time, chosen);
    this.footprints.show(now, time);
    this.tunnel.show(clip, time);
    this.inspector.show(now, time, chosen);
    if (isOver) showTags(this.graph, now, chosen, this.pins.heads);
    this.graph.follow(now, time, chosen);

    const skipped = pick("#skipped", HTMLElement);
    skipped.hidden = !clip?.skipped;
    skipped.classList.toggle("skipping", time < 0);
    skipped.textContent = `${movesInWords(clip?.skipped ?? "0")} skipped`;
    const clock = isOver ? `${movesInWords(clip?.moves ?? "0")} so far` : `tick ${Math.max(Math.floor(time), 0)} of ${ticks}`;
    pick("#clock", HTMLElement).textContent = clip ? clock : "Places are left out";
    disable("#tick-back", time <= 0);
    disable("#again", ticks === 0);
    disable("#tick-next", isOver);
  }
}

new Player();
