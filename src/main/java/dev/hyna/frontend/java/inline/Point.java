package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.draft.Moment;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A point that a thread can reach, with what is known there. No step leaves its location yet.
 *
 * @param values what the thread itself has written, or was handed when it started
 */
record Point(int location, SlotValues values, Moment moment) {
  Point at(int other) {
    return new Point(other, values, moment);
  }

  Point with(Slot slot, @Nullable Possible value) {
    return new Point(location, values.with(slot, value), moment);
  }

  Point with(Moment other) {
    return new Point(location, values, other);
  }

  /** Knows only what both know. The values are this one's very own if nothing has changed. */
  Point join(Point other, SlotValues.Combiner combiner) {
    Moment joined = moment;
    if (!moment.equals(other.moment)) {
      Set<Slot> held = new HashSet<>(moment.held());
      held.retainAll(other.moment.held());
      joined =
          new Moment(
              moment.thread(),
              moment.started().or(other.moment.started()),
              moment.running().or(other.moment.running()),
              held);
    }
    return new Point(location, values.combine(other.values, combiner), joined);
  }
}
