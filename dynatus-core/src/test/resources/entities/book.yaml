{id: b1, author: {fullName: one, legacy: x}, fullName: two, due: '2031-01-01T00:00:00Z', readers: null, version: 4}
