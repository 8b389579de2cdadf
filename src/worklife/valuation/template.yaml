# Point at the four tables, answer the question under `method`, then run `worklife check` with
# this folder's name. To use a line, remove its "#" and keep its indentation.
format: 1

# title: Name of the valuation, as the monograph should print it
# citation: Who published it, and when
# publisher: the US Railroad Retirement Board
# as_of: 2007-12-31         # the valuation's date
# later_valuations: false   # true has every document say that later ones exist
# industry: railroad        # as in "railroad workers"
# synthetic: false          # true labels every output as made up

# Each table can come from any of these, kept in this folder:
#   - a page of the valuation's PDF, named with `file` and `page`;
#   - a workbook with sheets named Mortality, Age retirement, Disability and Withdrawal;
#   - the CSV file of its name, once you have filled it in.
tables:
  mortality:
    kind: net_rate          # net_rate, probability or central_rate
    # file: valuation.pdf   # or a workbook, a CSV file or an XTbML file
    # page: 12              # counted from the file's first page; or 12-13
    # sheet: S-4            # in a workbook
    # block: 2              # if the page, sheet or file has several tables
    # column: Male          # if the table has several columns of rates
    # unit: per_1000        # fraction, percent or per_1000
    # name: Table S-4       # as the valuation numbers it
    # title: Active service mortality
    # source: Technical supplement, page 12
    # notes: ["What the table's footnotes say."]

  # The other three take the same settings.
  age_retirement:
    kind: probability
    # unit: percent
  disability:
    kind: probability
    # absent: true          # if the plan has no such decrement
  withdrawal:
    kind: probability
    # file: valuation.pdf
    # page: 69

ages:
  # first: 17               # by default 17, or the mortality table's first age if later
  # last: 75

method:
  # Does a row start at an exact age? The answer can move worklife by a year or more.
  # Write one of these after the colon:
  #   as_printed      if the row for 60 runs from the 60th birthday to the 61st
  #   average_curves  if it runs from half a year before that birthday to half a year after,
  #                   as in the Railroad Retirement Board's valuations
  exact_age:

  # These are the defaults: the 2007 conventions, with nothing fitted.
  # mortality_basis: valuation
  # mortality_tail: rp2000_male_blue_collar   # or {file: general.csv, column: Male}
  # projection: none        # static or generational; then give projection_year and table_year
  # improvement: scale_aa   # or {file: mp-2020.xlsx, sheet: Male}
  # conversion: linear      # or constant_force
  # disability_below_lowest_band: lowest_band
  # markov_mortality_row: next
  # lost_service: computed

# To use your own labor-force transitions, put transitions.csv beside this file, with the
# columns age, active_to_inactive and inactive_to_active.
