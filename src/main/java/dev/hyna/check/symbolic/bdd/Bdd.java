package dev.hyna.check.symbolic.bdd;

import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * The operations on diagrams. Each recurses once for each level, so many levels need a deep stack.
 *
 * <p>In a relation, an even level holds a variable's value before and the next level its value
 * after. A set mentions even levels only.
 */
public final class Bdd extends BddStore {
  private static final int AND = -1;
  private static final int XOR = -2;
  private static final int MEETS = -3;
  private static final int PROJECT = -4;
  private static final int CONSTRAIN = -5;
  static final int LAST_RESERVED_TAG = CONSTRAIN;

  /**
   * @param slack how many nodes an arena may gain before it is crowded; 0 collects at every chance
   */
  public Bdd(Budget budget, int slack) {
    super(budget, slack);
  }

  public static int not(int f) {
    return f ^ 1;
  }

  public int or(int f, int g) {
    return not(and(not(f), not(g)));
  }

  public int without(int f, int g) {
    return and(f, not(g));
  }

  public int same(int f, int g) {
    return not(xor(f, g));
  }

  public boolean implies(int f, int g) {
    return !meets(f, not(g));
  }

  public int and(int f, int g) {
    if (f > g) {
      int swap = f;
      f = g;
      g = swap;
    }
    if (f == TRUE || f == g) {
      return g;
    }
    if (f == FALSE || f == not(g)) {
      return FALSE;
    }
    visit();
    int known = recall(AND, f, g);
    if (known != NONE) {
      return known;
    }
    int top = Math.min(level(f), level(g));
    return remember(
        AND, f, g, node(top, and(low(f, top), low(g, top)), and(high(f, top), high(g, top))));
  }

  public int xor(int first, int second) {
    int negated = (first ^ second) & 1;
    int f = Math.min(first, second) & ~1;
    int g = Math.max(first, second) & ~1;
    if (f == g) {
      return negated;
    }
    if (f == FALSE) {
      return g ^ negated;
    }
    visit();
    int known = recall(XOR, f, g);
    if (known == NONE) {
      int top = Math.min(level(f), level(g));
      known =
          remember(
              XOR, f, g, node(top, xor(low(f, top), low(g, top)), xor(high(f, top), high(g, top))));
    }
    return known ^ negated;
  }

  /** If f then g, else h. */
  public int choose(int f, int g, int h) {
    if (f == TRUE || g == h) {
      return g;
    }
    if (f == FALSE) {
      return h;
    }
    if (g <= TRUE) {
      return g == TRUE ? or(f, h) : without(h, f);
    }
    if (h <= TRUE) {
      return h == TRUE ? or(not(f), g) : and(f, g);
    }
    visit();
    int known = cache.get(OperationCache.CHOICE | f, g, h);
    if (known != NONE) {
      return known;
    }
    int top = Math.min(level(f), Math.min(level(g), level(h)));
    int low = choose(low(f, top), low(g, top), low(h, top));
    int high = choose(high(f, top), high(g, top), high(h, top));
    return cache.put(OperationCache.CHOICE | f, g, h, node(top, low, high));
  }

  /** Whether the conjunction can be true. Builds nothing. */
  public boolean meets(int f, int g) {
    if (f == FALSE || g == FALSE || f == not(g)) {
      return false;
    }
    if (f == TRUE || g == TRUE || f == g) {
      return true;
    }
    visit();
    int known = recall(MEETS, f, g);
    if (known == NONE) {
      int top = Math.min(level(f), level(g));
      boolean met = meets(low(f, top), low(g, top)) || meets(high(f, top), high(g, top));
      known = remember(MEETS, f, g, met ? TRUE : FALSE);
    }
    return known == TRUE;
  }

  public int exists(int f, int cube) {
    return andExists(f, TRUE, cube);
  }

  public int andExists(int f, int g, int cube) {
    if (f == FALSE || g == FALSE || f == not(g)) {
      return FALSE;
    }
    int top = Math.min(level(f), level(g));
    if (top == NO_LEVEL) {
      return TRUE;
    }
    cube = from(cube, top);
    if (cube == TRUE) {
      return and(f, g);
    }
    visit();
    int known = cache.get(OperationCache.AND_EXISTS | f, g, cube);
    if (known != NONE) {
      return known;
    }
    int result = andExists(low(f, top), low(g, top), cube);
    if (level(cube) != top) {
      result = node(top, result, andExists(high(f, top), high(g, top), cube));
    } else if (result != TRUE) {
      result = or(result, andExists(high(f, top), high(g, top), cube));
    }
    return cache.put(OperationCache.AND_EXISTS | f, g, cube, result);
  }

