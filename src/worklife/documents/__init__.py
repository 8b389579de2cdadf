"""Figures, PDFs and workbooks. The prose is in the templates under `report/`."""
