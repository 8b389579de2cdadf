type: [string, object]
additionalProperties: false
properties:
  male: {type: string}
  female: {type: string}
required: [male, female]
description: "Name one scale, or one under each of `male` and `female`."
