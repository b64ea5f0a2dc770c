import pytest

from importing.samples import Desk


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
