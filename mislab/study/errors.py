"""What can go wrong in a study."""


class StudyError(ValueError):
    """A study cannot start or go on. The message says why; finished runs are kept."""


class DisagreementError(RuntimeError):
    """Two runs contradict each other about a graph's optimum, so one of them is wrong."""
