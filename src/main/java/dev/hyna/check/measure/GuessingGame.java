package dev.hyna.check.measure;

import dev.hyna.check.view.Belief;
import dev.hyna.check.view.Fractions;
import dev.hyna.check.view.SilentSteps;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The observer's game: watch, choose each public input, and guess the secret in the end. A position
 * is what the observer knows after some view. Its value is the chance of a right guess under the
 * best play, which is the least solution of Bellman's equations.
 *
 * <p>Likely positions are expanded first. One that is left unexpanded is worth at least a guess
 * made at once, and at most a guess made knowing which belief holds.
 */
final class GuessingGame {
  private static final int MOST_ROUNDS = 60;

  /** A view that is longer and less likely than these is taken to be one of infinitely many. */
  private static final int LONG_VIEW = 300;

  private static final double UNLIKELY = 1e-9;

  private record Move(BigFraction chance, Position to) {}

  private static final class Position {
    /** Equal beliefs are joined, and all weights add up to one. */
    final List<Hypothesis> guesses;

    final BigFraction atOnce;
    final BigFraction atBest;
    final double reach;
    final int depth;

    /**
     * What can come next. An option is one event, or all values of one input, of which the observer
     * picks the best. Null until the position is expanded.
     */
    @Nullable Map<Object, Map<ViewEvent, Move>> options;

    /**
     * The share of a right guess, and of the entropy, that lies in runs which show nothing more.
     */
    BigFraction silentGuess = BigFraction.ZERO;

    double silentEntropy;

    Position(List<Hypothesis> guesses, double reach, int depth) {
      this.guesses = guesses;
      this.reach = reach;
      this.depth = depth;
      Map<Belief, BigFraction> likeliest = new HashMap<>();
      for (Hypothesis guess : guesses) {
        likeliest.merge(guess.belief().normalized(), guess.belief().mass(), GuessingGame::max);
      }
      this.atOnce = Collections.max(likeliest.values());
      this.atBest = likeliest.values().stream().reduce(BigFraction.ZERO, BigFraction::add);
    }

    boolean isOpen() {
      return options == null && !atOnce.equals(atBest);
    }
  }

  private final SilentSteps silent;

  private final Map<Map<Belief, BigInteger>, Position> positions = new HashMap<>();
  private final Queue<Position> open =
      new PriorityQueue<>(Comparator.comparingDouble(position -> -position.reach));
  private final Position root;

  /** The expanded positions, each after those that it leads to, except around a cycle. */
  private final List<Position> order = new ArrayList<>();

  private final Map<Position, BigFraction> lower = new HashMap<>();
  private String stop = "the views have no end";

  /** Expands positions until the chain's budget ends. */
  GuessingGame(ViewChain chain, List<Hypothesis> guesses) {
    this.silent = new SilentSteps(chain);

    this.root = position(guesses, 1, 0);
    try {
      while (!open.isEmpty()) {
        Position position = open.remove();
        if (position.depth < LONG_VIEW || position.reach > UNLIKELY) {
          expand(position, chain.budget());
        }
      }
    } catch (GaveUp e) {
      if (e.why() == GaveUp.Why.CANCELLED) {
        throw e;
      }
      stop = e.why() == GaveUp.Why.WORK ? "there are too many views to list" : e.reason();
    }
    sort(root, new HashSet<>());
  }

  private static BigFraction max(BigFraction one, BigFraction other) {
    return one.compareTo(other) >= 0 ? one : other;
  }

  private static Map<Belief, BigInteger> key(List<Hypothesis> guesses) {
    BigFraction scale = Hypothesis.total(guesses).reciprocal();
    Map<Belief, BigInteger> key = new LinkedHashMap<>();
    guesses.forEach(
        guess -> key.merge(guess.belief().times(scale), guess.count(), BigInteger::add));
    return key;
  }

  private Position position(List<Hypothesis> guesses, double reach, int depth) {
    return positions.computeIfAbsent(
        key(guesses),
        key -> {
          List<Hypothesis> joined =
              key.entrySet().stream()
                  .map(entry -> new Hypothesis("", entry.getValue(), entry.getKey()))
                  .toList();
          Position position = new Position(joined, reach, depth);
          if (position.isOpen()) {
            open.add(position);
          }
          return position;
        });
  }

  private void expand(Position position, Budget share) {
    Map<Object, Map<ViewEvent, Move>> options = new LinkedHashMap<>();
    Hypothesis.next(position.guesses, silent)
        .forEach(
            (event, guesses) -> {
              BigFraction chance = Hypothesis.total(guesses);
              guesses.forEach(
                  guess ->
                      guess
                          .belief()
                          .weights()
                          .values()
                          .forEach(weight -> share.spend(6 * SilentSteps.cost(weight))));
              options
                  .computeIfAbsent(
                      Objects.requireNonNullElse(event.input(), event),
                      unused -> new LinkedHashMap<>())
                  .put(
                      event,
                      new Move(
                          chance,
                          position(
                              guesses, position.reach * chance.doubleValue(), position.depth + 1)));
            });
    BigFraction silence =
        options.values().stream()
            .map(moves -> moves.values().iterator().next().chance())
            .reduce(BigFraction.ONE, BigFraction::subtract);
    for (Hypothesis guess : silence.signum() == 0 ? List.<Hypothesis>of() : position.guesses) {
      BigFraction own = guess.silence(silent);
      if (own.signum() > 0) {
        position.silentGuess = max(position.silentGuess, own);
        position.silentEntropy -=
            own.multiply(guess.count()).doubleValue() * Fractions.log2(own.divide(silence));
      }
    }
    position.options = options;
  }

