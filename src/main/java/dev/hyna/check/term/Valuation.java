package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A value for each symbol, and so for each term. A symbol without one is as near to 0 as it can be.
 */
public class Valuation {
  /** A symbol, or one element of the array that it names; the index is 0 for the former. */
  record Unknown(IntTerm.Symbol symbol, BigInteger index) {}

  final Map<Unknown, BigInteger> assigned = new HashMap<>();
  private final Map<IntTerm, BigInteger> values = new HashMap<>();

  Valuation() {}

  public final boolean holds(IntTerm truth) {
    return valueOf(truth).signum() != 0;
  }

  public final BigInteger valueOf(IntTerm term) {
    if (term.isConstant()) {
      return term.value();
    }
    BigInteger value = values.get(term);
    if (value == null) {
      value = evaluate(term);
      values.put(term, value);
    }
    return value;
  }

  final boolean hasEvaluated(IntTerm term) {
    return term.isConstant() || values.containsKey(term);
  }

  /** Whether a conjunct that has been evaluated is false, so that the others need no value. */
  final boolean isPlainlyFalse(IntTerm conjunction) {
    for (IntTerm conjunct : conjunction.operands) {
      IntTerm atom = conjunct.kind == Kind.NOT ? conjunct.operands[0] : conjunct;
      if (hasEvaluated(atom) && !holds(conjunct)) {
        return true;
      }
    }
    return false;
  }

  /** What a symbol or an element stands for. */
  final Unknown unknown(IntTerm term) {
    return term.kind == Kind.SYMBOL
        ? new Unknown(term.symbol(), ZERO)
        : new Unknown(term.operands[0].symbol(), valueOf(term.operands[1]));
  }

  /** The value of an unknown that was given none. */
  BigInteger choose(Unknown unknown) {
    return unknown.symbol().range().nearest(ZERO);
  }

  private BigInteger evaluate(IntTerm term) {
    IntTerm[] of = term.operands;
    return switch (term.kind) {
      case CONSTANT -> term.value();
      case SYMBOL, ELEMENT -> assigned.computeIfAbsent(unknown(term), this::choose);
      case SUM -> {
        BigInteger sum = term.numbers[of.length];
        for (int i = 0; i < of.length; i++) {
          sum = sum.add(valueOf(of[i]).multiply(term.numbers[i]));
        }
        yield sum;
      }
      case PRODUCT -> valueOf(of[0]).multiply(valueOf(of[1]));
      case QUOTIENT -> holds(of[1]) ? valueOf(of[0]).divide(valueOf(of[1])) : ZERO;
      case REMAINDER -> holds(of[1]) ? valueOf(of[0]).remainder(valueOf(of[1])) : ZERO;
      case SHIFT_LEFT -> valueOf(of[0]).shiftLeft(valueOf(of[1]).intValue());
      case SHIFT_RIGHT -> valueOf(of[0]).shiftRight(valueOf(of[1]).intValue());
      case WRAP -> term.bounds.wrap(valueOf(of[0]));
      case AND, OR, XOR -> {
        if (term.isConjunction()) {
          yield !isPlainlyFalse(term) && Arrays.stream(of).allMatch(this::holds) ? ONE : ZERO;
        }
        BigInteger bits = valueOf(of[0]);
        for (int i = 1; i < of.length; i++) {
          bits = BitRules.combine(term.kind, bits, valueOf(of[i]));
        }
        yield bits;
      }
      case NOT -> ONE.subtract(valueOf(of[0]));
      case EQUALS -> valueOf(of[0]).equals(term.numbers[0]) ? ONE : ZERO;
      case AT_MOST -> valueOf(of[0]).compareTo(term.numbers[0]) <= 0 ? ONE : ZERO;
      case CHOICE -> valueOf(of[holds(of[0]) ? 1 : 2]);
    };
  }
}
