"""`adit subgraphs` finds what exhaustive search finds."""
from properties import cases_subgraphs
from properties.compare import check_seeds, in_batches


@in_batches
def test_subgraphs_match_brute_force(seeds, tmp_path):
    check_seeds(cases_subgraphs.case, seeds, tmp_path)
