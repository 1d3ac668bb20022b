// From a picture to a scene: the look of every vertex and edge, and the legend of just those looks.

/** @import { Edge, Graph, Group, Link, Mark, Picture } from "./types.mjs" */
/** @import { EdgeLook, VertexLook } from "./roles.mjs" */
import { edgeKey } from "./geometry.mjs";
import { ADDED_DASH, EDGE_ROLES, TINTS, VERTEX_EXTRAS, VERTEX_ROLES } from "./roles.mjs";

/**
 * @typedef {{ look: EdgeLook, edges: Edge[], note?: string }} Layer Edges with one look.
 * @typedef {{ vertex: VertexLook } | { edge: EdgeLook }} Sample
 * @typedef {Sample & { label: string }} LegendEntry
 */

/** @type {Record<string, string>} */
const STATES = { p: "present", t: "taken", d: "dropped", l: "later", w: "waiting" };
/** Shared by all the vertices that a picture does not mark. */
const PLAIN_LOOKS = Object.fromEntries(
  Object.entries(VERTEX_ROLES).map(([role, look]) => [role, Object.freeze({ ...look, role })]),
);
/** A larger graph has no room for tags: pieces differ by shape, and covers have thick edges. */
const MOST_TAGGED = 80;
const PIECE_SHAPES = /** @type {const} */ ([undefined, "square", "pentagon"]);
const MOST_PIECES_IN_LEGEND = 4;

export class Scene {
  /** @type {Map<number, string>} */
  states = new Map();
  /** @type {Map<number, VertexLook>} */
  looks = new Map();
  /** The edges that are not highlighted, in the order of drawing. @type {Layer[]} */
  backdrop = [];
  /** @type {Layer[]} */
  highlights = [];
  /** @type {LegendEntry[]} */
  legend = [];

  /** @param {Graph} graph @param {Picture} picture @param {Set<number>?} only Just these. */
  constructor(graph, picture, only = null) {
    const { view, marks = [], links = [], groups = [], notes = {}, values = {} } = picture;
    const recedes = !picture.keepsAllStrong && marks.length + links.length + groups.length > 0;
    const plain = recedes ? "receded" : "present";
    this.graph = graph;
    this.view = view;
    this.added = new Set(view.added.map(edgeKey));
    graph.vertices.forEach(({ id }, i) => {
      if (only && !only.has(id)) return;
      const [state, merged] = [STATES[view.states[i]], view.merged[id]];
      const look = PLAIN_LOOKS[state === "present" ? plain : state];
      this.states.set(id, state);
      this.looks.set(id, merged ? { ...look, merged } : look);
    });
    this.isTagged = this.states.size <= MOST_TAGGED;
    this.#addBackdrop(EDGE_ROLES[plain], [...links, ...groups].flatMap(({ edges }) => edges));
    groups.forEach((group, i) => this.#addGroup(group, i));
    marks.forEach((mark) => this.#addMark(mark));
    links.forEach(({ role, edges, note }) => this.#add({ ...EDGE_ROLES[role], role }, edges, note));
    for (const [v, note] of Object.entries(notes)) this.#amend(Number(v), { note, isKey: true });
    for (const [v, value] of Object.entries(values)) this.#amend(Number(v), { value });
    this.#listHighlights(marks, links, groups);
    this.#listStates(links);
  }

  /** @param {number} v */
  isPresent(v) {
    return this.states.get(v) === "present";
  }

  /** @param {EdgeLook} look @param {Edge[]} highlighted */
  #addBackdrop(look, highlighted) {
    const drawnLater = new Set(highlighted.map(edgeKey));
    /** @param {Edge} edge */
    const isPlain = (edge) => !drawnLater.has(edgeKey(edge));
    const [present, gone] = /** @type {Edge[][]} */ ([[], []]);
    for (const edge of this.graph.edges) {
      const a = this.states.get(edge[0]);
      const b = a && this.states.get(edge[1]);
      if (b) (a === "present" && b === "present" ? present : gone).push(edge);
    }
    this.backdrop = [
      { look: EDGE_ROLES.gone, edges: gone },
      { look, edges: present.filter(isPlain) },
      { look: { ...look, dash: ADDED_DASH }, edges: this.view.added.filter(isPlain) },
    ];
  }

  /** An edge that a reduction added stays dashed, however it is highlighted.
   * @param {EdgeLook} look @param {Edge[]} edges @param {string} [note] */
  #add(look, edges, note) {
    /** @param {Edge} edge */
    const isAdded = (edge) => this.added.has(edgeKey(edge));
    this.highlights.push(
      { look, note, edges: edges.filter((edge) => !isAdded(edge)) },
      { look: { dash: ADDED_DASH, ...look }, note, edges: edges.filter(isAdded) },
    );
  }

  /** @param {Group} group @param {number} index */
  #addGroup(group, index) {
    const { vertex, edge } = this.#groupLooks(group, index);
    for (const v of group.vertices) if (this.states.has(v)) this.#restyle(v, "group", vertex);
    if (group.edges.length) this.#add(edge, group.edges);
  }

