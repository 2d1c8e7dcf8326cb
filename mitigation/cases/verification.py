from collections.abc import Iterator

from mitigation.cases import chain
from mitigation.cases.models import Case, Document, RequestDraft
from mitigation.core import files
from mitigation.core.verification import check


@check("Timelines")
def timelines() -> Iterator[str]:
    for case in Case.objects.order_by("pk"):
        yield from chain.faults(case)


@check("Documents")
def documents() -> Iterator[str]:
    filed = Document.objects.values_list("case__number", "name", "path")
    yield from files.faults((f"{number}: {name}", path) for number, name, path in filed)
    yield from files.faults(
        (f"The draft “{draft}”: {file['name']}", file["path"])
        for draft in RequestDraft.objects.all()
        for kept in draft.documents.values()
        for file in kept
    )
