package dev.musubi.model;

import java.nio.file.Path;
import java.time.Instant;

/**
 * A file in the cache, which can be made again.
 *
 * @param kind {@code store}, {@code view}, {@code join}, {@code links}, {@code path index} or
 *     {@code download}
 */
public record CacheEntry(Path file, String kind, long bytes, Instant written) {}