  /** @param {Group} group @param {number} index */
  #groupLooks({ kind, tag, tint }, index) {
    const fill = `tint-${(tint ?? index) % TINTS}`;
    const shape = kind === "piece" ? PIECE_SHAPES[(tint ?? index) % 3] : undefined;
    const vertex = { fill, text: "on-pale", width: 1.4, ...this.isTagged ? { tag } : { shape } };
    return { vertex, edge: { ...EDGE_ROLES[kind], line: fill } };
  }

  /** @param {Mark} mark */
  #addMark({ role, vertices, note }) {
    for (const v of vertices.filter((v) => this.states.has(v))) {
      if (role in VERTEX_ROLES) this.#restyle(v, role, VERTEX_ROLES[role]);
      else if (!this.looks.get(v)?.marked) this.#restyle(v, "present", VERTEX_ROLES.present);
      this.#amend(v, { ...VERTEX_EXTRAS[role], ...note && { note } });
      // A vertex that has left keeps its role's shape, but is seen to be gone.
      if (!this.isPresent(v)) this.#amend(v, { alpha: 0.55, dash: [3, 3], text: "ink" });
      if (this.states.get(v) === "dropped") this.#amend(v, VERTEX_EXTRAS.drop);
    }
  }

  /** @param {number} v @param {string} role @param {VertexLook} look */
  #restyle(v, role, look) {
    this.looks.set(v, { ...look, role, marked: true, merged: this.view.merged[v] });
  }

  /** @param {number} v @param {VertexLook} changes */
  #amend(v, changes) {
    this.looks.set(v, { ...this.looks.get(v), ...changes });
  }

  /** @param {string | undefined} label @param {Sample} sample */
  #list(label, sample) {
    if (label && !this.legend.some((entry) => entry.label === label)) {
      this.legend.push({ label, ...sample });
    }
  }

  /** @param {Mark[]} marks @param {Link[]} links @param {Group[]} groups */
  #listHighlights(marks, links, groups) {
    const chosen = marks.filter(({ role }) => role === "chosen");
    for (const { role, label, vertices } of [...chosen, ...marks]) {
      const extra = VERTEX_EXTRAS[role];
      const vertex = extra ? { ...VERTEX_ROLES.present, ...extra } : VERTEX_ROLES[role];
      const isSeen = extra || vertices.some((v) => this.looks.get(v)?.role === role);
      if (isSeen) this.#list(label ?? vertex.words, { vertex });
    }
    groups.forEach((group, i) => {
      const { vertex, edge } = this.#groupLooks(group, i);
      if (group.kind !== "piece") this.#list(group.label, { edge });
      else if (i < MOST_PIECES_IN_LEGEND) this.#list(group.label, { vertex });
    });
    if (this.isTagged && groups.some((group) => group.kind !== "piece")) {
      this.#list("same tag, same part", { vertex: this.#groupLooks(groups[0], 0).vertex });
    }
    for (const { role, label } of links) this.#list(label, { edge: EDGE_ROLES[role] });
  }

  /** @param {Link[]} links */
  #listStates(links) {
    const looks = [...this.looks.values()];
    if (looks.some((look) => look.merged)) {
      this.#list("merged", { vertex: { ...VERTEX_ROLES.present, merged: { note: "", text: "" } } });
    }
    if (this.added.size > (links.find((link) => link.role === "new")?.edges.length ?? 0)) {
      this.#list("added edge", { edge: { ...EDGE_ROLES.present, dash: ADDED_DASH } });
    }
    for (const state of Object.values(STATES)) {
      const vertex = VERTEX_ROLES[state];
      if (looks.some((look) => look.role === state)) this.#list(vertex.words, { vertex });
    }
  }
}
