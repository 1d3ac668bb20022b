// Turns clicks and keys into changes of a Sketch. Needs drawing.js, sketch.js and unsent.mjs.

const DRAG_DISTANCE = 5;
const EDGE_REACH = 5;

class Editor {
  constructor(root) {
    this.part = (name) => root.querySelector(`[data-part="${name}"]`);
    this.svg = this.part("sheet");
    const on = (name, type, handler) => this.part(name).addEventListener(type, handler);
    on("sheet", "pointerdown", (event) => this.press(event));
    on("sheet", "pointermove", (event) => this.drag(event));
    on("sheet", "pointerup", (event) => this.release(event));
    on("sheet", "pointercancel", () => (this.pressed = null));
    on("editor", "keydown", (event) => this.key(event));
    on("name", "change", () => this.rename());
    on("add", "click", () => this.edit((sketch) => sketch.addVertex(sketch.freePlace(this.size))));
    on("delete", "click", () => this.deleteSelected());
    for (const action of ["undo", "redo", "clear"]) {
      on(action, "click", () => this.edit((sketch) => sketch[action]()));
    }
  }

  // The server sends each edit back. Only a new id means a different graph to start from, and not
  // even that if a new session has merely lost the old id.
  receive(data, report) {
    const isNewSession = data.session !== this.session;
    const isNewId = data.id !== this.id;
    if (readUnsent()?.stamp === data.stamp) keepUnsent(null);
    if (isNewId && !(isNewSession && data.base === this.base)) {
      Object.assign(this, { sketch: new Sketch(data.graph), vertex: null, edge: null });
      this.start = data.untouched ? this.sketch.graph : null;
      if (isNewSession && readUnsent()?.base === data.base) this.sketch.apply(readUnsent().graph);
      else keepUnsent(null);
    } else if (isNewId) this.start = readUnsent() ? null : this.sketch.graph;
    const { id, session, base, size, chosen } = data;
    Object.assign(this, { id, session, base, size, chosen, report });
    if (readUnsent()) {
      if (isNewSession) this.send();
      else keepUnsent({ ...readUnsent(), base });
    }
    if (!this.pressed) this.draw();
  }

  edit(change) {
    change(this.sketch);
    this.chosen = [];
    this.select(null, null);
    this.send();
  }

  send() {
    const { graph } = this.sketch;
    const stamp = String(Math.random());
    keepUnsent({ base: this.base, stamp, graph });
    this.report({ id: this.id, stamp, graph, untouched: graph === this.start });
  }

  select(vertex, edge) {
    Object.assign(this, { vertex, edge });
    this.part("name").value = this.sketch.graph.vertices[vertex]?.name ?? "";
    this.draw();
  }

  pointOf(event) {
    const inverse = this.svg.getScreenCTM().inverse();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(inverse);
    const inside = (value, length) => Math.round(Math.max(16, Math.min(length - 16, value)));
    return { x: inside(x, this.size[0]), y: inside(y, this.size[1]) };
  }

  get enlarged() {
    return Number(getComputedStyle(this.svg).getPropertyValue("--enlarged")) || 1;
  }

  press(event) {
    if (event.button !== 0) return;
    event.preventDefault();
    this.svg.focus({ preventScroll: true });
    this.svg.setPointerCapture(event.pointerId);
    const point = this.pointOf(event);
    const reach = (radiusFor(this.sketch.graph, this.size) + 5) * this.enlarged;
    this.pressed = { point, vertex: this.sketch.vertexNear(point, reach), moved: false };
  }

  drag(event) {
    if (!this.pressed) return;
    const point = this.pointOf(event);
    this.pressed.moved ||= distance(point, this.pressed.point) > DRAG_DISTANCE;
    if (this.pressed.moved && this.pressed.vertex !== null) {
      const vertices = this.sketch.withVertex(this.pressed.vertex, point);
      drawGraph(this.svg, { ...this.sketch.graph, vertices }, this.size, this.chosen);
    }
  }

