package dev.musubi.source.local;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.musubi.config.AdHoc;
import dev.musubi.config.Network;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Progress;
import dev.musubi.store.file.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;

/** Fetches one dump over HTTP. A transfer that breaks off leaves no file. */
record Download(URI url, Progress progress) {
  private static final int SILENCE_MILLIS = 60_000;
  private static final int MOST_REDIRECTS = 10;
  private static final int LONGEST_NAME = 60;
  private static final int TAIL = 4096;
  private static final String ACCEPT =
      "application/n-triples, text/turtle, application/rdf+xml, application/ld+json, */*;q=0.1";

  /** The end of a cache entry's name, which keeps the URL's extension as a hint of its syntax. */
  static String suffix(URI url) {
    String name = url.getRawPath().replaceAll(".*/", "").replaceAll("[^\\w.-]", "_");
    return "-" + name.substring(Math.max(0, name.length() - LONGEST_NAME));
  }

  void saveAs(Path file) throws IOException {
    if (mayBeEndpoint()) {
      // An endpoint may answer with a description of itself, which would pass for a dump.
      progress.note("Downloading " + url + " as a file. " + howToNameEndpoint());
    }
    HttpURLConnection connection = connect();
    try {
      long total = connection.getContentLengthLong();
      AtomicFile.write(
          file,
          channel -> {
            byte[] buffer = new byte[1 << 16];
            long done = 0;
            String tail = "";
            for (int count; (count = read(connection, buffer)) >= 0; ) {
              Channels.newOutputStream(channel).write(buffer, 0, count);
              done += count;
              tail =
                  StringUtils.right(
                      tail
                          + new String(
                              buffer, Math.max(0, count - TAIL), Math.min(count, TAIL), ISO_8859_1),
                      TAIL);
              progress.advanced("Downloading " + url, done, total, Progress.BYTES);
            }
            if (done < total) {
              throw failure("it broke off after " + done + " of " + total + " bytes");
            }
            if (endsWithinStatement(tail)) {
              throw failure("it broke off within a statement, after " + done + " bytes");
            }
            progress.advanced("Downloading " + url, done, done, Progress.BYTES);
          });
    } finally {
      connection.disconnect();
    }
  }

  /** A reader would skip half a last line, and keep the rest as if it were all. */
  private boolean endsWithinStatement(String tail) {
    String line = tail.substring(tail.lastIndexOf('\n') + 1).strip();
    return url.getPath().matches("(?si).*\\.(nt|nq|ttl|trig|n3)")
        && !tail.contains("\0")
        && !line.isEmpty()
        && !line.matches("(?s)#.*|.*[.}](\\s*#.*)?")
        && line.chars().noneMatch(c -> c < '\t');
  }

  /** Reads from the network, whose faults must not be taken for those of the disk. */
  private int read(HttpURLConnection connection, byte[] buffer) {
    try {
      InputStream body = connection.getInputStream();
      return body.read(buffer);
    } catch (IOException e) {
      throw failure("it broke off: " + e.getMessage());
    }
  }

  private HttpURLConnection connect() {
    try {
      URI location = url;
      // Followed here, because the JDK stops at a redirect from http to https.
      for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        HttpURLConnection connection = request(location);
        int status = connection.getResponseCode();
        String next = connection.getHeaderField("Location");
        if (status == HttpURLConnection.HTTP_OK) {
          return refusingPages(connection);
        }
        connection.disconnect();
        if (status / 100 != 3 || next == null) {
          throw failure("the server answered with status " + status);
        }
        location = location.resolve(next);
        if (!Network.isHttp(location)) {
          throw failure("it redirects to something other than an http(s) URL");
        }
      }
      throw failure("it redirects without end");
    } catch (UnknownHostException e) {
      throw failure("no host is called " + e.getMessage());
    } catch (IOException | IllegalArgumentException e) {
      throw failure(String.valueOf(e.getMessage()));
    }
  }

  /** A login or error page must not be kept, or it would be read in the dump's place for ever. */
  private HttpURLConnection refusingPages(HttpURLConnection connection) {
    if (String.valueOf(connection.getContentType()).startsWith("text/html")) {
      connection.disconnect();
      throw failure("the server sent an HTML page, not a dump");
    }
    return connection;
  }

  private static HttpURLConnection request(URI location) throws IOException {
    Proxy proxy =
        Network.proxyFor(location, System.getenv())
            .map(
                uri ->
                    new Proxy(Proxy.Type.HTTP, new InetSocketAddress(uri.getHost(), uri.getPort())))
            .orElse(Proxy.NO_PROXY);
    HttpURLConnection connection = (HttpURLConnection) location.toURL().openConnection(proxy);
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(SILENCE_MILLIS);
    connection.setReadTimeout(SILENCE_MILLIS);
    connection.setRequestProperty("User-Agent", Network.userAgent(null));
    connection.setRequestProperty("Accept", ACCEPT);
    return connection;
  }

  private boolean mayBeEndpoint() {
    return !url.getRawPath().matches("(?s).*\\.\\w{1,7}");
  }

  private String howToNameEndpoint() {
    return "If it is a SPARQL endpoint, write --data "
        + AdHoc.ENDPOINT
        + url
        + ", or use the key \"endpoint\" in a configuration.";
  }

  private BadInputException failure(String reason) {
    return new BadInputException(
        "cannot download "
            + url
            + ": "
            + reason
            + (mayBeEndpoint() ? ". " + howToNameEndpoint() : ""));
  }
}
