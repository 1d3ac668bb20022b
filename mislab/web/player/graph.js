// The graph panel. vis-network keeps the vertices' places and handles zoom, dragging and clicks;
// the painter draws on its canvas.

const MARGIN = 34;
/** The graph is stretched by at most this factor to fill a panel of another shape. */
const MOST_STRETCH = 1.3;
/** More vertices than this are copied from stamps. */
const MOST_UNSTAMPED = 60;
/** A phone's panel has no room to spare. */
const SMALL = { width: 450, margin: 29, stretch: 1.6 };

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
    element.addEventListener("pointerleave", () => {
      tooltip.hidden = true;
      this.onPoint?.(null);
    });
    // The canvas is no stop for the Tab key: the player as a whole is.
    element.querySelector(".vis-network").removeAttribute("tabindex");
  }

  /** Show what pyvis built. If it is on show already, the zoom and dragged vertices are kept. */
  load({ id, nodes, edges }) {
    if (this.drawn?.id === id) return;
    this.drawn = { id, vertices: nodes, edges: edges.map(({ from, to }) => [from, to]) };
    this.spreading = new Spreading(this.drawn);
    this.arrange(nodes);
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
    if (!this.drawn || !width || !height) return;
    this.isAdjusted = false;
    this.onAdjust(false);
    this.vis.setSize(`${width}px`, `${height}px`);
    const limits =
      width < SMALL.width ? SMALL : { margin: MARGIN * this.scale, stretch: MOST_STRETCH };
    const places = fitted(this.places, { width, height }, limits);
    const inset = roomForInset(places.length, { width, height }, this.scale);
    this.nodes.update(inset ? clearCorner(places, { width, height }, inset, limits.margin) : places);
    this.vis.moveTo({ position: { x: width / 2, y: height / 2 }, scale: 1 });
    this.geometry = null;
    this.vis.redraw();
  }

  resize() {
    if (!this.element.clientWidth) return undefined;
    if (!this.nodes.length || !this.isAdjusted) return this.fit();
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

  show(scene, theme, clickable) {
    if (theme !== this.theme) this.stamps = null;
    Object.assign(this, { scene, theme, clickable });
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
    this.paintOn(easel, scene);
    this.prepared?.image.close();
    this.prepared = { scene, stamps: this.stamps, image: easel.transferToImageBitmap() };
  }

  paintOn(canvas, scene) {
    const surface = new CanvasSurface(canvas, this.theme);
    surface.context.setTransform(this.ratio, 0, 0, this.ratio, 0, 0);
    paint(surface, scene, this.geometry, this.stamps && this.stamps.on(surface));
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
      const places = Object.entries(this.vis.getPositions()).map(([id, at]) => ({
        id: Number(id),
        ...this.unscaled(this.vis.canvasToDOM(at)),
      }));
      const size = { width: width / this.scale, height: height / this.scale };
      this.geometry = new Geometry(places, size, this.names);
    }
    const { prepared } = this;
    context.save();
    // The stamps are dropped whenever the places or the colours change.
    if (prepared?.scene === this.scene && prepared.stamps === this.stamps) {
      context.resetTransform();
      context.drawImage(prepared.image, 0, 0);
    } else this.paintOn(context.canvas, this.scene);
    context.restore();
  }

  /** On a large screen, the whole picture is magnified by `scale`. */
  unscaled({ x, y }) {
    return { x: x / this.scale, y: y / this.scale };
  }

  vertexAt(pointer) {
    if (!this.geometry || !this.scene) return null;
    return this.geometry.vertexNear(this.unscaled(pointer), 6, [...this.scene.looks.keys()]);
  }

  /** The name in full, and the degree or the fate. */
  describe(v) {
    const { scene, names } = this;
    if (!scene.isPresent(v)) return `${names.of(v)} · ${VERTEX_ROLES[scene.states.get(v)].words}`;
    const edges = [...this.drawn.edges, ...scene.view.added];
    const degree = edges.filter((e) => e.includes(v) && e.every((u) => scene.isPresent(u))).length;
    const merged = scene.view.merged[v];
    return `${names.of(v)} · degree ${degree}${merged ? ` · ${names.spell(merged.text)}` : ""}`;
  }

  hover({ offsetX: x, offsetY: y, buttons, pointerType }) {
    const v = buttons ? null : this.vertexAt({ x, y });
    const { tooltip, element } = this;
    if (pointerType !== "touch") this.onPoint?.(v);
    tooltip.hidden = v === null;
    element.style.cursor = v !== null && this.clickable && this.scene.isPresent(v) ? "pointer" : "";
    if (v === null) return;
    tooltip.textContent = this.describe(v);
    tooltip.style.left = "0";
    tooltip.style.left = `${clamp(x + 12, 0, element.clientWidth - tooltip.offsetWidth - 4)}px`;
    tooltip.style.top = `${Math.max(y - tooltip.offsetHeight - 14, 2)}px`;
  }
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
