type: string
pattern: "^[^./\\\\:{}][^/\\\\:{}]*$"
description: Give the name of a file in the same folder, with no path.
