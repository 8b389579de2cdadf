type: object
additionalProperties: false
required: [age, rate, yearly_ratio]
properties:
  format: {$ref: format}
  source: {$ref: text}
  fitted: {type: boolean, default: false}
  age: {type: integer, minimum: 0, maximum: 120}
  rate: {$ref: share}
  yearly_ratio: {type: number, minimum: 1, maximum: 2}
