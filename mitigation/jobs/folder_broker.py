"""The broker of an installation that has no other: kombu's folder of messages, made safe for several processes.

kombu names a file before it fills it, and a worker that reads it in between stops on the empty text.
"""

from pathlib import Path
from time import time_ns
from typing import Any
from uuid import uuid4

from filelock import BaseFileLock, FileLock
from kombu.transport import filesystem
from kombu.utils.json import dumps

from mitigation.core.storage import unfinished_file


class Channel(filesystem.Channel):
    # kombu's own two base classes name the second argument differently.
    def _put(self, queue: str, message: Any, **_: Any) -> None:  # type: ignore[override]
        folder = Path(self.data_folder_out)
        with unfinished_file(folder) as file:
            file.write(dumps(message).encode())
            file.flush()
            Path(file.name).rename(folder / f"{time_ns()}_{uuid4()}.{queue}.msg")

    def get_table(self, exchange: str) -> Any:
        with self._alone():
            return super().get_table(exchange)

    def _queue_bind(self, *binding: Any) -> None:
        with self._alone():
            super()._queue_bind(*binding)

    def _alone(self) -> BaseFileLock:
        return FileLock(self.control_folder / "lock")


class Transport(filesystem.Transport):
    Channel = Channel
