TableName: orders
KeyShema: []
