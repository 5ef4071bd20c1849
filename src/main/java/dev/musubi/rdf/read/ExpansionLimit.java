package dev.musubi.rdf.read;

import java.io.IOException;
import java.io.InputStream;

/** Refuses a compressed file that expands far more than real data does, such as a zip bomb. */
final class ExpansionLimit {
  /** Dumps unpack to 10 to 100 times their size. Gzip of one repeated byte reaches 1,030. */
  private static final int LARGEST_RATIO = 1_000;

  private static final long ALWAYS_ALLOWED = 256 << 20;

  /** The bytes read so far within each number of layers, the file's own first. */
  private final long[] read;

  ExpansionLimit(int mostLayers) {
    read = new long[mostLayers + 1];
  }

  InputStream watch(InputStream in, int layers) {
    return new ChunkedInput() {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        read[layers] += Math.max(0, count);
        if (read[layers] > Math.max(ALWAYS_ALLOWED, LARGEST_RATIO * read[0])) {
          throw new MalformedText(
              "it unpacks to over "
                  + LARGEST_RATIO
                  + " times its size; if that is meant, unpack it first");
        }
        return count;
      }
    };
  }
}
