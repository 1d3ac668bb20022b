// Paints a scene. Sizes are in screen pixels, so zooming in makes room instead of magnifying.

const LARGEST_RADIUS = 19;
const INSET_RADIUS = 14;
const SMALLEST_TEXT = 8.5;
const LABEL_SIZE = 14.5;
const LONGEST_NAME = 20;
/** Above this many vertices, edges are not bent around the vertices in their way. */
const MOST_VERTICES_FOR_BENDS = 90;
/** Among more merged vertices, only those that the step is about say what they stand for. */
const MOST_SPELLED = 12;

/** Where the vertices are on the screen, how large they can be, and how the edges run. */
class Geometry {
  constructor(points, width, height, names) {
    Object.assign(this, { points, width, height });
    this.wordy = [...points.keys()].filter((v) => names.of(v).length > 5).length > points.size / 3;
    this.radius = clamp(0.39 * typicalGap(points), 3, this.wordy ? 13 : LARGEST_RADIUS);
    this.bends = new Map();
  }

  /** Add the edge to the context's path. */
  trace(context, u, v) {
    const [a, b] = [this.points.get(Math.min(u, v)), this.points.get(Math.max(u, v))];
    if (!a || !b) return;
    context.moveTo(a.x, a.y);
    const bend = this.points.size > MOST_VERTICES_FOR_BENDS ? 0 : this.bend(edgeKey(u, v), a, b);
    if (!bend) return context.lineTo(b.x, b.y);
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const lift = (2 * bend) / Math.hypot(dx, dy);
    context.quadraticCurveTo((a.x + b.x) / 2 - dy * lift, (a.y + b.y) / 2 + dx * lift, b.x, b.y);
  }

  /** The least sideways bulge that keeps an edge from seeming to end at a third vertex. */
  bend(key, a, b) {
    if (this.bends.has(key)) return this.bends.get(key);
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const length = Math.hypot(dx, dy);
    const obstacles = [...this.points.values()]
      .map(({ x, y }) => ({
        along: ((x - a.x) * dx + (y - a.y) * dy) / length ** 2,
        aside: ((y - a.y) * dx - (x - a.x) * dy) / length,
      }))
      .filter(({ along }) => along > 0.02 && along < 0.98);
    const clearance = (bend) =>
      Math.min(
        this.radius * 1.3,
        ...obstacles.map(({ along, aside }) => Math.abs(aside - 4 * bend * along * (1 - along))),
      );
    const isClear = clearance(0) > 1.05 * this.radius;
    const bends = [0, 0.5, -0.5, 1, -1, 1.5, -1.5, 2, -2].map((step) => step * this.radius);
    const best = (isClear ? [0] : bends).reduce((kept, bend) =>
      clearance(bend) > clearance(kept) + this.radius / 4 ? bend : kept,
    );
    this.bends.set(key, best);
    return best;
  }
}

/** The distance to the nearest other vertex that all but the most crowded few enjoy. */
function typicalGap(points) {
  const all = [...points.values()];
  const gaps = all.map((a) => {
    let least = Infinity;
    for (const b of all) if (a !== b) least = Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2);
    return Math.sqrt(least);
  });
  return gaps.sort((a, b) => a - b)[Math.floor(gaps.length / 12)] ?? Infinity;
}

/** Paint the scene from back to front, so that nothing faint covers a highlight. */
function paint(context, pen, scene, geometry, names, stamps) {
  const discs = [...scene.looks]
    .map(([v, look]) => {
      const { x, y } = geometry.points.get(v) ?? {};
      return { v, look, x, y, r: radiusOf(look, geometry), rank: rank(look) };
    })
    .sort((a, b) => a.rank - b.rank);
  const spellsAll = discs.filter((disc) => disc.look.merged).length <= MOST_SPELLED;
  const labels = [];
  for (const isBehind of [true, false]) {
    const layers = scene.layers.filter((layer) => Boolean(layer.backdrop) === isBehind);
    for (const layer of layers) {
      if (!stamps || !layer.stands) paintEdges(context, pen, layer, geometry);
      else {
        // The faint edges are the same at every step if those that are left lie on top of them.
        const { width, height } = geometry;
        stamps.press(context, "edges", { x: 0, y: 0, width, height }, (stamp) => {
          const edges = layer.stands.map(({ from, to }) => [from, to]);
          paintEdges(stamp, pen, { ...layer, edges }, geometry);
        });
      }
    }
    const isStamped = ({ look }) => stamps && !look.marked;
    const these = discs.filter((disc) => Boolean(disc.look.faded) === isBehind);
    for (const disc of these) {
      const draw = (target) => {
        const beside = paintVertex(target, pen, disc, names, geometry, spellsAll);
        if (isStamped(disc)) paintCorners(target, pen, disc);
        return beside;
      };
      const room = 1.4 * disc.r + 5;
      const box = { x: disc.x - room, y: disc.y - room, width: 2 * room, height: 2 * room };
      const { role, merged } = disc.look;
      const key = `${disc.v} ${role} ${merged && spellsAll && merged.note}`;
      labels.unshift(...(isStamped(disc) ? stamps.press(context, key, box, draw) : draw(context)));
    }
    for (const disc of these) if (!isStamped(disc)) paintCorners(context, pen, disc);
  }
  const highlighted = scene.layers
    .filter((layer) => !layer.backdrop)
    .flatMap((layer) => layer.edges);
  for (const label of labels) label.sides = clearSides(label.disc, highlighted, geometry);
  paintLabels(context, pen, labels, discs, geometry);
}

