/**
 * Reads RDF files that may be compressed, misnamed, oddly encoded or partly malformed. Start at
 * {@link dev.musubi.rdf.read.RdfFile}, the way in. {@code FileSurvey} tells whether a file in a
 * folder is worth giving to it.
 *
 * <p>A file is read in three steps:
 *
 * <ol>
 *   <li>{@code Unpacker} peels off compression and archives, and yields each {@code Document}.
 *   <li>{@code FileFormat} tells from a document's first bytes which reader it needs, and {@code
 *       FormatSigns} whether it is in a format that none of them reads.
 *   <li>That reader hands triples and bad lines to the document's {@code DocumentSink}.
 * </ol>
 *
 * <p>A document that {@code TableSigns} takes for a table is handed to the caller unread, as a
 * {@link dev.musubi.rdf.read.TableDocument}.
 *
 * <p>Nearly all data goes through {@code NTriplesParser}, which works on bytes. Starting Jena takes
 * longer than reading a small dump, so nothing on the way to that parser may mention a Jena class.
 */
@NullMarked
package dev.musubi.rdf.read;

import org.jspecify.annotations.NullMarked;
