$ref: source
required: [file]
properties:
  confirmed: {type: array, items: {$ref: unusual}, description: "Write it like [high_rates]."}
