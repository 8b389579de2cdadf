# Whatever is an opinion has no default. cases/checks.py says which choices need which settings.
type: object
additionalProperties: false
required:
  [format, kind, birth_date, injury_date, valuation_date, service_months, methods, discount_rate,
   payroll_tax, but_for]
properties:
  format: {type: integer, enum: [2], description: "Write `format: 2`. A higher number needs a newer release of worklife."}
  title: {$ref: label}
  caption: {$ref: text}
  prepared_by: {$ref: text}
  prepared_on: {$ref: date}
  synthetic: {type: boolean, default: false}
  kind: {enum: [injury, death], description: Choose injury or death.}
  valuation: {$ref: id}
  birth_date: {$ref: date}
  injury_date: {$ref: date}
  valuation_date: {$ref: date}
  service_months:
    type: integer
    minimum: 0
    maximum: 1200
    description: Give the credited months of service at the date of injury.
  methods:
    type: array
    minItems: 1
    uniqueItems: true
    items:
      enum: [uninterrupted, worklife_certain, lpe, lpe_p, lpe_pe, competing_risks, markov,
             competing_risks_with_residual]
    description: List each once, with the expert's opinion first, as in [competing_risks, uninterrupted].
  retirement_age: {type: number, minimum: 40, maximum: 100}
  worklife_expectancy:
    type: [number, string]
    minimum: 0
    maximum: 80
    pattern: "^(competing_risks|markov|three_decrement|aar|markov_exact)$"
    description: Give years, or competing_risks, markov, three_decrement, aar or markov_exact.
  chances: {enum: [from_injury, alive_at_valuation, restart_at_valuation], default: from_injury}
  discount_rate:
    $ref: yearly_rate
    type: [number, object]
    minProperties: 1
    maxProperties: 200
    propertyNames: {pattern: '^[0-9]{1,3}(\.[0-9]{1,4})?$', description: "Give each term in years, as in {1: 4%, 10: 4.3%}."}
    additionalProperties: {$ref: yearly_rate}
    description: "It is the expert's opinion and has no default. Write 3%, or rates by term in years, as in {1: 4%, 10: 4.3%}."
  payments: {enum: [start, middle, end], default: middle}
  payroll_tax:
    enum: [deduct, ignore]
    description: It is the expert's opinion and has no default. Choose deduct or ignore.
  wage_base_growth: {$ref: yearly_rate}
  but_for:
    type: array
    minItems: 1
    maxItems: 50
    items: {$ref: job}
    description: List the jobs that the worker would have held, each starting with a dash.
  after_injury:
    type: array
    maxItems: 50
    items:
      $ref: job
      properties:
        worklife:
          type: [number, string]
          minimum: 0
          maximum: 80
          pattern: "^(uninterrupted|worklife_certain|lpe|lpe_p|lpe_pe|competing_risks|markov)$"
          description: Give years from the valuation date, or a method such as markov.
    description: List the jobs held since the injury or still to come, each starting with a dash.
  other_work: {$ref: job}
  life_table: {$ref: life_table}
  pension:
    type: object
    additionalProperties: false
    required: [start_age, cola, income_tax]
    properties:
      start_age: {type: number, minimum: 50, maximum: 80, description: "Give the age at which the worker would apply, such as 60."}
      cola: {$ref: yearly_rate, description: "Give Tier I's yearly cost-of-living rise, such as 2.5%."}
      income_tax: {$ref: share}
      service_before_1983: {type: boolean}
      tier1:
        type: object
        additionalProperties: false
        required: [but_for, with_injury, dollars_of]
        properties:
          but_for: {$ref: money, maximum: 20000, description: Give the estimate in dollars a month.}
          with_injury: {$ref: money, maximum: 20000, description: Give the estimate in dollars a month.}
          dollars_of: {type: integer, minimum: 1950, maximum: 2150, description: Give the year whose dollars the estimates are in.}
          source: {$ref: text}
      source: {$ref: text}
  consumption: {$ref: yearly_shares}
  survivor:
    type: object
    additionalProperties: false
    required: [birth_date, life_table]
    properties:
      name: {$ref: label}
      birth_date: {$ref: date}
      life_table: {$ref: life_table}
      source: {$ref: text}
  other_losses:
    type: array
    maxItems: 50
    items:
      type: object
      additionalProperties: false
      required: [name, amount, growth, while]
      properties:
        name: {$ref: label}
        amount: {$ref: yearly_money}
        growth: {$ref: yearly_rates}
        from: {$ref: date}
        to: {$ref: date}
        while: {enum: [at_work, alive, to_date], description: "Choose at_work, alive or to_date."}
        offset: {type: boolean, default: false}
        source: {$ref: text}
  lpe:
    type: object
    additionalProperties: false
    required: [participation, employment, to_age]
    properties:
      participation: {$ref: shares_by_age}
      employment: {$ref: shares_by_age}
      to_age: {type: integer, minimum: 30, maximum: 110, description: Give the birthday at which LPE stops paying.}
      source: {$ref: text}
  lpe_table: {$ref: file_name}
  method: {$ref: method, default: {}}
  sources:
    type: object
    additionalProperties: false
    default: {}
    properties:
      birth_date: {$ref: text}
      injury_date: {$ref: text}
      valuation_date: {$ref: text}
      service_months: {$ref: text}
      methods: {$ref: text}
      retirement_age: {$ref: text}
      worklife_expectancy: {$ref: text}
      chances: {$ref: text}
      discount_rate: {$ref: text}
      payroll_tax: {$ref: text}
      wage_base_growth: {$ref: text}
      life_table: {$ref: text}
      consumption: {$ref: text}
      lpe_table: {$ref: text}
      method: {$ref: text}
