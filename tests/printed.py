"""Synthetic tables of rates, printed to PDF by three programs."""

import subprocess
from html import escape
from pathlib import Path

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

BANDS = ["Under 5", "5-9", "10 to 19", "20-24", "25-29", "30 & over"]


def synthetic(random, ages, headings, blanks=0.2, forms=("{:.4f}",)):
    """A row of headings and a row for each age."""
    rows = [["Age", *headings]]
    for age in ages:
        rates = [random.choice(forms).format(random.uniform(0, 14)) for _ in headings]
        rows.append([str(age), *("" if random.random() < blanks else rate for rate in rates)])
    return rows


def html_table(rows, above="", repeat=True):
    head, *body = ("".join(f"<td>{cell}</td>" for cell in row) for row in rows)
    head = f"{above}<tr>{head.replace('td>', 'th>')}</tr>"
    body = "".join(f"<tr>{row}</tr>" for row in body)
    return f"<table>{f'<thead>{head}</thead>' if repeat else head}{body}</table>"


def escaped(rows):
    return [[escape(cell) for cell in row] for row in rows]


def by_weasyprint(path, html, css=""):
    from weasyprint import HTML

    style = """
        @page { size: letter; margin: 1in; font-size: 9pt;
            @top-left { content: "Synthetic Pension Plan" } @top-right { content: "Appendix 2" }
            @bottom-center { content: counter(page) } }
        body { font-size: 10pt } table { border-collapse: collapse } h3 { font-size: 11pt }
        td, th { padding: 1pt 7pt; text-align: right; vertical-align: bottom }
    """
    HTML(string=f"<style>{style}{css}</style>{html}").write_pdf(path)
    return path


def by_matplotlib(path, *pages, turn=0, font_type=3, size=9, family="DejaVu Sans"):
    """Each page is a list of (x, y, text, alignment), in points from the top left."""
    # The product's plots, drawn earlier in this process, leave only their own fonts installed.
    for font in Path(matplotlib.get_data_path(), "fonts", "ttf").glob("*.ttf"):
        if str(font) not in {known.fname for known in fontManager.ttflist}:
            fontManager.addfont(font)
    with matplotlib.rc_context({"pdf.fonttype": font_type}), PdfPages(path) as pdf:
        for page in pages:
            figure = Figure((8.5, 11))
            for x, y, text, align in page:
                across, up = {0: (x, 792 - y), 90: (y, x), 270: (612 - y, 792 - x)}[turn]
                style = {"size": size, "family": family, "rotation_mode": "anchor"}
                figure.text(across / 612, up / 792, text, ha=align, rotation=turn, **style)
            if turn:
                figure.text(0.1, 0.96, "Synthetic Pension Plan, page 12")
            pdf.savefig(figure)
    return path


def set_out(rows, left=100, top=120, pitch=70, align="right", leading=13):
    return [
        (left + pitch * column, top + leading * number, text, align)
        for number, row in enumerate(rows)
        for column, text in enumerate(row)
        if text
    ]


def by_libreoffice(path):
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", path.parent]
    subprocess.run([*command, path], check=True, capture_output=True)
    return path.with_suffix(".pdf")
