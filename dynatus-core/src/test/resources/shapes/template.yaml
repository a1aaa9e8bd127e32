AWSTemplateFormatVersion: 2010-09-09
Parameters:
  Stage: {Type: String, Default: test}
  Names: {Type: CommaDelimitedList, Default: "ord, ers"}
Mappings:
  Sizes:
    test: {Read: 5}
Conditions:
  Live: !Equals [!Ref Stage, live]
  NotLive: !Not [!Condition Live]
Resources:
  Function:
    Type: AWS::Lambda::Function
    Properties: {Code: !Nonsense "${never closed"}
  Audit:
    Type: AWS::DynamoDB::Table
    Condition: Live
  Orders:
    Type: AWS::DynamoDB::Table
    Properties:
      TableName: !Join ["", !Ref Names]
      KeySchema:
        - {AttributeName: !Select [1, [x, id]], KeyType: HASH}
        - AttributeName: !Sub ["grö${rest}", {rest: ße}]
          KeyType: RANGE
      AttributeDefinitions:
        - {AttributeName: id, AttributeType: S}
        - {AttributeName: größe, AttributeType: N}
      BillingMode: !If [NotLive, PROVISIONED, PAY_PER_REQUEST]
      ProvisionedThroughput:
        ReadCapacityUnits: !FindInMap [Sizes, !Ref Stage, Read]
        WriteCapacityUnits: "2"
      StreamSpecification: {StreamViewType: NEW_IMAGE}
      TableClass: !If [Live, !ImportValue Class, !Ref AWS::NoValue]
