package dev.hyna.behaviour;

import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;

/**
 * What the executions that are compared share.
 *
 * @param depth how many values each input has
 * @param endless whether a run ends where an input runs out; otherwise it is cut off there
 * @param literals the names of enum literals and of inputs, by their numbers
 */
record Setting<V>(
    ValueDomain<V> algebra, int depth, boolean endless, List<String> literals, Budget budget) {
  Setting(ValueDomain<V> algebra, int depth, boolean endless, Budget budget) {
    this(algebra, depth, endless, new ArrayList<>(), budget);
  }

  V numberOf(String name) {
    if (!literals.contains(name)) {
      literals.add(name);
    }
    return algebra.number(literals.indexOf(name));
  }
}
