"""Installed outside the checkout, from a wheel and from a git URL, the demo works."""

import os
import re
import shutil
import signal
import site
import subprocess
import sys
import sysconfig
import venv
from io import BytesIO
from pathlib import Path

import httpx
import pytest
from pypdf import PdfReader

from tests.stack.processes import ROOT, Running

pytestmark = pytest.mark.slow

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir"]


def run(*command, **options):
    environment = {name: os.environ[name] for name in ("PATH", "HOME")}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def repository_of_the_working_tree(folder):
    listed = run(
        "git", "ls-files", "-z", "--cached", "--others", "--exclude-per-directory=.gitignore", cwd=ROOT
    )
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@test.example"]
    for step in (["init"], ["add", "."], ["commit", "--message=The working tree"]):
        run(*git, *step, cwd=folder)
    return folder


def install(requirement, folder):
    """The new environment borrows this one's libraries, but not its link to the checkout."""
    venv.create(folder, symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": folder}))
    (packages / "libraries.pth").write_text("\n".join(site.getsitepackages()))
    python = folder / "bin" / "python"
    run(python, *PIP[1:], "install", *OFFLINE, "--ignore-installed", "--no-compile", requirement, cwd=folder)
    assert run(python, "-c", "import mitigation; print(mitigation.__file__)", cwd=folder).startswith(
        str(packages)
    )
    return folder / "bin" / "mitigation"


def look_around(browser):
    roles = browser.get("/")
    supervisor = re.search(r'value="(supervisor[^"]*@[^"]+)"', roles.text)[1]
    token = browser.cookies["demo_csrftoken"]
    home = browser.post(roles.url, data={"email": supervisor, "csrfmiddlewaretoken": token})
    assert "Example ISO (fictional)" in home.text
    assets = re.findall(r'"(/static/[^"]+)"', home.text)
    assert "--navy" in browser.get("/static/desk.css").text
    assert {browser.get(asset).status_code for asset in assets} == {200}

    cases = browser.get("/api/v1/cases/").json()["results"]
    number, letter = next(
        (case["number"], document)
        for case in cases
        for document in browser.get(f"/api/v1/cases/{case['number']}/").json()["documents"]
        if document["is_letter"]
    )
    assert number in browser.get(f"/cases/{number}/").text
    assert (
        "Example ISO (fictional)"
        in PdfReader(BytesIO(browser.get(letter["url"]).content)).pages[0].extract_text()
    )


def test_the_demo_works_from_a_wheel_and_from_git(tmp_path):
    source = repository_of_the_working_tree(tmp_path / "source")
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, source)
    from_wheel = install(next(tmp_path.glob("*.whl")), tmp_path / "wheel")
    from_git = install(f"git+{source.as_uri()}", tmp_path / "git")
    shutil.rmtree(source)

    # The second finds the market that the first loaded, which saves a minute. It has the same files to load with.
    assert installed_files(tmp_path / "git") == installed_files(tmp_path / "wheel")
    environment = {"MITIGATION_DATA_DIR": str(tmp_path / "data"), "POLARS_MAX_THREADS": "1"}
    for command in (from_wheel, from_git):
        demo = Running([command, "demo", "--port", "0"], environment, tmp_path / "demo.log", cwd=tmp_path)
        try:
            demo.until(
                lambda demo=demo: "is at" in demo.output or demo.process.poll() is not None, seconds=600
            )
            with httpx.Client(
                base_url=demo.address, follow_redirects=True, trust_env=False, timeout=60
            ) as browser:
                look_around(browser)
            assert ("Loading" in demo.output) == (command == from_wheel)
        finally:
            status = demo.ends(signal.SIGTERM)
        assert status == 0, demo.output


def installed_files(folder):
    """Each file with its checksum, as pip recorded them."""
    record = next(folder.glob("lib/*/site-packages/mitigation_desk-*/RECORD")).read_text().splitlines()
    return {line for line in record if line.startswith(("mitigation/", "consultations/", "capacity_audits/"))}
