// From a frame to a scene: the look of every vertex and edge, and the legend of just those looks.

const STATES = { p: "present", t: "taken", d: "dropped", l: "later", w: "waiting" };
const STATE_LABELS = {
  taken: "taken earlier",
  dropped: "dropped earlier",
  later: "counted, decided later",
  waiting: "in a waiting component",
};
/** A larger graph has no room for tags: pieces differ by shape, and covers have thick edges. */
const MOST_TAGGED = 80;
const PIECE_SHAPES = [undefined, "square", "pentagon"];
const MOST_PIECES_IN_LEGEND = 4;

const edgeKey = (u, v) => ((u + v) * (u + v + 1)) / 2 + Math.min(u, v);

class Scene {
  /** `picture` has a frame's `view`, `marks`, `links` and `groups`. `only` limits the vertices. */
  constructor(network, { view, marks = [], links = [], groups = [], keepsAllStrong }, only) {
    this.view = view;
    this.recedes = !keepsAllStrong && marks.length + links.length + groups.length > 0;
    this.added = new Set(view.added.map(([u, v]) => edgeKey(u, v)));
    this.states = new Map();
    this.looks = new Map();
    network.nodes.forEach(({ id }, i) => {
      if (only && !only.has(id)) return;
      this.states.set(id, STATES[view.states[i]]);
      this.looks.set(id, this.plainLook(id, STATES[view.states[i]]));
    });
    /** Lists of edges with one look each, in the order of drawing. */
    this.layers = [];
    this.legend = [];
    this.addPlainEdges(network.edges, [...links, ...groups]);
    this.isTagged = this.states.size <= MOST_TAGGED;
    groups.forEach((group, i) => this.addGroup(group, i));
    marks.forEach((mark) => this.addMark(mark));
    links.forEach((link) => this.addLink(link));
    this.listHighlights(marks, links, groups);
    this.listStates(links);
  }

  isPresent(v) {
    return this.states.get(v) === "present";
  }

  plainLook(v, state) {
    const role = state === "present" && this.recedes ? "receded" : state;
    const merged = this.view.merged[v];
    return merged ? { ...PLAIN_LOOKS[role], merged } : PLAIN_LOOKS[role];
  }

  addPlainEdges(edges, highlights) {
    const drawnLater = new Set(highlights.flatMap((h) => h.edges.map(([u, v]) => edgeKey(u, v))));
    const plain = (edge) => !drawnLater.has(edgeKey(edge[0], edge[1]));
    const [present, gone] = [[], []];
    for (const { from, to } of edges) {
      const a = this.states.get(from);
      const b = a && this.states.get(to);
      if (b) (a === "present" && b === "present" ? present : gone).push([from, to]);
    }
    const isWhole = present.length + gone.length === edges.length;
    const look = EDGE_LOOKS[this.recedes ? "receded" : "present"];
    this.layers.push(
      { look: EDGE_LOOKS.gone, edges: gone, backdrop: true, stands: isWhole && edges },
      { look, edges: present.filter(plain), backdrop: true },
      { look: { ...look, dash: ADDED_DASH }, edges: this.view.added.filter(plain), backdrop: true },
    );
  }

  /** An edge that a reduction added stays dashed, however it is highlighted. */
  addEdges(look, edges) {
    const isAdded = ([u, v]) => this.added.has(edgeKey(u, v));
    this.layers.push(
      { look, edges: edges.filter((edge) => !isAdded(edge)) },
      { look: { dash: ADDED_DASH, ...look }, edges: edges.filter(isAdded) },
    );
  }

  addLink({ role, edges }) {
    this.addEdges(EDGE_LOOKS[role], edges);
  }

  addGroup(group, index) {
    const tint = `tint-${(group.tint ?? index) % TINTS}`;
    for (const v of this.drawn(group)) this.restyle(v, "group", this.groupLook(group, index));
    if (group.edges.length) this.addEdges({ ...EDGE_LOOKS[group.kind], colour: tint }, group.edges);
  }

  groupLook(group, place) {
    const index = group.tint ?? place;
    const look = { fill: `tint-${index % TINTS}`, text: "on-pale", width: 1.4 };
    if (this.isTagged) return { ...look, tag: group.tag };
    return group.kind === "piece" ? { ...look, shape: PIECE_SHAPES[index % 3] } : look;
  }

  addMark(mark) {
    for (const v of this.drawn(mark)) {
      if (mark.role in VERTEX_LOOKS) {
        this.restyle(v, mark.role, VERTEX_LOOKS[mark.role]);
      } else {
        if (!this.looks.get(v).marked) this.restyle(v, "present", VERTEX_LOOKS.present);
        Object.assign(this.looks.get(v), VERTEX_EXTRAS[mark.role]);
      }
      const look = this.looks.get(v);
      if (mark.note) look.note = mark.note;
      // A vertex that has left keeps its role's shape, but is seen to be gone.
      if (!this.isPresent(v)) Object.assign(look, { alpha: 0.55, dash: [3, 3], text: "ink" });
      if (this.states.get(v) === "dropped") look.badge = "drop";
    }
  }

  drawn({ vertices }) {
    return vertices.filter((v) => this.states.has(v));
  }

  restyle(v, role, look) {
    this.looks.set(v, { ...look, role, marked: true, merged: this.view.merged[v] });
  }

  list(label, sample) {
    if (label && !this.legend.some((entry) => entry.label === label)) {
      this.legend.push({ label, ...sample });
    }
  }

  listHighlights(marks, links, groups) {
    const chosenFirst = [...marks].sort((a, b) => (b.role === "chosen") - (a.role === "chosen"));
    for (const { role, label, vertices } of chosenFirst) {
      const extra = VERTEX_EXTRAS[role];
      if (extra) this.list(label, { vertex: { ...VERTEX_LOOKS.present, ...extra } });
      else if (vertices.some((v) => this.looks.get(v)?.role === role)) {
        this.list(label, { vertex: VERTEX_LOOKS[role] });
      }
    }
    groups.forEach((group, i) => {
      const vertex = this.groupLook(group, i);
      const edge = { ...EDGE_LOOKS[group.kind], colour: vertex.fill };
      if (group.kind !== "piece") this.list(group.label, { edge });
      else if (i < MOST_PIECES_IN_LEGEND) this.list(group.label, { vertex });
    });
    if (this.isTagged && groups.some((group) => group.kind !== "piece")) {
      this.list("same tag, same part", { vertex: this.groupLook(groups[0], 0) });
    }
    for (const { role, label } of links) this.list(label, { edge: EDGE_LOOKS[role] });
  }

  listStates(links) {
    const looks = [...this.looks.values()];
    if (looks.some((look) => look.merged)) {
      this.list("merged", { vertex: { ...VERTEX_LOOKS.present, merged: true } });
    }
    if (this.added.size > (links.find((link) => link.role === "new")?.edges.length ?? 0)) {
      this.list("added edge", { edge: { ...EDGE_LOOKS.present, dash: ADDED_DASH } });
    }
    for (const [state, label] of Object.entries(STATE_LABELS)) {
      if (looks.some((look) => look.role === state)) {
        this.list(label, { vertex: VERTEX_LOOKS[state] });
      }
    }
  }
}

/** A reduction's second picture: the witness as before, with what became of it. */
function effectPicture(frame) {
  const { view, marks, links } = frame.effect;
  return { view, links, marks: [...frame.marks.map((mark) => ({ ...mark, note: "" })), ...marks] };
}
