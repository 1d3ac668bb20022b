// What a scene is made from, and what it is drawn on. A vertex is a number.

/**
 * @typedef {{ x: number, y: number }} Point
 * @typedef {Point & { id: number }} Place Where a vertex is.
 * @typedef {{ width: number, height: number }} Size
 * @typedef {Point & Size} Box Its point is its centre.
 * @typedef {[number, number]} Edge
 * @typedef {{ vertices: Place[], edges: Edge[] }} Graph
 * @typedef {{ vertices: (Point & { name: string })[], edges: Edge[] }} GraphData
 *   A graph as graphs/drawing.py sends it. A vertex's number is its index.
 *
 * @typedef {{ role: string, label?: string, vertices: number[], note?: string }} Mark
 * @typedef {{ role: string, label?: string, edges: Edge[], note?: string }} Link
 * @typedef {{ kind: string, label?: string, tag: string, vertices: number[], edges: Edge[],
 *   tint?: number | null }} Group
 * @typedef {{ note: string, text: string }} Merged What a vertex stands for, in short and in full.
 * @typedef {{ states: string, added: Edge[], merged: Record<number, Merged> }} View
 *   `states` has the first letter of each vertex's state, in the graph's order.
 * @typedef {{ view: View, marks?: Mark[], links?: Link[], groups?: Group[],
 *   notes?: Record<number, string>, values?: Record<number, string>,
 *   keepsAllStrong?: boolean }} Picture
 *   A value is written in place of the vertex's name. What is not highlighted recedes, unless the
 *   picture `keepsAllStrong`.
 *
 * @typedef {{ fill?: string, line?: string, width?: number, dash?: number[], alpha?: number,
 *   hasRoundEnds?: boolean, role?: string }} Style Colours are the names in colours.css.
 * @typedef {{ size: number, fill: string, weight?: number, alpha?: number, halo?: number,
 *   isLeftAligned?: boolean }} TextStyle A halo is the width of a stroke in the paper's colour.
 * @typedef {{ from: Point, to: Point, control?: Point }} Line Straight, or a quadratic curve.
 *
 * @typedef {object} Surface All that the painter needs of a canvas or an SVG element.
 * @property {import("./theme.mjs").Theme} theme
 * @property {(centre: Point, radius: number, style: Style) => void} circle
 * @property {(d: string, style: Style) => void} path SVG path data.
 * @property {(lines: Line[], style: Style) => void} lines
 * @property {(cells: number[], style: Style) => void} cells Each is one pixel wide, and is three
 *   numbers: its left, its top and its bottom.
 * @property {(text: string, at: Point, style: TextStyle) => void} text
 */
