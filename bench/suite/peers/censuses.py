"""The programs that count motifs, each on one thread."""
from dataclasses import dataclass
from itertools import permutations, product
from pathlib import Path

from suite.convert.cache import cached, run_converter
from suite.convert.edges import counted_pairs_file, read_arcs
from suite.job import Answer, Job, Places, find
from suite.questions import lines_in


@dataclass(frozen=True)
class Escape(Job):
    """A program that takes FILE and a size, calls ESCAPE's function for that, and prints the connected shapes' counts
    with the clique's last. For the size 40, it prints the squares alone."""
    title = "ESCAPE"
    option = "escape"

    graph: str
    size: int

    def command(self, places: Places) -> list[str | Path]:
        return [places.programs[self.option], counted_pairs_file(places, self.graph), str(self.size)]

    def answer(self, folder: Path) -> Answer:
        return Answer(int((folder / "stdout").read_text().split()[-1]))

    def expected(self, adit: Answer, adit_folder: Path) -> int:
        """Its other counts are not induced."""
        return max(lines_in(adit_folder), key=lambda line: str(line["text"]).count("--"))["matches"]


@dataclass(frozen=True)
class Orca(Job):
    title = "ORCA"
    option = "orca"

    graph: str

    def command(self, places: Places) -> list[str | Path]:
        return [places.programs[self.option], "node", "4", counted_pairs_file(places, self.graph), "orbits"]

    def answer(self, folder: Path) -> Answer:
        """The first four orbits are of smaller shapes."""
        with open(folder / "orbits") as lines:
            return Answer(sum(int(count) for line in lines for count in line.split()[4:]))


def connected_digraphs(size: int) -> set[str]:
    """One adjacency matrix for each class, row by row."""
    pairs, classes = list(permutations(range(size), 2)), set()
    for chosen in product((False, True), repeat=len(pairs)):
        arcs, reached = {pair for pair, is_chosen in zip(pairs, chosen) if is_chosen}, {0}
        for _ in range(size):
            reached |= {end for arc in arcs if reached & set(arc) for end in arc}
        if len(reached) == size:
            classes.add(max("".join(str(int((a, b) in arcs)) for a in order for b in order)
                            for order in permutations(range(size))))
    return classes


@dataclass(frozen=True)
class GtrieScanner(Job):
    """Directed. The g-trie of all classes is made beforehand."""
    title = "gtrieScanner"
    option = "gtrie-scanner"

    graph: str
    size: int
    shuffles: int
    uses_trie: bool

    def command(self, places: Places) -> list[str | Path]:
        program, source = places.programs[self.option], places.graph(self.graph)

        def write(target: Path) -> None:
            target.write_text("".join(f"{a} {b}\n" for a, b, _ in read_arcs(source)))

        def make_trie(target: Path) -> None:
            target.with_suffix(".str").write_text("".join(f"{each}\n"
                                                          for each in sorted(connected_digraphs(self.size))))
            run_converter(program, "-s", str(self.size), "-c", target.with_suffix(".str"), "-o", target, "-d")

        method: list[str | Path] = ["gtrie", cached(places.work, f"directed-{self.size}.gt", [program], make_trie)] \
            if self.uses_trie else ["esu"]
        return [program, "-s", str(self.size), "-m", *method, "-g",
                cached(places.work, f"{source.name}.simple", [source], write),
                "-f", "simple", "-d", "-r", str(self.shuffles)]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^Subgraph Occurrences Found.*: (\d+)", folder / "results.txt")))


@dataclass(frozen=True)
class Fanmod(Job):
    """Directed triads with labelled arcs."""
    title = "FANMOD+"
    option = "fanmod"

    graph: str
    shuffles: int

    def command(self, places: Places) -> list[str | Path]:
        def write(target: Path) -> None:
            target.write_text("".join(f"{a - 1} {b - 1} {label}\n" for a, b, label in read_arcs(source)))

        source = places.graph(self.graph)
        return [places.programs[self.option], "-i", cached(places.work, f"{source.name}.coloured", [source], write),
                "-o", "motifs", "-d", "-E", "-s", "3", "-r", str(self.shuffles)]

    def answer(self, folder: Path) -> Answer:
        return Answer(int(find(r"^(\d+)\s+subgraphs were enumerated in the original", folder / "motifs")))
