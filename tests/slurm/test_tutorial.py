import json

import manual


def test_the_tutorial_ends_in_a_job_on_two_nodes(slurm, tmp_path):
    env = manual.install(tmp_path / "prefix")
    alone, on_slurm = manual.tutorial_parts()
    manual.follow(alone, tmp_path, env)
    manual.follow(on_slurm, tmp_path, env, slurm.run)
    assert len(json.loads((tmp_path / "job.jsonl.run.json").read_text())["ranks"]) == 2
    assert (tmp_path / "job.html").exists()
