# A synthetic death. The people and every figure are made up, and none is a recommendation.
# synthetic-injury.yaml explains the settings that the two kinds of case share.
format: 2
title: Synthetic Track Worker
caption: |
  A Synthetic Court
  Estate of Synthetic Track Worker v. Synthetic Railway Company
  No. 00-0001
prepared_by: A synthetic economist
prepared_on: 2026-10-05
synthetic: true
kind: death
valuation: rrb23

birth_date: 1986-11-03
injury_date: 2025-02-17         # the date of death
valuation_date: 2027-02-01
service_months: 142

methods: [competing_risks, markov, lpe]
retirement_age: 60
discount_rate: 4.25%
payroll_tax: deduct
wage_base_growth: 3.5%

but_for:
  - name: Track foreman
    railroad: true
    earnings: {2020: 66000, 2021: 69500, 2022: 75800, 2023: 79200, 2024: 83000, 2025: 86300}
    growth: 3.25%
    benefits: 21%
    work_expenses: 1400
    income_tax: 7%
    source: Synthetic wage statements

consumption: {2025: 14%, 2038: 22%}   # of net pay and pension. Each share holds until the next
life_table: nchs_2023_male
survivor:                       # optional: the loss runs only while this person lives
  name: Spouse
  birth_date: 1988-04-22
  life_table: nchs_2023_female

pension: {start_age: 60, cola: 2.5%, income_tax: 8%}

other_losses:
  - name: Household services
    amount: 11800
    growth: 3%
    while: alive
    to: 2061-11-02
    source: A synthetic survey of the household

lpe:                            # synthetic shares, by age
  participation: {35-54: 89%, 55-64: 71%, 65 and over: 31%}
  employment: {35 and over: 96.5%}
  to_age: 70
  source: Synthetic rates

sources:
  service_months: A synthetic statement of service
  consumption: A synthetic budget for a family of four, and then of two
  discount_rate: A synthetic yield
