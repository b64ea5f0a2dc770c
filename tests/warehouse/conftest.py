import pytest

import odd_comuni


@pytest.fixture(scope="session")
def odd(built_once):
    """The awkward comuni in one build, which one of them fails."""

    def recipe(home):
        odd_comuni.import_all(home, home.root / "given")
        return home.dbt("build", "--select", "comune:90*", "--threads", "1", code=1)

    return built_once("odd", recipe)
