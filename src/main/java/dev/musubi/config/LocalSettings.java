package dev.musubi.config;

import dev.musubi.table.TableSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A source made of files.
 *
 * @param listed the paths, patterns and URLs as they were given, but absolute. They stay the same
 *     as files come and go.
 * @param files {@code file:} and {@code http(s):} locations, of files or folders
 * @param labels the predicates that name an entity
 * @param shapes a ShEx schema that its triples should meet
 * @param contexts the files that stand for remote JSON-LD contexts, by address
 * @param table what overrules the reading of its tables
 */
public record LocalSettings(
    String name,
    List<String> listed,
    List<URI> files,
    List<String> labels,
    boolean nameFromIri,
    @Nullable Path shapes,
    Map<String, Path> contexts,
    TableSettings table)
    implements SourceSettings {}
