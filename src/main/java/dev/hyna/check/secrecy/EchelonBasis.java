package dev.hyna.check.secrecy;

import dev.hyna.check.view.SilentSteps;
import dev.hyna.work.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;

/** The span of some sparse vectors of exact fractions, kept in echelon form. */
final class EchelonBasis<K> {
  private final Budget budget;
  private final Map<K, Integer> columns = new HashMap<>();

  /** Each row by its lowest column, where it has a one. */
  private final Map<Integer, Map<Integer, BigFraction>> rows = new HashMap<>();

  EchelonBasis(Budget budget) {
    this.budget = budget;
  }

  /** Adds a vector, and returns whether that widened the span. */
  boolean add(Map<K, BigFraction> vector) {
    NavigableMap<Integer, BigFraction> rest = new TreeMap<>();
    vector.forEach(
        (key, weight) -> rest.put(columns.computeIfAbsent(key, unused -> columns.size()), weight));
    rest.values().removeIf(weight -> weight.signum() == 0);
    while (!rest.isEmpty()) {
      BigFraction lead = rest.firstEntry().getValue();
      Map<Integer, BigFraction> row = rows.get(rest.firstKey());
      if (row == null) {
        budget.spend(rest.size() * SilentSteps.cost(lead));
        rest.replaceAll((column, weight) -> weight.divide(lead));
        rows.put(rest.firstKey(), rest);
        return true;
      }
      row.forEach(
          (column, weight) -> {
            budget.spend(SilentSteps.cost(lead) + SilentSteps.cost(weight));
            BigFraction left =
                rest.getOrDefault(column, BigFraction.ZERO).subtract(weight.multiply(lead));
            rest.compute(column, (unused, old) -> left.signum() == 0 ? null : left);
          });
    }
    return false;
  }
}
