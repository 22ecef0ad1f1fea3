import pytest

from mined import EXAMPLES, Mined


@pytest.fixture(params=EXAMPLES)
def example(request, tmp_path):
    """A small result of each miner."""
    return Mined.example(request.param, tmp_path)
