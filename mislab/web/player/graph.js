// The graph panel. vis-network keeps the vertices' places and handles zoom, dragging and clicks;
// the painter draws on its canvas.

const MARGIN = 34;
/** A layout is stretched by at most this factor to fill a panel of another shape. */
const MOST_STRETCH = 1.3;
/** More vertices than this are copied from stamps. */
const MOST_UNSTAMPED = 60;
/** A phone's panel has no room to spare. */
const SMALL = { width: 450, margin: 24, stretch: 1.6 };

/** The nodes' places, scaled into a box with its corner at the origin. */
function fitted(nodes, width, height, scale = 1) {
  const [margin, stretch] =
    width < SMALL.width ? [SMALL.margin, SMALL.stretch] : [MARGIN * scale, MOST_STRETCH];
  const axis = (key, room) => {
    const values = nodes.map((node) => node[key]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return {
      middle: (low + high) / 2,
      scale: Math.max(room - 2 * margin, 1) / (high - low || 1e-9),
    };
  };
  const [x, y] = [axis("x", width), axis("y", height)];
  const most = stretch * Math.min(x.scale, y.scale);
  return nodes.map((node) => ({
    id: node.id,
    x: width / 2 + (node.x - x.middle) * Math.min(x.scale, most),
    y: height / 2 + (node.y - y.middle) * Math.min(y.scale, most),
  }));
}

class GraphView {
  constructor(element, tooltip, names, onClick, onAdjust) {
    Object.assign(this, { element, tooltip, names, onAdjust, scale: 1 });
    this.nodes = new vis.DataSet();
    this.vis = new vis.Network(
      element,
      { nodes: this.nodes, edges: [] },
      {
        autoResize: false,
        physics: false,
        layout: { improvedLayout: false },
        interaction: { selectConnectedEdges: false, zoomSpeed: 0.6 },
        nodes: { shape: "custom", ctxRenderer: () => this.hitArea() },
      },
    );
    this.vis.on("afterDrawing", (context) => this.draw(context));
    this.vis.on("click", ({ pointer }) => onClick(this.vertexAt(pointer.DOM)));
    this.vis.on("zoom", () => this.adjusted());
    this.vis.on("dragging", () => this.drags !== false && this.adjusted());
    element.addEventListener("pointermove", (event) => this.hover(event));
    // One finger scrolls the page, until two have zoomed the graph.
    const allowDragging = ({ pointerType }) => {
      const drags = pointerType !== "touch" || this.isAdjusted;
      if (drags === (this.drags ?? true)) return;
      this.drags = drags;
      this.vis.setOptions({ interaction: { dragView: drags, dragNodes: drags } });
    };
    element.addEventListener("pointerdown", allowDragging, true);
    element.addEventListener("pointerleave", () => (tooltip.hidden = true));
    // The canvas is no stop for the Tab key: the player as a whole is.
    element.querySelector(".vis-network").removeAttribute("tabindex");
  }

  /** Show this network. If it is the one on show, the zoom and dragged vertices are kept. */
  load(network) {
    const isSame = this.network?.id === network.id;
    this.network = network;
    if (isSame) return;
    this.scene = null;
    this.arrange(network.nodes);
  }

  /** Put these vertices in these places. The others are not shown. */
  arrange(places) {
    if (places === this.places) return;
    this.places = places;
    this.scene = null;
    this.nodes.clear();
    this.fit();
  }

  /** Put every vertex back, and show the whole graph. */
  fit() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!this.network || !width || !height) return;
    this.isAdjusted = false;
    this.onAdjust(false);
    this.vis.setSize(`${width}px`, `${height}px`);
    this.nodes.update(fitted(this.places, width, height, this.scale));
    this.vis.moveTo({ position: { x: width / 2, y: height / 2 }, scale: 1 });
    this.geometry = null;
    this.vis.redraw();
  }

  resize() {
    if (!this.element.clientWidth) return undefined;
    if (!this.nodes.length) return this.fit();
    if (!this.isAdjusted) return this.fit();
    this.vis.setSize(`${this.element.clientWidth}px`, `${this.element.clientHeight}px`);
    this.geometry = null;
    return this.vis.redraw();
  }

  adjusted() {
    this.isAdjusted = true;
    this.geometry = null;
    this.onAdjust(true);
    this.tooltip.hidden = true;
  }

  show(scene, pen, clickable) {
    if (pen !== this.pen) this.stamps = null;
    Object.assign(this, { scene, pen, clickable });
    this.tooltip.hidden = true;
    if (!this.geometry) return this.vis.redraw();
    // Nothing has moved, so vis-network has no work to do.
    const { canvas } = this.context;
    this.context.save();
    this.context.resetTransform();
    this.context.clearRect(0, 0, canvas.width, canvas.height);
    this.context.restore();
    this.stamps ??= this.geometry.points.size > MOST_UNSTAMPED && new Stamps(this.ratio);
    return this.draw(this.context);
  }

  /** Paint a large graph's scene out of sight, so that showing it takes only a copy. */
  prepare(scene) {
    if (!this.geometry || !this.stamps) return;
    const { width, height } = this.context.canvas;
    const easel = new OffscreenCanvas(width, height);
    const context = easel.getContext("2d");
    context.scale(this.ratio, this.ratio);
    paint(context, this.pen, scene, this.geometry, this.names, this.stamps);
    this.prepared?.image.close();
    this.prepared = { scene, stamps: this.stamps, image: easel.transferToImageBitmap() };
  }

  hitArea() {
    const radius = this.scale * (this.geometry?.radius ?? LARGEST_RADIUS);
    const size = (2 * radius) / (this.vis?.getScale() ?? 1);
    return { drawNode() {}, nodeDimensions: { width: size, height: size } };
  }

  draw(context) {
    if (!this.scene || this.nodes.length !== this.places.length) return;
    if (!this.geometry) {
      const { clientWidth: width, clientHeight: height } = this.element;
      if (!width) return;
      const ratio = (this.scale * context.canvas.width) / width;
      Object.assign(this, { context, ratio, stamps: null });
      const places = Object.entries(this.vis.getPositions());
      const points = new Map(
        places.map(([id, at]) => [Number(id), this.unscaled(this.vis.canvasToDOM(at))]),
      );
      this.geometry = new Geometry(points, width / this.scale, height / this.scale, this.names);
    }
    const { ratio, prepared } = this;
    context.save();
    // The stamps are dropped whenever the places or the colours change.
    if (prepared?.scene === this.scene && prepared.stamps === this.stamps) {
      context.resetTransform();
      context.drawImage(prepared.image, 0, 0);
    } else {
      context.setTransform(ratio, 0, 0, ratio, 0, 0);
      paint(context, this.pen, this.scene, this.geometry, this.names, this.stamps);
    }
    context.restore();
  }

  /** On a large screen, the whole picture is magnified by `scale`. */
  unscaled({ x, y }) {
    return { x: x / this.scale, y: y / this.scale };
  }

  vertexAt(pointer) {
    const { x, y } = this.unscaled(pointer);
    let [nearest, least] = [null, (this.geometry?.radius ?? 0) + 6];
    for (const [v, point] of this.geometry?.points ?? []) {
      const distance = Math.hypot(point.x - x, point.y - y);
      if (distance < least && this.scene?.looks.has(v)) [nearest, least] = [v, distance];
    }
    return nearest;
  }

  /** The name in full, and the degree or the fate. */
  describe(v) {
    const { scene, names } = this;
    if (!scene.isPresent(v)) return `${names.of(v)} · ${STATE_LABELS[scene.states.get(v)]}`;
    const edges = [...this.network.edges.map(({ from, to }) => [from, to]), ...scene.view.added];
    const degree = edges.filter((e) => e.includes(v) && e.every((u) => scene.isPresent(u))).length;
    const merged = scene.view.merged[v];
    return `${names.of(v)} · degree ${degree}${merged ? ` · ${names.spell(merged.text)}` : ""}`;
  }

  hover({ offsetX: x, offsetY: y, buttons }) {
    const v = buttons || !this.scene ? null : this.vertexAt({ x, y });
    const { tooltip, element } = this;
    tooltip.hidden = v === null;
    element.style.cursor = v !== null && this.clickable && this.scene.isPresent(v) ? "pointer" : "";
    if (v === null) return;
    tooltip.textContent = this.describe(v);
    tooltip.style.left = "0";
    tooltip.style.left = `${clamp(x + 12, 0, element.clientWidth - tooltip.offsetWidth - 4)}px`;
    tooltip.style.top = `${Math.max(y - tooltip.offsetHeight - 14, 2)}px`;
  }
}

/** By pen, the legend's entries that were drawn with it. */
const legendItems = new WeakMap();

function showLegend(element, scene, pen) {
  if (!legendItems.has(pen)) legendItems.set(pen, new Map());
  const items = legendItems.get(pen);
  const entries = scene.legend.map((entry) => {
    const key = JSON.stringify(entry);
    if (!items.has(key)) {
      const [canvas, context] = sharpCanvas(entry.edge ? 30 : 24, 22, 3);
      pen.sample(context, entry.edge ? 15 : 11, 11, entry);
      items.set(key, html("li", {}, canvas, entry.label));
    }
    return items.get(key);
  });
  setChildren(element, entries);
}

/** Lower the element's font size until its content fits. Return whether it does. */
function shrinkToFit(element, largest, smallest) {
  for (let size = largest; ; ) {
    element.style.fontSize = `${size}px`;
    const share = (element.clientHeight + 1) / element.scrollHeight;
    if (share >= 1 || size === smallest) return share >= 1;
    // Each try costs a layout, and a text's height goes roughly with the square of its size.
    size = clamp(Math.ceil(size * Math.sqrt(share)), smallest, size - 1);
  }
}
