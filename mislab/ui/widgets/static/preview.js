// A drawing that is only looked at. Needs drawing.js.

export default function ({ parentElement, data }) {
  const svg = parentElement.querySelector("svg") ?? parentElement.appendChild(svgElement("svg"));
  const { vertices, edges } = data.graph;
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `A drawing of ${vertices.length} vertices and ${edges.length} edges`);
  svg.dataset.testid = "mislab-preview";
  drawGraph(svg, data.graph, data.size, data.chosen);
}
