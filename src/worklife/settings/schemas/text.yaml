type: string
maxLength: 2000
