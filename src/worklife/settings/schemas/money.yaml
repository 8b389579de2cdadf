type: number
format: money
minimum: 0
maximum: 100000000
description: Give dollars a year, such as 85000.
