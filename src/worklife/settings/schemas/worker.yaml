type: object
additionalProperties: false
required: [age, service]
properties:
  age: {type: number, description: Give the exact age in years.}
  service: {type: number, description: Give the credited service in years.}
