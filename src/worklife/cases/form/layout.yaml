# The form's sheets. Saved forms are read by these names, headings and labels, so changing one needs
# a new VERSION in layout.py. Types, limits and choices come from the schema.
case:
  name: Case
  title: One worker's injury or death
  intro:
    - Fill in the yellow cells, and any pale ones that your case needs. Then give a job on the sheet "Without injury". Use the other sheets if you need them.
    - Opinions have no default. Type dates with the month in words, and rates with a percent sign. A cell may hold a formula.
  fields:
    - {section: The case, key: kind, label: Injury or death, help: Required. Choose from the list.}
    - {key: title, label: Title, help: "Heads the exhibit, such as the worker's name."}
    - {key: caption, label: Caption, help: "The court, the parties and the docket number. Alt+Enter starts a new line."}
    - {key: prepared_by, label: Prepared by, help: "Your name, as the exhibit should print it."}
    - {key: prepared_on, label: Date prepared, help: The date to print on the exhibit.}
    - {key: synthetic, label: Synthetic example, help: Yes marks every result as made up. Leave it empty in a real case.}
    - {section: The worker, key: birth_date, label: Date of birth, help: "Required. Such as Sep 12, 1976."}
    - {key: injury_date, label: Date of injury or death, help: Required. The loss runs from this day.}
    - {key: valuation_date, label: Valuation date, help: "Required. Often the trial date. Earlier loss is past, and later loss is discounted to it."}
    - {key: service_months, label: Months of service, help: "Required. Months that the Board had credited at the injury, not the time since hire."}
    - {key: life_table, label: Life table, help: "Required for a pension, LPE bands or a loss that runs while alive. Choose one, or name a file in this folder."}
    - {section: Worklife, key: methods.0, label: Method of your opinion, help: Required. The exhibit opens with this method's total.}
    - {key: methods.1, label: Second method, help: Another method to show beside your opinion.}
    - {key: methods.2, label: Third method, help: Another method to show beside your opinion.}
    - {key: methods.3, label: Fourth method, help: There is room for more on the sheet "Rarely used".}
    - {key: retirement_age, label: Retirement age, help: "Required for a pension, uninterrupted work, or LPE with P at 100%."}
    - {key: worklife_expectancy, label: Worklife expectancy, help: "Required for certain work to the expectancy. Type years, or choose a model."}
    - {key: chances, label: Chances of working run, help: "From the injury, if empty. Or allow no deaths before the valuation date, or restart there."}
    - {key: valuation, label: Board valuation, help: "Whose rates of leaving to use: a folder under data/raw, such as rrb23. If empty, the project's."}
    - {section: Discounting and payroll tax, key: discount_rate, label: Discount rate, help: "Required. One rate a year, or spot rates on the sheet \"Rates by term\"."}
    - {key: payments, label: Payments fall at, help: "The point in each period from which it is discounted. If empty, the middle."}
    - {key: payroll_tax, label: Payroll tax, help: "Required. Whether to deduct Tier I, Tier II and Medicare tax from earnings."}
    - {key: wage_base_growth, label: Growth of the wage bases, help: Required for payroll tax or a pension. The yearly rise in the taxable maximums after the last known year.}
    - {section: "Pension, if you value one", key: pension.start_age, label: Age at which the pension starts, help: "Required for a pension. When the worker would apply. Also give five years of past earnings on \"By year\"."}
    - {key: pension.cola, label: Cost-of-living rise, help: "Required for a pension. Tier I's yearly rise. Tier II rises by 32.5% of it."}
    - {key: pension.income_tax, label: Income tax on the pension, help: Required for a pension. The average rate.}
    - {key: pension.service_before_1983, label: "Service before August 12, 1983", help: "Choose Yes if there was some, but the credited months do not reach back so far."}
    - {key: pension.source, label: Source for the pension, help: Printed in the exhibit beside these inputs.}
    - {key: pension.tier1.but_for, label: Tier I without the injury, help: "To count Tier I, the Board's estimate in dollars a month, for work to the retirement age."}
    - {key: pension.tier1.with_injury, label: Tier I with the injury, help: "The Board's estimate in dollars a month, on the record as it stands."}
    - {key: pension.tier1.dollars_of, label: Year of the Tier I dollars, help: The year in whose dollars the two estimates are stated.}
    - {key: pension.tier1.source, label: Source for Tier I, help: Printed in the exhibit beside the estimates.}
    - {section: In a death, key: consumption, label: Personal consumption, help: "Required for a death. The worker's own share of net pay and pension. One share, or shares on \"By year\"."}
    - {key: survivor.name, label: Survivor's name, help: "With a survivor, future loss is weighted by the chance that this person is alive."}
    - {key: survivor.birth_date, label: Survivor's date of birth, help: Required for a survivor.}
    - {key: survivor.life_table, label: Survivor's life table, help: "Required for a survivor. Choose one, or name a file in this folder."}
    - {key: survivor.source, label: Source for the survivor, help: Printed in the exhibit beside these inputs.}
    - {section: For an LPE method, key: lpe.to_age, label: Age at which LPE stops, help: "Required for the sheet \"LPE bands\". The birthday at which pay stops."}
    - {key: lpe.source, label: Source for the LPE bands, help: Printed in the exhibit beside the bands.}
    - {key: lpe_table, label: LPE table file, help: "In place of bands, a file in this folder with the columns age, living, participation and employment."}
    - {section: This form, key: format, label: Form version, help: Leave this as it is. It tells the program how to read the form.}

items:
  - name: Without injury
    key: but_for
    heading: Job
    title: Jobs that the worker would have held
    intro:
      - Give each job a column. For more, insert a column and head it "Job 4", and so on.
    fields: &job
      - {key: name, label: Name, help: "Such as Conductor. The exhibit and the sheet \"By year\" call the job by it."}
      - {key: railroad, label: Railroad job, help: "Yes if it pays Tier II tax and earns service. If empty, No."}
      - &from {key: from, label: First day, help: "If empty, the date of injury."}
      - {key: to, label: Last day, help: "If empty, it runs as long as the method counts work."}
      - {key: earnings, label: Earnings, help: "Required. A full year's pay, in dollars of the year in which the job starts. Or several years on \"By year\"."}
      - &growth {key: growth, label: Growth, help: "Required. The rise each January 1. One rate, or rates on \"By year\"."}
      - {key: benefits, label: Benefits, help: "A share of earnings, such as 18%, or dollars a year, such as $18,000. They are not taxed."}
      - {key: benefits_growth, label: Growth of benefits, help: "For benefits in dollars. If empty, they grow with the earnings."}
      - {key: work_expenses, label: Work expenses, help: "Union dues and the like. A share of earnings, or dollars a year."}
      - {key: income_tax, label: Income tax, help: "Required. The average rate on earnings, which may be 0%. One rate, or rates on \"By year\"."}
      - &source {key: source, label: Source, help: Printed in the exhibit beside these inputs.}
  - name: After injury
    key: after_injury
    heading: Later job
    title: Jobs held since the injury, or still to come
    intro:
      - Leave this empty if there are none. Give each job a column. For more, insert a column and head it "Later job 4", and so on.
    fields: *job
    more:
      - {key: worklife, label: Own worklife, help: "Years from the valuation date, or a method. If empty, the case's method, or certain work to a last day."}
  - name: Other losses
    key: other_losses
    heading: Loss
    title: Household services, medical costs, offsets and the like
    intro:
      - Leave this empty if there are none. Give each a column. For more, insert a column and head it "Loss 4", and so on.
    fields:
      - {key: name, label: Name, help: Required. Such as Household services.}
      - {key: amount, label: Amount, help: "Required. Dollars a year, in the year in which it starts. Or several years on \"By year\"."}
      - *growth
      - {key: while, label: How long it runs, help: "Required. While the worker is at work or is alive, or for certain to its last day."}
      - *from
      - {key: to, label: Last day, help: "Nothing is counted after this day, however it runs."}
      - {key: offset, label: Offset, help: "Yes if it is received, and so lessens the loss. If empty, No."}
      - *source

by_year:
  name: By year
  title: Amounts and rates that change from year to year
  intro:
    - Type the years down the first column. At the top of each other column, choose the job or loss and what the column gives. For personal consumption, choose no job.
    - Leave that item's cell on its own sheet empty, or type "By year" in it. Give earnings as a full year's rate, even for a part year. Type rates with a percent sign.
    - An amount grows until the next year given, and a rate holds until the next. Add rows and columns as you need.
  headings: [Job or loss, What it gives, Year]

tables:
  - name: Rates by term
    title: Discount rates by term
    intro:
      - Use this in place of one discount rate. Give spot rates, compounded yearly. They run in a straight line between terms, and are level beyond the first and last.
    headings: [Term in years]
    fields:
      - {key: discount_rate, label: Spot rate}
  - name: LPE bands
    title: Participation and employment by age
    intro:
      - Only for an LPE method. Write ages like 25-54, or 65 and over. In each column, every age from the injury until LPE stops must be in exactly one band.
    headings: [Ages]
    fields:
      - {key: lpe.participation, label: Participation}
      - {key: lpe.employment, label: Employment}

other_work:
  name: Other work
  key: other_work
  heading: Other job
  title: Work after leaving the railroad, had there been no injury
  intro:
    - Only for the method "Competing risks and other work". Leave it empty otherwise.
  fields: *job

rare:
  name: Rarely used
  title: Changes to the Board valuation, for this case alone
  intro:
    - Most cases leave this sheet empty, and so follow the valuation's own conventions. The manual's page on settings explains each.
  fields:
    - {section: Rates of leaving, key: method.compensable_disability, label: Compensable share of disability, help: The share of disability retirements to net out as work injuries.}
    - {key: method.compensable_deaths, label: Compensable share of deaths, help: The share of deaths to net out as work injuries.}
    - {key: method.mortality_scale, label: Multiplier of mortality, help: "Multiplies every rate, so 0.8 is a fifth lower."}
    - {key: method.age_retirement_scale, label: Multiplier of age retirement, help: "Multiplies every rate, so 0.8 is a fifth lower."}
    - {key: method.disability_scale, label: Multiplier of disability, help: "Multiplies every rate, so 0.8 is a fifth lower."}
    - {key: method.withdrawal_scale, label: Multiplier of withdrawal, help: "Multiplies every rate, so 0.8 is a fifth lower."}
    - {section: Mortality, key: method.mortality_basis, label: Mortality table, help: "In place of the valuation's. For a blend, a line for each table, such as nchs_2023_male: 90%."}
    - {key: method.mortality_tail, label: Mortality past that table's end, help: "A table or a blend, as above."}
    - {key: method.projection, label: Projection of mortality, help: "None, to one year (static), or through each life (generational)."}
    - {key: method.improvement, label: Improvement scale, help: "The scale by which to project: scale_aa, or one that the valuation names."}
    - {key: method.projection_year, label: Projection year, help: "The year to project to, or from which generational rates start."}
    - {key: method.table_year, label: Year of the mortality table, help: The year that the valuation's own death rates describe.}
    - {key: method.table_sex, label: Sex of the mortality table, help: Which sex's scale applies to the valuation's own death rates.}
    - {section: Conventions, key: method.exact_age, label: Exact age, help: How rates by age last birthday become rates at an exact age.}
    - {key: method.conversion, label: Conversion of net rates, help: How a rate that ignores the other exits becomes a probability.}
    - {key: method.disability_below_lowest_band, label: Disability below the lowest band, help: The rate for less service than the disability table shows.}
    - {key: method.markov_mortality_row, label: Markov mortality row, help: Which age's death rate the Markov model takes.}
    - {key: method.lost_service, label: Lost service, help: "Computed, or a line of years for each band of ages, such as 17-34: 4."}
    - {key: sources.method, label: Source for these changes, help: Printed in the exhibit beside them.}
    - {section: More methods to show, key: methods.4, label: Fifth method, help: Another method to show beside your opinion.}
    - {key: methods.5, label: Sixth method, help: Another method to show beside your opinion.}
    - {key: methods.6, label: Seventh method, help: Another method to show beside your opinion.}
    - {key: methods.7, label: Eighth method, help: Another method to show beside your opinion.}
