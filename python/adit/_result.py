from __future__ import annotations

import copy
import json
import operator
import os
import shlex
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any

from . import _core
from ._core import InputError
from ._graph import Graph, as_graph
from ._notebook import framed
from ._options import as_options, keywords_of
from ._pattern import Pattern
from ._tables import is_a

if TYPE_CHECKING:
    import pandas
    import scipy.sparse

PATTERNS_SHOWN = 200


@dataclass(frozen=True, repr=False, match_args=False)
class Verification:
    """What `Result.verify` found. It is true if no pattern is wrong. `faults` goes by the pattern's number, from 1."""
    passed: bool
    text: str
    faults: dict[int, str]

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return self.text.rstrip()


class Result:
    """Patterns, in the program's order. They are held packed, and become objects only when they are asked for."""

    def __init__(self, core: _core.Found, graph: Graph) -> None:
        self._core = core
        self._graph = graph
        self._account: dict[str, Any] = json.loads(core.account or "{}")
        self._is_read = False

    @staticmethod
    @keywords_of("read")
    def read(path: str | PathLike[str], graph: Any, **options: Any) -> Result:
        """Opens a result that the program wrote as JSON Lines or CSV. A path as `graph` is read as that run read it."""
        is_path = isinstance(graph, (str, PathLike))
        given = None if is_path else graph if isinstance(graph, Graph) else as_graph(graph)
        core = _core.read_result(os.fsdecode(path), given._core if given else None,
                                 os.fsdecode(graph) if is_path else "", as_options(options))
        kind = Findings if core.size() > 0 and core.miner(0) == "explore" else Result
        found = kind(core, given or Graph(core.graph, os.fsdecode(graph)))
        found._is_read = True
        return found

    def __len__(self) -> int:
        return self._core.size() if self._is_read or not self._account else int(self._account["patterns"])

    def __getitem__(self, index: Any) -> Any:
        """A pattern by its place. A slice, a mask or a list of places gives a `Result`."""
        self._require_patterns()
        places = range(len(self))
        try:
            if isinstance(index, slice):
                return self._part(list(places[index]))
            if not isinstance(index, Iterable):
                return Pattern(self._core, places[index])
            wanted = index.tolist() if hasattr(index, "tolist") else list(index)
            if not wanted or not all(isinstance(each, bool) or is_a(each, "numpy", "bool_") for each in wanted):
                return self._part([places[operator.index(each)] for each in wanted])
        except IndexError:
            raise IndexError(f"there is no pattern {index} among {len(self)}") from None
        if len(wanted) != len(self):
            raise IndexError(f"the mask has {len(wanted)} entries, for {len(self)} patterns")
        return self._part([place for place in places if wanted[place]])

    def __iter__(self) -> Iterator[Pattern]:
        self._require_patterns()
        return (Pattern(self._core, index) for index in range(len(self)))

    @property
    def complete(self) -> bool:
        """False if a limit stopped the run."""
        return bool(self._account.get("complete", True))

    @property
    def account(self) -> dict[str, Any]:
        """As in FILE.run.json."""
        return self._account

    @property
    def forecast(self) -> dict[str, list[float | None]] | None:
        """With `estimate`: `patterns`, `cpu_seconds` and `output_bytes`, each as low, best and high."""
        return dict(json.loads(self._core.forecast)) if self._core.forecast else None

    @property
    def command(self) -> str:
        """The same run as a command line. A graph from memory is where it was last saved, or else `graph.h5`."""
        words = self._account.get("command", [])
        if self._is_read or not words:
            return shlex.join(words)
        return shlex.join([*words[:2], *self._graph._words_for(words[1]), *words[3:]])

    def to_pandas(self) -> pandas.DataFrame:
        """One row a pattern, and one column a field. A list of matches has a column for each vertex of its patterns."""
        import numpy
        import pandas

        self._require_patterns()
        # NumPy would look into every list, to see whether they make a matrix.
        columns: dict[str, Any] = {
            title: numpy.fromiter(cells, object, len(cells)) if isinstance(cells[0], list) else cells
            for title, cells in self._core.columns().items()}
        if "vertices" in columns and isinstance(columns["vertices"][0], dict):
            images = pandas.DataFrame(columns.pop("vertices"))
            columns |= {f"vertices.{name}" if name in columns else name: cells for name, cells in images.items()}
        return pandas.DataFrame(columns, copy=False)

    @keywords_of("rank", but=("form", "dynamic", "vertices", "columns", "header", "separator", "encoding"))
    def rank(self, **options: Any) -> Result:
        """The same patterns, most surprising first and without near-copies."""
        self._require_patterns()
        return Result(self._core.rank(as_options(options)), self._graph)._saved_as(options)

    def verify(self, *, sample: int | None = None, seed: int = 1, threads: int | None = None) -> Verification:
        """Checks each pattern, or a `sample` of them, against its definition."""
        self._require_patterns()
        options = as_options(dict(sample=sample, seed=seed, threads=threads))
        return Verification(*self._core.verify(options))

    def occurrences(self, *, names: bool = False, threads: int | None = None) -> pandas.DataFrame:
        """Every cover, as rows of `pattern` (from 1) and `vertex`, `graph`, or `vertex` and `time`."""
        import numpy
        import pandas

        patterns, members = self._covers(None, threads)
        graph = self._core.graph
        columns = {"pattern": patterns + 1}
        if graph.is_collection:
            columns["graph"] = numpy.array(graph.graph_names(), object)[members]
        else:
            times, vertices = numpy.divmod(members, graph.vertex_count)
            columns["vertex"] = numpy.array(graph.vertex_names(names), object)[vertices]
            if graph.times():
                columns["time"] = numpy.array(graph.times(), object)[times]
        return pandas.DataFrame(columns)

    def features(self, graphs: Any = None, *, threads: int | None = None) -> scipy.sparse.csr_matrix:
        """For subgraphs of a collection: graphs by patterns, with 1 where the graph holds the pattern.

        `graphs` may be others than those that were mined, in any form that a miner takes.
        """
        import numpy
        import scipy.sparse

        if not self._core.graph.is_collection:
            raise InputError("these patterns are not from a collection of graphs; see occurrences()")
        other = None if graphs is None else (graphs if isinstance(graphs, Graph) else as_graph(graphs))._core
        patterns, members = self._covers(other, threads)
        target = other or self._core.graph
        if not target.is_collection:
            patterns = numpy.unique(patterns)
            members = numpy.zeros_like(patterns)
        return scipy.sparse.csr_matrix((numpy.ones(len(patterns), numpy.int32), (members, patterns)),
                                       shape=(target.graph_count, len(self)))

    @keywords_of("report", but=("output", "form", "dynamic", "vertices", "columns", "header", "separator", "encoding"))
    def report(self, path: str | PathLike[str], **options: Any) -> None:
        """Writes one page that draws the patterns, and works offline."""
        self._page(output=path, **options)

    @keywords_of("save", but=("output",))
    def save(self, path: str | PathLike[str], **options: Any) -> None:
        """Writes the program's files: the patterns, in the format of the extension, and the account beside them."""
        self._require_patterns()
        self._core.save(as_options({"output": path, **options}))

    def __repr__(self) -> str:
        if self.forecast:
            return f"<adit.Result: a forecast, {self.forecast}>"
        miner = f" of {self._account['miner']}" if self._account else ""
        patterns = f"{len(self):,} pattern{'s' * (len(self) != 1)}"
        return f"<adit.Result: {patterns}{miner}{', incomplete' * (not self.complete)}>"

    def _repr_html_(self) -> str | None:
        if self.forecast or self._is_count():
            return None
        return framed(self._page(limit=PATTERNS_SHOWN, time_limit=2), 760)

    def _part(self, indexes: list[int]) -> Result:
        part = copy.copy(self)
        if self._account:
            part._account = {**self._account, "patterns": len(indexes),
                             "chosen_from": self._account.get("chosen_from", len(self))}
        part._core = self._core.some(indexes, json.dumps(part._account, indent=2) + "\n" if self._account else "")
        return part

    def _page(self, **options: Any) -> str:
        self._require_patterns()
        return self._core.report(as_options(options))

    def _covers(self, graph: _core.Graph | None, threads: int | None) -> tuple[Any, Any]:
        import numpy

        self._require_patterns()
        patterns, members = self._core.covers(graph, as_options({"threads": threads}))
        return numpy.frombuffer(patterns, numpy.int64), numpy.frombuffer(members, numpy.int64)

    def _is_count(self) -> bool:
        return bool(self._account.get("options", {}).get("count"))

    def _require_patterns(self) -> None:
        if self._is_count():
            raise InputError("this run only counted its patterns; use len(), or leave out count=True")

    def _saved_as(self, options: Mapping[str, Any]) -> Result:
        if options.get("output") is not None and not self.forecast:
            self.save(options["output"], format=options.get("format"))
        return self


class Findings(Result):
    """What `explore` found. Each pattern also has its `miner`, `sentence`, `reason`, `command` and `stands_out`."""

    @property
    def remarks(self) -> list[str]:
        """The verdict, then what was done."""
        return list(self._account.get("remarks", []))

    def __repr__(self) -> str:
        return "\n".join([*self.remarks[:1], *map(repr, self)])
