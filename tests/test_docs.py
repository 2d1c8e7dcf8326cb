"""The manual names only things that exist, and leaves out none that a user needs."""

import ast
import re
from functools import cache
from pathlib import Path
from pkgutil import resolve_name

from django.core.management import get_commands
from drf_spectacular.generators import EndpointEnumerator

from mitigation.cli import OWN_PACKAGES
from mitigation.market.exports import EXPORTS
from mitigation.market.registry import KEEPERS
from mitigation.rules.calculators import CALCULATORS
from tests.manual.pages import fresh_pages

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def coverage_rows():
    lines = (ROOT / "docs" / "tariff-coverage.md").read_text().splitlines()
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines if line.startswith("| 23")]


@cache
def names_in(module):
    statements = ast.parse(module.read_text()).body
    targets = [
        target for node in statements for target in getattr(node, "targets", [getattr(node, "target", node)])
    ]
    return {getattr(target, "name", getattr(target, "id", None)) for target in targets}


def exists(reference):
    path, name = reference.split("::")
    return (ROOT / path).is_file() and name in names_in(ROOT / path)


def test_the_coverage_table_has_no_dead_reference():
    references = [cell for row in coverage_rows() for cell in row[2:] if cell]
    assert len(references) > 100
    assert [reference for reference in references if not exists(reference)] == []


def test_the_code_that_the_developers_pages_name_exists():
    text = "".join((ROOT / "docs" / page).read_text() for page in ("architecture.md", "extending.md"))
    names = re.findall(r"`((\w+)(?:\.\w+)+)`", text)
    in_mitigation = [f"mitigation.{name}" for name, first in names if (ROOT / "mitigation" / first).is_dir()]
    assert len(in_mitigation) > 40
    for name in [*in_mitigation, *(name for name, first in names if first in OWN_PACKAGES)]:
        resolve_name(name)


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


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    links = [
        (page, (page.parent / path).resolve() if path else page, anchor)
        for page in PAGES
        for path, anchor in re.findall(r"]\(([^)#:]*)#?([^):]*)\)", page.read_text())
    ]
    dead = [
        f"{page.name}: {target.name}#{anchor}"
        for page, target, anchor in links
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert dead == []
    assert set(PAGES[1:]) <= {target for page, target, _ in links if page == PAGES[0]}


def test_what_comes_from_the_declarations_is_up_to_date():
    stale = [page.name for page, text in fresh_pages().items() if page.read_text() != text]
    assert stale == [], "Run scripts/docs."


def left_out(page, names):
    """The names that no code span of the page begins with."""
    begun = set(re.findall(r"`([\w/-]+)", (ROOT / "docs" / page).read_text()))
    return sorted(set(names) - begun)


def test_every_script_command_and_setting_is_listed():
    scripts = [f"scripts/{script.name}" for script in (ROOT / "scripts").iterdir()]
    commands = [name for name, app in get_commands().items() if app.startswith(OWN_PACKAGES)]
    source = "".join(module.read_text() for module in (ROOT / "mitigation" / "settings").glob("*.py"))
    settings = re.findall(r'environ\w*\.get\("(\w+)"', source) + re.findall(r"MITIGATION_\w+", source)
    assert len(settings) > 15
    assert left_out("operations.md", [*scripts, *commands, *settings]) == []


def test_every_layout_and_export_is_listed():
    assert left_out("layouts.md", [*KEEPERS, *EXPORTS]) == []


def test_every_calculator_is_listed():
    assert left_out("calculators.md", CALCULATORS) == []


def test_the_api_routes_listed_exist_and_no_collection_is_left_out():
    def plain(address):
        return re.sub(r"{\w+}", "{}", address.removeprefix("/api/v1/"))

    routes = {plain(path) for path, *_ in EndpointEnumerator().get_api_endpoints() if "/v1/" in path}
    page = (ROOT / "docs" / "api-routes.md").read_text()
    listed = {plain(address) for address in re.findall(r"`(\w[\w{}/-]*/)[?`]", page)}
    assert sorted(listed - routes) == []
    assert sorted({route.split("/")[0] for route in routes} - {each.split("/")[0] for each in listed}) == []


def test_the_words_in_bold_on_the_roles_pages_are_on_the_desks_pages():
    sources = [*(ROOT / "templates").rglob("*.html")]
    sources += [module for package in OWN_PACKAGES for module in (ROOT / package).rglob("*.py")]
    said = "".join(source.read_text() for source in sources)
    # A button may begin with one verb for the ISO and another for a Market Party.
    said = re.sub(r'{{ user.is_iso\|yesno:"\w+,(\w+)" }}( [^<]*)', r"\g<0>\1\2", said).lower()
    pages = " ".join(" ".join(page.read_text() for page in (ROOT / "docs" / "roles").iterdir()).split())
    assert sorted({words for words in re.findall(r"\*\*(.+?)\*\*", pages) if words.lower() not in said}) == []
