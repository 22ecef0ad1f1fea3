"""Verdicts, and the rows that show them."""
from dataclasses import replace
from pathlib import Path

import pytest

from suite import table
from suite.adit import Adit
from suite.case import Case, Target
from suite.job import Answer, Job
from suite.judge import FAILED, MET, MISSED, UNDECIDED, WRONG, judge
from suite.measure import Usage
from suite.peers.aadage import Aadage
from suite.peers.peregrine import Peregrine
from suite.peers.tfsm import Tfsm
from suite.runner import Result

ADIT, TFSM, AADAGE = Adit("subgraphs", "g", ""), Tfsm("g", "2", 1), Aadage("g", 2)
CASE = Case(1, "a|b", ADIT, (TFSM,), Target(10), patterns=6)


def ran(job: Job, *times: float, count: int = 6, peak: int = 10**6) -> Result:
    return Result(job, Path(), "", [Usage(t, peak, 0, False) for t in times], [Answer(count, t - 0.5) for t in times])


def timed_out(job: Job, seconds: float) -> Result:
    return Result(job, Path(), "", [Usage(seconds, 10**6, -9, True)])


def test_a_row_holds_the_ratio_of_medians() -> None:
    row = judge(CASE, ran(ADIT, 0.5, 9, 0.25), [ran(TFSM, 600, peak=2_900_000_000)])
    assert table.line(row) == r"| 1 | a\|b | 6 | 500 ms, 1 MB | T-FSM 600 s, 2.9 GB | 1,200× | 10× | met |  |"


@pytest.mark.parametrize("peers, verdict", [
    ([ran(TFSM, 10)], MET),
    ([ran(TFSM, 9.9)], MISSED),
    ([timed_out(TFSM, 10)], MET),
    ([timed_out(TFSM, 9)], UNDECIDED),
    ([timed_out(TFSM, 100), ran(AADAGE, 5)], MISSED),
    ([], UNDECIDED),
    ([ran(TFSM, 10, count=5)], WRONG),
    ([ran(AADAGE, 10, count=5)], MET),
    ([Result(TFSM, Path(), error="signal 11")], FAILED),
])
def test_verdicts(peers: list[Result], verdict: str) -> None:
    assert judge(CASE, ran(ADIT, 1), peers).verdict == verdict


def test_a_timeout_shows_as_a_bound() -> None:
    assert "| ≥ 20× |" in table.line(judge(CASE, ran(ADIT, 1), [timed_out(TFSM, 20)]))
    assert judge(CASE, timed_out(ADIT, 1), [ran(TFSM, 100)]).verdict == FAILED


def test_the_known_count_overrules_an_inexact_peer() -> None:
    assert judge(CASE, ran(ADIT, 1, count=5), [ran(AADAGE, 10, count=5)]).verdict == WRONG


@pytest.mark.parametrize("target", [Target(1, memory_ratio=100), Target(1, memory_bytes=10**6)])
def test_speed_does_not_make_up_for_memory(target: Target) -> None:
    assert judge(replace(CASE, target=target), ran(ADIT, 1), [ran(TFSM, 10, peak=10**7)]).verdict == MISSED


def test_mining_alone_uses_own_timers_and_no_timeout() -> None:
    case = replace(CASE, mining_only=True)
    assert judge(case, ran(ADIT, 1), [ran(TFSM, 5.5)]).speedup == 10
    assert judge(case, ran(ADIT, 1), [timed_out(TFSM, 100)]).verdict == UNDECIDED


def test_peregrine_is_compared_on_its_last_level(tmp_path: Path) -> None:
    (tmp_path / "patterns").write_text('{"edges":[[0,1]]}\n' * 5 + '{"edges":[[0,1],[1,2]]}\n')
    adit, peer = replace(ran(ADIT, 1), folder=tmp_path), Peregrine("g", "2", 1, edges=2)
    assert [judge(CASE, adit, [ran(peer, 10, count=count)]).verdict for count in (1, 6)] == [MET, WRONG]
