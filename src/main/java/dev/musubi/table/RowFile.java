package dev.musubi.table;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.FileFaults;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * A temporary file in which the rows of all sheets wait, so that they can be read several times
 * although their source was a pipe or an archive. It is made when first written to.
 */
final class RowFile implements AutoCloseable {
  /** Some bytes of the file. */
  record Block(long start, int length) {}

  private @Nullable FileChannel channel;
  private long size;

  Block append(byte[] bytes, int length) {
    Block block = new Block(size, length);
    try {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length); rest.hasRemaining(); ) {
        size += channel().write(rest, size);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return block;
  }

  ByteBuffer read(Block block) {
    ByteBuffer bytes = ByteBuffer.allocate(block.length());
    try {
      while (bytes.hasRemaining()) {
        if (channel().read(bytes, block.start() + bytes.position()) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes.flip();
  }

  private FileChannel channel() throws IOException {
    if (channel == null) {
      channel =
          FileChannel.open(
              Files.createTempFile("musubi", ".rows"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return channel;
  }

  private static BadInputException failure(IOException cause) {
    return FileFaults.cannot(
        "keep a table's rows in", Path.of(System.getProperty("java.io.tmpdir")), cause);
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
