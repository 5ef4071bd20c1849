queries:
  - id: director
    keywords: [Ada, Harbour]
    relevant: [["http://example.org/ada", "http://example.org/harbour"]]
