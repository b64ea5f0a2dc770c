import pytest

from support import SHARED


@pytest.fixture(scope="session")
def shared_data():
    """The folder of real files, which is not part of the repository."""
    if not (SHARED / "data").is_dir():
        pytest.skip("../shared/data is absent: the real source files are not in the repository")
    return SHARED / "data"
