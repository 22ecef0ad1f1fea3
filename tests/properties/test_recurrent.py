"""`adit recurrent` finds what exhaustive search finds."""
from properties import cases_recurrent
from properties.compare import check_seeds, in_batches


@in_batches
def test_recurrent_match_brute_force(seeds, tmp_path):
    check_seeds(cases_recurrent.case, seeds, tmp_path)
