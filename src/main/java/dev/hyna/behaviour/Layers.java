package dev.hyna.behaviour;

import dev.hyna.program.Operator;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * A set of tuples for each choice of the unknowns. A layer holds at most one tuple for each choice,
 * so a deterministic program needs one layer however many paths it has.
 */
final class Layers<V> {
  /**
   * A tuple, and the condition under which it is in the set.
   *
   * @param lines where each event among the values happened; comparisons ignore these
   */
  record Layer<V>(V guard, List<V> values, List<V> lines) {
    Layer<V> where(V other) {
      return new Layer<>(other, values, lines);
    }
  }

  private final Algebra<V> algebra;
  private final Budget budget;
  private final List<Layer<V>> layers = new ArrayList<>();

  Layers(Algebra<V> algebra, Budget budget) {
    this.algebra = algebra;
    this.budget = budget;
  }

  List<Layer<V>> all() {
    return layers;
  }

  /** The part of a layer's guard under which its tuple is in this set. */
  V contains(Layer<V> layer) {
    V found = algebra.number(0);
    for (Layer<V> own : layers) {
      budget.spend(1);
      V same = algebra.and(layer.guard(), own.guard());
      // The newest values differ most often, so they come first.
      for (int i = own.values().size() - 1; i >= 0 && algebra.isPossible(same); i--) {
        V one = own.values().get(i);
        V other = layer.values().get(i);
        if (!one.equals(other)) {
          budget.spend(1);
          same = algebra.and(same, algebra.binary(Operator.EQUAL, one, other));
        }
      }
      found = algebra.or(found, same);
    }
    return found;
  }

  void add(Layer<V> layer) {
    V rest = algebra.without(layer.guard(), contains(layer));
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
