// Labels beside vertices. None covers another label or a vertex: one with no room is left out,
// and the vertex's tooltip still gives it.

/** Below, above, right, left, then the diagonals. */
const SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

const overlap = (a, b) =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

function touches(box, { x, y, r, look }) {
  const dx = Math.max(Math.abs(x - box.x) - box.width / 2, 0);
  const dy = Math.max(Math.abs(y - box.y) - box.height / 2, 0);
  return Math.hypot(dx, dy) < reach(r, look);
}

/** The sides of a vertex: first those where none of these edges leaves it and no badge sits. */
function clearSides({ v, x, y, look }, edges, { points }) {
  const ends = edges.filter((edge) => edge.includes(v)).map(([a, b]) => points.get(a + b - v));
  const angles = ends.filter(Boolean).map((end) => Math.atan2(end.y - y, end.x - x));
  if (look.badge || look.tag) angles.push(-Math.PI / 2);
  const blocked = ([right, down]) =>
    angles.filter((a) => Math.cos(a - Math.atan2(down, right)) > 0.65).length;
  return [...SIDES].sort((a, b) => blocked(a) - blocked(b));
}

function findRoom({ x, y, r, look }, sides, width, height, boxes, discs, geometry) {
  for (const gap of [1.5, 8]) {
    for (const [right, down] of sides) {
      const away = (reach(r, look) + gap) / Math.hypot(right, down);
      const box = {
        x: x + right * (away + width / 2),
        y: y + down * (away + height / 2),
        width,
        height,
      };
      // Above or below its vertex, a label may slide sideways to stay in the picture.
      const slid = clamp(box.x, width / 2, geometry.width - width / 2);
      if (!right && Math.abs(slid - x) < width / 2) box.x = slid;
      const inside = box.x === slid && box.y > height / 2 && box.y < geometry.height - height / 2;
      if (inside && !boxes.some((b) => overlap(b, box)) && !discs.some((d) => touches(box, d))) {
        return box;
      }
    }
  }
  return null;
}

/** Place and paint the labels, the most important first. */
function paintLabels(context, pen, labels, discs, geometry) {
  const size = geometry.radius < 11 ? LABEL_SIZE - 3 : LABEL_SIZE;
  const boxes = [];
  for (const { disc, sides, text, colour, boxed } of labels) {
    const width = pen.width(text, size) + (boxed ? 10 : 4);
    const place = (obstacles) => findRoom(disc, sides, width, size + 4, boxes, obstacles, geometry);
    // In a crowd, what the step is about may cover vertices that it is not about.
    const box = place(discs) ?? (disc.look.isKey && place(discs.filter((d) => d.look.marked)));
    if (!box) continue;
    boxes.push(box);
    context.beginPath();
    context.roundRect(box.x - width / 2, box.y - box.height / 2, width, box.height, 4);
    context.globalAlpha = 0.85;
    context.fillStyle = pen.colour("paper");
    context.fill();
    context.strokeStyle = pen.colour("muted");
    context.lineWidth = 1;
    if (boxed) context.stroke();
    context.globalAlpha = disc.look.faded ? 0.6 : 1;
    pen.word(context, text, box.x, box.y, size, colour);
    context.globalAlpha = 1;
  }
}
