import os
from collections import Counter


def pytest_collection_modifyitems(items):
    """With ADIT_TURN, a test that takes turns runs on every other one of its cases."""
    if "ADIT_TURN" not in os.environ:
        return
    seen = Counter()

    def is_due(item):
        seen[item.function] += 1
        return not item.get_closest_marker("takes_turns") or (seen[item.function] + int(os.environ["ADIT_TURN"])) % 2

    items[:] = filter(is_due, items)
