"""The manual names only things that exist."""

import ast
import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def coverage_rows():
    lines = (ROOT / "docs" / "tariff-coverage.md").read_text().splitlines()
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines if line.startswith("| 23")]


def exists(reference):
    path, name = reference.split("::")
    if not (ROOT / path).is_file():
        return False
    statements = ast.parse((ROOT / path).read_text()).body
    targets = [
        target for node in statements for target in getattr(node, "targets", [getattr(node, "target", node)])
    ]
    return name in {getattr(target, "name", getattr(target, "id", None)) for target in targets}


def test_the_coverage_table_has_no_dead_reference():
    references = [cell for row in coverage_rows() for cell in row[2:] if cell]
    assert len(references) > 100
    assert [reference for reference in references if not exists(reference)] == []


def test_each_row_has_code_and_a_test_or_says_why_not():
    reasons = ("Needs no code:", "Not built:", "The older text's number")
    unexplained = [row[0] for row in coverage_rows() if not (all(row[2:]) or row[1].startswith(reasons))]
    assert unexplained == []


def test_every_section_of_the_tariff_has_a_row(shared):
    text = "\n".join(path.read_text() for path in (shared / "tariff").glob("*.txt"))
    sections = set(
        re.findall(r"^[\s#*\-_>]*(23(?:\.\d+)+)", re.sub(r"\[bookmark[^]]*]", "", text), re.MULTILINE)
    )
    listed = {row[0] for row in coverage_rows()}
    not_built = tuple(f"{row[0]}." for row in coverage_rows() if row[1].startswith("Not built:"))
    assert len(sections) > 150
    assert sorted(section for section in sections - listed if not section.startswith(not_built)) == []


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    links = [(page, link) for page in PAGES for link in re.findall(r"]\(([^)#:]+)[)#]", page.read_text())]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []
    assert set(PAGES[1:]) <= {ROOT / link for page, link in links if page == PAGES[0]}
