"""The example notebook runs in a fresh kernel, and its results and plots show."""

import json
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

NOTEBOOKS = sorted((Path(__file__).parents[2] / "examples").glob("*.ipynb"))


@pytest.fixture
def kernel(tmp_path, monkeypatch):
    """A kernel of this Python, on local sockets, with none of the user's IPython settings."""
    folder = tmp_path / "kernels" / "fresh"
    folder.mkdir(parents=True)
    argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (folder / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": "fresh"}))
    for name in ("JUPYTER_PATH", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    return folder.name


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_cell_shows_a_table_or_a_picture(path, kernel, tmp_path):
    notebook = nbformat.read(path, as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells), "store the notebook without its outputs"

    NotebookClient(notebook, kernel_name=kernel).execute(cwd=tmp_path)
    for cell in cells:
        (shown,) = cell.outputs
        if "plots." in cell.source:
            assert {"image/png", "image/svg+xml"} & set(shown.data)
        else:
            assert "<table" in shown.data["text/html"]
    assert "Net present value" in cells[0].outputs[0].data["text/html"]
