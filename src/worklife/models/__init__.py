"""Arrays in, arrays out: no files, no pandas, no plotting.

An axis called age or service is indexed by the age or the years themselves. The last service
column stands for all longer service. A cohort axis has one column, or under generational
mortality one for each starting age.
"""
