"""Synthetic plans of many shapes, as the arguments of `load_plan`."""

NOTHING_ELSE = "mortality: {absent: true}, disability: {absent: true}, withdrawal: {absent: true}"
PLANS = {
    "railroad": {},
    "averaged rates": {"settings": "method: {exact_age: average_rates, conversion: none}"},
    "exact ages": {"settings": "method: {exact_age: as_printed, conversion: constant_force}"},
    "service alone": {
        "settings": f"synthetic: true\ntables: {{{NOTHING_ELSE}}}",
        "age_retirement": "Years of service,Rate\n20-34,0.3\n35 & over,1\n",
    },
    "age alone": {"age_retirement": "Age,Rate\n55-64,0.1\n65 & over,0.5\n"},
    "early": {"age_retirement": "Age,10-19,20+\n40-54,,0.3\n55 & over,0.2,0.4\n"},
    "all at once": {"age_retirement": "Age,5-29,30+\n60-64,,0.9\n65 & over,0.9,0.9\n"},
    "forced": {
        "settings": "tables: {disability: {absent: true}, withdrawal: {absent: true}}",
        "age_retirement": "Age,5-29,30+\n60 & over,,1\n",
    },
    "no pension": {"settings": "tables: {age_retirement: {absent: true}}"},
}
