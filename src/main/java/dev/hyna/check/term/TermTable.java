package dev.hyna.check.term;

import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import dev.hyna.program.Bounds;
import dev.hyna.program.Operator;
import dev.hyna.work.Budget;
import java.util.HashMap;
import java.util.Map;

/** Keeps one object for each term, and works out its bounds when it first sees it. */
final class TermTable {
  private static final int BYTES_PER_TERM = 240;
  private static final int BYTES_PER_OPERAND = 24;

  private final Map<IntTerm, IntTerm> known = new HashMap<>();
  private long bytes;

  int size() {
    return known.size();
  }

  IntTerm intern(IntTerm term, Budget budget) {
    budget.spend(3 + 2L * term.operands.length);
    IntTerm old = known.get(term);
    if (old != null) {
      return old;
    }
    bytes += BYTES_PER_TERM + (long) BYTES_PER_OPERAND * term.operands.length;
    budget.requireMemory(2 * bytes);
    term.id = known.size();
    term.bounds = bounds(term);
    term.isTruth = Interval.BIT.covers(term.bounds);
    if (term.kind == Kind.SYMBOL) {
      // The first symbol is the index that arrays are written in.
      term.hasIndex = term.id == 0;
      term.newestSymbol = term.hasIndex ? -1 : term.id;
      term.newestPrivate = term.symbol().shared() ? -1 : term.id;
    }
    for (IntTerm operand : term.operands) {
      term.hasIndex |= operand.hasIndex;
      term.newestPrivate = Math.max(term.newestPrivate, operand.newestPrivate);
      term.newestSymbol = Math.max(term.newestSymbol, operand.newestSymbol);
    }
    known.put(term, term);
    return term;
  }

  private static Interval bounds(IntTerm term) {
    IntTerm[] of = term.operands;
    return switch (term.kind) {
      case CONSTANT -> Interval.point(term.value());
      case SYMBOL -> term.symbol().range();
      case ELEMENT -> of[0].bounds;
      case SUM -> {
        Interval sum = Interval.point(term.numbers[of.length]);
        for (int i = 0; i < of.length; i++) {
          sum = sum.plus(of[i].bounds.times(term.numbers[i]));
        }
        yield sum;
      }
      case PRODUCT -> bounds(Operator.MULTIPLY, of);
      case QUOTIENT -> bounds(Operator.DIVIDE, of);
      case REMAINDER -> bounds(Operator.REMAINDER, of);
      // Shifts in a row are joined, so a distance can be larger than any in a program.
      case SHIFT_LEFT -> of[0].bounds.corners(of[1].bounds, (a, b) -> a.shiftLeft(b.intValue()));
      case SHIFT_RIGHT -> of[0].bounds.corners(of[1].bounds, (a, b) -> a.shiftRight(b.intValue()));
      case WRAP -> new Interval(term.numbers[0], term.numbers[1]);
      case AND, OR, XOR -> bitwise(term);
      case NOT, EQUALS, AT_MOST -> Interval.BIT;
      case CHOICE -> of[1].bounds.union(of[2].bounds);
    };
  }

  private static Interval bounds(Operator operator, IntTerm[] of) {
    return Interval.of(Bounds.of(operator, of[0].bounds.asType(), of[1].bounds.asType()));
  }

  private static Interval bitwise(IntTerm term) {
    Interval all = term.operands[0].bounds;
    for (IntTerm operand : term.operands) {
      all = all.union(operand.bounds);
    }
    Interval result = all.word();
    for (IntTerm operand : term.operands) {
      if (term.kind == Kind.AND && operand.bounds.isNatural()) {
        result = result.intersection(new Interval(ZERO, operand.bounds.max()));
      }
    }
    return result;
  }
}
