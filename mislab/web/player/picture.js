// The picture of a step as a 16:9 PNG for slides: the caption, the graph and the legend.

const SLIDE = { width: 1280, height: 720, margin: 36, ratio: 2 };

/** Split items into rows that are at most `room` wide. */
function wrap(items, widthOf, room) {
  const rows = [];
  let used = Infinity;
  for (const item of items) {
    if (used + widthOf(item) > room) [rows[rows.length], used] = [[], 0];
    rows.at(-1).push(item);
    used += widthOf(item);
  }
  return rows;
}

/** Write a paragraph from height `top` down, and return where it ends. */
function writeParagraph(context, pen, text, top, size, weight) {
  Object.assign(context, {
    font: pen.font(size, weight),
    fillStyle: pen.colour("ink"),
    textBaseline: "top",
  });
  const room = SLIDE.width - 2 * SLIDE.margin;
  const rows = wrap(text.split(/\s/), (word) => context.measureText(`${word} `).width, room);
  rows.forEach((row, i) =>
    context.fillText(row.join(" "), SLIDE.margin, top + i * size * 1.35, room),
  );
  return top + rows.length * size * 1.35;
}

/** Write the legend at the foot of the slide, and return where it starts. */
function writeLegend(context, pen, legend) {
  context.font = pen.font(17, 400);
  const entries = legend.map((entry) => ({
    ...entry,
    width: context.measureText(entry.label).width,
  }));
  const rows = wrap(entries, (entry) => entry.width + 52, SLIDE.width - 2 * SLIDE.margin);
  const top = SLIDE.height - 16 - 28 * rows.length;
  rows.forEach((row, i) => {
    let x = SLIDE.margin;
    for (const entry of row) {
      pen.sample(context, x + 13, top + 28 * i + 14, entry);
      pen.word(context, entry.label, x + 32 + entry.width / 2, top + 28 * i + 14, 17, "ink", 400);
      x += entry.width + 52;
    }
  });
  return top;
}

function savePicture({ title, text, step }, { scene, pen, names, geometry }) {
  const [canvas, context] = sharpCanvas(SLIDE.width, SLIDE.height, SLIDE.ratio);
  context.fillStyle = pen.colour("paper");
  context.fillRect(0, 0, SLIDE.width, SLIDE.height);
  let top = writeParagraph(context, pen, names.spell(title, 40), 26, 32, 700);
  top = writeParagraph(context, pen, names.spell(text, 40), top + 4, 21, 400);
  const [width, height] = [
    SLIDE.width - 2 * SLIDE.margin,
    writeLegend(context, pen, scene.legend) - top,
  ];
  const places = fitted(
    [...geometry.points].map(([id, point]) => ({ id, ...point })),
    width,
    height,
  );
  const points = new Map(places.map((place) => [place.id, place]));
  context.translate(SLIDE.margin, top);
  paint(context, pen, scene, new Geometry(points, width, height, names), names);
  html("a", { href: canvas.toDataURL("image/png"), download: `mislab-step-${step}.png` }).click();
}
