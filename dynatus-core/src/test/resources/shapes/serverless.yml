service: shop
provider:
  name: aws
custom:
  names: {dev: orders}
  key: &key {AttributeName: id}
resources:
  Resources:
    Orders:
      Type: AWS::DynamoDB::Table
      Properties:
        TableName: ${self:custom.missing, self:custom.names.${sls:stage}}
        KeySchema:
          - {<<: *key, KeyType: HASH}
          - {AttributeName: größe, KeyType: RANGE}
        AttributeDefinitions:
          - {<<: *key, AttributeType: S}
          - {AttributeName: größe, AttributeType: N}
        BillingMode: PROVISIONED
        ProvisionedThroughput:
          ReadCapacityUnits: ${opt:reads, 5}
          WriteCapacityUnits: 2
        StreamSpecification: {StreamViewType: NEW_IMAGE}
