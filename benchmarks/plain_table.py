"""The yardstick for a build: WeasyPrint alone, on the extended table as plain fixed-layout HTML."""

import csv
import sys
from pathlib import Path

import weasyprint

heads, *rows = csv.reader(Path(sys.argv[1]).read_text(encoding="utf-8").splitlines())
lines = [[*row[:2], *(f"{float(cell):.2f}" for cell in row[2:])] for row in rows]
head = "".join(f"<th>{title}</th>" for title in heads)
body = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in line) + "</tr>" for line in lines)
html = (
    f'<table style="table-layout: fixed; width: 100%"><thead><tr>{head}</tr></thead>{body}</table>'
)
weasyprint.HTML(string=html).write_pdf()
