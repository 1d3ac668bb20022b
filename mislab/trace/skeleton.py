"""The skeleton of a search: a row for each step that opens or closes a node of its tree."""

#: The kinds of row in `Result.skeleton`.
MARKS = (
    *("split", "component", "solved"),
    *("branch", "targeted", "fallback"),
    *("drop", "take", "skip", "prune", "best"),
)
