"""How a molecule's rings were drawn does not matter."""
import random

import networkx as nx
import pytest

from stored import load


def molfile(elements, bonds, more=""):
    atoms = "".join(f"    0.0000    0.0000    0.0000 {element:<3} 0  0\n" for element in elements)
    lines = "".join(f"{u + 1:3}{v + 1:3}{order:3}  0\n" for (u, v), order in bonds.items())
    counts = f"{len(elements):3}{len(bonds):3}  0  0  0  0  0  0  0  0999 V2000"
    return f"m\n\n\n{counts}\n{atoms}{lines}{more}M  END\n$$$$\n"


def kekule_forms(atoms, bonds):
    """Every way to give each of the atoms one double bond."""
    if not atoms:
        return [set()]
    return [form | {bond} for bond in bonds if min(atoms) in bond and set(bond) <= atoms
            for form in kekule_forms(atoms - set(bond), bonds)]


@pytest.mark.parametrize("seed", range(60))
def test_a_bond_is_aromatic_if_two_forms_differ_in_it(seed, tmp_path):
    rng = random.Random(seed)
    skeleton = nx.random_regular_graph(3, rng.choice([8, 12, 16, 20]), seed)
    bonds = rng.sample(sorted(skeleton.edges), skeleton.number_of_edges() - rng.randint(1, 5))
    doubles = nx.max_weight_matching(nx.Graph(bonds[:-2]))
    forms = kekule_forms({atom for bond in doubles for atom in bond}, bonds)
    expected = {(str(u + 1), str(v + 1)): "aromatic" if len(kinds) > 1 else "double" if True in kinds else "single"
                for u, v in bonds for kinds in [{(u, v) in form for form in forms}]}
    for form in rng.sample(forms, min(2, len(forms))):
        text = molfile("C" * len(skeleton), {bond: 1 + (bond in form) for bond in bonds})
        assert load(tmp_path, {"m.sdf": text}).labels == expected


@pytest.mark.parametrize("elements, labels", [("CCCCCN", ["aromatic"] * 6), ("NCCNCC", ["aromatic"] * 6),
                                              ("NCCCC", ["single", "double", "single", "double", "single"]),
                                              ("CCCCC", ["aromatic"] * 5)])
def test_rings_that_are_drawn_aromatic(elements, labels, tmp_path):
    ring = {(atom, (atom + 1) % len(elements)): 4 for atom in range(len(elements))}
    assert list(load(tmp_path, {"m.sdf": molfile(elements, ring)}).labels.values()) == labels


def test_charges_are_items_unless_molecules_are_taken_as_drawn(tmp_path):
    files = {"m.sdf": molfile("NO", {(0, 1): 1}, "M  CHG  2   1   1   2  -1\n")}
    assert load(tmp_path, files).items == {"1": ["N", "charge=+1"], "2": ["O", "charge=-1"]}
    assert load(tmp_path, files, "--bonds", "as-drawn").items == {"1": ["N"], "2": ["O"]}
    coded = molfile("O", {}).replace("O   0  0", "O   0  5")
    assert load(tmp_path, {"m.sdf": coded}).items == {"1": ["O", "charge=-1"]}


def test_a_v3000_line_goes_on_inside_a_word(tmp_path):
    lines = ["BEGIN CTAB", "COUNTS 1 0 0 0 0", "BEGIN ATOM", "1 C-", "l 0 0 0 0 CH-", "G=-1", "END ATOM", "END CTAB"]
    text = "m\n\n\n  0  0  0     0  0            999 V3000\n" + "".join(f"M  V30 {line}\n" for line in lines)
    assert load(tmp_path, {"m.sdf": text + "M  END\n"}).items == {"1": ["Cl", "charge=-1"]}
