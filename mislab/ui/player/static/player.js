// The player: it holds the current step, and has the panels draw that step's frame.

/** Milliseconds: one step of play at normal speed, and a witness before its effect appears. */
const BEAT = 1800;
const WITNESS_TIME = 1800;
const LEAST_HEIGHT = 460;
/** The step that each showing was left at, so that a return to the page resumes there. */
const lastSteps = new Map();

class Player {
  constructor(parent) {
    const holder = html("div");
    holder.innerHTML = TEMPLATE;
    this.root = holder.firstElementChild;
    parent.append(html("style", {}, STYLES), this.root);
    const parts = [...this.root.querySelectorAll("[data-part]")];
    const byName = new Map(parts.map((element) => [element.dataset.part, element]));
    const find = (this.find = (name) => byName.get(name));
    this.names = new Names();
    this.graph = new GraphView(find("graph"), find("tooltip"), this.names, (v) => this.choose(v));
    this.tree = new TreeView(find("tree"), find("tree-legend"), this.names, (step) =>
      this.jump(step),
    );
    this.caption = new CaptionView(find, this.names);
    this.timeline = new TimelineView(find);
    connectControls(this);
    this.watchSize();
    this.root.player = this;
  }

  /** Take new data. `host` has `send(place)` and `pick(vertex)`; a saved page has neither. */
  update(data, host = {}) {
    const isNew = data.id !== this.data?.id;
    Object.assign(this, { data, host });
    if (isNew) this.begin();
    this.store.send = host.send;
    this.store.add(data);
    for (const [v, name] of Object.entries(data.names)) this.names.set(Number(v), name);
    const themeChanged = this.readTheme();
    this.fitHeight();
    this.graph.load(data.network);
    this.go(this.wanted);
    if (themeChanged || data.scores) this.render();
  }

  begin() {
    const { id, step, options } = this.data;
    this.pause();
    this.store?.close();
    this.store = new FrameStore(id);
    this.predictions = new Predictions();
    this.names.clear();
    this.frame = this.caption.key = null;
    this.wanted = lastSteps.get(id) ?? step;
    if (options.predict !== this.wasPredicting)
      this.find("stride").value = options.predict ? "branch" : "step";
    this.wasPredicting = options.predict;
    this.root.classList.toggle("compact", options.compact);
    this.timeline.load(this.data, options.predict);
  }

  get stride() {
    return this.find("stride").value;
  }

  /** Show a step, as soon as its frame is here. */
  go(step) {
    this.wanted = clamp(step, this.data.first, this.data.last);
    lastSteps.set(this.data.id, this.wanted);
    this.timeline.point(this.wanted);
    const frame = this.store.frames.get(this.wanted);
    this.root.setAttribute("aria-busy", !frame);
    this.store.visit(this.wanted, this.stride, this.data.options.track);
    if (!frame || frame.step === this.frame?.step) return;
    const isOpening = !this.frame;
    Object.assign(this, { frame, showsEffect: false });
    this.render();
    // The step that a player opens at stays as it is, to be read first.
    if (isOpening) clearTimeout(this.timer);
    else this.schedule();
  }

  jump(step) {
    this.pause();
    this.go(step);
  }

  /** One stop back (-1) or forward (1). Forward from a hidden choice reveals it. */
  move(direction) {
    if (direction > 0 && this.predictions.isHidden(this.frame)) {
      this.predictions.giveUp(this.frame);
      this.render();
    } else if (this.stride === "step") this.jump(this.wanted + direction);
    else this.jump(this.frame.stops[this.stride][direction > 0 ? 1 : 0]);
  }

  /** Set the timer for what follows by itself: a reduction's effect, or the next step of play. */
  schedule() {
    clearTimeout(this.timer);
    const { frame } = this;
    const beat = BEAT / Number(this.find("speed").value);
    if (frame.effect && !this.showsEffect) {
      const showEffect = () => (this.setPhase(true), this.schedule());
      this.timer = setTimeout(showEffect, this.isPlaying ? beat * 0.6 : WITNESS_TIME);
    } else if (frame.step === this.data.last || this.predictions.isHidden(frame)) this.pause();
    else if (this.isPlaying) {
      const next = () => this.go(frame.stops[this.stride][1]);
      this.timer = setTimeout(next, frame.effect ? beat * 0.6 : beat);
    }
  }

  togglePlay() {
    if (this.isPlaying) return this.pause();
    this.setPlaying(true);
    return this.go(
      this.wanted === this.data.last ? this.data.first : this.frame.stops[this.stride][1],
    );
  }

  pause() {
    if (this.isPlaying) clearTimeout(this.timer);
    this.setPlaying(false);
  }

  setPlaying(isPlaying) {
    this.isPlaying = isPlaying;
    this.root.classList.toggle("playing", isPlaying);
    this.find("play").setAttribute("aria-label", isPlaying ? "Pause" : "Play");
    this.find("caption").setAttribute("aria-live", isPlaying ? "off" : "polite");
  }

