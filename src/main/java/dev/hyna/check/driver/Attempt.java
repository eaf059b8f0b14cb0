package dev.hyna.check.driver;

import dev.hyna.check.Evidence;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.work.GaveUp;
import org.jspecify.annotations.Nullable;

/**
 * One engine's try at a question, however it ended.
 *
 * @param failure why it stopped early; null if it did not
 */
record Attempt(Reduction reduction, Evidence evidence, @Nullable GaveUp failure) {
  /** Whether it ran to its end and left nothing open. */
  boolean isComplete() {
    return failure == null && evidence.undecidedParts().isEmpty();
  }
}
