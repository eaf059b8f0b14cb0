package dev.hyna.check.secrecy;

import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.ViewEvent;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A view that two secrets can both produce, and an event that is more likely to follow under one.
 *
 * @param event without a released value. It is possible under {@code p}.
 * @param rival an event that the other secret favours, or else any that it allows
 */
record Distinction(
    List<ViewEvent> view, ViewEvent event, Side p, Side q, @Nullable ViewEvent rival) {
  /** A secret, and bounds on the chance of the event under it. They are equal if it is exact. */
  record Side(SecretValue secret, BigFraction least, BigFraction most) {
    Side(SecretValue secret, BigFraction chance) {
      this(secret, chance, chance);
    }
  }

  /** Picks the event whose chances are furthest apart, from two tables that differ. */
  static Distinction between(
      List<ViewEvent> view,
      SecretValue one,
      Map<ViewEvent, BigFraction> ones,
      SecretValue other,
      Map<ViewEvent, BigFraction> others) {
    Function<ViewEvent, BigFraction> p = event -> ones.getOrDefault(event, BigFraction.ZERO);
    Function<ViewEvent, BigFraction> q = event -> others.getOrDefault(event, BigFraction.ZERO);
    Function<ViewEvent, BigFraction> ratio =
        event -> {
          List<BigFraction> both = List.of(p.apply(event), q.apply(event));
          return Collections.min(both).divide(Collections.max(both));
        };
    List<ViewEvent> differing =
        Stream.concat(ones.keySet().stream(), others.keySet().stream())
            .filter(event -> !p.apply(event).equals(q.apply(event)))
            .sorted(
                Comparator.comparing((ViewEvent event) -> event instanceof ViewEvent.Tick)
                    .thenComparing(ratio)
                    .thenComparing(event -> event instanceof ViewEvent.Finished))
            .toList();
    ViewEvent event = differing.get(0);
    if (!ones.containsKey(event)) {
      return between(view, other, others, one, ones);
    }
    int favour = p.apply(event).subtract(q.apply(event)).signum();
    ViewEvent rival =
        differing.stream()
            .filter(next -> p.apply(next).subtract(q.apply(next)).signum() != favour)
            .findFirst()
            .or(() -> (favour > 0 ? others : ones).keySet().stream().findFirst())
            .orElse(null);
    return new Distinction(
        view, event, new Side(one, p.apply(event)), new Side(other, q.apply(event)), rival);
  }
}
