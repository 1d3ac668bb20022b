// Small helpers. The files of this folder are joined into one script (see assets.py), so they
// share their top-level names. Text only ever enters the page as text, never as markup.

/** As `replaceChildren`, but the children that stay are not touched, and so not laid out again. */
function setChildren(element, children) {
  const kept = new Set(children);
  for (const child of [...element.children]) if (!kept.has(child)) child.remove();
  children.forEach((child, i) => {
    if (element.children[i] !== child) element.insertBefore(child, element.children[i] ?? null);
  });
}

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

const grouped = new Intl.NumberFormat("en-US").format;

function shorten(text, most) {
  const letters = Array.from(text);
  if (letters.length <= most) return text;
  // Long names often differ only at the end.
  const tail = Math.floor(most / 4);
  return `${letters.slice(0, most - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}

/** The vertices' names. In the texts that Python sends, "{7}" stands for the name of vertex 7. */
class Names extends Map {
  of(vertex, most = Infinity) {
    return shorten(this.get(Number(vertex)) ?? "?", most);
  }

  spell(text, most = Infinity) {
    return text.replace(/\{(\d+)\}/g, (_, vertex) => this.of(vertex, most));
  }
}

/** A canvas of this size in CSS pixels, and its context, scaled by `ratio`. */
function sharpCanvas(width, height, ratio) {
  const canvas = html("canvas", { width: width * ratio, height: height * ratio });
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  const context = canvas.getContext("2d");
  context.scale(ratio, ratio);
  return [canvas, context];
}
