"""The package as a guest in an interpreter: signals, threads, memory, and other libraries."""
import os
import pickle
import pty
import select
import signal
import subprocess
import sys

import adit
import pytest

import harness
import processes
import workloads

FOLLOWS = harness.ROOT / "examples" / "follows"


def python(script, *args, **options):
    done = subprocess.run([sys.executable, "-c", script, *map(str, args)], capture_output=True, text=True, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("call", ["adit.subgraphs(graph, min_support=20)", "adit.explore(graph, time_limit='1h')",
                                  "adit.subgraphs(graph, top=200).rank(shuffles=100000)"])
def test_ctrl_c_raises_and_the_interpreter_goes_on(call, tmp_path):
    script = f"""import adit, sys
graph = adit.Graph.read(sys.argv[1])
try:
    print(flush=True)
    while True:
        {call}
except KeyboardInterrupt:
    print(len(adit.subgraphs(graph, top=3)))"""
    with subprocess.Popen([sys.executable, "-c", script, workloads.endless(tmp_path)[1]], stdout=subprocess.PIPE,
                          text=True) as process:
        try:
            process.stdout.readline()
            start = processes.cpu_seconds(process.pid)
            processes.wait_until(lambda: processes.cpu_seconds(process.pid) > start + 0.5)
            process.send_signal(signal.SIGINT)
            assert (process.communicate(timeout=60)[0], process.returncode) == ("3\n", 0)
        finally:
            process.kill()


def test_other_threads_and_their_searches_run_during_a_search(tmp_path):
    script = """import adit, os, sys, threading, time
graph = adit.Graph.read(sys.argv[1])
threading.Thread(target=adit.subgraphs, args=[graph], kwargs=dict(min_support=20, count=True, threads=2)).start()
time.sleep(0.3)
print([len(adit.subgraphs(sys.argv[2], top=top, threads=1)) for top in (1, 2, 3)], flush=True)
os._exit(0)"""
    assert python(script, workloads.endless(tmp_path)[1], FOLLOWS, timeout=100) == "[1, 2, 3]\n"


def test_a_pool_of_forked_processes_searches(tmp_path):
    script = """import adit, multiprocessing, pandas
edges = pandas.DataFrame({"source": range(20_000), "target": range(1, 20_001)})
graph = adit.Graph.from_pandas(edges, pandas.DataFrame({"id": range(20_001), "kind": "a"}))
def search(top):
    return adit.subgraphs(graph, top=top, threads=2)
for _ in range(3):
    search(1).to_pandas()
    with multiprocessing.get_context("fork").Pool(2) as pool:
        print([len(found) for found in pool.map(search, [1, 2, 3])])"""
    assert python(script, timeout=200) == "[1, 2, 3]\n" * 3


def test_a_fork_during_a_search_raises_at_once(tmp_path):
    script = """import adit, os, sys, threading, time
graph = adit.Graph.read(sys.argv[1])
threading.Thread(target=adit.subgraphs, args=[graph], kwargs=dict(min_support=20, count=True), daemon=True).start()
start = time.process_time()
while time.process_time() < start + 0.3:
    time.sleep(0.01)
if os.fork():
    sys.exit(os.wait()[1])
try:
    adit.subgraphs(graph, top=1)
except OSError as error:
    print("spawn" in str(error), flush=True)
os._exit(0)"""
    assert python(script, workloads.endless(tmp_path)[1], timeout=200) == "True\n"


def test_the_interpreter_exits_while_a_daemon_thread_searches(tmp_path):
    script = """import adit, sys, threading, time
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
slow = Slow()
threading.Thread(target=adit.subgraphs, args=[sys.argv[1]], kwargs=dict(min_support=20, count=True),
                 daemon=True).start()
time.sleep(0.3)
print("done")"""
    assert python(script, workloads.endless(tmp_path)[1], timeout=200) == "done\n"


@pytest.mark.parametrize("way", ["pickle.loads(pickle.dumps(thing, 0))", "pickle.loads(pickle.dumps(thing))",
                                 "copy.copy(thing)", "copy.deepcopy(thing)"])
def test_graphs_results_and_patterns_pickle_and_copy(way):
    script = f"""import adit, copy, pickle, sys
def again(thing):
    return {way}
graph = adit.Graph.read(sys.argv[1], undirected=True)
found = adit.subgraphs(graph, top=20)
assert list(adit.subgraphs(again(graph), top=20)) == list(found) and repr(again(graph)) == repr(graph)
for result in found, found.rank(), adit.explore(graph), adit.recurrent(sys.argv[2], min_vertices=1):
    twin = again(result)
    assert list(twin) == list(result) != [] and (twin.command, twin.account) == (result.command, result.account)
    assert twin.verify() and twin._repr_html_() == result._repr_html_() and repr(twin) == repr(result)
    assert again(result[0]) == result[0] and repr(again(result[0])) == repr(result[0])
print(again(found.verify()).passed)"""
    assert python(script, FOLLOWS, FOLLOWS.with_name("wards")) == "True\n"


def test_nothing_is_saved_over_what_it_was_read_from(tmp_path):
    store, table, result = tmp_path / "graph.h5", tmp_path / "edges.csv", tmp_path / "found.jsonl"
    table.write_text("source,target\n1,2\n")
    adit.Graph.read(FOLLOWS).save(store)
    graph = adit.Graph.read(store)
    found = adit.subgraphs(graph, top=3, output=result)
    before = [path.read_bytes() for path in (store, table, result)]
    for save, path in ((adit.Graph.read(table).save, table), (graph.shuffled().save, store), (found.save, store),
                       (found.report, store), (adit.explore(graph).save, store), (adit.explore(graph).report, store),
                       (pickle.loads(pickle.dumps(graph)).save, store),
                       (adit.Result.read(result, graph).rank(top=1).save, result)):
        with pytest.raises(adit.InputError, match="would replace the input"):
            save(path)
    with pytest.warns(UserWarning, match="partial-found.jsonl"):
        adit.subgraphs(graph, min_support=1, max_patterns=1, output=result)
    assert [path.read_bytes() for path in (store, table, result)] == before
    adit.Graph.read(FOLLOWS).save(store)


def test_progress_shows_on_a_terminal_alone(tmp_path):
    script = "import adit, sys; adit.subgraphs(sys.argv[1], min_support=20, time_limit=float(sys.argv[2]), count=True)"
    words = [sys.executable, "-c", script, workloads.endless(tmp_path)[1]]
    assert subprocess.run([*words, "1.5"], capture_output=True, check=True).stderr == b""
    screen, terminal = pty.openpty()
    with subprocess.Popen([*words, "100"], stderr=terminal) as process:
        shown = os.read(screen, 1000) if select.select([screen], [], [], 90)[0] else b""
        process.kill()
    assert shown.startswith(b"\r") and b"patterns" in shown


def test_a_damaged_store_raises(tmp_path):
    adit.Graph.read(FOLLOWS).save(tmp_path / "whole")
    whole = (tmp_path / "whole").read_bytes()
    for start in range(8, len(whole), len(whole) // 60):
        (tmp_path / f"{start}.h5").write_bytes(whole[:start] + b"\xff" * 24 + whole[start + 24:])
    script = """import adit, glob
for name in [*glob.glob("*.h5"), "whole"]:
    try:
        print(len(adit.subgraphs(name, top=3)))
    except adit.InputError as error:
        print("refused" * str(error).startswith(name))"""
    outcomes = python(script, cwd=tmp_path).split("\n")[:-1]
    assert outcomes.count("refused") > 5 and set(outcomes) == {"refused", "3"} and outcomes[-1] == "3"


@pytest.mark.parametrize("order", ["adit, h5py", "h5py, adit"])
def test_it_works_beside_h5py_and_without_mpi(order, tmp_path):
    script = f"""import sys, {order}
other = h5py.File("other.h5", "w")
adit.Graph.read(sys.argv[1]).save("graph.h5")
with h5py.File("graph.h5") as store:
    other["copy"] = store["edges/targets"][:]
    print(len(adit.subgraphs("graph.h5", top=3)), len(other["copy"]) > 0, "absent" in store)
print("libmpi" in open("/proc/self/maps").read())"""
    assert python(script, FOLLOWS, cwd=tmp_path, env={**os.environ, "OMPI_COMM_WORLD_SIZE": "2"}) == \
        "3 True False\nFalse\n"


def test_importing_it_imports_no_other_library():
    assert python("import adit, sys; print({'numpy', 'pandas', 'networkx', 'scipy'} & set(sys.modules))") == "set()\n"


def test_a_large_result_spills(tmp_path):
    script = """import adit, re, sys
found = adit.subgraphs(sys.argv[1], min_support=1, max_patterns=900_000, memory="48M", spill=sys.argv[2], threads=2)
print(len(found), found[-1].support > 0, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
found.save(sys.argv[2] + "/found.jsonl")"""
    count, is_read, peak_kib = python(script, workloads.molecules(tmp_path / "in"), tmp_path).split()
    size = (tmp_path / "found.jsonl").stat().st_size
    (tmp_path / "found.jsonl").unlink()
    assert (count, is_read) == ("900000", "True") and int(peak_kib) * 1024 < size / 2
