# This is refused, which shows that every-key.yaml is accepted because its keys are known.
sources:
  - {name: films, files: [films.ttl], noSuchKey: true}
