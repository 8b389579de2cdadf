# A synthetic railroad worker. Every figure here is made up, and none is a recommendation.
# This is the first format of case file. To start a new case, copy synthetic-injury.yaml.
format: 1
title: Synthetic Railroad Worker
synthetic: true               # remove this line in a real case
valuation: rrb23              # a folder under data/raw

birth_date: 1981-06-15        # YYYY-MM-DD
injury_date: 2024-03-04
valuation_date: 2026-12-01    # loss before this date is past, and loss after it is discounted
service_months: 203           # credited months at the injury, not the time since hire

earnings: 92000               # a year, at the date of injury
fringe_benefits: 18%          # of earnings; not taxed
growth: 3%                    # on each anniversary of the injury

# These are the expert's opinion, and have no default.
discount_rate: 4%
tax_basis: after_tax          # or before_tax
tax_rate: 22%

payments: middle              # of each period; or start, or end

# Optional: what the worker earns despite the injury, in the dollars of the year it starts.
after_injury:
  earnings: 31000
  fringe_benefits: 10%
  start_date: 2025-09-01

# Optional: what the worker would have earned after leaving the railroad, at the date of injury.
non_railroad:
  earnings: 55000
  fringe_benefits: 12%

retirement_age: 67            # where uninterrupted work, and LPE's 100% rates, stop
worklife_expectancy: competing_risks   # for certain work: a model's name, or a number of years
# lpe_table: my-lpe.csv       # beside this file; by default the 2004 paper's, for ages 40 to 99

# Optional: any `method` setting of a valuation, for this case alone.
# method:
#   compensable_disability: 25%
