// The player: it holds the current step, and has the panels draw that step's frame.

/** Milliseconds: one step of play at normal speed. */
const BEAT = 1800;
/** After so many milliseconds, a step is on the screen and there is time for other work. */
const REST = 40;

/** A reduction's second picture: the witness as before, with what became of it. */
function effectPicture(frame) {
  const { view, marks, links } = frame.effect;
  return { view, links, marks: [...frame.marks.map((mark) => ({ ...mark, note: "" })), ...marks] };
}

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
    this.legendItems = new LegendItems();
    this.legendSizes = new Map();
    this.graph = new GraphView(
      find("graph"),
      find("tooltip"),
      this.names,
      (v) => this.choose(v),
      (isAdjusted) => (find("fit").hidden = !isAdjusted),
    );
    this.graph.vis.on("zoom", () => requestAnimationFrame(() => this.renderInset()));
    this.inset = new Inset(find("inset"), () => this.renderInset());
    this.algorithm = new AlgorithmPanel(
      find("algorithm"),
      (text) => this.names.spell(text, 12),
      (pointed) => this.point(pointed),
    );
    this.trees = new TreePanel(find, (step) => this.open(step));
    this.caption = new CaptionView(find, this.names);
    this.timeline = new TimelineView(find);
    this.predictions = new Predictions(this);
    this.whatIf = new WhatIf(this);
    this.votes = new Votes(this);
    this.graph.onPoint = (v) => this.whatIf.point(v);
    this.menu = new Menu(this.root, find);
    connectControls(this);
    this.watchSize();
    this.root.player = this;
  }

  /** Take new data. `host` has `send(place)` and `pick(vertex)`; a saved page has neither. */
  update(data, host = {}) {
    data = this.predictions.stage(data, host);
    const isNew = data.id !== this.data?.id;
    Object.assign(this, { data, host });
    if (isNew) this.begin();
    this.store.send = host.send;
    this.store.add(data);
    for (const [v, name] of Object.entries(data.names)) this.names.set(Number(v), name);
    const themeChanged = readTheme(this.root);
    if (themeChanged) this.theme = new Theme(this.root);
    this.fitHeight();
    this.graph.load(data.graph);
    this.trees.load(data);
    this.find("scores").replaceChildren(data.scores ? scoreTable(data.scores) : "");
    if (themeChanged) for (const view of this.trees.views) view.refresh();
    this.go(this.wanted);
    if (data.notice?.failed && this.frame && this.frame.step !== this.wanted) {
      this.jump(this.frame.step);
      this.tell(data.notice.text);
    } else if (this.frame?.step !== this.wanted) this.tell(data.notice?.text);
    if (themeChanged || data.scores) this.render();
    this.whatIf.receive();
  }

  begin() {
    const { id, step, options } = this.data;
    this.pause();
    this.whatIf.leaveFor();
    this.store?.close();
    this.store = new FrameStore(id);
    this.names.clear();
    this.graph.geometry = null;
    this.frame = this.caption.key = this.trees.shown = null;
    this.wanted = this.predictions.opening(step);
    if (options.predict !== this.wasPredicting)
      this.find("stride").value = options.predict ? "branch" : "step";
    this.wasPredicting = options.predict;
    this.root.classList.toggle("compact", options.compact);
    this.root.classList.toggle("in-lesson", options.scrolls);
    this.find("total").textContent = options.predict ? "Whole tree" : this.data.total;
    this.find("enlarge").ariaLabel = `Enlarge: ${this.find("total").textContent}`;
    this.find("enlarge").parentElement.dataset.heading = options.predict
      ? "The tree so far"
      : this.data.total;
    this.timeline.load(this.data, options.predict);
    this.algorithm.load(this.data.pseudocode);
    if (options.opens === "algorithm") this.showPanel("code");
    else if (options.compact || this.wasOpened) this.showPanel(null);
    this.wasOpened = options.opens === "algorithm";
  }

  get stride() {
    return this.find("stride").value;
  }

  /** Show a step, as soon as its frame is here. */
  go(step) {
    this.wanted = clamp(step, this.data.first, this.data.last);
    this.whatIf.leaveFor(this.wanted);
    this.timeline.point(this.wanted);
    const frame = this.store.frames.get(this.wanted);
    this.root.setAttribute("aria-busy", !frame);
    this.store.visit(this.wanted, this.stride);
    if (!frame || frame.step === this.frame?.step) return;
    const isOpening = !this.frame;
    const unfolds = isOpening && this.data.options.opens === "unfolding" && frame.unfolding?.length;
    Object.assign(this, { frame, showsEffect: false, stage: unfolds ? 0 : null, pointed: null });
    this.tell("");
    this.render();
    this.schedule();
  }

  jump(step) {
    this.pause();
    this.go(step);
  }

  /** Go to the step of a node. A saved page may hold only a part of its search. */
  open(step) {
    const { first, last } = this.data;
    if (step >= first && step <= last) return this.predictions.seek(step);
    const held = `only steps ${grouped(first)} to ${grouped(last)} are here`;
    return this.tell(`That node is step ${grouped(step)}, and ${held}. Explore opens any step.`);
  }

  tell(text) {
    this.find("notice").hidden = !text;
    this.find("notice").textContent = text ?? "";
  }

  /** One of the step's stages back (-1) or on (1). Past their ends is the step as a whole. */
  unfold(direction) {
    const stage = this.stage === null ? 0 : this.stage + direction;
    this.stage = this.frame.unfolding?.[stage] ? stage : null;
    this.pause();
    this.render();
  }

  /** The algorithm ("code") takes the place of the trees, and the map ("enlarge") that of all. */
  showPanel(panel) {
    this.panel = panel;
    this.root.dataset.panel = panel ?? "";
    for (const name of ["code", "enlarge"]) this.find(name).ariaPressed = name === panel;
    this.find("algorithm").hidden = panel !== "code";
    this.pointed = null;
    this.fitHeight();
    this.render();
  }

  togglePanel(panel) {
    if (this.data.options.compact && panel === "enlarge") return;
    this.whatIf.leaveFor();
    this.showPanel(panel === this.panel ? null : panel);
  }

  toggleSpread() {
    this.find("spread").ariaPressed = this.spreads = !this.spreads;
    this.render();
  }

  /** Highlight a constraint or a fold that is pointed at, in place of the step's witness. */
  point(pointed) {
    if (pointed === this.pointed || !this.frame) return;
    this.pointed = pointed;
    this.renderGraph();
  }

  /** One stop back (-1) or forward (1). Forward from a hidden choice reveals it. */
  move(direction) {
    if (this.onMove?.(direction)) return;
    if (this.stage !== null) return this.unfold(direction);
    if (direction > 0 && this.predictions.forward(this.frame)) return;
    if (this.stride === "step") this.jump(this.wanted + direction);
    else this.jump(this.frame.stops[this.stride][direction > 0 ? 1 : 0]);
  }

  /** During play, set the timer for what follows: a reduction's effect, or the next step. */
  schedule() {
    clearTimeout(this.timer);
    const { frame } = this;
    const beat = BEAT / Number(this.find("speed").value);
    if (this.isPlaying && frame.effect && !this.showsEffect) {
      const showEffect = () => (this.setPhase(true), this.schedule());
      this.timer = setTimeout(showEffect, beat * 0.6);
    } else if (frame.step === this.data.last || this.predictions.isHidden(frame)) this.pause();
    else if (this.isPlaying) {
      const next = () => this.go(frame.stops[this.stride][1]);
      this.timer = setTimeout(next, frame.effect ? beat * 0.6 : beat);
    }
  }

  togglePlay() {
    if (this.isPlaying) return this.pause();
    this.predictions.setHidden(this.frame, false); // The steps that follow give the answer away.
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
    this.showsEffect = showsEffect;
    this.render();
  }

  get isAsking() {
    return (
      this.predictions.isHidden(this.frame) || (this.frame.kind === "ask" && this.data.options.pick)
    );
  }

  choose(v) {
    if (this.whatIf.isOpen) return this.whatIf.pick(v);
    if (this.votes.hidesAnswer && this.frame.kind !== "ask") return;
    if (!this.frame || !this.isAsking || !this.graph.scene.isPresent(v)) return;
    if (this.frame.kind === "ask") return this.host.pick({ id: this.data.id, vertex: v });
    this.predictions.guess(this.frame, v);
    this.render();
    if (!this.isAsking) this.root.focus({ preventScroll: true });
  }

  render() {
    if (!this.frame) return;
    const { find, frame, data } = this;
    let picture =
      this.stage === null ? this.predictions.disguise(frame) : unfolded(frame, this.stage);
    if (this.whatIf.isOpen) picture = this.whatIf.pictureOf(frame);
    picture = this.votes.pictureOf(picture);
    const { hidesAnswer } = this.votes;
    this.root.classList.toggle("voting", hidesAnswer);
    this.shown = { ...picture, keepsAllStrong: this.isAsking || this.whatIf.isOpen || hidesAnswer };
    if (this.isAsking) this.shown.ranking = null;
    this.placeVertices();
    const isPrepared = this.next?.frame === picture && !this.isAsking && !this.visible;
    const witness = isPrepared ? this.next.scene : this.sceneOf(this.shown);
    clearTimeout(this.preparing);
    this.preparing = setTimeout(() => this.prepareNext(), REST);
    // All is written first, since each measurement costs a layout, and so does text on a canvas.
    this.whatIf.renderParts();
    this.renderActions(witness);
    this.caption.show(this.shown, witness, data.options.compact ? 18 : 20);
    this.timeline.show(frame);
    this.renderTree();
    find("first").ariaDisabled = find("back").ariaDisabled = frame.step === data.first;
    find("last").ariaDisabled = find("forward").ariaDisabled = frame.step === data.last;
    this.renderGraph(witness);
    this.caption.fit();
    const { predict, pick } = data.options;
    this.root.dataset.mode = predict ? "predict" : pick ? "choose" : "watch";
    this.root.dataset.step = frame.step;
    this.root.dispatchEvent(new Event("mislab-step", { bubbles: true, composed: true }));
  }

  /** The next stop is nearly always the next to be shown, so its graph is painted meanwhile. */
  prepareNext() {
    if (!this.frame || !this.graph.stamps || this.visible || this.data.options.predict) return;
    const frame = this.store.frames.get(this.frame.stops[this.stride][1]);
    if (!frame) return;
    this.next = { frame, scene: this.sceneOf(frame) };
    this.graph.prepare(this.next.scene);
  }

  /** Each vertex has its fixed place, unless the removed ones are hidden. */
  placeVertices() {
    const { spreading } = this.graph;
    this.visible = this.spreads ? spreading.verticesOf(this.shown) : null;
    if (!this.visible) return this.graph.arrange(spreading.home);
    const { clientWidth: width, clientHeight: height } = this.find("graph");
    const aspect = width / height || 1;
    return this.graph.arrange(spreading.places(this.visible, this.shown.view.added, aspect));
  }

  sceneOf(picture) {
    return new Scene(this.graph.drawn, picture, this.visible);
  }

  renderGraph(witness) {
    const { shown, pointed } = this;
    this.picture = this.showsEffect ? effectPicture(this.frame) : shown;
    if (pointed) this.picture = { view: shown.view, ...pointed };
    const scene = (this.picture === shown && witness) || this.sceneOf(this.picture);
    const entries = scene.legend.map((entry) => this.legendItems.of(entry, this.theme));
    setChildren(this.find("legend"), entries);
    this.find("graph").ariaLabel = `The graph. ${this.names.spell(this.shown.title)}`;
    this.find("witness").ariaPressed = !this.showsEffect;
    this.find("effect").ariaPressed = this.showsEffect;
    this.fitLegend();
    const isPlaced = Boolean(this.graph.geometry);
    if (isPlaced) this.renderInset();
    this.graph.show(scene, this.theme, this.isAsking || this.whatIf.isOpen);
    if (!isPlaced) this.renderInset();
  }

  /** The same few legends come again and again, and measuring one costs layouts. */
  fitLegend() {
    const legend = this.find("legend");
    if (!this.legendSizes.has(legend.textContent)) shrinkToFit(legend, 14, 10);
    else legend.style.fontSize = this.legendSizes.get(legend.textContent);
    this.legendSizes.set(legend.textContent, legend.style.fontSize);
  }

  renderInset() {
    const frame = this.isAsking || this.pointed ? null : this.shown;
    this.inset.show(frame, this.picture, this.graph, this.theme);
  }

  /** The row under the caption. */
  renderActions(scene) {
    const { find, frame, isAsking } = this;
    const lessons = this.data.options.lessons;
    find("phases").hidden = !frame.effect;
    find("unfold").hidden = !frame.unfolding?.length;
    find("unfold").textContent = wayOn(frame, this.stage);
    find("chooser").hidden = !isAsking;
    find("reveal").hidden = frame.kind === "ask";
    this.predictions.report(find("score"), frame);
    find("lesson").hidden = !lessons || isAsking || Boolean(frame.quiz);
    if (lessons) find("lesson").href = lessons.replace("{slug}", frame.lesson);
    if (isAsking) this.caption.offer(scene);
  }

  renderTree() {
    const { frame, data } = this;
    const showsScores = Boolean(data.scores) && frame.kind === "end" && !this.panel;
    this.root.classList.toggle("scored", showsScores);
    if (this.panel === "code") this.algorithm.show(frame);
    const hidesChoice = this.votes.hidesAnswer && frame.kind !== "ask";
    const known = frame.step - Number(this.predictions.isHidden(frame) || hidesChoice);
    this.trees.show(frame.kind === "end" ? null : known, data.options.predict || hidesChoice);
  }

  fitHeight() {
    if (!this.data) return;
    const scale = fitToScreen(this.root, this.data.options);
    if (scale === this.graph.scale) return;
    this.graph.scale = scale;
    this.graph.fit();
  }

  watchSize() {
    this.observer = new ResizeObserver((entries) => {
      if (entries.some(({ target }) => target === this.find("graph"))) this.graph.resize();
      this.legendSizes.clear();
      this.timeline.drawMarks();
      this.render();
    });
    for (const name of ["graph", "marks", "branches"]) this.observer.observe(this.find(name));
    // A message above the player moves it without resizing it, and no event tells of that.
    this.heightTimer = setInterval(() => this.fitHeight(), 250);
    document.fonts.ready.then(() => {
      this.legendSizes.clear();
      if (!this.frame) return;
      this.theme = new Theme(this.root);
      this.render();
    });
  }

  destroy() {
    players.delete(this);
    this.frame = null;
    clearTimeout(this.timer);
    clearInterval(this.heightTimer);
    this.store?.close();
    this.whatIf.destroy();
    this.menu.close();
    this.observer.disconnect();
    this.graph.vis.destroy();
    this.trees.destroy();
    this.root.remove();
  }
}

globalThis.MislabPlayer = Player;
globalThis.dispatchEvent(new Event("mislab-player-ready"));
