package dev.hyna;

import dev.hyna.work.Budget;
import java.util.HashSet;
import java.util.Set;

/**
 * Stops checks from another thread. One cancellation may serve any number of checks; once it is
 * cancelled, it also stops those that start later.
 */
public final class Cancellation {
  private final Set<Budget> running = new HashSet<>();
  private boolean cancelled;

  /** Makes one that is not cancelled. */
  public Cancellation() {}

  /**
   * Makes the checks return soon: {@link Verdict#UNKNOWN}, unless a violation was already found.
   */
  public synchronized void cancel() {
    cancelled = true;
    running.forEach(Budget::cancel);
  }

  synchronized void watch(Budget budget) {
    running.add(budget);
    if (cancelled) {
      budget.cancel();
    }
  }

  synchronized void forget(Budget budget) {
    running.remove(budget);
  }
}
