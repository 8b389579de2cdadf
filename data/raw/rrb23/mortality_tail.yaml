format: 1
source: Reconstructed from the 2007 table by `snakemake reconstruct`. Not published data.
fitted: true
age: 76
rate: 0.0496
yearly_ratio: 1.099
