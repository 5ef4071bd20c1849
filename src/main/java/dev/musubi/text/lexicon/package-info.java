/**
 * What is known about languages. Start at {@code Language}, which reads a language's function words
 * from a file, and {@code Lexicon}, which says how close two words are in stem and meaning.
 */
@NullMarked
package dev.musubi.text.lexicon;

import org.jspecify.annotations.NullMarked;
