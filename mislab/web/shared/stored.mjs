// All that the browser keeps goes through this module. docs/visits.md lists the keys.

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * Stands in, while the page lives, for what cannot be stored: storage may be full, or forbidden as
 * inside another site's frame. It is on the window, since a page holds several copies of this module.
 * @type {Map<string, unknown>}
 */
const unsaved = Object(globalThis).mislabUnsaved ??= new Map();

/**
 * A value under a key, as JSON with the version of its format.
 * @template T
 */
export class Stored {
  /**
   * @param {Area} area
   * @param {string} key
   * @param {T} initial stands in for what is missing, damaged or of another version
   * @param {string | null} field holds the value, beside `version`. With null, the value is stored
   *   as it is, and the key names the version.
   */
  constructor(area, key, initial, field = "value", version = 1) {
    this.area = area;
    this.key = key;
    this.initial = initial;
    this.field = field;
    this.version = version;
  }

  /** @returns {T} */
  get value() {
    if (unsaved.has(this.key)) return /** @type {T} */ (unsaved.get(this.key));
    const record = this.#record();
    if (this.field && record?.version !== this.version) return this.initial;
    const value = this.field ? record[this.field] : record;
    const fits = this.initial === null || value?.constructor === Object(this.initial).constructor;
    return fits ? value : this.initial;
  }

  set value(value) {
    if (!this.save(value)) unsaved.set(this.key, value);
  }

  /** Whether a value outlasts this page. What a later release has stored is left as it is. */
  get isKept() {
    return !unsaved.has(this.key) && keysIn(this.area) !== null && !this.#isLater();
  }

  /**
   * Returns whether the value could be stored.
   * @param {T} value
   */
  save(value) {
    if (this.#isLater()) return false;
    const record = this.field ? { version: this.version, [this.field]: value } : value;
    try {
      globalThis[this.area].setItem(this.key, JSON.stringify(record));
    } catch {
      return false;
    }
    unsaved.delete(this.key);
    return true;
  }

  remove() {
    unsaved.delete(this.key);
    if (keysIn(this.area)) globalThis[this.area].removeItem(this.key);
  }

  #isLater() {
    return Boolean(this.field) && this.#record()?.version > this.version;
  }

  #record() {
    try {
      return JSON.parse(globalThis[this.area].getItem(this.key) ?? "null");
    } catch {
      return null;
    }
  }
}

/**
 * The keys that are in use, or null if this page may store nothing.
 * @param {Area} area
 */
export function keysIn(area) {
  try {
    return Object.keys(globalThis[area]);
  } catch {
    return null;
  }
}
