// Turns clicks and keys into changes of an EditableGraph. ui/graphs/editor.py names its imports.

const DRAG_DISTANCE = 5;
const REACH = 5;
/** The sheet shrinks with the screen, but its vertices only to this share, for a finger's sake. */
const LEAST_SCALE = 0.78;

class Editor {
  constructor(root) {
    this.part = (name) => root.querySelector(`[data-part="${name}"]`);
    this.svg = this.part("sheet");
    this.picture = new SvgGraph(this.svg, (vertex) => this.clickVertex(vertex));
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.svg);
    const on = (name, type, handler) => this.part(name).addEventListener(type, handler);
    on("sheet", "pointerdown", (event) => this.press(event));
    on("sheet", "pointermove", (event) => this.drag(event));
    on("sheet", "pointerup", (event) => this.release(event));
    on("sheet", "pointercancel", () => (this.pressed = null));
    on("editor", "keydown", (event) => this.key(event));
    on("name", "change", () => this.rename());
    on("add", "click", () => this.edit((model) => model.addVertex(model.freePlace(this.size))));
    on("delete", "click", () => this.deleteSelected());
    for (const action of ["undo", "redo", "clear"]) {
      on(action, "click", () => this.edit((model) => model[action]()));
    }
  }

  // The server sends each edit back. Only a new id means a different graph to start from, and not
  // even that if a new session has merely lost the old id.
  receive(data, report) {
    const isNewSession = data.session !== this.session;
    const isNewId = data.id !== this.id;
    if (readUnsent()?.stamp === data.stamp) keepUnsent(null);
    if (isNewId && !(isNewSession && data.base === this.base)) {
      Object.assign(this, { model: new EditableGraph(data.graph), vertex: null, edge: null });
      this.start = data.untouched ? this.model.graph : null;
      if (isNewSession && readUnsent()?.base === data.base) this.model.apply(readUnsent().graph);
      else keepUnsent(null);
    } else if (isNewId) this.start = readUnsent() ? null : this.model.graph;
    const { id, session, base, size, chosen } = data;
    Object.assign(this, { id, session, base, size, chosen, report });
    if (readUnsent()) {
      if (isNewSession) this.send();
      else keepUnsent({ ...readUnsent(), base });
    }
    if (!this.pressed) this.draw();
  }

  edit(change) {
    change(this.model);
    this.chosen = [];
    this.select(null, null);
    this.send();
  }

  send() {
    const { graph } = this.model;
    const stamp = String(Math.random());
    keepUnsent({ base: this.base, stamp, graph });
    this.report({ id: this.id, stamp, graph, untouched: graph === this.start });
  }

  select(vertex, edge) {
    Object.assign(this, { vertex, edge });
    this.part("name").value = this.model.graph.vertices[vertex]?.name ?? "";
    this.draw();
  }

  pointOf(event) {
    const { x, y } = this.picture.pointOf(event);
    const inside = (value, length) => Math.round(clamp(value, 16, length - 16));
    return { x: inside(x / this.scale, this.size[0]), y: inside(y / this.scale, this.size[1]) };
  }

  press(event) {
    if (event.button !== 0) return;
    event.preventDefault();
    // Taking the focus ends a rename, and that clears the selection.
    const hadSelection = this.vertex !== null || Boolean(this.edge);
    this.svg.focus({ preventScroll: true });
    this.svg.setPointerCapture(event.pointerId);
    const { geometry } = this.picture;
    const at = this.picture.pointOf(event);
    const { edges } = this.model.graph;
    const vertex = geometry.vertexNear(at, REACH);
    const edge = edges[geometry.edgeNear(at, REACH, edges)];
    this.pressed = { point: this.pointOf(event), vertex, edge, hadSelection, moved: false };
  }

  drag(event) {
    if (!this.pressed) return;
    const point = this.pointOf(event);
    this.pressed.moved ||= distance(point, this.pressed.point) > DRAG_DISTANCE;
    if (this.pressed.moved && this.pressed.vertex !== null) {
      this.paint(this.model.withVertex(this.pressed.vertex, point));
    }
  }

  release(event) {
    if (!this.pressed) return;
    const { point, vertex, edge, hadSelection, moved } = this.pressed;
    this.pressed = null;
    if (vertex === null) {
      if (!moved) this.clickBackground(point, edge, hadSelection);
    } else if (moved) {
      this.edit((model) => model.changeVertex(vertex, this.pointOf(event)));
    } else {
      this.clickVertex(vertex);
    }
  }

  clickVertex(vertex) {
    if (this.vertex === null) this.select(vertex, null);
    else if (this.vertex === vertex) this.select(null, null);
    else this.edit((model) => model.toggleEdge(this.vertex, vertex));
  }

  clickBackground(point, edge, hadSelection) {
    if (edge) this.select(null, edge);
    else if (hadSelection) this.select(null, null);
    else this.edit((model) => model.addVertex(point));
  }

  deleteSelected() {
    if (this.vertex !== null) this.edit((model) => model.removeVertex(this.vertex));
    else if (this.edge) this.edit((model) => model.toggleEdge(...this.edge));
    this.svg.focus({ preventScroll: true });
  }

  rename() {
    const name = this.part("name").value.trim().normalize();
    if (this.vertex === null || name === this.model.graph.vertices[this.vertex].name) return;
    if (name && !this.model.has(name)) {
      this.edit((model) => model.changeVertex(this.vertex, { name }));
    } else {
      this.part("status").textContent = name ? "Another vertex has that name." : "A vertex needs a name.";
    }
  }

  key(event) {
    event.stopPropagation(); // Streamlit has shortcuts of its own.
    if (event.target === this.part("name")) return;
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      this.edit((model) => (key === "y" || event.shiftKey ? model.redo() : model.undo()));
    } else if (key === "delete" || key === "backspace") this.deleteSelected();
    else if (key === "escape") this.select(null, null);
    else return;
    event.preventDefault();
  }

  paint(vertices) {
    const scale = Math.min(1, this.svg.clientWidth / this.size[0] / LEAST_SCALE) || 1;
    this.scale = scale;
    const [width, height] = this.size.map((length) => length * scale);
    const places = vertices.map(({ name, x, y }) => ({ name, x: x * scale, y: y * scale }));
    // The radius goes by the number of vertices, so that dragging one does not resize them all.
    const radius = clamp(Math.sqrt((this.size[0] * this.size[1]) / vertices.length) / 6, 3.5, 15);
    const options = { clicks: "vertex", prefix: "Vertex ", radius };
    this.picture.arrange({ ...this.model.graph, vertices: places }, { width, height }, options);
    const pressed = this.vertex === null ? [] : [this.vertex];
    const chosen = new Set(this.chosen);
    const marks = [
      { role: "set", vertices: [...vertices.keys()].filter((v) => chosen.has(vertices[v].name)) },
      { role: "picked", vertices: pressed },
    ];
    const links = [{ role: "selected", edges: this.edge ? [this.edge] : [] }];
    this.picture.show({ marks, links }, { pressed, hasLegend: true });
  }

  draw() {
    const { graph, past, future } = this.model;
    this.paint(graph.vertices);
    this.part("undo").disabled = !past.length;
    this.part("redo").disabled = !future.length;
    this.part("clear").disabled = !graph.vertices.length;
    this.part("delete").disabled = this.vertex === null && !this.edge;
    this.part("name").disabled = this.vertex === null;
    this.part("status").textContent = this.hint();
  }

  hint() {
    if (this.vertex !== null) return "Click another vertex to add or remove the edge between them.";
    if (this.edge) return "Press Delete to remove this edge.";
    return this.model.graph.vertices.length ? "" : "Click below to add the first vertex.";
  }
}

export default latestOnly(function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector('[data-part="editor"]');
  root.editor ??= new Editor(parentElement);
  root.editor.receive(data, (edit) => setStateValue("edit", edit));
});
