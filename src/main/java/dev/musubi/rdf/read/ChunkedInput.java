package dev.musubi.rdf.read;

import java.io.IOException;
import java.io.InputStream;

/**
 * A base for streams that implement only the reading of many bytes. Closing it does not close its
 * source.
 */
abstract class ChunkedInput extends InputStream {
  @Override
  public abstract int read(byte[] bytes, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }
}
