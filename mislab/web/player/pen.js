// The visual language: how each role of a vertex or an edge is drawn. Every role has its own
// shape, outline, badge or dash as well as a colour. The colours are in theme.css.

const VERTEX_LOOKS = {
  present: { fill: "vertex", line: "ink", width: 1.5 },
  receded: { fill: "vertex", line: "soft", text: "muted", width: 1.3 },
  taken: { fill: "pale-take", line: "take", scale: 0.72, alpha: 0.6, badge: "take", faded: true },
  dropped: { fill: "paper", line: "muted", scale: 0.72, alpha: 0.38, dash: [1.5, 3], faded: true },
  later: { fill: "paper", line: "muted", scale: 0.72, alpha: 0.3, badge: "defer", faded: true },
  waiting: { fill: "vertex", line: "muted", scale: 0.72, alpha: 0.6, faded: true },
  chosen: { isKey: true, shape: "diamond", fill: "chosen", text: "on-strong", width: 2 },
  focus: { isKey: true, shape: "square", fill: "focus", text: "on-strong", width: 2 },
  support: { isKey: true, shape: "hexagon", fill: "support", text: "on-pale", width: 2 },
  other: { isKey: true, shape: "pentagon", fill: "other", text: "on-pale", width: 2 },
  set: { fill: "take", text: "on-strong", width: 2, badge: "take" },
};

/** Shared by all the vertices that a step does not mark. */
const PLAIN_LOOKS = Object.fromEntries(
  Object.entries(VERTEX_LOOKS).map(([role, look]) => [role, Object.freeze({ ...look, role })]),
);

/** Roles that are added to whatever look the vertex has. */
const VERTEX_EXTRAS = {
  default: { ring: [6, 4] },
  candidate: { ring: [0.1, 5] },
  take: { badge: "take" },
  drop: { badge: "drop" },
  defer: { badge: "defer" },
};

const EDGE_LOOKS = {
  gone: { colour: "soft", width: 1, alpha: 0.13 },
  receded: { colour: "soft", width: 1.1, alpha: 0.75 },
  present: { colour: "muted", width: 1.3 },
  origin: { colour: "other", width: 4, dash: [0.1, 8] },
  half: { colour: "focus", width: 2.2 },
  strong: { colour: "ink", width: 2.4 },
  clique: { colour: "band", width: 6 },
  cycle: { colour: "band", width: 6, core: true },
  culprit: { colour: "chosen", width: 6, core: true },
  new: { colour: "focus", width: 3, dash: [8, 7] },
};
const ADDED_DASH = [8, 7];
const TINTS = 8;
const WORD_SIZE = 64;

/** Corners, the angle of the first, and their distance from the centre in radii. */
const POLYGONS = {
  diamond: [4, 0, 1.42],
  square: [4, Math.PI / 4, 1.3],
  hexagon: [6, 0, 1.16],
  pentagon: [5, -Math.PI / 2, 1.22],
};

/** Draws single vertices, edges and words on a canvas, in the colours of the element's theme. */
class Pen {
  constructor(element) {
    this.style = getComputedStyle(element);
    this.family = this.style.fontFamily;
    this.colours = new Map();
    this.widths = new Map();
    this.ruler = new OffscreenCanvas(1, 1).getContext("2d");
  }

  colour(name) {
    if (!this.colours.has(name)) this.colours.set(name, this.style.getPropertyValue(`--${name}`));
    return this.colours.get(name);
  }

  font(size, weight = 600) {
    return `${weight} ${size}px ${this.family}`;
  }

  width(text, size) {
    if (!this.widths.has(text)) {
      this.ruler.font = this.font(WORD_SIZE);
      this.widths.set(text, this.ruler.measureText(text).width / WORD_SIZE);
    }
    return this.widths.get(text) * size;
  }

