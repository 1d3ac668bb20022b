"""CPU time. It needs a Unix."""


def cpu_seconds(own: bool = True) -> float:
    """Of the processes that this one has started and that have ended, and perhaps its own."""
    import resource

    whose = [resource.RUSAGE_CHILDREN, *[resource.RUSAGE_SELF] * own]
    return sum(usage.ru_utime + usage.ru_stime for usage in map(resource.getrusage, whose))
