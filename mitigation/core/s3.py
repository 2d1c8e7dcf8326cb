"""Files in an S3 bucket, which fail as files in a folder do: with an OSError that says why."""

import errno
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Any

from boto3.exceptions import Boto3Error
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except ClientError as error:
        code = error.response.get("Error", {}).get("Code")
        if code in ("404", "NoSuchKey"):
            raise FileNotFoundError(errno.ENOENT, "the bucket has no such file") from error
        raise OSError(errno.EIO, f"the file store answered {code}") from error
    except (BotoCoreError, Boto3Error) as error:
        raise OSError(errno.EIO, f"the file store cannot be used ({type(error).__name__})") from error


class BucketStorage(S3Storage):
    @_as_os_error()
    def _open(self, name: str, mode: str = "rb") -> File[bytes]:
        """A local copy, so that a reader of zips and workbooks can seek, and meets no network error midway."""
        body = self.bucket.Object(self._normalize_name(name)).get()["Body"]
        copy = TemporaryFile()  # noqa: SIM115 (the caller closes it)
        shutil.copyfileobj(body, copy)
        copy.seek(0)
        return File(copy, name)

    @_as_os_error()
    def _save(self, name: str, content: IO[Any]) -> str:
        return super()._save(name, content)

    @_as_os_error()
    def exists(self, name: str) -> bool:
        return super().exists(name)

    @_as_os_error()
    def size(self, name: str) -> int:
        return super().size(name)

    @_as_os_error()
    def delete(self, name: str) -> None:
        super().delete(name)

    @_as_os_error()
    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        return super().listdir(name)
