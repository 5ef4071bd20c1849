package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.config.Authorization;
import dev.musubi.source.Shortfall;
import java.net.URI;
import org.apache.http.Header;
import org.apache.http.HttpHeaders;
import org.apache.http.auth.AuthenticationException;
import org.apache.http.auth.MalformedChallengeException;
import org.apache.http.auth.UsernamePasswordCredentials;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.impl.auth.DigestScheme;
import org.apache.http.message.BasicHttpRequest;
import org.apache.http.protocol.BasicHttpContext;
import org.jspecify.annotations.Nullable;

/**
 * Signs the requests to one endpoint. A password goes by Basic until the server asks for Digest.
 */
final class Credentials {
  private final Authorization authorization;
  private @Nullable DigestScheme digest;

  Credentials(Authorization authorization) {
    this.authorization = authorization;
  }

  boolean hasPassword() {
    return authorization.login() != null;
  }

  /** Takes a demand for Digest authentication, and says whether it can be met. */
  synchronized boolean accept(Header challenge) {

    try {
      DigestScheme answer = new DigestScheme(UTF_8);
      answer.processChallenge(challenge);
      digest = answer;
      return true;
    } catch (MalformedChallengeException e) {
      return false;
    }
  }

  synchronized void sign(HttpUriRequest request) {
    Authorization.Login login = authorization.login();
    if (digest != null && login != null) {
      try {
        request.setHeader(
            digest.authenticate(
                new UsernamePasswordCredentials(login.user(), login.password()),
                new BasicHttpRequest(request.getMethod(), pathOf(request.getURI())),
                new BasicHttpContext()));
      } catch (AuthenticationException e) {
        throw new EndpointFault(
            Shortfall.Kind.UNAVAILABLE,
            "asks for a kind of Digest authentication that Musubi lacks: " + e.getMessage());
      }
    } else if (!authorization.header().isEmpty()) {
      request.setHeader(HttpHeaders.AUTHORIZATION, authorization.header());
    }
  }

  /** A digest covers the target as it is in the request's first line. */
  private static String pathOf(URI url) {
    return (url.getRawPath().isEmpty() ? "/" : url.getRawPath())
        + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
  }
}
