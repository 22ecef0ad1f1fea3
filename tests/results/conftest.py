import pytest

from browser import Browser
from mined import EXAMPLES, Mined


@pytest.fixture(params=EXAMPLES)
def example(request, tmp_path):
    """A small result of each miner."""
    return Mined.example(request.param, tmp_path)


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    started = Browser(tmp_path_factory.mktemp("downloads"))
    yield started
    started.driver.quit()