  vertex(context, x, y, radius, look) {
    const width = Math.min(look.width ?? 1.2, radius / 4);
    if (!(look.shape || look.alpha || look.dash || look.merged || look.ring)) {
      // Two discs are drawn sooner than a disc and its outline.
      this.disc(context, x, y, radius + width / 2, look.line ?? "ink");
      this.disc(context, x, y, radius - width / 2, look.fill);
      return;
    }
    if (look.alpha < 1) {
      // Edges must not shine through a faded vertex.
      this.outline(context, x, y, radius, look.shape);
      context.fillStyle = this.colour("paper");
      context.fill();
    }
    context.globalAlpha = look.alpha ?? 1;
    context.strokeStyle = this.colour(look.line ?? "ink");
    context.fillStyle = this.colour(look.fill);
    context.lineWidth = width;
    context.setLineDash(look.dash ?? []);
    if (look.merged) {
      this.outline(context, x, y, radius + 3, look.shape);
      context.stroke();
    }
    this.outline(context, x, y, radius, look.shape);
    context.fill();
    context.stroke();
    if (look.ring) this.ring(context, x, y, radius, look);
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  disc(context, x, y, radius, colour) {
    this.outline(context, x, y, radius);
    context.fillStyle = this.colour(colour);
    context.fill();
  }

  ring(context, x, y, radius, look) {
    context.strokeStyle = this.colour("ink");
    context.lineWidth = Math.min(2.4, radius / 4);
    context.lineCap = look.ring[0] < 1 ? "round" : "butt";
    context.setLineDash(look.ring.map((length) => length * clamp(radius / 14, 0.55, 1)));
    this.outline(context, x, y, reach(radius, look));
    context.stroke();
  }

  outline(context, x, y, radius, shape) {
    context.beginPath();
    if (!shape) return context.arc(x, y, radius, 0, 2 * Math.PI);
    const [corners, first, distance] = POLYGONS[shape];
    for (let corner = 0; corner < corners; corner++) {
      const angle = first + (2 * Math.PI * corner) / corners;
      context.lineTo(
        x + radius * distance * Math.cos(angle),
        y + radius * distance * Math.sin(angle),
      );
    }
    return context.closePath();
  }

  /** A tick, a cross or a question mark in a disc. */
  badge(context, x, y, size, kind, alpha = 1) {
    context.globalAlpha = alpha;
    this.outline(context, x, y, size);
    context.fillStyle = this.colour({ take: "take", drop: "ink", defer: "muted" }[kind]);
    context.strokeStyle = this.colour("paper");
    context.lineWidth = size / 5;
    context.fill();
    context.stroke();
    const strokes = {
      take: [
        [-0.45, 0, -0.12, 0.35],
        [-0.12, 0.35, 0.45, -0.3],
      ],
      drop: [
        [-0.35, -0.35, 0.35, 0.35],
        [-0.35, 0.35, 0.35, -0.35],
      ],
    }[kind];
    if (!strokes) this.word(context, "?", x, y, size * 1.6, "paper", 700);
    context.beginPath();
    for (const [x1, y1, x2, y2] of strokes ?? []) {
      context.moveTo(x + x1 * size, y + y1 * size);
      context.lineTo(x + x2 * size, y + y2 * size);
    }
    context.lineWidth = size / 4;
    context.lineCap = "round";
    context.stroke();
    context.globalAlpha = 1;
  }

  /** Stroke edges of one look. `trace` adds one edge to the context's path. */
  edges(context, look, edges, trace) {
    context.globalAlpha = look.alpha ?? 1;
    context.lineCap = look.dash && look.dash[0] < 1 ? "round" : "butt";
    context.setLineDash(look.dash ?? []);
    const coats = [[look.colour, look.width], ...(look.core ? [["paper", look.width / 3.5]] : [])];
    for (const [colour, width] of coats) {
      context.strokeStyle = this.colour(colour);
      context.lineWidth = width;
      // Many short paths are drawn much faster than one long one, unless the lines are hairlines.
      const batch = !look.dash && width * context.getTransform().a <= 1 ? edges.length : 1;
      for (let first = 0; first < edges.length; first += batch) {
        context.beginPath();
        for (let i = first; i < first + batch; i++) trace(edges[i]);
        context.stroke();
      }
    }
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  word(context, text, x, y, size, colour, weight = 600) {
    // A change of font is slow, so there is one size, which is scaled.
    context.font = this.font(WORD_SIZE, weight);
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = this.colour(colour);
    context.save();
    context.transform(size / WORD_SIZE, 0, 0, size / WORD_SIZE, x, y + size * 0.05);
    context.fillText(text, 0, 0);
    context.restore();
  }

  /** A legend entry's sample, 30 pixels wide, centred on (x, y). */
  sample(context, x, y, { vertex, edge }) {
    if (edge) {
      const trace = () => {
        context.moveTo(x - 12, y);
        context.lineTo(x + 12, y);
      };
      return this.edges(context, edge, [null], trace);
    }
    const radius = vertex.ring || vertex.merged ? 5.5 : 7.5;
    this.vertex(context, x, y, radius, { ...vertex, alpha: vertex.faded ? 0.7 : 1 });
    if (vertex.tag) this.word(context, vertex.tag, x, y, 11, "on-pale");
    if (vertex.badge) this.badge(context, x + 6, y - 4, 5.8, vertex.badge, vertex.faded ? 0.7 : 1);
    return undefined;
  }
}

/** How far a vertex of this look reaches from its centre. */
function reach(radius, look) {
  const body = (radius + (look.merged ? 3 : 0)) * (look.shape ? POLYGONS[look.shape][2] : 1);
  return body + (look.ring ? clamp(radius / 3, 3.5, 5.5) : 0);
}
