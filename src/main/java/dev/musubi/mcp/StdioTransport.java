package dev.musubi.mcp;

import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import java.io.IOException;
import java.io.Reader;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/**
 * Serves one client that writes a message a line. The SDK's own transport ends at the first line
 * that it cannot read, and drops the replies that are due when the input ends.
 */
public final class StdioTransport {
  private static final int LONGEST_LINE = 1 << 20;

  private final McpService service;
  private final Consumer<String> out;

  private final Semaphore room;
  private final int most;

  /**
   * A transport that hands each reply to {@code out}, one at a time.
   *
   * @param most how many messages may be in hand before reading pauses
   */
  public StdioTransport(McpService service, int most, Consumer<String> out) {
    this.service = service;
    this.most = most;
    this.out = out;
    room = new Semaphore(most);
  }

  /** Returns once the input has ended and every request in it has been answered. */
  public void serve(Reader in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = 0; c >= 0; ) {
      line.setLength(0);
      while ((c = in.read()) >= 0 && c != '\n') {
        if (line.length() <= LONGEST_LINE) {
          line.append((char) c);
        }
      }
      if (!line.toString().isBlank()) {
        room.acquireUninterruptibly();
        start(
            line.length() > LONGEST_LINE
                ? McpService.refusal(
                    ErrorCodes.INVALID_REQUEST, "the message is over 1 MiB; send less at a time")
                : service.take(line.toString(), ""));
      }
    }
    room.acquireUninterruptibly(most);
  }

  private void start(McpService.Call call) {
    var unused =
        call.reply()
            .thenAccept(reply -> reply.ifPresent(this::send))
            .whenComplete((sent, failure) -> room.release());
  }

  private synchronized void send(String reply) {
    out.accept(reply + "\n");
  }
}
