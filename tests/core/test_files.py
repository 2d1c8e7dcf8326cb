import hashlib
import resource

import polars as pl
import pytest
from django.core.files.base import ContentFile

from mitigation.core import files
from mitigation.core.storage import FolderStorage
from mitigation.rules.errors import Refusal


@pytest.fixture(autouse=True)
def _storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path


def test_the_same_content_is_kept_once_under_its_checksum(tmp_path):
    path = files.keep("letters", b"text", ".pdf")
    assert files.keep("letters", b"text", ".pdf") == path
    assert files.checksum(path) == hashlib.sha256(b"text").hexdigest()
    assert len(list(tmp_path.rglob("*.pdf"))) == 1


@pytest.mark.parametrize("damaged", [b"who", b"whole test"])
def test_a_damaged_copy_is_not_taken_for_the_file(tmp_path, damaged):
    first = files.keep("letters", b"whole text", ".pdf")
    (tmp_path / first).write_bytes(damaged)
    second = files.keep("letters", b"whole text", ".pdf")
    assert files.read(second) == b"whole text"
    assert files.checksum(second) == files.checksum(first)


def test_storage_that_fails_is_a_refusal(tmp_path):
    (tmp_path / "letters").touch()
    with pytest.raises(Refusal, match="could not be stored"):
        files.keep("letters", b"text")


def test_a_full_disk_leaves_no_part_of_a_file_while_the_error_is_held(tmp_path):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, before[1]))
    try:
        with pytest.raises(OSError, match="File too large") as held:
            FolderStorage(tmp_path).save("letter", ContentFile(b"text" * 100))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert held.value
    assert list(tmp_path.iterdir()) == []


def test_a_frame_comes_back_as_it_went_in():
    frame = pl.DataFrame({"cents": [2**40, None]})
    assert files.read_frame(files.keep_frame("days", frame)).equals(frame)