  /** Quantifies away every variable that is not in the cube. */
  public int project(int f, int cube) {
    if (f <= TRUE) {
      return f;
    }
    int top = level(f);
    cube = from(cube, top);
    if (cube == TRUE) {
      return TRUE;
    }
    visit();
    int known = recall(PROJECT, f, cube);
    if (known != NONE) {
      return known;
    }
    int result = project(table.low(f), cube);
    if (level(cube) == top) {
      result = node(top, result, project(table.high(f), cube));
    } else if (result != TRUE) {
      result = or(result, project(table.high(f), cube));
    }
    return remember(PROJECT, f, cube, result);
  }

  /**
   * Coudert and Madre's generalized cofactor: agrees with f wherever care, which is not false,
   * holds.
   */
  public int constrain(int f, int care) {
    if (f <= TRUE || care == TRUE) {
      return f;
    }
    visit();
    int known = recall(CONSTRAIN, f, care);
    if (known != NONE) {
      return known;
    }
    int top = Math.min(level(f), level(care));
    int result;
    if (low(care, top) == FALSE) {
      result = constrain(high(f, top), high(care, top));
    } else if (high(care, top) == FALSE) {
      result = constrain(low(f, top), low(care, top));
    } else {
      result =
          node(
              top,
              constrain(low(f, top), low(care, top)),
              constrain(high(f, top), high(care, top)));
    }
    return remember(CONSTRAIN, f, care, result);
  }

  /** Renames every variable to the one so many levels further down. */
  public int shift(int f, int distance) {
    if (f <= TRUE) {
      return f;
    }
    visit();
    int tag = Integer.MIN_VALUE / 2 + distance;
    int known = cache.get(OperationCache.SHIFT | f, FALSE, tag);
    if (known != NONE) {
      return known;
    }
    int result =
        node(level(f) + distance, shift(table.low(f), distance), shift(table.high(f), distance));
    return cache.put(OperationCache.SHIFT | f, FALSE, tag, result);
  }

  /**
   * The successors of a set: and-exists and renaming in one pass.
   *
   * @param written the even levels of the variables that the relation sets; all others keep their
   *     value
   */
  public int image(int set, int relation, int written) {
    return move(OperationCache.IMAGE, set, relation, written);
  }

  /** The predecessors of a set; see {@link #image}. */
  public int preimage(int set, int relation, int written) {
    return move(OperationCache.PREIMAGE, set, relation, written);
  }

  private int move(int direction, int set, int relation, int written) {
    if (set == FALSE || relation == FALSE) {
      return FALSE;
    }
    if (set == TRUE && relation == TRUE) {
      return TRUE;
    }
    int top = Math.min(level(set), level(relation)) & ~1;
    written = from(written, top);
    if (written == TRUE) {
      return and(set, relation);
    }
    visit();
    int known = cache.get(direction | set, relation, written);
    if (known != NONE) {
      return known;
    }
    int set0 = low(set, top);
    int set1 = high(set, top);
    int from0 = low(relation, top);
    int from1 = high(relation, top);
    int low;
    int high;
    if (level(written) == top) {
      int rising = high(from0, top + 1);
      int falling = low(from1, top + 1);
      boolean forward = direction == OperationCache.IMAGE;
      int rest = table.high(written);
      low =
          or(
              move(direction, set0, low(from0, top + 1), rest),
              move(direction, set1, forward ? falling : rising, rest));
      high =
          or(
              move(direction, set0, forward ? rising : falling, rest),
              move(direction, set1, high(from1, top + 1), rest));
    } else {
      low = move(direction, set0, from0, written);
      high = move(direction, set1, from1, written);
    }
    return cache.put(direction | set, relation, written, node(top, low, high));
  }

  private int from(int cube, int level) {
    while (level(cube) < level) {
      cube = table.high(cube);
    }
    return cube;
  }

  /** How many assignments to the levels satisfy f, which mentions no others. */
  public BigInteger count(int f, BitSet levels) {
    int[] below = new int[levels.length() + 1];
    for (int level = levels.length() - 1; level >= 0; level--) {
      below[level] = below[level + 1] + (levels.get(level) ? 1 : 0);
    }
    return count(f, 0, below, new HashMap<>());
  }

  private BigInteger count(int f, int start, int[] below, Map<Integer, BigInteger> known) {
    if (f <= TRUE) {
      return BigInteger.valueOf(f).shiftLeft(below[start]);
    }
    visit();
    int top = level(f);
    BigInteger count = known.get(f);
    if (count == null) {
      count =
          count(table.low(f), top + 1, below, known)
              .add(count(table.high(f), top + 1, below, known));
      known.put(f, count);
    }
    return count.shiftLeft(below[start] - below[top]);
  }
}
