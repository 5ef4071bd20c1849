package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.config.Authorization;
import dev.musubi.config.EndpointSettings.Connection;
import dev.musubi.config.Network;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.SignatureException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.PKIXReason;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.http.Header;
import org.apache.http.HttpHost;
import org.apache.http.HttpResponseInterceptor;
import org.apache.http.NameValuePair;
import org.apache.http.client.entity.UrlEncodedFormEntity;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;
import org.apache.http.message.BasicNameValuePair;
import org.apache.http.ssl.SSLContexts;
import org.eclipse.rdf4j.http.client.SPARQLProtocolSession;
import org.eclipse.rdf4j.query.Binding;
import org.eclipse.rdf4j.query.Dataset;
import org.eclipse.rdf4j.query.QueryLanguage;
import org.eclipse.rdf4j.query.resultio.TupleQueryResultFormat;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.jspecify.annotations.Nullable;

/** Sends one query at a time on the caller's thread, through RDF4J, and reads all of its reply. */
final class SparqlClient implements AutoCloseable {
  private final Connection connection;

  private final CloseableHttpClient http;
  private final SPARQLRepository repository;
  private final @Nullable Credentials credentials;

  /** RDF4J runs a request on the caller's thread, and gives no other way to reach it. */
  @SuppressWarnings("ThreadLocalUsage") // one for each client, and emptied after each request
  private final ThreadLocal<Exchange> current = new ThreadLocal<>();

  private volatile URI url;

  SparqlClient(Connection connection) {
    this.connection = connection;
    url = connection.url();
    Authorization authorization = connection.authorization();
    credentials = authorization == null ? null : new Credentials(authorization);
    URI proxy = connection.proxy();
    http =
        HttpClients.custom()
            .setUserAgent(connection.userAgent())
            .setProxy(proxy == null ? null : new HttpHost(proxy.getHost(), proxy.getPort()))
            .setSSLContext(
                connection.authorities().isEmpty() ? null : trusting(connection.authorities()))
            .setMaxConnPerRoute(connection.concurrency())
            .setMaxConnTotal(connection.concurrency())
            .setConnectionTimeToLive(1, TimeUnit.MINUTES)
            .disableAutomaticRetries()
            .disableRedirectHandling()
            .disableCookieManagement()
            .addInterceptorLast(
                (HttpResponseInterceptor)
                    (response, context) -> {
                      exchange().received(response);
                      response.setEntity(exchange().capped(response.getEntity()));
                    })
            .build();
    repository =
        new SPARQLRepository(url.toString()) {
          @Override
          protected SPARQLProtocolSession createSPARQLProtocolSession() {
            return new Session();
          }
        };
    repository.setHttpClient(http);
  }

