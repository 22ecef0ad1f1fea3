"""Results for the commands that read them."""
import json

import harness

EXAMPLES = {
    "subgraphs": ["follows", "--min-support", 3],
    "cliques": ["coauthors", "--min-cliques", 1],
    "recurrent": ["wards", "--min-vertices", 1],
    "coevolution": ["airports", "--min-vertices", 1],
    "communities": ["clubs"],
}


class Mined:
    def __init__(self, miner, graph, *options, output):
        self.miner, self.graph, self.path = miner, graph, output
        self.account = output.with_name(output.name + ".run.json")
        harness.run(miner, graph, *options, "-o", output)

    @classmethod
    def example(cls, miner, folder, *more, name="found.jsonl"):
        graph, *options = EXAMPLES[miner]
        return cls(miner, harness.ROOT / "examples" / graph, *options, *more, output=folder / name)

    def records(self):
        return [json.loads(line) for line in self.path.read_text().split("\n")[:-1]]

    def replace(self, records):
        """Keeps the account's number of patterns in step, so that only the patterns can be at fault."""
        self.path.write_text("".join(json.dumps(record) + "\n" for record in records))
        self.account.write_text(json.dumps({**json.loads(self.account.read_text()), "patterns": len(records)}))

    def run(self, command, *options, **more):
        return harness.run(command, self.graph, self.path, *options, **more)

    def refusal(self, command, *options):
        return harness.refusal(command, self.graph, self.path, *options)


def of_case(case, folder):
    """Mines a case of the property tests."""
    harness.write_files(folder, case.files)
    miner, *options = case.args
    return Mined(miner, folder, *(folder / word if word in case.files else word for word in options),
                 output=folder.with_name(folder.name + ".jsonl"))


def with_name_everywhere(miner, name, folder):
    """A graph in which `name` is part of an id, a display name, a time, an edge label and an item."""
    cell = name.replace('"', '""')
    if miner in ("subgraphs", "cliques", "communities"):
        vertices = f'id,name,items\n"{cell}","{cell}","{cell}|x"\nb,B,"{cell}"\nc,C,"{cell}|x"\n'
        edges = f'source,target,label\n"{cell}",b,"{cell}"\nb,c,"{cell}"\n'
    else:
        vertices = f'time,id,name,"{cell}"\n' + "".join(
            f'"{cell}{time}","{cell}","{cell}",{time}\n"{cell}{time}",b,B,{time}\n' for time in range(4))
        edges = f'source,target\n"{cell}",b\n'
    harness.write_files(folder / "graph", {"vertices.csv": vertices, "edges.csv": edges})
    options = {"subgraphs": ["--min-support", 1], "cliques": ["--min-clique-size", 2],
               "communities": ["--clique-size", 2]}.get(miner, [])
    return Mined(miner, folder / "graph", *options, "--exclude", name + "?unused", output=folder / "found.jsonl")
