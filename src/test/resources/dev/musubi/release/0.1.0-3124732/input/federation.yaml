sources:
  - {name: films, files: [films.ttl]}
  - {name: places, files: [places.ttl]}
