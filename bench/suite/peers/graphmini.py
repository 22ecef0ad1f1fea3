"""GraphMini's `run`, with its `prep` in the same folder. It compiles each query, which is not timed."""
import shutil
from dataclasses import dataclass
from pathlib import Path

from suite.convert.cache import cached, run_converter
from suite.convert.edges import to_pairs
from suite.job import Answer, Job, Places, find
from suite.shapes import Shape


@dataclass(frozen=True)
class GraphMini(Job):
    title = "GraphMini"
    option = "graphmini"

    graph: str
    shape: Shape
    scheduler: str = "graphmini"
    threads: int = 1
    reorders: bool = True

    def command(self, places: Places) -> list[str | Path]:
        run, source = places.programs[self.option].resolve(), places.graph(self.graph)

        def prepare(folder: Path) -> None:
            folder.mkdir()
            to_pairs(source, folder / "snap.txt")
            run_converter(run.with_name("prep"), f"--path_to_graph={folder}")

        def compile_query(target: Path) -> None:
            # It would also run the query, with no limit, if it had more of the graph than its sizes.
            sizes = graph.with_suffix(".sizes")
            sizes.mkdir(exist_ok=True)
            shutil.copy(graph / "meta.txt", sizes)
            run_converter(run, "--graph_name=graph", f"--path_to_graph={sizes}", "--query_name=query",
                          f"--query_adjmat={matrix}", "--query_type=edge_iep", "--pruning_type=costmodel",
                          f"--parallel_type={'nested_rt' if self.threads > 1 else 'openmp'}",
                          f"--scheduler={self.scheduler}", "--num_threads=2", "--graph_reordering=true", "--exp_id=0")
            shutil.copy(run.parents[2] / "plan" / "0", target)

        graph = cached(places.work, f"{source.name}.graphmini", [source], prepare)
        vertices = range(self.shape.size)
        matrix = "".join(str(int((min(a, b), max(a, b)) in self.shape.edges)) for a in vertices for b in vertices)
        query = cached(places.work, f"{source.name}-{matrix}-{self.scheduler}-{self.threads}", [source], compile_query)
        return [query, "0", graph, str(self.threads), str(self.reorders).lower()]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"Result: (\d+)", folder / "stdout")))
