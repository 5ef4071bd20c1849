/**
 * Finds the entities that two sources have in common, with no training and no rules to write. Start
 * at {@link dev.musubi.link.find.Linker}.
 *
 * <ol>
 *   <li>{@code Side} reads the names of a source's entities, and {@code Blocking} pairs those that
 *       share something rare.
 *   <li>{@code Comparison} notes what agrees between the {@code Profile}s of each pair.
 *   <li>{@code MatchModel} gives each pair its odds, and {@code Rivalry} turns those into
 *       probabilities, given that an entity has at most one partner. The model then learns from the
 *       probabilities what agreement is worth in these two sources, and this is repeated.
 * </ol>
 *
 * <p>This is the model of Fellegi and Sunter ("A Theory for Record Linkage"), fitted by expectation
 * maximisation. All weights are natural logarithms of odds.
 */
@NullMarked
package dev.musubi.link.find;

import org.jspecify.annotations.NullMarked;
