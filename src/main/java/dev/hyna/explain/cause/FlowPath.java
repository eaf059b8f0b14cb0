package dev.hyna.explain.cause;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A chain of dependences in one run, from where a value comes in to where it has an effect. */
public record FlowPath(int side, List<Link> links) {
  /** How an event depends on the one before it. Later constants are weaker evidence. */
  public enum Via {
    VALUE,
    INDEX,
    BRANCH,
    WAIT
  }

  /** An event, and how it depends on the link before. */
  public record Link(Event event, Via via) {}

  public Event first() {
    return links.get(0).event();
  }

  public Event last() {
    return links.get(links.size() - 1).event();
  }

  /** The first link that does more than hand a value on. */
  public @Nullable Link steering() {
    for (Link link : links) {
      if (link.via() == Via.INDEX
          || link.event().kind == Event.Kind.BRANCH
          || link.event().kind == Event.Kind.WAIT) {
        return link;
      }
    }
    return null;
  }

  /**
   * A shortest path from an origin to one of the ends, through no dependence weaker than the given
   * one.
   */
  public static @Nullable FlowPath find(
      int side, List<Event> ends, Via weakest, Predicate<Event> isOrigin) {
    Map<Event, Link> onward = new HashMap<>();
    Deque<Event> pending = new ArrayDeque<>(ends);
    ends.forEach(end -> onward.put(end, new Link(end, Via.VALUE)));
    while (!pending.isEmpty()) {
      Event event = pending.remove();
      if (event.released) {
        continue;
      }
      if (isOrigin.test(event)) {
        return from(side, event, onward);
      }
      for (Via via : Via.values()) {
        for (Event earlier : via.compareTo(weakest) <= 0 ? causes(event, via) : List.<Event>of()) {
          if (onward.putIfAbsent(earlier, new Link(event, via)) == null) {
            pending.add(earlier);
          }
        }
      }
    }
    return null;
  }

  private static List<Event> causes(Event event, Via via) {
    return switch (via) {
      case VALUE -> event.values;
      case INDEX -> event.indices;
      case BRANCH -> event.branch == null ? List.of() : List.of(event.branch);
      case WAIT -> event.lastWait == null ? List.of() : List.of(event.lastWait);
    };
  }

  private static FlowPath from(int side, Event origin, Map<Event, Link> onward) {
    List<Link> links = new ArrayList<>(List.of(new Link(origin, Via.VALUE)));
    for (Event at = origin; ; ) {
      Link next = Objects.requireNonNull(onward.get(at));
      if (next.event().equals(at)) {
        return new FlowPath(side, links);
      }
      links.add(next);
      at = next.event();
    }
  }
}
