package dev.musubi.http;

import dev.musubi.config.ServerSettings;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.RoutingContext;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Refuses requests that name a foreign host. A service on loopback without a token trusts whoever
 * can reach it. But any web page can reach it, by pointing its own name at 127.0.0.1 (DNS
 * rebinding), and the browser then lets the page read the replies. Such a request still bears the
 * page's name as its host.
 */
final class HostCheck {
  private static final Pattern LOOPBACK =
      Pattern.compile("(.+\\.)?localhost|127(\\.\\d{1,3}){3}|\\[[0:]*:0{0,3}1]");

  private final boolean applies;
  private final Set<String> allowed;

  /** The check for a service that listens on {@code host}. */
  HostCheck(String host, ServerSettings settings) {
    applies = settings.token() == null && !settings.hosts().contains("*") && isLoopback(host);
    allowed = new HashSet<>(settings.hosts());
    allowed.add(host.toLowerCase(Locale.ROOT));
  }

  /** Whether the request may go on. If not, it has been answered. */
  boolean admits(RoutingContext context) {
    HostAndPort authority = context.request().authority();
    // A browser always names a host.
    if (authority == null || allows(authority.host())) {
      return true;
    }
    Problems.send(
        context.response(),
        403,
        "this service is on loopback, and does not answer to the host \"%s\"; if that is your proxy, list it under server.hosts in federation.yaml"
            .formatted(authority.host()));
    return false;
  }

  boolean allows(String host) {
    String name =
        (host.endsWith(".") ? host.substring(0, host.length() - 1) : host).toLowerCase(Locale.ROOT);
    return !applies || allowed.contains(name) || LOOPBACK.matcher(name).matches();
  }

  private static boolean isLoopback(String host) {
    try {
      return Arrays.stream(InetAddress.getAllByName(host)).anyMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return true; // listening will fail, and say why
    }
  }
}