  release(event) {
    if (!this.pressed) return;
    const { point, vertex, moved } = this.pressed;
    this.pressed = null;
    if (vertex === null) {
      if (!moved) this.clickBackground(point);
    } else if (moved) {
      this.edit((sketch) => sketch.changeVertex(vertex, this.pointOf(event)));
    } else {
      this.clickVertex(vertex);
    }
  }

  clickVertex(vertex) {
    if (this.vertex === null) this.select(vertex, null);
    else if (this.vertex === vertex) this.select(null, null);
    else this.edit((sketch) => sketch.toggleEdge(this.vertex, vertex));
  }

  clickBackground(point) {
    const edge = this.sketch.edgeNear(point, EDGE_REACH * this.enlarged);
    if (edge) this.select(null, edge);
    else if (this.vertex !== null || this.edge) this.select(null, null);
    else this.edit((sketch) => sketch.addVertex(point));
  }

  deleteSelected() {
    if (this.vertex !== null) this.edit((sketch) => sketch.removeVertex(this.vertex));
    else if (this.edge) this.edit((sketch) => sketch.toggleEdge(...this.edge));
    this.svg.focus({ preventScroll: true });
  }

  rename() {
    const name = this.part("name").value.trim().normalize();
    if (this.vertex === null || name === this.sketch.graph.vertices[this.vertex].name) return;
    if (name && !this.sketch.has(name)) {
      this.edit((sketch) => sketch.changeVertex(this.vertex, { name }));
    } else {
      this.part("status").textContent = name ? "That name is taken." : "A vertex needs a name.";
    }
  }

  key(event) {
    event.stopPropagation(); // Streamlit has shortcuts of its own.
    if (event.target === this.part("name")) return;
    const key = event.key.toLowerCase();
    const focused = this.elements.indexOf(event.target);
    if ((event.ctrlKey || event.metaKey) && (key === "z" || key === "y")) {
      this.edit((sketch) => (key === "y" || event.shiftKey ? sketch.redo() : sketch.undo()));
    } else if (key === "delete" || key === "backspace") this.deleteSelected();
    else if (key === "escape") this.select(null, null);
    else if (focused >= 0 && (key === "enter" || key === " ")) this.clickVertex(focused);
    else return;
    event.preventDefault();
  }

  draw() {
    const { graph, past, future } = this.sketch;
    const focused = this.elements?.indexOf(this.svg.getRootNode().activeElement) ?? -1;
    this.elements = drawGraph(this.svg, graph, this.size, this.chosen);
    this.elements.forEach((element, index) => {
      element.setAttribute("tabindex", 0);
      element.setAttribute("role", "button");
      element.setAttribute("aria-label", `Vertex ${graph.vertices[index].name}`);
      element.setAttribute("aria-pressed", index === this.vertex);
    });
    if (focused >= 0) (this.elements[focused] ?? this.svg).focus({ preventScroll: true });
    if (this.edge) this.svg.firstChild.after(edgePath(graph, [this.edge], "selected-edge"));
    this.part("undo").disabled = !past.length;
    this.part("redo").disabled = !future.length;
    this.part("clear").disabled = !graph.vertices.length;
    this.part("delete").disabled = this.vertex === null && !this.edge;
    this.part("name").disabled = this.vertex === null;
    this.part("status").textContent = this.hint();
  }

  hint() {
    if (this.vertex !== null) return "Click another vertex to join or part the two.";
    if (this.edge) return "Press Delete to remove this edge.";
    return this.sketch.graph.vertices.length ? "" : "Click below to add the first vertex.";
  }
}

export default function ({ parentElement, data, setStateValue }) {
  const root = parentElement.querySelector('[data-part="editor"]');
  root.editor ??= new Editor(parentElement);
  root.editor.receive(data, (edit) => setStateValue("edit", edit));
}
