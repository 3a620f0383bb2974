/**
 * Hulls as fences, and encounters. Four programs run one after another, and send each other a
 * {@link io.hullstream.flink.internal.proximity.Message}:
 *
 * <ol>
 *   <li>{@code Cover}, by key or subject, keeps the hulls, and a loose box around each hull and each subject.
 *   <li>{@code Match}, by group of cells, finds the boxes that overlap. Their owners are <em>candidates</em>.
 *   <li>{@code Distribute}, by key, sends each hull to its candidates.
 *   <li>{@code JudgePairs}, by pair, or {@code JudgeSubjects}, by subject, applies the exact rule.
 * </ol>
 *
 * <p>Nothing here may need {@code hull-fence}.
 */
@NullMarked
package io.hullstream.flink.internal.proximity;

import org.jspecify.annotations.NullMarked;
