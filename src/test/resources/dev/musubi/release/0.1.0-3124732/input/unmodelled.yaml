sources:
  - {name: plain, files: modelled.ttl}
modelling: false
