# Every combination of these values: 3 × 3 × 3 × 3 × 2 = 162 scenarios.
format: 1
valuation: rrb23
worker: {age: 40, service: 15}   # the one whom the tornado plot shows
other_workers:                   # optional; or write `other_workers: all`
  - {age: 20, service: 0}

grid:
  mortality_scale: [0.8, 1, 1.2]
  age_retirement_scale: [0.8, 1, 1.2]
  disability_scale: [0.8, 1, 1.2]
  withdrawal_scale: [0.8, 1, 1.2]
  mortality_basis: [valuation, rp2000_male_blue_collar]
