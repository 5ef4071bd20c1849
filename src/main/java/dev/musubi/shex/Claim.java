package dev.musubi.shex;

/** The statement that a node has a type, packed into a long so that millions fit in a list. */
final class Claim {
  private Claim() {}

  static long of(int node, int type) {
    return (long) node << Integer.SIZE | type;
  }

  static int node(long claim) {
    return (int) (claim >>> Integer.SIZE);
  }

  static int type(long claim) {
    return (int) claim;
  }
}
