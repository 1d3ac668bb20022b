// A drawing that is only looked at.

/** @import { GraphData, Picture } from "../scene/types.mjs" */
import { svg } from "../shared/elements.mjs";
import { clamp, extent, fitted } from "../scene/geometry.mjs";
import { SvgGraph } from "../scene/svg-graph.mjs";

const MARGIN = 36;
const LEAST_HEIGHT = 160;
/** Below this `width`, vertices that are less than `gap` apart get a picture that is up to
 * `tallest` times as high as it is wide. */
const NARROW = { width: 420, margin: 26, gap: 36, tallest: 1.55 };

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
  /** @type {(points: GraphData["vertices"], side: number, least: number, most: number) => void} */
  const arrange = (points, side, least, most) => {
    const box = extent(points);
    const needed = (width - 2 * side) * (box.height / box.width || 0) + 2 * MARGIN;
    const height = clamp(Math.round(needed), least, most);
    // Above and below, the margin is always the full one, which has room for the legend.
    const places = fitted(points, { width, height: height - 2 * (MARGIN - side) }, { margin: side })
      .map((place) => ({ ...place, y: place.y + MARGIN - side }));
    preview.arrange({ vertices: places, edges }, { width, height });
  };
  const draw = () => {
    // On a narrow screen the places move together, so that vertices and names keep their size.
    const room = Math.min(element.clientWidth || size[0], size[0]);
    if (room === width) return;
    width = room;
    if (width === size[0]) arrange(vertices, MARGIN, size[1], size[1]);
    else {
      arrange(vertices, NARROW.margin, LEAST_HEIGHT, size[1]);
      // A phone has more height than width, so a wide graph that is crowded there is turned.
      const box = extent(vertices);
      if (preview.geometry.gap < NARROW.gap && box.width > box.height && width < NARROW.width) {
        const turned = vertices.map((v) => ({ ...v, x: v.y, y: v.x }));
        arrange(turned, NARROW.margin, LEAST_HEIGHT, NARROW.tallest * width);
      }
    }
    preview.show(picture, { hasLegend: true });
  };
  parent.observer?.disconnect(); // That of the last graph.
  parent.observer = new ResizeObserver(() => requestAnimationFrame(draw));
  parent.observer.observe(element);
  draw();
  return () => parent.observer?.disconnect();
}
