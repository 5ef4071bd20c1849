/**
 * Turns tables into triples: CSV and TSV, workbooks, and plain JSON. Start at {@link
 * dev.musubi.table.TableImport}, which takes the tables of one source through these steps.
 *
 * <ol>
 *   <li>A reader for each format finds rows of text. {@code Grid} tells the header from what stands
 *       around it, and the rows wait on disk in a {@code Sheet}.
 *   <li>A {@code ColumnSample} of each column is drawn. All that follows is decided from the
 *       samples and the headers, unless the user's {@code TableSettings} say otherwise.
 *   <li>{@code KeyChoice} and {@code NameChoice} find what identifies a row and what it is called,
 *       {@code ForeignKeys} which columns point to rows, and {@code ColumnTypes} what the others
 *       hold. Each column ends up with a {@code CellMeaning}.
 *   <li>{@code TableTriples} reads the rows again and writes the triples.
 * </ol>
 *
 * <p>No cell is lost to a wrong guess: one that does not fit its column stays text, and is
 * reported.
 */
@NullMarked
package dev.musubi.table;

import org.jspecify.annotations.NullMarked;
