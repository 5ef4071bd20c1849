package dev.musubi.config;

import java.net.URI;
import java.security.cert.Certificate;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source that is a SPARQL endpoint.
 *
 * @param graphs the graphs to search; none means the endpoint's default
 * @param labels the predicates that name an entity
 * @param languages the tags under which an exact label is looked up, beside none
 * @param namespaces how the IRIs that it may be asked about begin; none means all
 * @param predicates a graph pattern that binds each of its predicates to ?term; null means a scan,
 *     and the empty string that they are not listed
 * @param classes the same for its classes
 * @param cacheFor how long its replies are kept
 * @param lacksContact whether its operators ask for an address to reach, and none is given
 */
public record EndpointSettings(
    String name,
    Dialect dialect,
    List<String> graphs,
    List<String> labels,
    List<String> languages,
    List<String> namespaces,
    @Nullable String predicates,
    @Nullable String classes,
    Duration cacheFor,
    boolean lacksContact,
    Connection connection)
    implements SourceSettings {

  /**
   * How to reach an endpoint, and how hard to press it.
   *
   * @param timeout how long it may take over one request, retries included
   * @param concurrency the most requests at once
   * @param maxRows the most rows to ask for in one request
   * @param maxReplyBytes the largest reply to read
   * @param authorities the only certificates to trust for it; none means those that Java trusts
   */
  public record Connection(
      URI url,
      Duration timeout,
      int concurrency,
      int maxRows,
      long maxReplyBytes,
      String userAgent,
      @Nullable URI proxy,
      @Nullable Authorization authorization,
      List<Certificate> authorities) {

    /** The URL without its query string, which may hold a key. */
    public String publicUrl() {
      return url.toString().replaceFirst("\\?.*", "");
    }
  }
}
