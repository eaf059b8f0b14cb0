package dev.hyna.check.measure;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * For a function given as diagrams, how many of its values have a preimage of each size. Neither
 * values nor arguments are listed.
 *
 * <p>The variables are fixed one by one. A <i>bundle</i> holds what is left of the function for all
 * arguments that agree on the result bits decided so far. Many results leave equal bundles, which
 * are kept once, with a count.
 */
final class Preimages {
  private final Bdd bdd;
  private final boolean weighs;
  private final int widest;
  private final Budget budget;

  /**
   * @param weighs false to count values only, and give each preimage the size one
   * @param widest a larger bundle is split by a result bit, even if that bit is not yet constant
   */
  Preimages(Bdd bdd, boolean weighs, int widest, Budget budget) {
    this.bdd = bdd;
    this.weighs = weighs;
    this.widest = widest;
    this.budget = budget;
  }

  /** The function is its domain, and then its bits. The diagrams mention only these levels. */
  Map<BigInteger, BigInteger> sizes(IntList function, BitSet levels) {
    Map<Map<IntList, BigInteger>, BigInteger> bundles = new HashMap<>();
    Map<IntList, BigInteger> whole = new HashMap<>();
    put(whole, function.toIntArray(), BigInteger.ONE);
    split(whole, BigInteger.ONE, bundles);
    for (int level : levels.stream().toArray()) {
      Map<Map<IntList, BigInteger>, BigInteger> next = new HashMap<>();
      bundles.forEach(
          (bundle, results) -> {
            Map<IntList, BigInteger> fixed = new HashMap<>();
            bundle.forEach(
                (rest, arguments) -> {
                  put(fixed, rest.intStream().map(bit -> bdd.low(bit, level)).toArray(), arguments);
                  put(
                      fixed,
                      rest.intStream().map(bit -> bdd.high(bit, level)).toArray(),
                      arguments);
                });
            split(fixed, results, next);
          });
      bundles = next;
    }
    Map<BigInteger, BigInteger> sizes = new HashMap<>();
    bundles.forEach(
        (bundle, results) ->
            sizes.merge(bundle.values().iterator().next(), results, BigInteger::add));
    return sizes;
  }

  private void put(Map<IntList, BigInteger> bundle, int[] rest, BigInteger arguments) {
    budget.spend(10L + rest.length);
    if (rest[0] != Bdd.FALSE) {
      for (int i = 1; i < rest.length; i++) {
        rest[i] = bdd.constrain(rest[i], rest[0]);
      }
      bundle.merge(IntList.of(rest), arguments, (one, other) -> weighs ? one.add(other) : one);
    }
  }

  /**
   * Splits a bundle by each result bit that can be decided. Such a bit is then set to false, so
   * that equal remainders meet.
   */
  private void split(
      Map<IntList, BigInteger> bundle,
      BigInteger results,
      Map<Map<IntList, BigInteger>, BigInteger> into) {
    if (bundle.isEmpty()) {
      return;
    }
    int bit = bitToDecide(bundle.keySet());
    if (bit < 0) {
      into.merge(bundle, results, BigInteger::add);
      return;
    }
    for (int negated = 0; negated < 2; negated++) {
      Map<IntList, BigInteger> half = new HashMap<>();
      for (Map.Entry<IntList, BigInteger> entry : bundle.entrySet()) {
        int[] rest = entry.getKey().toIntArray();
        rest[0] = bdd.and(rest[0], negated == 0 ? rest[bit] : Bdd.not(rest[bit]));
        rest[bit] = Bdd.FALSE;
        put(half, rest, entry.getValue());
      }
      split(half, results, into);
    }
  }

  private int bitToDecide(Set<IntList> rests) {
    IntList first = rests.iterator().next();
    int differing = -1;
    for (int bit = 1; bit < first.size(); bit++) {
      boolean constant = true;
      boolean same = true;
      for (IntList rest : rests) {
        constant &= rest.getInt(bit) <= Bdd.TRUE;
        same &= rest.getInt(bit) == first.getInt(bit);
      }
      if (constant && !(same && first.getInt(bit) == Bdd.FALSE)) {
        return bit;
      }
      differing = differing < 0 && !same ? bit : differing;
    }
    return rests.size() > widest ? differing : -1;
  }
}
