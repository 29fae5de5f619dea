"""The examples in the README and the manual run as written.

A `pycon` block is a doctest. A `console` block runs its `symfuzz` commands, and `...` in its output
stands for anything. A block whose fence names a file, such as ```toml paper.toml, is saved first.
"""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import symfuzz as sf

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, run, tmp_path):
    if (ROOT / "examples").exists():
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
    python = ""
    for language, name, body in re.findall(
        r"^```(\w+) ?(\S*)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S
    ):
        if name:
            (tmp_path / name).write_text(body, "utf-8")
        python += f"{body}\n" * (language == "pycon")
        for command, expected in re.findall(r"^\$ symfuzz (.*)\n((?:(?!\$ ).*\n)*)", body, re.M):
            result = run(*shlex.split(command))
            assert expected or result.status == 0, result.err
            got = result.out + result.err
            assert doctest.OutputChecker().check_output(expected or "...", got, FLAGS), f"{command}\n{got}"
    test = doctest.DocTestParser().get_doctest(python, {}, page.name, str(page), 0)
    assert doctest.DocTestRunner(optionflags=FLAGS).run(test).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_interface_page_lists_what_is_exported():
    table = (ROOT / "docs/interface.md").read_text("utf-8").partition("|---|---|")[2].partition("\n\n")[0]
    assert sorted(re.findall(r"`(\w+)`", table)) == sf.__all__
    assert all(getattr(sf, name).__doc__ for name in sf.__all__)
