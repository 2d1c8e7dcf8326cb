"""The commands in docs/api.md, run as they stand there."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest

from mitigation.accounts.models import User
from mitigation.api.tokens import services as tokens

PAGE = (Path(__file__).parents[3] / "docs" / "api.md").read_text()


@pytest.mark.slow
def test_a_party_files_a_request_with_curl(live_server, desk, tmp_path):
    find, file, read = re.findall(r"```sh\n(curl .*?)```", PAGE, re.DOTALL)
    user, proof = User.objects.get(role="party"), b"120 MMBtu at $31.00\n"
    (tmp_path / "invoice.txt").write_bytes(proof)
    _, secret = tokens.issue(user, name="curl", scope="write", days=1)
    shell = {"PATH": os.environ["PATH"], "HOME": str(tmp_path), "DESK": live_server.url, "TOKEN": secret}

    def run(command, **more):
        done = subprocess.run(
            ["sh", "-c", command], cwd=tmp_path, env=shell | more, capture_output=True, timeout=120
        )
        assert done.returncode == 0, done
        return json.loads(done.stdout)

    posting = str(run(find)["results"][0]["id"])
    receipt = run(file, POSTING=posting)
    assert (receipt["rejection"], receipt["received_at"]) == ("", "2026-03-10T10:00:00-04:00")
    assert run(file, POSTING=posting) == receipt

    case = run(read, CASE=receipt["number"])
    (filed,) = [event for event in case["events"] if "bought intraday" in event["body"]]
    assert (filed["actor"], desk.cases.count()) == (user.name, 1)
    (document,) = case["documents"]
    assert desk.party.get(document["download"]).getvalue() == proof