  private void sort(Position position, Set<Position> visited) {
    if (position.options != null && visited.add(position)) {
      position
          .options
          .values()
          .forEach(moves -> moves.values().forEach(move -> sort(move.to(), visited)));
      order.add(position);
    }
  }

  Leakage leakage(Leakage.@Nullable ViewTable table, Budget budget) {
    BigFraction least = lower.getOrDefault(root, root.atOnce);
    boolean isComplete = positions.values().stream().noneMatch(Position::isOpen);
    // From below, a round that changes nothing has reached the least solution. From above, every
    // round is a bound.
    Map<Position, BigFraction> upper = new HashMap<>();
    if (!iterate(
        upper, position -> position.options == null ? position.atBest : position.atOnce, budget)) {
      upper.clear();
      iterate(upper, position -> position.atBest, budget);
    }
    BigFraction most = upper.getOrDefault(root, root.atBest);
    boolean isExact = least.equals(most);
    return new Leakage(
        root.atOnce,
        least.divide(root.atOnce),
        most.divide(root.atOnce),
        isComplete && isExact ? shannonBits() : null,
        isExact ? null : stop,
        table);
  }

  /** Finds the lower bounds, on which the best inputs rest. */
  void solve(Budget budget) {
    iterate(lower, position -> position.atOnce, budget);
  }

  /** Returns whether the values have come to rest. */
  private boolean iterate(
      Map<Position, BigFraction> values, Function<Position, BigFraction> first, Budget budget) {
    Budget share = budget.limitedTo(Long.MAX_VALUE);
    for (int round = 0; round < MOST_ROUNDS && (round < 2 || share.spent() < 3_000_000); round++) {
      boolean changed = false;
      for (Position position : order) {
        BigFraction value = position.silentGuess;
        for (Map<ViewEvent, Move> moves : Objects.requireNonNull(position.options).values()) {
          share.spend(moves.size() * SilentSteps.cost(value));
          value =
              value.add(
                  Collections.max(
                      moves.values().stream().map(move -> worth(move, values, first)).toList()));
        }
        changed |= !value.equals(values.put(position, value));
      }
      if (!changed) {
        return true;
      }
    }
    return false;
  }

  private static BigFraction worth(
      Move move, Map<Position, BigFraction> values, Function<Position, BigFraction> first) {
    return move.chance().multiply(values.getOrDefault(move.to(), first.apply(move.to())));
  }

  /** The entropy at the start, less the least that can be left in the end. Null if that is open. */
  private @Nullable Double shannonBits() {
    Map<Position, Double> left = new HashMap<>();
    positions.values().forEach(position -> left.put(position, entropy(position)));
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double change = 0;
      for (Position position : order) {
        double entropy = position.silentEntropy;
        for (Map<ViewEvent, Move> moves : Objects.requireNonNull(position.options).values()) {
          entropy +=
              moves.values().stream()
                  .mapToDouble(
                      move ->
                          move.chance().doubleValue() * Objects.requireNonNull(left.get(move.to())))
                  .min()
                  .orElseThrow();
        }
        change += Math.abs(entropy - Objects.requireNonNull(left.put(position, entropy)));
      }
      if (change < 1e-12) {
        return Math.max(0, entropy(root) - Objects.requireNonNull(left.get(root)));
      }
    }
    return null;
  }

  private static double entropy(Position position) {
    return -position.guesses.stream()
        .mapToDouble(guess -> guess.total().doubleValue() * Fractions.log2(guess.belief().mass()))
        .sum();
  }

  /** The events to follow from here under the best inputs; null where nothing more is learned. */
  @Nullable Set<ViewEvent> bestEvents(List<Hypothesis> guesses) {
    Position position = positions.get(key(guesses));
    if (position == null
        || position.options == null
        || position.atOnce.equals(lower.get(position))) {
      return null;
    }
    // Of inputs that are equally good, one that leaves the observer where it was is of no use.
    Comparator<Map.Entry<ViewEvent, Move>> better =
        Comparator.comparing(
                (Map.Entry<ViewEvent, Move> move) -> worth(move.getValue(), lower, to -> to.atOnce))
            .thenComparingDouble(move -> -entropyAhead(move.getValue().to()));
    return position.options.values().stream()
        .map(moves -> Collections.max(moves.entrySet(), better).getKey())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The entropy that is left where the observer next has a choice, or a few events on. */
  private double entropyAhead(Position position) {
    Position at = position;
    for (int ahead = 0; ahead < 8 && at.options != null && at.options.size() == 1; ahead++) {
      at = at.options.values().iterator().next().values().iterator().next().to();
    }
    return at.options == null || at.options.size() == 1
        ? entropy(at)
        : at.options.values().stream()
            .map(moves -> moves.values().iterator().next())
            .mapToDouble(move -> move.chance().doubleValue() * entropy(move.to()))
            .sum();
  }
}
