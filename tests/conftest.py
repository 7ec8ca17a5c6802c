import pytest

import browser
import stock


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="also run the tests marked long")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--long"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("long")])
        items[:] = [item for item in items if not item.get_closest_marker("long")]


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HELIOMASS_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def installation(tmp_path_factory):
    """The folder of a stock EnergyPlus."""
    return stock.assemble(tmp_path_factory.mktemp("EnergyPlus-25-2-0"))


@pytest.fixture(scope="module")
def chromium():
    """A browser's tab. It is closed after each module, as its event loop would disturb others."""
    with browser.started() as tab:
        yield tab
