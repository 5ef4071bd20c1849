package dev.musubi.sparql;

/** A triple of ids or, with {@link TripleSet#ANY} in some positions, a pattern. */
record IdTriple(int subject, int predicate, int object) {
  IdTriple withPredicate(int other) {
    return new IdTriple(subject, other, object);
  }

  IdTriple reversed() {
    return new IdTriple(object, predicate, subject);
  }

  /** The id at a position: 0, 1 or 2. */
  int at(int position) {
    return position == 0 ? subject : position == 1 ? predicate : object;
  }
}
