"""What "best" means for each miner."""


def grade(record):
    """Less for a better record."""
    if "volume" in record:
        return -record["volume"]
    if "steps" in record:
        return -record["support"], -len(record["steps"])
    if "labels" in record:
        return -record["vertex_count"]
    return -record["support"], len(record["vertices"]), len(record["edges"]), sum(map(len, record["vertices"]))
