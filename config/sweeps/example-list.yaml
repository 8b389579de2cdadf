# Named scenarios. Each may change any of a valuation's `method` settings.
format: 1
valuation: rrb23
worker: {age: 40, service: 15}

scenarios:
  - name: Disability 20% lower
    disability_scale: 0.8
  - name: Half of disability compensable
    compensable_disability: 50%
  - name: RP-2000, generational from 2026
    mortality_basis: rp2000_male_blue_collar
    mortality_tail: rp2000_male_blue_collar
    projection: generational
    projection_year: 2026
  # Nearly all of this one's effect comes from dropping withdrawals: alone, that adds 2.08 of the
  # 2.15 years that the worker above gains under competing risks.
  - name: The 1998 conventions (nearly all from dropping withdrawals)
    exact_age: average_rates
    conversion: none
    disability_below_lowest_band: zero
    withdrawal_scale: 0
