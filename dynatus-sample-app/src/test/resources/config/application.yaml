# Tests get an engine from @DynamoTest, and need no invented events.
dynatus:
  embedded:
    enabled: false
