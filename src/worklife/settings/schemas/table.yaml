$ref: source
default: {}
properties:
  name: {$ref: label}
  title: {$ref: label}
  source: {$ref: text}
  notes: {type: array, maxItems: 20, items: {$ref: text}, default: []}
  kind: {enum: [probability, net_rate, central_rate]}
  absent: {type: boolean, default: false}
  confirmed: {type: array, items: {$ref: unusual}, default: [], description: "Write it like [high_rates]."}
