import json
import os
import signal
import socket
import sys
from pathlib import Path

import pytest

from mitigation.desk.serving.children import MOST_RESTARTS, Child
from mitigation.rules.errors import Refusal

pytestmark = pytest.mark.slow
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads the process table from /proc")

PROBE = {"DJANGO_SETTINGS_MODULE": "tests.desk.probe.settings"}


def state_and_parent(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[:2]
    except OSError:
        return ["Z", ""]


def children_of(server):
    pids = [int(path.name) for path in Path("/proc").glob("[0-9]*")]
    return {pid for pid in pids if state_and_parent(pid)[1] == str(server.process.pid)}


def any_alive(pids):
    return any(state_and_parent(pid)[0] != "Z" for pid in pids)


def finished_job(server):
    server.until(lambda: json.loads(server.get("/probe/latest"))["state"] == "done")
    return json.loads(server.get("/probe/latest"))


@on_linux
def test_serve_runs_jobs_in_a_real_worker_and_ctrl_c_leaves_nothing(start):
    server = start("serve", "--port", "0", **PROBE)
    link = server.says(r"http://\S+secret=\S+")
    assert "Create the administrator" in server.get(link.removeprefix(server.address))
    assert "--navy" in server.get("/static/desk.css")

    assert json.loads(server.get("/probe/queue"))["woken_at"], "the web thread did not reach the broker"
    job = finished_job(server)
    worker = int(job["message"])
    assert worker in children_of(server)
    assert job["result_url"] == server.address

    second = start("serve", "--port", "0")
    assert second.ends() == 1
    assert "Another copy is already serving" in second.output

    os.kill(worker, signal.SIGKILL)
    server.says("The screens worker stopped")
    server.get("/probe/lose")
    assert int(finished_job(server)["message"]) in children_of(server) - {worker}

    children = children_of(server)
    assert len(children) == 3
    assert server.ends(signal.SIGINT) == 0
    assert not any_alive(children)
    assert server.output.endswith("Stopped.\n")


@on_linux
def test_a_killed_server_leaves_no_orphans_and_a_set_site_url_stands(start):
    behind_proxy = {
        "MITIGATION_SITE_URL": "https://desk.test.example",
        "MITIGATION_TRUSTED_PROXY": "127.0.0.1",
    }
    server = start("serve", "--port", "0", **behind_proxy)
    server.says(r"https://desk\.test\.example/welcome/")
    children = children_of(server)
    assert len(children) == 3
    server.ends(signal.SIGKILL)
    server.until(lambda: not any_alive(children))


def test_a_port_in_use_is_refused_before_the_database_is_made(start, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        server = start("serve", "--port", str(port))
        assert server.ends() == 1
    assert f"Port {port} is in use" in server.output
    assert not list(tmp_path.rglob("*.sqlite3"))


def test_serve_refuses_the_settings_that_let_anyone_sign_in(start):
    server = start("serve", "--port", "0", DJANGO_SETTINGS_MODULE="mitigation.settings.demo")
    assert server.ends() == 1
    assert "let anyone sign in" in server.output


def test_a_child_that_keeps_dying_stops_the_whole():
    child = Child("worker", [sys.executable, "-c", "raise SystemExit(3)"])
    told = []
    for _ in range(MOST_RESTARTS):
        child.wait()
        child.revive(told.append)
    child.wait()
    with pytest.raises(Refusal, match=r"keeps stopping \(exit status 3\)"):
        child.revive(told.append)
    assert len(told) == MOST_RESTARTS
