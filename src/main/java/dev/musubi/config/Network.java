package dev.musubi.config;

import dev.musubi.model.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all of Musubi's requests share: how it names itself, and which proxy it goes through. */
public final class Network {
  /** The variable that gives a contact for every endpoint that has none of its own. */
  public static final String CONTACT = "MUSUBI_CONTACT";

  private static final int PROXY_PORT = 80;

  private Network() {}

  public static String version() {
    return Objects.requireNonNullElse(Network.class.getPackage().getImplementationVersion(), "dev");
  }

  /** The User-Agent, with the operator's contact where there is one. */
  public static String userAgent(@Nullable String contact) {
    return "Musubi/"
        + version()
        + " (federated keyword search"
        + (contact == null ? "" : "; " + contact)
        + ")";
  }

  public static boolean isHttp(URI uri) {
    return ("http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme()))
        && uri.getHost() != null;
  }

  /** Whether text is meant as a URL rather than a path. */
  static boolean looksLikeUrl(String text) {
    return text.matches("(?s)\\p{Alpha}[\\w+.-]+://.*");
  }

  /**
   * Reads an http(s) URL.
   *
   * @throws BadInputException if it is none, or holds a password
   */
  public static URI url(String text) {
    if (text.matches("(?s)[^/]*//[^/]*@.*")) {
      throw new BadInputException(
          "a URL must not hold a user or password; an endpoint takes them from the environment, under \"auth\"");
    }
    try {
      URI url = new URI(text.replace(" ", "%20"));
      if (isHttp(url) && url.getPort() <= 0xFFFF) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw new BadInputException("\"" + text + "\" is no URL: " + e.getReason(), e);
    }
    throw new BadInputException(
        "\"" + text + "\" is no http(s) URL; write one such as https://example.org/sparql");
  }

  /** Reads the address of a proxy, whose scheme and port may be left out. */
  static URI proxy(String text) {
    URI url = url(looksLikeUrl(text) ? text : "http://" + text);
    return url.getPort() < 0 ? URI.create("http://" + url.getHost() + ":" + PROXY_PORT) : url;
  }

  /** The proxy that http_proxy, https_proxy and no_proxy name for a URL. Loopback has none. */
  public static Optional<URI> proxyFor(URI url, Map<String, String> environment) {
    String host = url.getHost().toLowerCase(Locale.ROOT);
    boolean direct =
        host.matches("localhost|127(\\.\\d+){3}|\\[::1]")
            || Arrays.stream(variable("no_proxy", environment).orElse("").split(","))
                .map(entry -> entry.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", ""))
                .anyMatch(
                    entry -> entry.equals("*") || host.equals(entry) || host.endsWith("." + entry));
    String name = url.getScheme().toLowerCase(Locale.ROOT) + "_proxy";
    try {
      return direct ? Optional.empty() : variable(name, environment).map(Network::proxy);
    } catch (BadInputException e) {
      throw new BadInputException(name + " must be a proxy's host and port, without a password", e);
    }
  }

  private static Optional<String> variable(String name, Map<String, String> environment) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(key -> environment.getOrDefault(key, ""))
        .filter(value -> !value.isBlank())
        .findFirst();
  }
}
