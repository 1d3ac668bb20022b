// What the player offers to save for a slide: the step, and its search tree.

/** @import { Showing } from "../saving/step.mjs" */
/** @import { Outline } from "../trees/outline.mjs" */
import { openSaveDialog } from "../saving/dialog.mjs";
import { fileTheme } from "../saving/slide.mjs";
import { drawnBy, stepSlide } from "../saving/step.mjs";
import { atStep, fitsWhole, treeSlide } from "../trees/poster.mjs";

/**
 * @param {Showing & { root: HTMLElement, pause(): void, trees: { shown: [number | null, boolean]?,
 *   views: { root: HTMLElement, tree: Outline | null }[] } }} player
 */
export function savePicture(player) {
  player.pause();
  const { root, shown, trees } = player;
  const drawn = drawnBy(player);
  /** @type {import("../saving/dialog.mjs").Offer[]} */
  const offers = [{
    label: "This step",
    name: `mislab-step-${shown.step}`,
    draw: (hasCaption) => stepSlide(drawn, hasCaption ? shown : null, fileTheme(root)),
  }];
  const view = trees.views.find(({ tree }) => tree);
  if (view?.tree && trees.shown) {
    const [tree, theme] = [atStep(view.tree, ...trees.shown), fileTheme(view.root)];
    offers.push({
      label: "The search tree",
      name: `mislab-tree-${shown.step}`,
      draw: (hasCaption) => treeSlide(tree, hasCaption, theme),
    });
    if (!fitsWhole(tree, theme)) {
      offers.push({
        label: "The tree near this step",
        name: `mislab-tree-near-${shown.step}`,
        draw: (hasCaption) => treeSlide(tree, hasCaption, theme, true),
      });
    }
  }
  openSaveDialog(root, offers);
}
