// A drawing that is only looked at. Needs drawing.js.

export default function ({ parentElement, data }) {
  const svg = parentElement.querySelector("svg") ?? parentElement.appendChild(svgElement("svg"));
  const { vertices, edges } = data.graph;
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `A drawing of ${vertices.length} vertices and ${edges.length} edges`);
  svg.dataset.testid = "mislab-preview";
  let drawnWidth = null;
  const draw = () => {
    if (svg.clientWidth === drawnWidth) return;
    drawnWidth = svg.clientWidth;
    drawGraph(svg, ...narrowed(data.graph, data.size, drawnWidth), data.chosen);
  };
  svg.observer?.disconnect(); // That of the last graph.
  svg.observer = new ResizeObserver(() => requestAnimationFrame(draw));
  svg.observer.observe(svg);
  draw();
  return () => svg.observer.disconnect();
}

// On a narrow screen the places move together, so that vertices and names keep their size.
function narrowed(graph, size, width) {
  if (!width || width >= size[0] || !graph.vertices.length) return [graph, size];
  const span = (axis, middle) => 2 * Math.max(1, ...graph.vertices.map((v) => Math.abs(v[axis] - middle)));
  const [across, down] = [span("x", size[0] / 2), span("y", size[1] / 2)];
  const scale = Math.min(1, (width - 70) / across);
  const height = Math.max(160, Math.round(down * scale) + 72);
  const vertices = graph.vertices.map((v) => ({
    ...v,
    x: (v.x - size[0] / 2) * scale + width / 2,
    y: (v.y - size[1] / 2) * scale + height / 2,
  }));
  return [{ ...graph, vertices }, [width, height]];
}
