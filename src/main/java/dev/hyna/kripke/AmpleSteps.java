package dev.hyna.kripke;

import dev.hyna.program.Step;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells when one step can stand for all the moves from a world. Such a step shows nothing, and
 * commutes with whatever the other threads can do before it, so taking it first loses nothing.
 */
public interface AmpleSteps {
  AmpleSteps NONE = step -> false;

  /** Whether the step is no input and no action, and changes nothing that is watched. */
  boolean isInvisible(Step step);

  /**
   * The worlds in which an invisible step is ample, provided that it is its thread's only enabled
   * step and causes no run error; null if there are none.
   */
  default @Nullable Predicate<Slots> where(Step step) {
    return null;
  }
}
