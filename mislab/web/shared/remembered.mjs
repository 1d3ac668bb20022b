// A value that the browser keeps, with the version of its format.

/** @template T */
export class Remembered {
  /**
   * @param {"localStorage" | "sessionStorage"} place
   * @param {string} key
   * @param {T} initial stands in for what is missing, damaged or of another version
   */
  constructor(place, key, initial, version = 1) {
    this.place = place;
    this.key = key;
    this.version = version;
    /** The value for as long as the page lives, where the browser keeps nothing. */
    this.fallback = initial;
  }

  /** @returns {T} */
  get value() {
    try {
      const { version, value } = JSON.parse(globalThis[this.place].getItem(this.key) ?? "");
      const fits = version === this.version && value?.constructor === this.fallback?.constructor;
      return fits ? value : this.fallback;
    } catch {
      return this.fallback;
    }
  }

  set value(value) {
    this.fallback = value;
    try {
      globalThis[this.place].setItem(this.key, JSON.stringify({ version: this.version, value }));
    } catch {
      // Storage is full, or forbidden, as it can be inside another site's frame.
    }
  }
}
