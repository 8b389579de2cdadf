type: [number, object]
minProperties: 1
propertyNames:
  pattern: "^(19|20|21)[0-9][0-9]$"
  description: "Give calendar years, as in {2023: 81000, 2024: 85000}. Between braces, an amount can have no comma."
