$ref: source
properties:
  title: {$ref: label}
  age: {type: [string, integer]}
  service: {type: [string, integer]}
  age_plus_service: {type: [string, integer]}
  blank: {enum: [zero]}
