// A drawing that is only looked at.

/** @import { GraphData, Picture } from "../scene/types.mjs" */
import { svg } from "../shared/elements.mjs";
import { clamp, extent, fitted } from "../scene/geometry.mjs";
import { SvgGraph } from "../scene/svg-graph.mjs";

const MARGIN = 36;
const LEAST_HEIGHT = 160;

/**
 * @param {object} component
 * @param {ShadowRoot & { preview?: SvgGraph, observer?: ResizeObserver }} component.parentElement
 * @param {{ graph: GraphData, size: number[], picture: Partial<Picture> }} component.data
 */
export default function mount({ parentElement: parent, data: { graph, size, picture } }) {
  const preview = parent.preview ??= new SvgGraph(
    parent.appendChild(svg("svg", { role: "img", "data-testid": "mislab-preview" })),
  );
  const { element } = preview;
  const { vertices, edges } = graph;
  element.ariaLabel = `A drawing of ${vertices.length} vertices and ${edges.length} edges`;
  let width = 0;
  const draw = () => {
    // On a narrow screen the places move together, so that vertices and names keep their size.
    const room = Math.min(element.clientWidth || size[0], size[0]);
    if (room === width) return;
    width = room;
    const box = extent(vertices);
    const needed = (width - 2 * MARGIN) * (box.height / box.width || 0) + 2 * MARGIN;
    const height = width < size[0] ? clamp(Math.round(needed), LEAST_HEIGHT, size[1]) : size[1];
    const places = fitted(vertices, { width, height }, { margin: MARGIN });
    preview.arrange({ vertices: places, edges }, { width, height });
    preview.show(picture, { hasLegend: true });
  };
  parent.observer?.disconnect(); // That of the last graph.
  parent.observer = new ResizeObserver(() => requestAnimationFrame(draw));
  parent.observer.observe(element);
  draw();
  return () => parent.observer?.disconnect();
}
