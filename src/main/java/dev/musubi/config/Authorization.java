package dev.musubi.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A credential. It is no record, so that printing settings can never print it. */
public final class Authorization {
  /** A user's name and password. */
  public record Login(String user, String password) {
    @Override
    public String toString() {
      return "a login";
    }
  }

  private final String header;
  private final @Nullable Login login;
  private final List<String> secrets;

  private Authorization(String header, @Nullable Login login, List<String> secrets) {
    this.header = header;
    this.login = login;
    this.secrets = secrets;
  }

  public static Authorization basic(String user, String password) {
    String encoded = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    return new Authorization(
        "Basic " + encoded, new Login(user, password), List.of(encoded, password));
  }

  /** A password that is never sent itself, and only answers a server's challenge. */
  static Authorization digest(String user, String password) {
    return new Authorization("", new Login(user, password), List.of(password));
  }

  public static Authorization bearer(String token) {
    return new Authorization("Bearer " + token, null, List.of(token));
  }

  /** The value of the Authorization header, or the empty string if none is sent unasked. */
  public String header() {
    return header;
  }

  /** What answers a demand for Digest authentication, if anything does. */
  public @Nullable Login login() {
    return login;
  }

  /** Text from a server, without the credential that it may have echoed. */
  public String redact(String text) {
    String safe = text;
    for (String secret : secrets) {
      safe = secret.isEmpty() ? safe : safe.replace(secret, "***");
    }
    return safe;
  }
}
