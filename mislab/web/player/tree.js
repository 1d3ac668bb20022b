// The search tree. One that fits the panel is drawn whole. Otherwise only the path to the current
// node is open, the other subtrees are triangles sized by their nodes, and the view follows.

const NODE_KINDS = {
  targeted: ["targeted", "M0-11 11 0 0 11-11 0Z"],
  fallback: ["fallback", "M0-10 10 0 0 10-10 0Z"],
  yours: ["your choice", "M-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0"],
  branch: ["branching", "M-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0"],
  split: ["split", "M-10-8h8v16h-8ZM2-8h8v16h-8Z"],
  prune: ["pruned", "M-6-6 6 6M-6 6 6-6"],
  best: ["new best", "M0-12 3.2-4 11.4-3.7 5 1.6 7 9.7 0 5.2-7 9.7-5 1.6-11.4-3.7-3.2-4Z"],
  "part-best": [
    "best of a part",
    "M0-10 2.7-3.3 9.5-3.1 4.2 1.3 5.8 8.1 0 4.3-5.8 8.1-4.2 1.3-9.5-3.1-2.7-3.3Z",
  ],
  skip: ["skipped", "M-7 0H7"],
  ask: ["to choose", "M-4-4a4 4 0 1 1 4 4v2M0 7v.1"],
  open: ["not finished", "M-6 0h.1M0 0h.1M6 0h.1"],
  collapsed: ["subtree and its nodes", "M0-9 10 8h-20Z"],
};
const ROW = { least: 46, most: 64 };
const TREE_PADDING = 20;
/** The room above the root and below the deepest node, together. */
const FRAME_HEIGHT = 2 * TREE_PADDING + 14;
/** A whole tree is shrunk or enlarged to fit, within these limits. */
const LEAST_TREE_SCALE = 0.8;
const MOST_TREE_SCALE = 1.35;
/** As in frames.py: so many nodes are sent whole, and so many levels of a larger tree. */
const MOST_OPEN_NODES = 150;
const MOST_LEVELS = 10;
/** Of a split into many components, only this many on either side of the current one are drawn. */
const MOST_SIBLINGS = 12;

const glyph = (kind) => svg("path", { class: `glyph ${kind}`, d: NODE_KINDS[kind][1] });

/** A collapsed subtree's half width; it grows with the logarithm of its nodes. */
const triangleSize = (nodes) => 9 + 2.1 * Math.log2(nodes);

class TreeView {
  constructor(element, legend, go) {
    Object.assign(this, { element, legend, names: new Names(), nodes: new Map() });
    this.ruler = html("canvas").getContext("2d");
    element.addEventListener("click", (event) => {
      const step = event.target.closest("[data-go]")?.dataset.go;
      if (step) go(Number(step));
    });
  }

  load({ id, names, nodes }) {
    if (id !== this.id) (this.nodes.clear(), this.forget());
    this.id = id;
    for (const [v, name] of Object.entries(names)) this.names.set(Number(v), name);
    for (const [number, node] of Object.entries(nodes)) this.nodes.set(Number(number), node);
  }

  /** Note the panel's size. Asking for it at every step would cost a layout. */
  measure() {
    this.size = [this.element.offsetWidth, this.element.offsetHeight];
    this.key = null;
  }

  /** Drop what was drawn, as it is of another search or has been written over. */
  forget() {
    this.key = this.legendKey = null;
    this.picture = svg("svg");
    this.pieces = new Map();
  }

