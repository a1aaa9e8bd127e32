TableName: pets
KeySchema: [{AttributeName: name, KeyType: HASH}]
AttributeDefinitions: [{AttributeName: name, AttributeType: S}]
