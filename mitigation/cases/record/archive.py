"""The zip file. A copy is made for one audience, and holds only what that audience may read."""

import hashlib
import re
from collections.abc import Iterator
from tempfile import TemporaryFile
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from mitigation.accounts.models import User
from mitigation.cases import letters
from mitigation.cases.models import Audience, Case, Document
from mitigation.cases.record.chronology import chronology
from mitigation.core import files
from mitigation.rules.errors import Refusal

CHECKSUMS = "SHA256SUMS.txt"
COPIES = {Audience.ISO: "ISO’s copy", Audience.MMU: "MMU’s copy", Audience.PARTY: "Market Party’s copy"}


def copies_for(user: User) -> dict[Audience, str]:
    """The user's own comes first. The ISO can also make the others', to hand over."""
    return COPIES if user.is_iso else {Audience.of(user): COPIES[Audience.of(user)]}


def archive(case: Case, audience: Audience) -> IO[bytes]:
    file, checksums = TemporaryFile(), []  # noqa: SIM115 - the response closes it
    with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
        for path, content in _contents(case, audience):
            zipped.writestr(path, content)
            checksums.append(f"{hashlib.sha256(content).hexdigest()}  {path}\n")
        zipped.writestr(CHECKSUMS, "".join(checksums))
    file.seek(0)
    return file


def _contents(case: Case, audience: Audience) -> Iterator[tuple[str, bytes]]:
    # Numbered within the copy: two documents may share a name, and a gap would betray one that is withheld.
    documents = {
        document: f"documents/{number:03d} {_file_name(document.name)}"
        for number, document in enumerate(case.documents.for_audience(audience, case.party_id), start=1)
    }
    yield "chronology.pdf", letters.to_pdf(chronology(case, audience, COPIES[audience], documents))
    for document, path in documents.items():
        yield path, _as_filed(document)
    for enclosure in case.workflow.calculations(case, audience) if case.workflow.calculations else ():
        parts = filter(None, ["calculations", enclosure.folder, enclosure.name])
        yield "/".join(map(_file_name, parts)), enclosure.content


def _as_filed(document: Document) -> bytes:
    try:
        return files.read_intact(document.path, document.name)
    except files.DamagedFile as damage:
        raise Refusal(f"The record cannot be made: {damage}") from None


def _file_name(name: str) -> str:
    """One that every system can unpack, and that stays in its folder."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name)[-150:].strip(". ") or "_"
