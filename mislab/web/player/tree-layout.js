// Lays the search tree out. Each node owns a slot as wide as its label, and neighbouring subtrees
// are pushed together only until their slots touch (Reingold and Tilford), so no labels overlap.

const SLOT_GAP = 8;

/**
 * `childrenOf(id)` gives the nodes to draw below a node, `widthOf(id)` its slot, and `footOf(id)`
 * the width by which a leaf reaches into the labels of the next level, or 0.
 * Returns the places {id, x, depth}, with the leftmost slot starting at 0, and the total width.
 */
function layOutTree(root, childrenOf, widthOf, footOf) {
  function subtree(id) {
    const [left, right, parts] = [[], [], []];
    for (const part of childrenOf(id).map(subtree)) {
      const clashes = part.left.slice(0, right.length).map((edge, d) => right[d] + SLOT_GAP - edge);
      const shift = clashes.length ? Math.max(...clashes) : 0;
      part.left.forEach((edge, d) => (left[d] ??= edge + shift));
      part.right.forEach((edge, d) => (right[d] = edge + shift));
      parts.push({ ...part, shift });
    }
    if (footOf(id)) [left[0], right[0]] = [-footOf(id) / 2, footOf(id) / 2];
    const middle = parts.length ? parts.at(-1).shift / 2 : 0;
    // The bar from which the children hang lies at the node's own level.
    const half = Math.max(widthOf(id) / 2, middle);
    return {
      id,
      left: [-half, ...left.map((edge) => edge - middle)],
      right: [half, ...right.map((edge) => edge - middle)],
      parts: parts.map((part) => ({ ...part, shift: part.shift - middle })),
    };
  }

  const whole = subtree(root);
  const places = [];
  (function place({ id, parts }, x, depth) {
    places.push({ id, x, depth });
    for (const part of parts) place(part, x + part.shift, depth + 1);
  })(whole, -Math.min(...whole.left), 0);
  return {
    places,
    width: Math.max(...whole.right) - Math.min(...whole.left),
    depth: 1 + Math.max(...places.map((place) => place.depth)),
  };
}
