"""`adit cliques` finds what exhaustive search finds."""
from properties import cases_cliques
from properties.compare import check_seeds, in_batches


@in_batches
def test_cliques_match_brute_force(seeds, tmp_path):
    check_seeds(cases_cliques.case, seeds, tmp_path)
