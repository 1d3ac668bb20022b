// Two features that Streamlit's own scripts use while they load. Without them, the app is a blank
// page before Safari 18.4, Chrome 122 and Firefox 131. This runs first, as a plain script.

{
  const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
  if (!("toArray" in iterators)) {
    /** @this {Iterable<unknown>} */
    const toArray = function () {
      return Array.from(this);
    };
    Object.defineProperty(iterators, "toArray", {
      value: toArray,
      writable: true,
      configurable: true,
    });
  }

  // Of all that the flag v adds to the older flag u, Streamlit's patterns use only [A--B].
  if (!("unicodeSets" in RegExp.prototype)) {
    const DIFFERENCE = /\[(\\p\{\w+\}|\(\?:.*\))--([^\]]+)\]/;
    /** @param {unknown[]} given */
    const older = (given) => {
      const [pattern, flags] = given;
      if (typeof pattern !== "string" || typeof flags !== "string" || !flags.includes("v")) {
        return given;
      }
      let source = pattern;
      while (DIFFERENCE.test(source)) source = source.replace(DIFFERENCE, "(?:(?![$2])$1)");
      return [source, flags.replace("v", "u")];
    };
    globalThis.RegExp = new Proxy(RegExp, {
      apply: (Native, _, given) => Reflect.apply(Native, undefined, older(given)),
      construct: (Native, given, Derived) => Reflect.construct(Native, older(given), Derived),
      // RegExp.$1 and its like may refuse to be read through a proxy.
      get: (Native, name) => Reflect.get(Native, name),
    });
  }
}
