package dev.hyna.automata;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Shared, reduced decision diagrams from the bits of a column to a state. One diagram holds all
 * transitions of a state, so no operation lists the columns. A negative diagram is a leaf; equal
 * functions are equal ints.
 */
final class Diagrams {
  private final Budget budget;
  private final ArrayNumbering nodes;

  Diagrams(Budget budget) {
    this.budget = budget;
    this.nodes = new ArrayNumbering(budget);
  }

  static int leaf(int state) {
    return ~state;
  }

  static boolean isLeaf(int diagram) {
    return diagram < 0;
  }

  static int state(int leaf) {
    return ~leaf;
  }

  int node(int level, int low, int high) {
    return low == high ? low : nodes.number(level, low, high);
  }

  int level(int diagram) {
    return isLeaf(diagram) ? Integer.MAX_VALUE : nodes.get(diagram, 0);
  }

  int low(int diagram) {
    return nodes.get(diagram, 1);
  }

  int high(int diagram) {
    return nodes.get(diagram, 2);
  }

  /**
   * Visits the states at the leaves, low branches first.
   *
   * @param branches the levels at which to take the high branch too
   * @param seen diagrams to skip; those visited are added
   */
  void forEachState(int diagram, IntPredicate branches, IntOpenHashSet seen, IntConsumer visitor) {
    budget.spend(1);
    if (!seen.add(diagram)) {
      return;
    }
    if (isLeaf(diagram)) {
      visitor.accept(state(diagram));
      return;
    }
    forEachState(low(diagram), branches, seen, visitor);
    if (branches.test(level(diagram))) {
      forEachState(high(diagram), branches, seen, visitor);
    }
  }

  /** Rebuilds diagrams from the leaves up, each shared part once. */
  abstract class Rewriting {
    private final Int2IntOpenHashMap known = new Int2IntOpenHashMap();

    abstract int newState(int state);

    int newNode(int level, int low, int high) {
      return node(level, low, high);
    }

    final int apply(int diagram) {
      if (isLeaf(diagram)) {
        return leaf(newState(state(diagram)));
      }
      int result = known.getOrDefault(diagram, Integer.MAX_VALUE);
      if (result == Integer.MAX_VALUE) {
        budget.spend(2);
        result = newNode(level(diagram), apply(low(diagram)), apply(high(diagram)));
        known.put(diagram, result);
      }
      return result;
    }
  }

  /** Renames the states, and moves every level down by a distance. */
  Rewriting renaming(IntUnaryOperator states, int distance) {
    return new Rewriting() {
      @Override
      int newState(int state) {
        return states.applyAsInt(state);
      }

      @Override
      int newNode(int level, int low, int high) {
        return node(level + distance, low, high);
      }
    };
  }

  /** Combines two diagrams column by column, each pair of shared parts once. */
  final class Combination {
    private final Long2IntOpenHashMap known = new Long2IntOpenHashMap();
    private final int absorbing;
    private final IntBinaryOperator states;

    /** The absorbing state is the result wherever either side has it. */
    Combination(int absorbing, IntBinaryOperator states) {
      this.absorbing = leaf(absorbing);
      this.states = states;
    }

    int apply(int left, int right) {
      if (left == absorbing || right == absorbing) {
        return absorbing;
      }
      if (isLeaf(left) && isLeaf(right)) {
        return leaf(states.applyAsInt(state(left), state(right)));
      }
      long key = ((long) left << 32) | Integer.toUnsignedLong(right);
      int result = known.getOrDefault(key, Integer.MAX_VALUE);
      if (result == Integer.MAX_VALUE) {
        budget.spend(2);
        int level = Math.min(level(left), level(right));
        boolean splitLeft = level(left) == level;
        boolean splitRight = level(right) == level;
        result =
            node(
                level,
                apply(splitLeft ? low(left) : left, splitRight ? low(right) : right),
                apply(splitLeft ? high(left) : left, splitRight ? high(right) : right));
        known.put(key, result);
      }
      return result;
    }
  }
}
