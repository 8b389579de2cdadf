format: 1

# The folder under data/raw that `snakemake --cores 8` builds.
valuation: rrb23

# The date printed on every document. It is never read from the clock, so that a rebuild matches.
document_date: 2026-12-21

# true attaches the input tables and results to the PDFs. Federal e-filing refuses such a file.
pdf_attachments: false
