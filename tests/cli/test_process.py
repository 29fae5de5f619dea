"""The command as a process: what it loads, and how it behaves on a terminal."""

import os
import signal
import subprocess
import sys

import pytest


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-v", "-m", "symfuzz", "--help"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "import 'typer'" in loaded
    assert not [name for name in ("sympy", "numpy", "lark", "jinja2") if f"import '{name}'" in loaded]


def test_long_work_shows_progress_and_ctrl_c_ends_it(tmp_path):
    ours, theirs = pytest.importorskip("pty").openpty()
    # It waits for a table that never comes.
    process = subprocess.Popen(
        [sys.executable, "-m", "symfuzz", "solve", "-", "--certificate", "c.json"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=theirs,
        cwd=tmp_path,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: (signal.signal(signal.SIGINT, signal.SIG_DFL), signal.alarm(60)),
    )
    os.close(theirs)
    with process, open(ours, "rb", buffering=0) as terminal:
        shown = b""
        while b"Solving" not in shown:
            shown += terminal.read(4096)
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
        assert b"Traceback" not in terminal.read(65536)
    assert not list(tmp_path.iterdir())
