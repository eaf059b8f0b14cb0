package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;

/**
 * The normal forms of products, quotients and shifts. With a constant, most become sums or wraps.
 */
final class ProductRules {
  private final Terms terms;

  ProductRules(Terms terms) {
    this.terms = terms;
  }

  private IntTerm scaled(IntTerm term, BigInteger factor) {
    return new LinearForm(terms).add(term, factor).build();
  }

  IntTerm product(IntTerm left, IntTerm right) {
    if (left.isConstant() || right.isConstant()) {
      return left.isConstant() ? scaled(right, left.value()) : scaled(left, right.value());
    }
    if (left.isTruth || right.isTruth) {
      return left.isTruth
          ? terms.choice(left, right, terms.truth(false))
          : terms.choice(right, left, terms.truth(false));
    }
    return terms.node(
        Kind.PRODUCT,
        left.id <= right.id ? new IntTerm[] {left, right} : new IntTerm[] {right, left});
  }

  IntTerm quotient(IntTerm left, IntTerm right) {
    if (right.isFalse() || right.isTrue()) {
      return right.isTrue() ? left : terms.truth(false);
    }
    return left.bounds.isNatural() && isPositive(right) && right.value().bitCount() == 1
        ? shiftRight(left, terms.constant(right.value().getLowestSetBit()))
        : terms.node(Kind.QUOTIENT, new IntTerm[] {left, right});
  }

  IntTerm remainder(IntTerm left, IntTerm right) {
    return left.bounds.isNatural() && isPositive(right)
        ? terms.wrap(new Interval(ZERO, right.value().subtract(ONE)), left)
        : terms.node(Kind.REMAINDER, new IntTerm[] {left, right});
  }

  private static boolean isPositive(IntTerm term) {
    return term.isConstant() && term.value().signum() > 0;
  }

  IntTerm shiftLeft(IntTerm left, IntTerm distance) {
    return distance.isConstant()
        ? scaled(left, ONE.shiftLeft(distance.value().intValue()))
        : terms.node(Kind.SHIFT_LEFT, new IntTerm[] {left, distance});
  }

  IntTerm shiftRight(IntTerm left, IntTerm distance) {
    if (distance.isFalse()) {
      return left;
    }
    if (distance.isConstant() && left.kind == Kind.SHIFT_RIGHT && left.operands[1].isConstant()) {
      return shiftRight(left.operands[0], terms.plus(left.operands[1], distance));
    }
    return terms.node(Kind.SHIFT_RIGHT, new IntTerm[] {left, distance});
  }
}
