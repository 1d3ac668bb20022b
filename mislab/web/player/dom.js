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
