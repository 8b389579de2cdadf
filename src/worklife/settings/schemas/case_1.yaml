type: object
additionalProperties: false
required:
  [birth_date, injury_date, valuation_date, service_months, earnings, growth, discount_rate, tax_basis]
properties:
  format: {$ref: format}
  title: {$ref: label}
  synthetic: {type: boolean, default: false}
  valuation: {$ref: id}
  birth_date: {$ref: date}
  injury_date: {$ref: date}
  valuation_date: {$ref: date}
  service_months:
    type: integer
    minimum: 0
    maximum: 1200
    description: Give the credited months of service at the date of injury.
  earnings: {$ref: money}
  fringe_benefits: {$ref: share, default: 0}
  growth: {$ref: yearly_rate}
  discount_rate:
    $ref: yearly_rate
    description: It is the expert's opinion and has no default. Write three percent as 0.03 or 3%.
  tax_basis:
    enum: [before_tax, after_tax]
    description: It is the expert's opinion and has no default. Choose before_tax or after_tax.
  tax_rate: {$ref: share}
  payments: {enum: [start, middle, end], default: middle}
  after_injury:
    type: object
    additionalProperties: false
    required: [earnings]
    properties:
      earnings: {$ref: money}
      fringe_benefits: {$ref: share, default: 0}
      start_date: {$ref: date}
  non_railroad:
    type: object
    additionalProperties: false
    required: [earnings]
    properties:
      earnings: {$ref: money}
      fringe_benefits: {$ref: share, default: 0}
  retirement_age: {type: number, minimum: 40, maximum: 100, default: 67}
  worklife_expectancy:
    type: [number, string]
    minimum: 0
    maximum: 80
    pattern: "^(competing_risks|markov|three_decrement|aar|markov_exact)$"
    default: competing_risks
    description: Give years, or competing_risks, markov, three_decrement, aar or markov_exact.
  lpe_table: {$ref: file_name}
  method: {$ref: method, default: {}}
