// The look of two trees. The colours are the player's.

export const STYLES = `
.two-trees-host { container-type: inline-size; height: 100%; }
.two-trees {
  --paper: var(--st-background-color, #fff); --panel: #f5f6f9; --rule: #d5d9e0; --ink: #1b2230;
  --muted: #586174; --soft: #9aa3b2; --chosen: #c94f00; --focus: #0068a8; --take: #00805c;
  --tint-0: #3d9bd6; --on-strong: #fff;
  box-sizing: border-box; height: var(--height, 100%); min-height: 300px; overflow: hidden;
  display: grid; grid-template: minmax(0, 1fr) auto / repeat(2, minmax(0, 1fr));
  font-size: max(15px, min(1.1vw, 2vh)); line-height: 1.25; color: var(--ink);
  background: var(--paper); border: 1px solid var(--rule); border-radius: 10px;
}
.two-trees[data-theme="dark"] {
  --paper: var(--st-background-color, #0e1117); --panel: #181d27; --rule: #363d4b; --ink: #eef1f6;
  --muted: #aab3c3; --soft: #8590a6; --chosen: #ff8a3d; --focus: #56b4e9; --take: #35c99a;
  --tint-0: #7cc4ee; --on-strong: #0e1117;
}
.two-trees [hidden] { display: none; }
.two-trees:fullscreen { font-size: max(15px, 1.5vw); border: 0; border-radius: 0; }
.two-trees section { position: relative; display: flex; flex-direction: column; min-height: 0; }
.two-trees section + section { border-left: 1px solid var(--rule); }
.two-trees header {
  display: flex; align-items: baseline; gap: 0.6em; height: 1.9em; padding: 0.55em 0.9em 0;
  box-sizing: content-box; white-space: nowrap;
}
.two-trees .title { flex: 1; min-width: 0; overflow: hidden; text-overflow: ellipsis; }
.two-trees .title b { font-size: 1.25em; }
.two-trees .note, .two-trees .count, .two-trees .key { color: var(--muted); }
.two-trees .count b { font-size: 1.5em; color: var(--ink); font-variant-numeric: tabular-nums; }
.two-trees .crown { flex: 1; min-height: 0; }
.two-trees .badge, .two-trees .open { position: absolute; z-index: 1; }
.two-trees .badge {
  bottom: 0.6em; left: 50%; translate: -50%; padding: 0.15em 0.8em; border-radius: 1em;
  font-weight: 600; white-space: nowrap; color: var(--on-strong); background: var(--take);
  pointer-events: none;
}
.two-trees .open { top: 2.7em; right: 0.6em; }
.two-trees footer {
  grid-column: 1 / -1; display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em 0.8em;
  padding: 0.45em 0.7em; background: var(--panel); border-top: 1px solid var(--rule);
}
.two-trees footer button, .two-trees .open {
  height: 2.2em; padding: 0 0.8em; font: inherit; color: inherit; background: var(--paper);
  border: 1px solid var(--rule); border-radius: 0.45em; cursor: pointer;
}
.two-trees footer .play {
  width: 6em; padding: 0; font-weight: 600; color: var(--on-strong); background: var(--focus);
  border: 0;
}
.two-trees .play svg { width: 0.8em; margin-right: 0.45em; fill: currentColor; }
.two-trees input { flex: 1 1 6em; min-width: 0; accent-color: var(--focus); }
.two-trees .key {
  display: flex; flex-wrap: wrap; gap: 0 0.8em; margin: 0; padding: 0; font-size: 0.93em;
}
.two-trees .key li { display: flex; align-items: center; gap: 0.25em; }
@container (max-width: 620px) {
  .two-trees { grid-template: repeat(2, minmax(0, 1fr)) auto / minmax(0, 1fr); min-height: 540px; }
  .two-trees section + section { border-left: 0; border-top: 1px solid var(--rule); }
  .two-trees .key { order: 1; width: 100%; }
  .two-trees .enlarge { display: none; }
}`;
