format: 1
valuation: pinned
worker: {age: 40.5, service: 8}
other_workers: [{age: 50, service: 20}]
grid:
  disability_scale: [0.8, 1.2]
  mortality_basis: [valuation, rp2000_male_blue_collar]
