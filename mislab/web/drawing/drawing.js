// Draws { vertices: [{ name, x, y }], edges: [[i, j]] } into an SVG. Names are only ever set as text.

const MOST_NAMED = 200;
const LONGEST_NAME = 22;

function svgElement(tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function radiusFor(graph, [width, height]) {
  const room = Math.sqrt((width * height) / Math.max(graph.vertices.length, 1));
  return Math.max(3.5, Math.min(15, room / 6));
}

function edgePath(graph, edges, className) {
  const point = (index) => `${graph.vertices[index].x} ${graph.vertices[index].y}`;
  const d = edges.map(([u, v]) => `M${point(u)}L${point(v)}`).join("");
  return svgElement("path", { d, class: className });
}

// A chosen vertex is a filled square, so that it differs by more than its colour.
function vertexElement({ name, x, y }, radius, { chosen, named }) {
  const group = svgElement("g", {
    class: chosen ? "vertex chosen" : "vertex",
    transform: `translate(${x} ${y})`,
  });
  const side = 2 * radius;
  const corner = chosen ? radius / 4 : radius;
  group.append(
    svgElement("title", {}, name),
    svgElement("rect", { x: -radius, y: -radius, width: side, height: side, rx: corner }),
  );
  if (!named) return group;
  const letters = [...name];
  if (letters.length <= 3) {
    const size = Math.min(14, radius * (letters.length === 3 ? 0.9 : 1.2));
    group.append(svgElement("text", { class: "inside", "font-size": size }, name));
  } else if (radius > 10) {
    const cut = letters.length > LONGEST_NAME;
    const shown = cut ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
    const size = Math.min(14, radius + 1);
    group.append(svgElement("text", { class: "below", y: radius + 9, "font-size": size }, shown));
  }
  return group;
}

// Returns the vertices' elements, in order.
function drawGraph(svg, graph, size, chosenNames) {
  const radius = radiusFor(graph, size);
  const chosen = new Set(chosenNames);
  const named = graph.vertices.length <= MOST_NAMED;
  const edges = edgePath(graph, graph.edges, "edges");
  edges.setAttribute("stroke-width", Math.max(0.08, Math.min(1.6, 400 / (graph.edges.length + 1))));
  const vertices = graph.vertices.map((vertex) =>
    vertexElement(vertex, radius, { chosen: chosen.has(vertex.name), named }),
  );
  svg.setAttribute("viewBox", `0 0 ${size[0]} ${size[1]}`);
  svg.replaceChildren(edges, ...vertices);
  if (chosen.size) svg.append(legend(size));
  return vertices;
}

function legend([, height]) {
  const group = svgElement("g", { class: "legend", transform: `translate(10 ${height - 14})` });
  group.append(
    svgElement("rect", { y: -6, width: 12, height: 12, rx: 2 }),
    svgElement("text", { x: 18 }, "in the independent set"),
  );
  return group;
}
