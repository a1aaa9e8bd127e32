table: pets
where:
  id: rex
steps:
  - set: {adopted: true}
