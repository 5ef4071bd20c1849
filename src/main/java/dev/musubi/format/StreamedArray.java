package dev.musubi.format;

import java.io.IOException;

/** A JSON array whose items are made as they are written. */
@FunctionalInterface
interface StreamedArray {
  /** Takes one item. */
  @FunctionalInterface
  interface Items {
    void accept(Object item) throws IOException;
  }

  void forEach(Items items) throws IOException;
}
