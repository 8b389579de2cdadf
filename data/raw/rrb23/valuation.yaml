# The valuation behind Skoog and Ciecka's 2007 monograph. docs/settings.md explains each setting.
format: 1
title: Twenty-Third Actuarial Valuation
citation: >-
  US Railroad Retirement Board, Bureau of the Actuary (2006). Twenty-Third Actuarial Valuation,
  as of December 31, 2004, with its technical supplement. Chicago.
publisher: the US Railroad Retirement Board
as_of: 2004-12-31
later_valuations: true
preface:
  - >-
    The Railroad Retirement Board's Bureau of the Actuary published this valuation in October 2006.
    It answers to three statutory duties. Section 15(g) of the Railroad Retirement Act of 1974 calls
    for an estimate of the system's liabilities every three years or sooner; section 22 calls for
    yearly five-year forecasts of income and outlay, sent to the President and Congress; and the
    Solvency Act of 1983 calls for a yearly report on the system's actuarial health. An independent
    Actuarial Advisory Committee advised on its scope, assumptions and methods. Both that committee
    and the Board judged it a fair account of the system's finances.
  - >-
    When Skoog and Ciecka wrote, the last worklife study sponsored by the Association of American
    Railroads was twelve years old, and the law had moved. Since December 2001 a worker who reaches
    60 with 30 years of service has been able to retire on an unreduced pension.

tables:
  mortality:
    name: Table S-4
    title: 1994 RRB active service mortality
    source: As reprinted in Skoog and Ciecka (2007), Appendix A.
    kind: net_rate
    notes:
      - >-
        A death counts as in active service if the employee's last railroad work was in that calendar
        year or the one before. Exposure is counted the same way.
      - >-
        Age is the age reached during the calendar year, so the row for an age starts, on average,
        half a year before that birthday.
  age_retirement:
    name: Table S-10
    title: Immediate age retirement, by calendar year
    source: As reprinted in Skoog and Ciecka (2007), Appendix A.
    kind: probability
    notes:
      - The Board calls these rates, but notes that they are probabilities.
      - >-
        A retirement is immediate if it comes in the calendar year of the last railroad work, or in
        the next one.
      - >-
        Each row runs from half a year before the birthday to half a year after. In two cells the
        exposure covers that whole year but retirements can fall only in its second half: age 60
        with 30 or more years (60 to 60.5), and age 62 with 5 to 29 years (62 to 62.5).
  disability:
    name: Table S-11
    title: Immediate disability retirement, by calendar year
    source: As reprinted in Skoog and Ciecka (2007), Appendix A.
    kind: probability
    notes:
      - These too are probabilities, and “immediate” has the same meaning as for age retirement.
      - >-
        The Board's title also mentions eligibility for a disability freeze, which means meeting
        Social Security's test of disability. The reprint has no such column, and none is used.
      - Age is the age reached during the calendar year.
  withdrawal:
    name: Table S-12
    title: Final withdrawal, by calendar year
    source: As reprinted in Skoog and Ciecka (2007), Appendix A.
    kind: probability
    notes:
      - These too are probabilities.
      - Service is rounded to the nearest year. Age is the age reached during the calendar year.

# These two settings serve to reproduce the 2007 figures. A new valuation should not copy them.
method:
  # Chosen for its agreement with the 2007 table. mortality_tail.yaml is a fitted curve that also serves.
  mortality_tail: ssa_2003_male
  # Inferred from the published table. The rule in its footnote 3 differs at five ages.
  lost_service:
    17-34: 4
    35-43: 3
    44-49: 2
    50-54: 1
    55 and over: 0
