"""Output goes through descriptors, pipes and links as it does with other Unix tools."""
import os
import socket
import subprocess

import pytest

import harness

MINE = ["subgraphs", harness.ROOT / "examples" / "follows", "--min-support", 3]


@pytest.fixture(scope="module")
def expected():
    return harness.run(*MINE).stdout


@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1", "link"])
@pytest.mark.parametrize("mode", "aw")
def test_a_redirected_log_keeps_its_lines(path, mode, expected, tmp_path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    with open(tmp_path / "log", mode) as log:
        print("before", file=log, flush=True)
        subprocess.run(harness.command(*MINE, "-o", path), stdout=log, cwd=tmp_path, check=True)
        print("after", file=log)
    assert (tmp_path / "log").read_text() == f"before\n{expected}after\n"
    assert sorted(file.name for file in tmp_path.iterdir()) == ["link", "log"]


def test_a_socket_takes_the_output_and_a_descriptor_for_reading_does_not(expected, tmp_path):
    near, far = socket.socketpair()
    with near, far:
        harness.run(*MINE, "-o", f"/dev/fd/{far.fileno()}", pass_fds=[far.fileno()])
        assert near.recv(1 << 16).decode() == expected
    with open(harness.write_files(tmp_path, {"kept": "kept"}) / "kept") as source:
        assert "/dev/stdin" in harness.refusal(*MINE, "-o", "/dev/stdin", stdin=source)
    assert (tmp_path / "kept").read_text() == "kept"


def test_links_stay_links_and_a_private_file_stays_private(expected, tmp_path):
    (tmp_path / "far").mkdir()
    (tmp_path / "first").symlink_to("far/second")
    (tmp_path / "far" / "second").symlink_to("found")
    for _ in "dangling", "whole":
        harness.run(*MINE, "-o", tmp_path / "first")
        assert (tmp_path / "first").is_symlink() and (tmp_path / "far" / "found").read_text() == expected
        mode = os.stat(tmp_path / "first").st_mode & 0o777
        os.chmod(tmp_path / "first", 0o600)
    assert mode == 0o600
    (tmp_path / "loop").symlink_to("loop")
    assert "loop" in harness.refusal(*MINE, "-o", tmp_path / "loop")


@pytest.mark.parametrize("words", [["import", MINE[1]], ["generate", "social", "--scale", 0.01]])
def test_other_commands_write_through_a_descriptor_too(words, tmp_path):
    harness.run(*words, "-o", tmp_path / "graph.h5")
    with open(tmp_path / "redirected", "wb") as out:
        subprocess.run(harness.command(*words, "-o", "/dev/fd/1"), stdout=out, check=True)
    assert (tmp_path / "redirected").read_bytes() == (tmp_path / "graph.h5").read_bytes()
