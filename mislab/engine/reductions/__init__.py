"""The reduction rules. Each applies itself at one place, notes its witness, and says if it did."""
