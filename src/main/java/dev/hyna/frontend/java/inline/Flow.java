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
 * @param store what the thread itself has written, or was handed when it started
 */
record Flow(int location, Store store, Moment moment) {
  Flow at(int other) {
    return new Flow(other, store, moment);
  }

  Flow with(Slot slot, @Nullable Possible value) {
    return new Flow(location, store.with(slot, value), moment);
  }

  Flow with(Moment other) {
    return new Flow(location, store, other);
  }

  /** Knows only what both know. The store is this one's very own if nothing has changed. */
  Flow join(Flow other, Store.Combiner values) {
    Moment joined = moment;
    if (!moment.equals(other.moment)) {
      Set<Slot> held = new HashSet<>(moment.held());
      held.retainAll(other.moment.held());
      joined =
          new Moment(
              moment.thread(),
              moment.started() | other.moment.started(),
              moment.running() | other.moment.running(),
              held);
    }
    return new Flow(location, store.combine(other.store, values), joined);
  }
}
