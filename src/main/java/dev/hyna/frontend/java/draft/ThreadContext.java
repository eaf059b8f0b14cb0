package dev.hyna.frontend.java.draft;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;

/**
 * What is known of the other threads when one takes a step. Sets of threads are bits.
 *
 * @param started those that may have been started, by this thread or before it began
 * @param running those that may not be over, with the threads that they start in turn
 * @param held the locks that it is sure to hold
 */
public record ThreadContext(
    InlinedThread thread, BigInteger started, BigInteger running, Set<Slot> held) {
  public ThreadContext withThreads(BigInteger nowStarted, BigInteger nowRunning) {
    return new ThreadContext(thread, nowStarted, nowRunning, held);
  }

  public ThreadContext withHeld(Set<Slot> locks) {
    return new ThreadContext(thread, started, running, locks);
  }

  /** What is known where two paths of one thread meet. */
  public ThreadContext join(ThreadContext other) {
    Set<Slot> both = new HashSet<>(held);
    both.retainAll(other.held);
    return new ThreadContext(thread, started.or(other.started), running.or(other.running), both);
  }

  /** Whether this point comes before the other thread can have begun. */
  public boolean precedes(InlinedThread other) {
    InlinedThread child = other;
    for (InlinedThread parent = child.parent();
        parent != null;
        child = parent, parent = parent.parent()) {
      if (parent.id() == thread.id()) {
        return !started.testBit(child.id());
      }
    }
    return false;
  }

  private boolean precedes(ThreadContext other) {
    return precedes(other.thread)
        || (other.started.testBit(thread.id()) && !other.running.testBit(thread.id()));
  }

  /** Whether neither program order nor {@code start} and {@code join} order the two. */
  boolean overlaps(ThreadContext other) {
    return thread.id() != other.thread.id() && !precedes(other) && !other.precedes(this);
  }

  public boolean isAlone() {
    return thread.parent() == null && running.signum() == 0;
  }
}
