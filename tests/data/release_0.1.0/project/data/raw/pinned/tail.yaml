format: 1
source: Synthetic.
age: 81
rate: 0.07
yearly_ratio: 1.09
