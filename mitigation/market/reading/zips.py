"""Opening a zip only once it is known that doing so is cheap."""

import struct
from io import SEEK_END
from typing import IO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from mitigation.market.reading import limits
from mitigation.market.reading.problems import Unreadable

TOO_MANY = f"The zip lists too many files: the most is {limits.FILES:,}. Import the data in parts."
# The records that end a zip, and the longest comment that may follow them.
TAIL_BYTES = 66_000
# How each of those records begins, and where it gives the size of the directory. Zip64's prevails.
END_RECORDS = {b"PK\x06\x06": struct.Struct("<40xQ"), b"PK\x05\x06": struct.Struct("<12xL")}


def opened_zip(stream: IO[bytes]) -> ZipFile:
    size = stream.seek(0, SEEK_END)
    stream.seek(max(size - TAIL_BYTES, 0))
    # zipfile builds an object for every entry before they can be counted.
    if limits.ZIP_DIRECTORY_BYTES < _directory_bytes(stream.read()) <= size:
        raise Unreadable(TOO_MANY)
    archive = ZipFile(stream)
    for member in archive.infolist():
        if not 0 <= member.header_offset < size:
            raise BadZipFile
        if member.flag_bits & 1:
            raise Unreadable("The zip has a password. Unpack it, and import its files.")
        # zipfile unpacks the other methods with no bound on memory, or not at all.
        if member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise Unreadable(
                "The zip is packed by a method other than Deflate. Unpack it, and import its files."
            )
    return archive


def open_member(archive: ZipFile, member: ZipInfo) -> IO[bytes]:
    # Before Python 3.12.9, opening one member loses its place if a thread reads another meanwhile.
    with archive._lock:  # type: ignore[attr-defined]
        return archive.open(member)


def _directory_bytes(tail: bytes) -> int:
    for mark, record in END_RECORDS.items():
        if 0 <= (start := tail.rfind(mark)) <= len(tail) - record.size:
            return int(record.unpack_from(tail, start)[0])
    return 0
