type: integer
enum: [1]
default: 1
description: A higher number needs a newer release of worklife.
