"""The notebook and the page of the manual run as they stand."""
import nbclient
import nbformat

import harness
import manual
import workloads


def execute(notebook, folder):
    nbclient.NotebookClient(notebook, timeout=600, resources={"metadata": {"path": str(folder)}}).execute()
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_the_notebook(tmp_path):
    outputs = execute(nbformat.read(harness.ROOT / "examples" / "notebook.ipynb", 4), tmp_path)
    text = "\n".join(output.get("text") or output.data["text/plain"] for output in outputs)
    assert sum("<iframe" in output.get("data", {}).get("text/html", "") for output in outputs) >= 3
    assert float(text.split("Held-out accuracy: ")[1][:4]) > 0.8
    assert "The triangle {role=writer} → {role=editor} → {role=reviewer}" in text


def test_progress_shows_in_a_notebook(tmp_path):
    code = f"""import adit, IPython
shown = []
IPython.get_ipython().display_pub.register_hook(lambda message: shown.append(str(message["content"])) or message)
adit.subgraphs({str(workloads.endless(tmp_path)[1])!r}, min_support=20, time_limit=3, count=True)
print(any("patterns" in each for each in shown))"""
    outputs = execute(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)]), tmp_path)
    assert [output.get("text") or output.data["text/plain"] for output in outputs] == ["", "True\n"]


def test_the_page(tmp_path):
    (tmp_path / "examples").symlink_to(harness.ROOT / "examples")
    script = "\n".join(manual.blocks(manual.DOCS / "python.md", "python"))
    manual.follow(f"```python\n{script}```\n", tmp_path, {})
    assert (tmp_path / "best.jsonl.run.json").exists()
