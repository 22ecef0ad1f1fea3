"""Seeded random cases on which the program must agree with the exhaustive miners of `brute_force`.

`cases_<miner>.case(seed)` gives the files, the arguments and the expected records; `compare.check` runs one.
"""
