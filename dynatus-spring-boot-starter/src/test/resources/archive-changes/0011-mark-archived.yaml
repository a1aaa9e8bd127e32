table: pets
steps:
  - default: {archived: true}
