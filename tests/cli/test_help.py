import re
import shlex

import pytest

import harness


def test_every_command_is_listed():
    assert len(harness.commands()) == 16


@pytest.mark.parametrize("command", ["", *harness.commands()])
def test_help_fits_a_screen_and_ends_with_an_example(command):
    lines = harness.run(*command.split(), "--help").stdout.splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 80
    assert lines[-2] == "Example:" and lines[-1].startswith(f"  adit {command}")
    # Options are read in order, so a wrong one would be refused before the last.
    assert harness.run(*shlex.split(lines[-1])[1:], "--help").stdout.startswith("Usage: ")


@pytest.mark.parametrize("typed, meant", [("verfy", "adit verify"), ("occurences", "adit occurrences"),
                                          ("report g r --limt 3", "--limit")])
def test_a_slip_gets_a_suggestion(typed, meant):
    assert f"did you mean {meant}?" in harness.refusal(*typed.split())


def test_the_version_names_what_is_in_use():
    assert re.fullmatch(r"adit [\d.]+\nvector path: \w+\nMPI: .*\d\.\d.*\noneTBB: [\d.]+\nHDF5: [\d.]+\n",
                        harness.run("--version").stdout)
