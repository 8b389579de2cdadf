"""One valuation: its settings and tables, and the arrays and grids that follow from them."""
