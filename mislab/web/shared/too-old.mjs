// Tells a visitor whose browser lacks what mislab needs. It runs as a plain script of its own, and
// has no syntax newer than 2015, so that such a browser can read it. docs/installing.md says which
// version brought each feature.

addEventListener("DOMContentLoaded", function () {
  const styles = [
    "(color: color-mix(in srgb, red, blue))",
    "(container-type: size)",
    "(grid-template-columns: subgrid)",
    "(zoom: 2)",
    "selector(:has(a))",
  ];
  const isNewEnough = typeof OffscreenCanvas === "function" &&
    typeof DecompressionStream === "function" &&
    "toSorted" in [] && styles.every((style) => CSS.supports(style));
  if (isNewEnough) return;

  const notice = document.createElement("div");
  notice.setAttribute("role", "alert");
  notice.style.cssText = "position: fixed; top: 0; left: 0; right: 0; z-index: 2000000; " +
    "padding: 12px; background: #f7d74c; color: #14181f; font: 16px/1.4 sans-serif";
  notice.textContent = "This browser is too old for mislab, so parts of this page may not work. " +
    "Use at least Safari 16.4, Chrome 117, Edge 117 or Firefox 126. " +
    "An iPhone or iPad needs at least iOS 16.4, with any browser. ";
  const close = notice.appendChild(document.createElement("button"));
  close.textContent = "Close";
  close.style.cssText = "min-height: 0; padding: 2px 12px; border: 1px solid; " +
    "border-radius: 6px; background: #fff; color: inherit; font: inherit";
  close.addEventListener("click", () => notice.remove());
  document.body.appendChild(notice);
});
