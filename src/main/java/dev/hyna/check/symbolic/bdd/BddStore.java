package dev.hyna.check.symbolic.bdd;

import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The store of diagrams: their nodes, their lifetime and the work spent on them. A diagram is an
 * {@code int}, and equal functions are equal numbers. Level 0 is the top.
 *
 * <p>Nothing is freed behind a caller's back. A loop opens an {@link Arena} and names what it still
 * needs; whatever existed before the arena was opened stays valid, and so does every {@link Root}.
 */
public abstract sealed class BddStore permits Bdd {
  public static final int FALSE = 0;
  public static final int TRUE = 1;

  /** The level of the two constants. */
  public static final int NO_LEVEL = Integer.MAX_VALUE;

  /** Stands where there is no diagram: an attempt that was cut short, or nothing remembered. */
  public static final int NONE = OperationCache.MISS;

  private static final int WORK_BETWEEN_CHARGES = 1024;

  final OperationCache cache = new OperationCache();
  final NodeTable table;
  private final Budget budget;
  private final int slack;
  private final List<Root> roots = new ArrayList<>();
  private int uncharged;
  private long work;
  private long workLimit = Long.MAX_VALUE;
  private int lastTag = Bdd.LAST_RESERVED_TAG;

  BddStore(Budget budget, int slack) {
    this.budget = budget;
    this.slack = slack;
    this.table = new NodeTable(budget, cache);
  }

  private static final class OverLimit extends RuntimeException {
    private static final long serialVersionUID = 1;

    OverLimit() {
      super(null, null, false, false);
    }
  }

  public Arena arena() {
    return new Arena(this, slack);
  }

  void collect(int epoch, int[] live) {
    int[] all = Arrays.copyOf(live, live.length + roots.size());
    for (int i = 0; i < roots.size(); i++) {
      all[live.length + i] = roots.get(i).get();
    }
    table.collect(epoch, all);
    budget.poll();
  }

  public Root root() {
    Root root = new Root();
    roots.add(root);
    return root;
  }

  /** Makes a diagram outlive every arena. */
  public int keep(int f) {
    root().set(f);
    return f;
  }

  public int level(int f) {
    return table.level(f);
  }

  /** The function where the variable at the level, which is not below f's top, is false. */
  public int low(int f, int level) {
    return table.level(f) == level ? table.low(f) : f;
  }

  public int high(int f, int level) {
    return table.level(f) == level ? table.high(f) : f;
  }

  /** Both branches must lie below the level. */
  public int node(int level, int low, int high) {
    return table.node(level, low, high);
  }

  public int variable(int level) {
    return table.node(level, FALSE, TRUE);
  }

  /**
   * The conjunction of the variables at these levels, which is how operations take a set of them.
   */
  public int cube(BitSet levels) {
    return minterm(levels, levels);
  }

  public BitSet levels(int cube) {
    BitSet levels = new BitSet();
    for (; cube != TRUE; cube = table.high(cube)) {
      levels.set(table.level(cube));
    }
    return levels;
  }

  /** Fixes each of the levels: to true where it is among the values. */
  public int minterm(BitSet levels, BitSet values) {
    int f = TRUE;
    for (int level = levels.length() - 1; level >= 0; level = levels.previousSetBit(level - 1)) {
      visit();
      f = values.get(level) ? node(level, FALSE, f) : node(level, f, FALSE);
    }
    return f;
  }

  public boolean holds(int f, BitSet values) {
    while (f > TRUE) {
      f = values.get(table.level(f)) ? table.high(f) : table.low(f);
    }
    return f == TRUE;
  }

  /** Names a caller's own operation on two diagrams, so that it can share the cache. */
  public int newTag() {
    lastTag = Math.decrementExact(lastTag);
    return lastTag;
  }

  public int recall(int tag, int f, int g) {
    return cache.get(OperationCache.TAGGED | f, g, tag);
  }

  public int remember(int tag, int f, int g, int result) {
    return cache.put(OperationCache.TAGGED | f, g, tag, result);
  }

  /** The nodes visited so far. */
  public long work() {
    return work + uncharged;
  }

  /** The task's result, or {@link #NONE} if it would visit more than about so many nodes. */
  public int attempt(long mostWork, IntSupplier task) {
    long outer = workLimit;
    workLimit = Math.min(outer, work() + mostWork);
    try {
      return task.getAsInt();
    } catch (OverLimit over) {
      if (work > outer) {
        throw over;
      }
      return NONE;
    } finally {
      workLimit = outer;
    }
  }

  /** Counts one node visited. */
  public void visit() {
    if (++uncharged == WORK_BETWEEN_CHARGES) {
      charge();
    }
  }

  private void charge() {
    uncharged = 0;
    work += WORK_BETWEEN_CHARGES;
    budget.spend(WORK_BETWEEN_CHARGES);
    table.fitCacheTo(work);
    if (work > workLimit) {
      throw new OverLimit();
    }
  }
}
