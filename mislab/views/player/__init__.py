"""What the player in the browser is given: frames, the timeline and the tree."""