  /** A context that trusts some certificates, and no others. */
  private static SSLContext trusting(List<Certificate> authorities) {
    try {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate authority : authorities) {
        trusted.setCertificateEntry(String.valueOf(trusted.size()), authority);
      }
      return SSLContexts.custom().loadTrustMaterial(trusted, null).build();
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("Java cannot make a trust store", e);
    }
  }

  /** Says whether an exchange may have failed for want of a Digest, and so is worth repeating. */
  boolean answerChallenge(Exchange exchange) {
    Header challenge = exchange.challenge();
    return credentials != null
        && credentials.hasPassword()
        && (challenge == null ? exchange.lacksChallenge() : credentials.accept(challenge));
  }

  /**
   * The rows of a {@link Select}'s text.
   *
   * @throws EndpointFault if there are none to use
   */
  Reply<Row> select(String query, Exchange exchange) {
    current.set(exchange);
    RowReader rows = new RowReader();
    try (RepositoryConnection link = repository.getConnection()) {
      link.prepareTupleQuery(QueryLanguage.SPARQL, query).evaluate(rows);
    } catch (RuntimeException e) {
      throw exchange.abort(explain(e, exchange));
    } finally {
      current.remove();
    }
    if (!rows.sawEndVariable()) {
      throw new EndpointFault(
          Kind.UNAVAILABLE, "sent something other than the results asked for; check its URL");
    }
    if (exchange.isMarkedPartial() || (rows.rows().isEmpty() && !rows.sawEnd())) {
      return new Reply<>(
          rows.rows(), new Shortfall(Kind.PARTIAL, "stopped before it had a whole result"));
    }
    return new Reply<>(rows.rows(), rows.sawEnd() ? null : Select.cutAt(rows.rows().size()));
  }

  /**
   * Goes to where an exchange was redirected, if that is the same host and no less secure. Another
   * host must be named by the user, or it could be sent IRIs and credentials not meant for it.
   */
  boolean follow(Exchange exchange) {
    URI moved = exchange.movedTo();
    URI target = moved == null ? null : url.resolve(moved);
    if (target == null
        || !Network.isHttp(target)
        || !target.getHost().equalsIgnoreCase(url.getHost())) {
      return false;
    }
    boolean upgrade =
        url.getScheme().equalsIgnoreCase("http")
            && target.getScheme().equalsIgnoreCase("https")
            && url.getPort() < 0
            && target.getPort() < 0;
    if (!upgrade && !isSameOrigin(target, url)) {
      return false;
    }
    url = target;
    return true;
  }

  private static boolean isSameOrigin(URI a, URI b) {
    return a.getScheme().equalsIgnoreCase(b.getScheme())
        && a.getHost().equalsIgnoreCase(b.getHost())
        && a.getPort() == b.getPort();
  }

  private static EndpointFault explain(Throwable failure, Exchange exchange) {
    SSLException refusal = ExceptionUtils.throwableOfType(failure, SSLException.class);
    if (refusal instanceof SSLPeerUnverifiedException
        || ExceptionUtils.indexOfType(failure, CertificateException.class) >= 0) {
      return untrusted(failure, exchange);
    }
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof ConnectException)) {
      cause = cause.getCause();
    }
    if (cause instanceof UnknownHostException) {
      return new EndpointFault(Kind.UNAVAILABLE, "cannot be reached: its host name is unknown");
    }
    String reason =
        exchange.shown(
            Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()));
    String what =
        cause instanceof ConnectException
            ? "cannot be reached: "
            : refusal instanceof SSLHandshakeException
                ? "could not agree on TLS: "
                : "sent a broken reply: ";
    return EndpointFault.passing(Kind.UNAVAILABLE, what + reason, null);
  }

  private static EndpointFault untrusted(Throwable failure, Exchange exchange) {
    Throwable cause = ExceptionUtils.getRootCause(failure);
    boolean lacksAuthority =
        cause instanceof CertPathBuilderException
            || cause instanceof SignatureException
            || (cause instanceof CertPathValidatorException invalid
                && invalid.getReason() == PKIXReason.NO_TRUST_ANCHOR);
    return new EndpointFault(
        Kind.UNAVAILABLE,
        lacksAuthority
            ? "has a certificate from an authority that is not trusted; if that is your own, name its PEM file with the setting certificateAuthority"
            : "has a certificate that is not valid: "
                + exchange.shown(String.valueOf(cause.getMessage())));
  }

  private Exchange exchange() {
    return current.get();
  }

  @Override
  public void close() {
    repository.shutDown();
    try {
      http.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asks for JSON, which survives control characters, by form POST, which nothing truncates. */
  private final class Session extends SPARQLProtocolSession {
    Session() {
      super(http, ForkJoinPool.commonPool());
      setQueryURL(url.toString());
      setValueFactory(new RowReader.AnyIris());
      setPreferredTupleQueryResultFormat(TupleQueryResultFormat.JSON);
    }

    @Override
    protected HttpUriRequest getQueryMethod(
        QueryLanguage language,
        String query,
        @Nullable String base,
        @Nullable Dataset dataset,
        boolean inferred,
        int seconds,
        Binding... bindings) {
      List<NameValuePair> form = new ArrayList<>(List.of(new BasicNameValuePair("query", query)));
      exchange()
          .parameters()
          .forEach(pair -> form.add(new BasicNameValuePair(pair.getKey(), pair.getValue())));
      HttpPost post = new HttpPost(url);
      post.setEntity(new UrlEncodedFormEntity(form, UTF_8));
      if (credentials != null
          && !exchange().asksForChallenge()
          && isSameOrigin(url, connection.url())) {
        credentials.sign(post);
      }
      exchange().sending(post);
      return post;
    }
  }
}
