# A synthetic valuation, in format 1. Every rate is made up.
format: 1
title: Synthetic Pinned Valuation
citation: Synthetic tables, made up for the worklife project.
synthetic: true
tables:
  mortality: {kind: net_rate, unit: per_1000, name: Table 1, notes: [Synthetic.]}
  disability: {kind: central_rate}
ages: {first: 30, last: 55}
method:
  mortality_tail: tail.yaml
  lost_service: {30-44: 3, 45 and over: 1}
  compensable_disability: 10%
