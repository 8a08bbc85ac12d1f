"""The installed program in a real terminal, where keys are decoded and connections drop."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("tmux"), reason="needs tmux")
PROGRAM = shlex.quote(str(Path(sys.executable).with_name("restaff")))


def until(condition, describe=str):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline, describe()
        time.sleep(0.1)
    return found


@pytest.fixture
def tmux(tmp_path):
    def run(*arguments):
        command = ["tmux", "-u", "-f", os.devnull, "-L", f"restaff-test-{os.getpid()}", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8", cwd=tmp_path, timeout=30).stdout

    run("new-session", "-d", "-s", "keeps-the-server-up", "sleep 300")
    run.shows = lambda words: until(lambda: words in run("capture-pane", "-p"), lambda: run("capture-pane", "-p"))
    yield run
    run("kill-server")


def living():
    """Each process that has not ended, with its parent."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True).splitlines()
    return {int(pid): int(parent) for pid, parent, state in map(str.split, table) if not state.startswith("Z")}


def test_keys_typed_during_start_up_then_a_kill_then_a_resume(tmux):
    tmux("new-session", "-d", "-x", "80", "-y", "24", f"LANG=C.UTF-8 exec {PROGRAM} demo")
    tmux("send-keys", "/161", "Enter", "Down", "Down", "Down", "Down", "x", "s")
    tmux.shows("MTH161-A  MTH 161  P.N.  MWF 8:10-9:05    MTH 161  M.M.  MWF 8:10-9:05")
    app = int(tmux("display", "-p", "#{pane_pid}"))
    solvers = {pid for pid, parent in living().items() if parent == app}
    assert solvers
    os.kill(app, signal.SIGKILL)
    until(lambda: solvers.isdisjoint(living()))

    tmux(
        "new-session", "-d", "-x", "80", "-y", "24", f"LANG=C.UTF-8 NO_COLOR=1 {PROGRAM} demo; echo status $?; sleep 60"
    )
    tmux.shows("[x] Cancel MTH161-E")
    assert not any(f"[{colour}m" in tmux("capture-pane", "-p", "-e") for colour in range(30, 38))
    tmux("send-keys", "q")
    tmux.shows("status 0")


def test_it_ends_with_its_terminal_even_if_no_signal_says_so(tmux):
    tmux("new-session", "-d", "-x", "80", "-y", "24", f"trap '' HUP; exec {PROGRAM} demo")
    tmux.shows("q Quit")
    app = int(tmux("display", "-p", "#{pane_pid}"))
    assert app in living()
    tmux("kill-server")
    until(lambda: app not in living())
