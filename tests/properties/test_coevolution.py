"""`adit coevolution` finds what exhaustive search finds."""
from properties import cases_coevolution
from properties.compare import check_seeds, in_batches


@in_batches
def test_coevolution_match_brute_force(seeds, tmp_path):
    check_seeds(cases_coevolution.case, seeds, tmp_path)
