# The worked example in Walker, Clevenger and Baker (2004): a man of exactly 40 earning $25,000.
format: 1
title: The LPE Example of Walker, Clevenger and Baker
synthetic: true
valuation: rrb23

# The paper gives no dates. These put the injury and the valuation on his fortieth birthday.
birth_date: 1964-02-01
injury_date: 2004-02-01
valuation_date: 2004-02-01
# His fifteen years with one employer. Only the two railroad methods use this.
service_months: 180

earnings: 25000
fringe_benefits: 0

# The paper says only that these two are equal. With pay at the start of each year, they cancel.
growth: 0
discount_rate: 0
payments: start
tax_basis: before_tax

retirement_age: 67
# From the paper's Table 1.
worklife_expectancy: 20.4