/** An inset has no room for notes, nor for the edges between the polygons of a cover. */
function paintInset(context, pen, network, picture, { points, width, height }, names) {
  const marks = picture.marks.map((mark) => ({ ...mark, note: "" }));
  const scene = new Scene(network, { ...picture, marks }, new Set(points.keys()));
  if (picture.groups?.some(({ edges }) => edges.length)) {
    scene.layers = scene.layers.filter((layer) => !layer.backdrop);
  }
  const geometry = new Geometry(points, width, height, names);
  geometry.radius = Math.min(geometry.radius, INSET_RADIUS);
  paint(context, pen, scene, geometry, names);
}

function paintEdges(context, pen, { look, edges, backdrop }, geometry) {
  if (!edges.length) return;
  // The more edges there are behind a highlight, the fainter each must be.
  const fading = backdrop ? clamp(Math.sqrt(160 / edges.length), 0.3, 1) : 1;
  const crowding = look.core ? clamp(10 / edges.length, 0.7, 1) : 1;
  const width = look.width * crowding * clamp(geometry.radius / 15, 0.55, 1);
  const trace = (edge) => geometry.trace(context, edge[0], edge[1]);
  pen.edges(context, { ...look, alpha: (look.alpha ?? 1) * fading, width }, edges, trace);
}

const rank = (look) => (look.faded ? 0 : 1 + Boolean(look.marked) + Boolean(look.isKey));

function radiusOf(look, { radius }) {
  return look.role === "chosen" ? Math.max(radius, 11) : radius * (look.scale ?? 1);
}

/** Paint the vertex with its name inside if that fits. Return the labels to go beside it. */
function paintVertex(context, pen, disc, names, { wordy }, spellsAll) {
  const { v, look, x, y, r } = disc;
  pen.vertex(context, x, y, r, look);
  const name = names.of(v, LONGEST_NAME);
  const size = Math.min(r * 1.02, (17.2 * r) / pen.width(name, 10));
  const fits = !wordy && size >= Math.max(SMALLEST_TEXT, 0.55 * r);
  const labels = [];
  if (fits) {
    context.globalAlpha = look.faded ? 0.42 : 1;
    pen.word(context, name, x, y, Math.floor(size * 2) / 2, look.text ?? "ink");
    context.globalAlpha = 1;
  } else if (look.isKey || (r >= 8.5 && (wordy || name.length > 3))) {
    labels.push({
      disc,
      text: name,
      colour: look.marked || look.role === "present" ? "ink" : "muted",
    });
  }
  if (look.merged && (look.isKey || (spellsAll && r >= 12))) {
    labels.push({ disc, text: `= ${names.spell(look.merged.note, 10)}`, colour: "muted" });
  }
  if (look.note) labels.push({ disc, text: look.note, colour: "ink", boxed: true });
  return labels;
}

/** The badge at the upper right, and the group's tag at the upper left. */
function paintCorners(context, pen, { look, x, y, r }) {
  const offset = r * 0.9;
  if (look.badge) {
    const size = clamp(r * 0.48, 3, 9);
    pen.badge(context, x + offset, y - offset, size, look.badge, look.faded ? 0.5 : 1);
  }
  if (look.tag && r >= 5) {
    const size = clamp(r * 0.65, 8.5, 12);
    const width = size * (0.5 + 0.68 * look.tag.length);
    context.beginPath();
    context.roundRect(x - offset - width / 2, y - offset - size * 0.85, width, size * 1.15, 3);
    context.fillStyle = pen.colour("ink");
    context.fill();
    pen.word(context, look.tag, x - offset, y - offset - size * 0.28, size, "paper", 700);
  }
}
