# A synthetic valuation. Every rate is made up, to show another layout. Never use it in a case.
format: 1
title: Synthetic Example Valuation
citation: Synthetic tables, made up for the worklife project. They describe no real workforce.
synthetic: true

tables:
  mortality:
    title: Synthetic mortality
    kind: net_rate
    unit: per_1000
  age_retirement:
    title: Synthetic age retirement
  disability:
    title: Synthetic disability
    kind: central_rate
  withdrawal:
    title: Synthetic withdrawal
