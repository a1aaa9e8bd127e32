table: events
items:
  - {id: e1, type: signup, message: first, source: api}
  - {id: e2, type: login, message: second, source: api}
  - {id: e3, type: signup, message: third, source: api}
