// A graph that is being edited, with its history. It knows nothing of the page.

class Sketch {
  constructor(graph) {
    // A state is never changed, only replaced, so the history can hold on to it.
    this.past = [];
    this.future = [];
    this.graph = { cleared: false, ...graph };
  }

  apply(changes) {
    this.past.push(this.graph);
    this.future = [];
    this.graph = { ...this.graph, ...changes };
  }

  undo() {
    if (!this.past.length) return;
    this.future.push(this.graph);
    this.graph = this.past.pop();
  }

  redo() {
    if (!this.future.length) return;
    this.past.push(this.graph);
    this.graph = this.future.pop();
  }

  clear() {
    this.apply({ vertices: [], edges: [], cleared: true });
  }

  has(name) {
    return this.graph.vertices.some((vertex) => vertex.name === name);
  }

  addVertex({ x, y }) {
    let number = this.graph.vertices.length + 1;
    while (this.has(String(number))) number += 1;
    this.apply({ vertices: [...this.graph.vertices, { name: String(number), x, y }] });
  }

  withVertex(index, changes) {
    return this.graph.vertices.map((vertex, i) => (i === index ? { ...vertex, ...changes } : vertex));
  }

  changeVertex(index, changes) {
    this.apply({ vertices: this.withVertex(index, changes) });
  }

  removeVertex(index) {
    this.apply({
      vertices: this.graph.vertices.filter((_, i) => i !== index),
      edges: this.graph.edges
        .filter((edge) => !edge.includes(index))
        .map((edge) => edge.map((end) => (end > index ? end - 1 : end))),
    });
  }

  toggleEdge(u, v) {
    const others = this.graph.edges.filter((edge) => !(edge.includes(u) && edge.includes(v)));
    this.apply({ edges: others.length < this.graph.edges.length ? others : [...others, [u, v]] });
  }

  // The index of the nearest vertex within reach of a point, or null.
  vertexNear(point, reach) {
    return nearest(this.graph.vertices.map((vertex) => distance(vertex, point)), reach);
  }

  // The nearest edge within reach of a point, or null.
  edgeNear(point, reach) {
    const { vertices, edges } = this.graph;
    const gaps = edges.map(([u, v]) => distanceToSegment(point, vertices[u], vertices[v]));
    return edges[nearest(gaps, reach)] ?? null;
  }

  // Of some places spread over the sheet, the one furthest from all vertices.
  freePlace([width, height]) {
    const places = Array.from({ length: 45 }, (_, i) => ({
      x: (width * ((i % 9) + 1)) / 10,
      y: (height * (Math.floor(i / 9) + 1)) / 6,
    }));
    const room = (place) => Math.min(...this.graph.vertices.map((vertex) => distance(vertex, place)));
    return places.reduce((best, place) => (room(place) > room(best) ? place : best));
  }
}

function distance(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

function distanceToSegment(point, a, b) {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const along = ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1);
  const share = Math.max(0, Math.min(1, along));
  return distance(point, { x: a.x + share * dx, y: a.y + share * dy });
}

function nearest(distances, reach) {
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= reach ? distances.indexOf(least) : null;
}