  /** With `secret`, nothing is shown that happens after step `known`. */
  show(frame, { secret, known }) {
    const { nodes } = this;
    // Most steps stay in the node of the one before, and leave the picture as it is.
    const time = frame.kind === "solved" || secret ? known : frame.kind === "end";
    const key = `${frame.node} ${time}`;
    if (key === this.key) return;
    if (!this.size) this.measure();
    Object.assign(this, { frame, secret, known, key });
    [this.drawn, this.pieces] = [this.pieces, new Map()];
    this.ruler.font = `600 13px ${getComputedStyle(this.element).fontFamily}`;
    this.path = new Set();
    const levels = nodes.get(0)?.size <= MOST_OPEN_NODES ? Infinity : MOST_LEVELS;
    for (let id = frame.node; nodes.has(id) && this.path.size < levels; id = nodes.get(id).parent) {
      this.path.add(id);
    }
    this.top = [...this.path].at(-1);
    const { layout, scale, row } = this.plan(this.top);
    const [width, height] = [
      layout.width + 2 * TREE_PADDING,
      (layout.depth - 1) * row + FRAME_HEIGHT,
    ];
    const at = new Map(
      layout.places.map(({ id, x, depth }) => [
        id,
        { x: x + TREE_PADDING, y: depth * row + TREE_PADDING },
      ]),
    );
    const size = { width: width * scale, height: height * scale };
    const offPathFirst = [...at.keys()].sort((a, b) => this.path.has(a) - this.path.has(b));
    const edges = offPathFirst.flatMap((id) => this.edge(id, at, row));
    for (const [name, value] of Object.entries(size)) this.picture.setAttribute(name, value);
    // A view box that changes with every node is slow.
    if (scale === 1) this.picture.removeAttribute("viewBox");
    else this.picture.setAttribute("viewBox", `0 0 ${width} ${height}`);
    setChildren(this.picture, [...edges, ...[...at].map((entry) => this.node(...entry))]);
    setChildren(this.element, [this.picture]);
    this.showLegend(new Set([...at.keys()].map((id) => this.kindOf(id))));
    this.follow(at.get(frame.node), scale, row, size.height);
    this.scroll();
  }

  /** Open the whole tree if it fits, and otherwise the current path. */
  plan(root) {
    const [width, height] = [this.size[0] - 12, this.size[1] - 2];
    const layOut = (isOpen) => {
      this.isOpen = isOpen;
      return layOutTree(
        root,
        (id) => this.childrenOf(id),
        (id) => this.widthOf(id),
        (id) => this.footOf(id),
      );
    };
    const scaled = (layout, scale) => {
      const row = (height / scale - FRAME_HEIGHT) / Math.max(layout.depth - 1, 1);
      return { layout, scale, row: clamp(row, ROW.least, ROW.most) };
    };
    if (root === 0 && this.nodes.get(0).size <= MOST_OPEN_NODES) {
      const layout = layOut(() => true);
      const across = Math.min(MOST_TREE_SCALE, width / (layout.width + 2 * TREE_PADDING));
      const down = height / (ROW.least * (layout.depth - 1) + FRAME_HEIGHT);
      const scale = Math.min(across, down >= LEAST_TREE_SCALE ? down : 1);
      if (scale >= LEAST_TREE_SCALE) return scaled(layout, scale);
    }
    return scaled(
      layOut((id) => this.path.has(id)),
      1,
    );
  }

  childrenOf(id) {
    const node = this.nodes.get(id);
    if (!this.isOpen(id) || (this.secret && node.step > this.known)) return [];
    const current = Math.max(
      node.children.findIndex((child) => this.path.has(child)),
      0,
    );
    return node.children.slice(Math.max(current - MOST_SIBLINGS, 0), current + MOST_SIBLINGS + 1);
  }

  kindOf(id) {
    const node = this.nodes.get(id);
    if (this.secret && node.step > this.known) return "ask";
    return node.children.length && !this.isOpen(id) ? "collapsed" : node.kind;
  }

  labelOf(id) {
    return this.names.spell(this.nodes.get(id).label, 12);
  }

  widthOf(id) {
    const node = this.nodes.get(id);
    node.width ??= this.ruler.measureText(this.labelOf(id)).width;
    return Math.max(node.width, this.footOf(id), 30);
  }

  footOf(id) {
    return this.kindOf(id) === "collapsed" ? 2 * triangleSize(this.nodes.get(id).size) : 0;
  }

  timeOf(id) {
    if (this.path.has(id)) return "current";
    return this.nodes.get(id).first > this.frame.step ? "future" : "past";
  }

  edge(id, at, row) {
    const [to, from] = [at.get(id), at.get(this.nodes.get(id).parent)];
    if (!from) return [];
    const bar = from.y + Math.max(row - 46, 0) / 2;
    const d = `M${from.x} ${from.y}V${bar}H${to.x}V${to.y}`;
    const time = this.timeOf(id);
    return [this.piece(`${id} edge ${time}`, "d", d, () => svg("path", { class: `edge ${time}` }))];
  }

