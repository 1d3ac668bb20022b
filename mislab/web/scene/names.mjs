// Numbers and names as text. In what Python sends, "{7}" stands for the name of vertex 7.

export const grouped = new Intl.NumberFormat("en-US").format;

/** @param {string} text @param {number} most */
export function shorten(text, most) {
  const letters = Array.from(text);
  if (letters.length <= most) return text;
  // Long names often differ only at the end.
  const tail = Math.floor(most / 4);
  return `${letters.slice(0, most - tail - 1).join("")}…${letters.slice(-tail).join("")}`;
}

/** @extends {Map<number, string>} */
export class Names extends Map {
  /** @param {number | string} vertex */
  of(vertex, most = Infinity) {
    return shorten(this.get(Number(vertex)) ?? "?", most);
  }

  /** @param {string} text */
  spell(text, most = Infinity) {
    return text.replace(/\{(\d+)\}/g, (_, vertex) => this.of(vertex, most));
  }
}
