# Defaults are in valuation/method.py, so that a case or a scenario can change one setting alone.
type: object
additionalProperties: false
dependentRequired: {projection_year: [projection]}
properties:
  mortality_basis: {$ref: mortality_basis}
  mortality_tail: {$ref: mortality_basis}
  projection: {enum: [none, static, generational]}
  improvement: {$ref: improvement}
  projection_year: {type: integer, minimum: 1900, maximum: 2200}
  table_year:
    type: [integer, string]
    minimum: 1900
    maximum: 2200
    pattern: "^unprojected$"
    description: Give a year, or the word unprojected.
  table_sex: {enum: [male, female]}
  exact_age: {enum: [average_curves, average_rates, as_printed]}
  conversion: {enum: [linear, constant_force, none]}
  disability_below_lowest_band: {enum: [lowest_band, zero]}
  labor_force: {$ref: labor_force}
  markov_mortality_row: {enum: [next, same]}
  lost_service:
    type: [string, object]
    pattern: "^computed$"
    additionalProperties: {type: integer, minimum: 0, maximum: 40}
    minProperties: 1
    description: "Write computed, or give lines such as `17-34: 4`."
  compensable_disability: {$ref: share}
  compensable_deaths: {$ref: share}
  mortality_scale: {$ref: scale}
  age_retirement_scale: {$ref: scale}
  disability_scale: {$ref: scale}
  withdrawal_scale: {$ref: scale}
