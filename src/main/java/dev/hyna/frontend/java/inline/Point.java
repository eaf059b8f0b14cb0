package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A point that a thread can reach, with what is known there. No step leaves its location yet.
 *
 * @param values what the thread itself has written, or was handed when it started
 */
record Point(int location, SlotValues values, ThreadContext moment) {
  Point at(int other) {
    return new Point(other, values, moment);
  }

  Point with(Slot slot, @Nullable Possible value) {
    return new Point(location, values.with(slot, value), moment);
  }

  Point with(ThreadContext other) {
    return new Point(location, values, other);
  }

  /** Merges two points. If no value grows, the result shares this point's values, so == tells. */
  Point join(Point other, SlotValues.Combiner combiner) {
    ThreadContext joined = moment;
    if (!moment.equals(other.moment)) {
      Set<Slot> held = new HashSet<>(moment.held());
      held.retainAll(other.moment.held());
      joined =
          new ThreadContext(
              moment.thread(),
              moment.started().or(other.moment.started()),
              moment.running().or(other.moment.running()),
              held);
    }
    return new Point(location, values.combine(other.values, combiner), joined);
  }
}
