table: events
items:
  - {id: e4, type: signup, message: fourth}
---
table: event_types
items:
  - {type: signup, count: 3}
