type: string
maxLength: 200
