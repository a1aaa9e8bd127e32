TableName: orders
KeySchema: [{AttributeName: id, KeyType: HASH}]
AttributeDefinitions: [{AttributeName: id, AttributeType: S}]
TimeToLiveSpecification: {AttributeName: expires}
