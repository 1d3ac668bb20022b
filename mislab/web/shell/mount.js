// Streamlit calls this whenever the data changes. The player's code comes in a component of its
// own, so that it is sent only once.

export default async function mount({ parentElement, data, setStateValue, setTriggerValue }) {
  if (!globalThis.MislabPlayer) {
    await new Promise((resolve) =>
      addEventListener("mislab-player-ready", resolve, { once: true }),
    );
  }
  parentElement.player ??= new globalThis.MislabPlayer(parentElement);
  parentElement.player.update(JSON.parse(data.json), {
    send: (place) => setStateValue("place", place),
    pick: (choice) => setTriggerValue("pick", choice),
  });
  return () => {
    // Streamlit also cleans up after a call that a newer one overtook, with the player still on show.
    if (parentElement.isConnected) return;
    parentElement.player?.destroy();
    parentElement.player = null;
  };
}
