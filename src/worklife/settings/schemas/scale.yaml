type: number
minimum: 0
maximum: 10
description: This multiplies every rate, so 0.8 is twenty percent lower.
