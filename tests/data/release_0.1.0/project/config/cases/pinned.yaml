format: 1
title: Synthetic Railroad Worker
synthetic: true
valuation: pinned
birth_date: 1981-06-15
injury_date: 2024-03-04
valuation_date: 2026-12-01
service_months: 131
earnings: 92000
fringe_benefits: 18%
growth: 3%
discount_rate: 4%
tax_basis: after_tax
tax_rate: 22%
payments: middle
after_injury:
  earnings: 31000
  fringe_benefits: 10%
  start_date: 2025-09-01
non_railroad:
  earnings: 55000
  fringe_benefits: 12%
retirement_age: 67
worklife_expectancy: competing_risks
