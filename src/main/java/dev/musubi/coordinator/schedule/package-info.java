/**
 * Shares the cores and the heap among searches that run at once. {@code Workers} runs them, and
 * {@code Admission} is the policy.
 */
@NullMarked
package dev.musubi.coordinator.schedule;

import org.jspecify.annotations.NullMarked;
