# Which valuation the 2007 table belongs to, and where its Markov cells depart from its own method.
# The causes are inferred from the printed figures. They are not the authors' word.
valuation: rrb23
departures:
  - kind: early_stop
    eligible_from: 68
    ages: [34, 60]
    no_return_at: [60, 61]
    cause: Re-entry to work stops at 60, two years before eligibility.
  - kind: next_row
    cells: [[64, 24], [64, 25], [64, 26], [64, 27]]
    cause: Each cell holds the values of the row below it.
  - kind: next_row
    cells: [[68, 29]]
    cause: The cell repeats the row below it.
