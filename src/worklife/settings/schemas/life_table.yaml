$ref: mortality_source
type: [string, object]
pattern: "^[^./\\\\:{}][^/\\\\:{}]*$"
description: Name a table, such as nchs_2023_male, or a file in the same folder as the case.
