package dev.hyna.check.term;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.function.UnaryOperator;

/**
 * An array is a term in the symbol {@link Terms#index}, which gives the element at that index. So
 * {@code 0} is an array of zeros of any length, and a store is {@code index == i ? value : array}.
 *
 * <p>Stores at constant indexes form a search tree of fixed shape instead, whose inner nodes are
 * splits, {@code index <= k ? low : high}. They take logarithmic time, and their order leaves no
 * trace.
 */
public final class ArrayTerms {
  private static final long UNBOUNDED = Long.MAX_VALUE;

  private final Terms terms;

  public ArrayTerms(Terms terms) {
    this.terms = terms;
  }

  static boolean isSplit(IntTerm term) {
    return term.kind == Kind.CHOICE
        && term.operands[0].kind == Kind.AT_MOST
        && term.operands[0].operands[0].id == 0;
  }

  /** The element at an index. It is arbitrary at a negative one. */
  public IntTerm select(IntTerm array, IntTerm at) {
    IntTerm part = array;
    while (at.isConstant() && isSplit(part)) {
      part = part.operands[at.value().compareTo(part.operands[0].numbers[0]) <= 0 ? 1 : 2];
    }
    if (!part.hasIndex) {
      return part;
    }
    TermSubstitution replacement = new TermSubstitution(terms, term -> term.hasIndex);
    replacement.put(terms.index(), at);
    return replacement.apply(part);
  }

  public IntTerm select(IntTerm array, int at) {
    return select(array, terms.constant(at));
  }

  /** The value may itself be an array, whose element at that index is then stored. */
  public IntTerm store(IntTerm array, IntTerm at, IntTerm value) {
    if (at.isConstant()
        && terms.index().bounds.contains(at.value())
        && at.value().bitLength() < 30) {
      return store(array, 0, UNBOUNDED, at.value().longValue(), select(value, at));
    }
    return terms.choice(terms.equal(terms.index(), at), value, array);
  }

  /** The tree holds blocks of 1, 2, 4, … elements, so it needs no length. */
  private IntTerm store(IntTerm array, long first, long last, long at, IntTerm value) {
    if (first == last) {
      return value;
    }
    long middle = last == UNBOUNDED ? 2 * first : (first + last) / 2;
    IntTerm split =
        terms.node(Kind.AT_MOST, new IntTerm[] {terms.index()}, BigInteger.valueOf(middle));
    IntTerm low = half(array, split, 1);
    IntTerm high = half(array, split, 2);
    return at <= middle
        ? terms.rawChoice(split, store(low, first, middle, at, value), high)
        : terms.rawChoice(split, low, store(high, middle + 1, last, at, value));
  }

  private static IntTerm half(IntTerm array, IntTerm split, int side) {
    return isSplit(array) && array.operands[0].is(split) ? array.operands[side] : array;
  }

  /** Applies a function to each leaf of the tree. */
  public IntTerm map(IntTerm array, UnaryOperator<IntTerm> change) {
    return isSplit(array)
        ? terms.rawChoice(
            array.operands[0], map(array.operands[1], change), map(array.operands[2], change))
        : change.apply(array);
  }

  /** As {@link Terms#choice}, but made for each element that differs, so that the tree stays. */
  public IntTerm choice(IntTerm condition, IntTerm then, IntTerm otherwise) {
    if (then.is(otherwise) || condition.isConstant() || !(isSplit(then) || isSplit(otherwise))) {
      return terms.choice(condition, then, otherwise);
    }
    IntTerm split = (isSplit(then) ? then : otherwise).operands[0];
    return terms.rawChoice(
        split,
        choice(condition, half(then, split, 1), half(otherwise, split, 1)),
        choice(condition, half(then, split, 2), half(otherwise, split, 2)));
  }
}
