package dev.hyna.check.execution;

import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A set of tuples that depends on the unknowns. It is kept in <i>layers</i>, each of them one
 * symbolic tuple with a guard. Tuples whose guards exclude each other are merged into one layer, so
 * a deterministic program needs only one, however many paths it has.
 */
public final class GuardedTuples<V> {
  /**
   * A tuple, and the condition under which it is in the set.
   *
   * @param lines where each event among the values happened; comparisons ignore these
   */
  public record Layer<V>(V guard, List<V> values, List<V> lines) {
    Layer<V> where(V other) {
      return new Layer<>(other, values, lines);
    }
  }

  private final Algebra<V> algebra;
  private final Budget budget;
  private final boolean byConstants;

  /** The layers, by which of their values are constants, and then by those constants. */
  private final Map<BitSet, Map<List<BigInteger>, List<Layer<V>>>> groups = new LinkedHashMap<>();

  /**
   * @param byConstants whether tuples with different constants stay apart. That keeps the many
   *     states of interleaved threads quick to find, where merging would gain little.
   */
  public GuardedTuples(Algebra<V> algebra, boolean byConstants, Budget budget) {
    this.algebra = algebra;
    this.byConstants = byConstants;
    this.budget = budget;
  }

  public List<Layer<V>> all() {
    List<Layer<V>> all = new ArrayList<>();
    groups.values().forEach(group -> group.values().forEach(all::addAll));
    return all;
  }

  private BitSet constantPlaces(Layer<V> layer) {
    BitSet places = new BitSet();
    for (int i = 0; byConstants && i < layer.values().size(); i++) {
      places.set(i, algebra.constant(layer.values().get(i)) != null);
    }
    return places;
  }

  private List<BigInteger> constants(Layer<V> layer, BitSet places) {
    return places.stream()
        .mapToObj(i -> Objects.requireNonNull(algebra.constant(layer.values().get(i))))
        .toList();
  }

  private List<Layer<V>> groupOf(Layer<V> layer) {
    BitSet places = constantPlaces(layer);
    return groups
        .computeIfAbsent(places, unused -> new LinkedHashMap<>())
        .computeIfAbsent(constants(layer, places), unused -> new ArrayList<>());
  }

  /** The part of a layer's guard under which its tuple is in this set. */
  public V contains(Layer<V> layer) {
    BitSet known = constantPlaces(layer);
    List<Layer<V>> candidates = new ArrayList<>();
    groups.forEach(
        (places, group) -> {
          if (places.stream().allMatch(known::get)) {
            candidates.addAll(group.getOrDefault(constants(layer, places), List.of()));
          } else {
            group.values().forEach(candidates::addAll);
          }
        });
    return among(candidates, layer);
  }

  private V among(List<Layer<V>> layers, Layer<V> layer) {
    V found = algebra.number(0);
    for (Layer<V> own : layers) {
      budget.spend(1);
      if (differInAConstant(own, layer)) {
        continue;
      }
      V same = algebra.and(layer.guard(), own.guard());
      // The newest values differ most often, so they come first.
      for (int i = own.values().size() - 1; i >= 0 && algebra.isPossible(same); i--) {
        V one = own.values().get(i);
        V other = layer.values().get(i);
        if (!one.equals(other)) {
          budget.spend(1);
          same = algebra.and(same, algebra.equal(one, other));
        }
      }
      found = algebra.or(found, same);
    }
    return found;
  }

  /** A loop's counter mostly tells two layers apart, which spares comparing wide values. */
  private boolean differInAConstant(Layer<V> one, Layer<V> other) {
    for (int i = 0; i < one.values().size(); i++) {
      V mine = one.values().get(i);
      V theirs = other.values().get(i);
      if (!mine.equals(theirs)
          && algebra.constant(mine) != null
          && algebra.constant(theirs) != null) {
        return true;
      }
    }
    return false;
  }

  /** Adds a layer as it is, without merging it into others. */
  void append(Layer<V> layer) {
    groupOf(layer).add(layer);
  }

  public void add(Layer<V> layer) {
    List<Layer<V>> layers = groupOf(layer);
    V rest = algebra.without(layer.guard(), among(layers, layer));
    for (int i = 0; i < layers.size() && algebra.isPossible(rest); i++) {
      Layer<V> own = layers.get(i);
      V fits = algebra.without(rest, own.guard());
      if (algebra.isPossible(fits)) {
        layers.set(
            i,
            new Layer<>(
                algebra.or(own.guard(), fits),
                choose(fits, layer.values(), own.values()),
                choose(fits, layer.lines(), own.lines())));
        rest = algebra.and(rest, own.guard());
      }
    }
    if (algebra.isPossible(rest)) {
      layers.add(layer.where(rest));
    }
  }

  private List<V> choose(V condition, List<V> then, List<V> otherwise) {
    List<V> chosen = new ArrayList<>();
    for (int i = 0; i < then.size(); i++) {
      chosen.add(algebra.choose(condition, then.get(i), otherwise.get(i)));
    }
    return chosen;
  }
}
