from itertools import count

import pytest

from mitigation.market.reading.problems import FilesRefused
from mitigation.market.services import import_paths
from tests.market.samples import as_bytes


@pytest.fixture
def saved(tmp_path):
    serial = count()

    def save(content, name="file.csv"):
        path = tmp_path / str(next(serial)) / name
        path.parent.mkdir()
        path.write_bytes(as_bytes(content))
        return path

    return save


@pytest.fixture
def load(db, saved):
    return lambda content, name="file.csv", **options: import_paths([saved(content, name)], **options)


@pytest.fixture
def refused(load):
    """The problems for which a file is refused."""

    def problems(*args, **options):
        with pytest.raises(FilesRefused) as refusal:
            load(*args, **options)
        return refusal.value.problems

    return problems
