table: events
items:
  - {id: e4, type: signup, message: fourth, source: api}
---
table: event_types
items:
  - {type: signup, count: 3}
