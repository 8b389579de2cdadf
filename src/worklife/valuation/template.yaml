# Fill in the four tables beside this file, and the valuation builds as it is.
# Everything here is optional. To use a line, remove its "#" and keep its indentation.
format: 1

# title: Name of the valuation, as the monograph should print it
# citation: Who published it, and when
# publisher: the US Railroad Retirement Board
# as_of: 2007-12-31         # the valuation's date
# later_valuations: false   # true has every document say that later ones exist
# industry: railroad        # as in "railroad workers"
# synthetic: false          # true labels every output as made up

tables:
  mortality:
    kind: net_rate          # net_rate, probability or central_rate
    # unit: per_1000        # fraction, percent or per_1000
    # name: Table S-4       # as the valuation numbers it
    # title: Active service mortality
    # source: Technical supplement, page 12
    # notes: ["What the table's footnotes say."]
    # file: tables.xlsx     # if not mortality.csv, .tsv, .xlsx or .xml
    # sheet: S-4            # if the workbook has several
    # column: Male          # if the file has several columns of rates

  # The other three take the same settings.
  age_retirement:
    kind: probability
    # unit: percent
  disability:
    kind: probability
    # absent: true          # if the plan has no such decrement
  withdrawal:
    kind: probability

ages:
  # first: 17               # by default 17, or the mortality table's first age if later
  # last: 75

# These are the defaults: the 2007 conventions, with nothing fitted.
method:
  # mortality_basis: valuation
  # mortality_tail: rp2000_male_blue_collar
  # projection: none        # static or generational, by Scale AA; then give projection_year
  # exact_age: average_curves
  # conversion: linear      # or constant_force
  # disability_below_lowest_band: lowest_band
  # markov_mortality_row: next
  # lost_service: computed

# To use your own labor-force transitions, put transitions.csv beside this file, with the
# columns age, active_to_inactive and inactive_to_active.
