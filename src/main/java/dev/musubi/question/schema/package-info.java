/**
 * What the data looks like, as far as reading a question needs to know. Start at {@code Survey},
 * which tells for one line which {@code Relation}s each {@code Sort} of thing has. It draws on the
 * sources' summaries in {@code SchemaGraph}, which lines share, and on the nodes around the names.
 */
@NullMarked
package dev.musubi.question.schema;

import org.jspecify.annotations.NullMarked;
