"""Between Snakemake and the library. Nothing here imports Snakemake."""
