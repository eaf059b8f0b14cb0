package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.draft.ValueSet;
import org.jspecify.annotations.Nullable;

/**
 * A location that a thread can reach, with the abstract state there. No step leaves its location
 * yet.
 *
 * @param values what the thread itself has written, or was handed when it started
 */
record Point(int location, SlotValues values, ThreadContext concurrency) {
  Point at(int other) {
    return new Point(other, values, concurrency);
  }

  Point with(Slot slot, @Nullable ValueSet value) {
    return new Point(location, values.with(slot, value), concurrency);
  }

  Point with(ThreadContext other) {
    return new Point(location, values, other);
  }

  /** Merges two points. If no value grows, the result shares this point's values, so == tells. */
  Point join(Point other, SlotValues.Combiner combiner) {
    ThreadContext joined =
        concurrency.equals(other.concurrency) ? concurrency : concurrency.join(other.concurrency);
    return new Point(location, values.combine(other.values, combiner), joined);
  }
}