  setPhase(showsEffect) {
    if (!this.frame?.effect) return;
    if (!this.isPlaying) clearTimeout(this.timer);
    this.showsEffect = showsEffect;
    this.renderGraph();
  }

  get isAsking() {
    return (
      this.predictions.isHidden(this.frame) || (this.frame.kind === "ask" && this.data.options.pick)
    );
  }

  choose(v) {
    if (!this.frame || !this.isAsking || !this.graph.scene.isPresent(v)) return;
    if (this.frame.kind === "ask") return this.host.pick({ id: this.data.id, vertex: v });
    this.predictions.guess(this.frame, v);
    this.render();
    if (!this.isAsking) this.root.focus({ preventScroll: true });
  }

  render() {
    if (!this.frame) return;
    const { find, frame, data } = this;
    this.shown = { ...this.predictions.disguise(frame), keepsAllStrong: this.isAsking };
    const witness = new Scene(data.network, this.shown);
    this.renderGraph(witness);
    this.renderActions(witness);
    this.caption.show(this.shown, witness);
    this.caption.fit(data.options.compact ? 18 : 20);
    this.timeline.show(frame);
    if (!data.options.compact) this.renderTree();
    find("first").ariaDisabled = find("back").ariaDisabled = frame.step === data.first;
    find("last").ariaDisabled = find("forward").ariaDisabled = frame.step === data.last;
    this.root.dataset.step = frame.step;
  }

  renderGraph(witness) {
    const picture = this.showsEffect ? effectPicture(this.frame) : this.shown;
    const scene = (!this.showsEffect && witness) || new Scene(this.data.network, picture);
    this.graph.show(scene, this.pen, this.isAsking);
    showLegend(this.find("legend"), scene, this.pen);
    this.find("graph").ariaLabel = `The graph. ${this.names.spell(this.shown.title)}`;
    this.find("witness").ariaPressed = !this.showsEffect;
    this.find("effect").ariaPressed = this.showsEffect;
  }

  /** The row under the caption. */
  renderActions(scene) {
    const { find, frame, isAsking } = this;
    const lessons = this.data.options.lessons;
    find("phases").hidden = !frame.effect;
    find("chooser").hidden = !isAsking;
    find("reveal").hidden = frame.kind === "ask";
    find("score").textContent = isAsking ? "" : this.predictions.score;
    find("lesson").hidden = !lessons || isAsking;
    if (lessons) find("lesson").href = lessons + frame.lesson;
    if (isAsking) this.caption.offer(scene);
  }

  renderTree() {
    const { frame, data } = this;
    if (data.scores && frame.kind === "end") {
      this.find("tree-legend").replaceChildren();
      return showScores(this.find("tree"), data.scores);
    }
    const known = frame.step - this.predictions.isHidden(frame);
    return this.tree.show(this.store.nodes, frame, this.pen, {
      secret: data.options.predict,
      known,
    });
  }

  /** Follow Streamlit's theme, or in a saved page the system's. Return whether it changed. */
  readTheme() {
    const probe = this.find("probe");
    const [red, green, blue, alpha] = getComputedStyle(probe)
      .backgroundColor.match(/[\d.]+/g)
      .map(Number);
    const isDark =
      alpha === 0 ? matchMedia("(prefers-color-scheme: dark)").matches : red + green + blue < 384;
    const theme = isDark ? "dark" : "light";
    const changed = this.root.dataset.theme !== theme;
    this.root.dataset.theme = theme;
    this.pen = new Pen(this.root);
    return changed;
  }

  /** Without a given height, reach down to the bottom of the window. */
  fitHeight() {
    if (!this.data) return;
    let top = this.root.getBoundingClientRect().top;
    for (let node = this.root; node; node = node.parentNode ?? node.host)
      top += node.scrollTop ?? 0;
    const height = this.data.options.height ?? Math.max(innerHeight - top - 12, LEAST_HEIGHT);
    this.root.style.height = `${Math.floor(height)}px`;
  }

  watchSize() {
    this.observer = new ResizeObserver(() => (this.graph.resize(), this.render()));
    this.observer.observe(this.find("graph"));
    // A message above the player moves it without resizing it, and no event tells of that.
    this.heightTimer = setInterval(() => this.fitHeight(), 250);
    document.fonts.ready.then(() => this.render());
  }

  destroy() {
    players.delete(this);
    this.frame = null;
    clearTimeout(this.timer);
    clearInterval(this.heightTimer);
    this.store?.close();
    this.observer.disconnect();
    this.graph.vis.destroy();
    this.root.remove();
  }
}

globalThis.MislabPlayer = Player;
globalThis.dispatchEvent(new Event("mislab-player-ready"));