  /** The last picture's element with this key, or else a new one, moved to its place. */
  piece(key, attribute, place, make) {
    const element = this.drawn.get(key) ?? make();
    this.pieces.set(key, element);
    if (element.getAttribute(attribute) !== place) element.setAttribute(attribute, place);
    return element;
  }

  node(id, { x, y }) {
    const [node, kind] = [this.nodes.get(id), this.kindOf(id)];
    const isHere = id === this.frame.node && this.frame.kind !== "end";
    const goal =
      kind === "ask" && this.secret ? Math.min(node.step, this.frame.stops.branch[1]) : node.step;
    const isCutOff = node.parent !== null && id === this.top;
    const key = [id, kind, this.timeOf(id), isHere, goal, isCutOff].join();
    return this.piece(key, "transform", `translate(${x} ${y})`, () =>
      this.newNode(id, kind, isHere, goal, isCutOff),
    );
  }

  newNode(id, kind, isHere, goal, isCutOff) {
    const node = this.nodes.get(id);
    const group = svg(
      "g",
      { class: `node ${this.timeOf(id)}`, "data-go": goal },
      svg("title", {}, `${this.names.spell(node.label) || "root"}: ${NODE_KINDS[kind][0]}`),
      svg("circle", { class: isHere ? "here" : "pad", r: isHere ? 15 : 11 }),
      ...(kind === "collapsed" ? triangle(node) : [glyph(kind)]),
    );
    const label = isCutOff
      ? svg("text", { y: -10 }, "⋮")
      : svg("text", { y: -20 }, this.labelOf(id));
    group.append(label);
    return group;
  }

  showLegend(kinds) {
    const entries = Object.keys(NODE_KINDS).filter((kind) => kinds.has(kind));
    if (this.legendKey === entries.join()) return;
    this.legendKey = entries.join();
    const icon = (kind) =>
      svg("svg", { viewBox: "-13 -13 26 26", width: 17, height: 17 }, glyph(kind));
    this.legend.replaceChildren(
      ...entries.map((kind) => html("li", {}, icon(kind), NODE_KINDS[kind][0])),
    );
  }

  /** Scroll to the node, by whole rows, so that no label is cut at the top. */
  follow({ x, y }, scale, row, height) {
    const { picture, size } = this;
    const rowsIn = (pixels) => Math.max(Math.ceil(pixels / (row * scale)), 0);
    const spare = height - size[1];
    const rows = Math.min(rowsIn(y * scale - size[1] * 0.75), rowsIn(spare - 8));
    const top = rows && (rows * row + TREE_PADDING - 15) * scale;
    picture.style.marginBottom = rows ? `${Math.max(top - spare, 0)}px` : "";
    this.goal = [x * scale - size[0] / 2, top];
  }

  scroll() {
    if (this.goal) this.element.scrollTo(...this.goal);
    this.goal = null;
  }
}

/** A collapsed subtree with its number of nodes. It has a star if it found a new best. */
function triangle({ size, improves }) {
  const half = triangleSize(size);
  const base = Math.min(half * 0.9 - 8, 19);
  const count = size < 1000 ? size : `${(size / 1000).toFixed(size < 10000 ? 1 : 0)}k`;
  return [
    svg("path", { class: "glyph collapsed", d: `M0-13L${half} ${base + 5}H${-half}Z` }),
    svg("text", { class: "count", y: base + 2 }, count),
    ...(improves
      ? [svg("g", { transform: `translate(${half * 0.5 + 4} -6) scale(.55)` }, glyph("best"))]
      : []),
  ];
}

/** In place of the tree, at the end of You choose: one bar of branchings for each contestant. */
function showScores(element, scores) {
  const most = Math.max(1, ...scores.map((score) => score.branches));
  const rows = scores.map(({ name, branches, text, yours }) =>
    html(
      "tr",
      { class: yours ? "yours" : "" },
      html("th", { scope: "row" }, name),
      html("td", {}, html("span", { style: `width: ${(50 * branches) / most}%` }), text),
    ),
  );
  const caption = html("caption", {}, "Branchings needed (fewer is better)");
  element.replaceChildren(html("table", { "data-testid": "mislab-scores" }, caption, ...rows));
}

globalThis.MislabCloseUp = { TreeView, showScores };
