# 625 scenarios, which make two jobs.
format: 1
worker: {age: 40, service: 15}
grid:
  mortality_scale: [0.8, 0.9, 1, 1.1, 1.2]
  age_retirement_scale: [0.8, 0.9, 1, 1.1, 1.2]
  disability_scale: [0.8, 0.9, 1, 1.1, 1.2]
  withdrawal_scale: [0.8, 0.9, 1, 1.1, 1.2]
