"""Changes each comparison, constant, sum, min and max of a rule module in turn, and lists what no test notices.

The tests are collected once. Each change is tried on the tests that reach it, quickest first, until one fails.
All of it is one process, because Polars' threads do not survive a fork.
"""

import os
import signal
import sys
import time
from argparse import ArgumentParser
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import pytest

from mitigation.rules.parameters import Parameters
from tests.mutation.mutants import Unimportable, mutants_of

# A change may make a loop endless. It gets this many times its tests' usual CPU time, and a second.
PATIENCE = 5


class OutOfTime(BaseException):
    """Not an Exception, which Hypothesis would catch and try to shrink."""


class Mutating:
    """A pytest plugin that takes the place of its run of the tests."""

    def __init__(self, modules):
        self.modules = modules
        self.failure = None

    def pytest_runtestloop(self, session):
        if session.testsfailed:
            return
        # What counts is what the project's own tests notice, with no file from outside it.
        items = [item for item in session.items if "shared" not in item.fixturenames]
        surveyed = sorted(map(self.survey, items), key=lambda each: each[1])
        tried = survived = 0
        for mutant in (mutant for module in self.modules for mutant in mutants_of(module)):
            reaching = {item: seconds for item, seconds, used in surveyed if mutant.part in used}
            tried += 1
            if not self.is_noticed(mutant, reaching):
                survived += 1
                sys.stdout.write(
                    f"{'survived ' if reaching else 'unreached'} {mutant.place}  {mutant.change}\n"
                )
        pytest.exit(f"{tried - survived} of {tried} changes were noticed", returncode=int(survived > 0))

    def survey(self, item):
        """The test, its CPU time, and the functions and parameters that it uses."""
        files, used = {module.__file__ for module in self.modules}, set()

        def note_call(frame, event, argument):
            if (file := frame.f_code.co_filename) in files:
                used.update([(file,), (file, frame.f_code.co_qualname)])

        def note_parameter(parameters, name):
            used.add((name,))
            return object.__getattribute__(parameters, name)

        started = time.process_time()
        with patch.object(Parameters, "__getattribute__", note_parameter):
            sys.settrace(note_call)
            fails = self.fails(item)
            sys.settrace(None)
        if fails:
            pytest.exit(f"{item.nodeid} fails with nothing changed: {self.failure.exconly()}")
        return item, time.process_time() - started, used

    def is_noticed(self, mutant, seconds):
        with suppress(Unimportable), mutant.in_force():
            signal.setitimer(signal.ITIMER_PROF, 1 + PATIENCE * sum(seconds.values()))
            try:
                return any(map(self.fails, seconds))
            finally:
                signal.setitimer(signal.ITIMER_PROF, 0)
        return True

    def fails(self, item):
        self.failure = None
        for module in self.modules:
            for cached in (each for each in vars(module).values() if hasattr(each, "cache_clear")):
                cached.cache_clear()
        # With the session as the next item, its fixtures stay and all others are torn down.
        item.ihook.pytest_runtest_protocol(item=item, nextitem=item.session)
        return self.failure is not None

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call):
        """Takes the failure away before pytest spends time on describing it."""
        if call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            self.failure, call.excinfo = self.failure or call.excinfo, None

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self):
        return "", "", ""


def out_of_time(number, frame):
    raise OutOfTime


def main():
    parser = ArgumentParser(prog="scripts/mutate", description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="a module under mitigation/rules")
    parser.add_argument("--tests", nargs="+", default=["tests/rules"], help="by default, tests/rules")
    given = parser.parse_args()
    files = [Path(os.path.relpath(file)) for file in given.files]
    if wrong := [file for file in files if not (file.is_file() and file.is_relative_to("mitigation/rules"))]:
        parser.error(f"{wrong[0]} is not a module under mitigation/rules.")
    modules = [import_module(".".join(file.with_suffix("").parts)) for file in files]
    signal.signal(signal.SIGPROF, out_of_time)
    # A screen remembered from before a change would hide it.
    options = ["--ds=tests.settings", "-p", "no:tests.remembered", "--assert=plain", "--capture=no", "-qq"]
    return pytest.main([*options, *given.tests], plugins=[Mutating(modules)])


sys.exit(main())
