type: object
additionalProperties: false
default: {}
properties:
  name: {$ref: label}
  title: {$ref: label}
  source: {$ref: text}
  notes: {type: array, maxItems: 20, items: {$ref: text}, default: []}
  kind: {enum: [probability, net_rate, central_rate]}
  unit: {enum: [fraction, percent, per_100, per_1000]}
  absent: {type: boolean, default: false}
  file: {$ref: file_name}
  sheet: {type: string}
  column: {type: string}
  encoding: {type: string}
