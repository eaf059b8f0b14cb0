package dev.hyna.check;

import dev.hyna.kripke.Run;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Sets of the reachable worlds of one program, however an engine stores them. No set holds a world
 * in which the run has crashed, and a step that ends in a run error leads nowhere.
 *
 * @param <S> a set; equal sets are equal objects
 */
public interface WorldSets<S> {
  /** A run, and the set of the one world in which it ends. */
  record Path<S>(Run run, S end) {}

  S reachable();

  S finished();

  S union(S one, S other);

  S intersection(S one, S other);

  S difference(S one, S other);

  boolean isEmpty(S set);

  /** The worlds in which a thread stands before one of these steps, enabled or not. */
  S at(Predicate<Step> steps);

  /** The worlds in which one of these steps can end in a run error. */
  S failing(Predicate<Step> steps);

  /** The worlds from which one of these steps can lead into the goal. */
  S before(Predicate<Step> steps, S goal);

  /** The worlds to which one of these steps can lead from the set. */
  S after(Predicate<Step> steps, S set);

  /** The worlds from which any number of these steps can lead into the goal. */
  S reaching(Predicate<Step> steps, S goal);

  /** Every run error that some run ends in. */
  Set<RunError> errors();

  /** A shortest run into a set that is not empty. */
  Path<S> shortestRunTo(S goal);

  /** A shortest run that ends in a run error of one of these steps; null if there is none. */
  @Nullable Run shortestFailure(Predicate<Step> steps);
}
