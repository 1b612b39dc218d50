"""Run chapters and store their outputs: `python tools/refresh.py [NOTEBOOK...]`."""

import base64
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).resolve().parents[1]
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def refresh(path: Path) -> None:
    """Execute one notebook. Only its outputs change, and nothing does if a cell fails."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    for output in outputs:  # a figure's sliders are large, and JupyterLab would not run them
        output.get("data", {}).pop("application/javascript", None)
    notebook.metadata = {
        "kernelspec": KERNEL,
        "language_info": {"name": "python", "pygments_lexer": "ipython3", "file_extension": ".py"},
    }
    nbformat.write(notebook, path)
    if path.stem == "intro":  # the README shows the front page's figure
        (picture,) = (o.data["image/png"] for o in outputs if "image/png" in o.get("data", {}))
        (ROOT / "docs" / "overview.png").write_bytes(base64.b64decode(picture))


if __name__ == "__main__":
    for chapter in [Path(name) for name in sys.argv[1:]] or sorted(ROOT.glob("book/*.ipynb")):
        began = time.perf_counter()
        refresh(chapter)
        print(f"{chapter.name}: {time.perf_counter() - began:.1f} s")
