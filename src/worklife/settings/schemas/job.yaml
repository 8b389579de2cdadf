type: object
additionalProperties: false
required: [earnings, growth, income_tax]
properties:
  name: {$ref: label}
  railroad: {type: boolean, default: false}
  from: {$ref: date}
  to: {$ref: date}
  earnings: {$ref: yearly_money}
  growth: {$ref: yearly_rates}
  benefits: {$ref: share_or_money, default: 0}
  benefits_growth: {$ref: yearly_rates}
  work_expenses: {$ref: share_or_money, default: 0}
  income_tax: {$ref: yearly_shares}
  source: {$ref: text}
