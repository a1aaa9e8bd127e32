table: event_types
items:
  - {type: signup, count: 2}
  - {type: login, count: 0}
