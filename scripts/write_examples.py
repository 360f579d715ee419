"""Writes examples/*.csv from the data sets that statsmodels ships."""

from pathlib import Path

from xl_tsa.samples import example_files

for name, content in example_files().items():
    (Path(__file__).parents[1] / "examples" / name).write_bytes(content)
