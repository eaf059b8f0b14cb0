package dev.hyna.check.term;

import static java.math.BigInteger.ONE;

import dev.hyna.check.term.IntTerm.Kind;
import dev.hyna.flow.Graphs;
import dev.hyna.program.Operator;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the symbols and elements that terms depend on, and solves equations for them. */
public final class Unknowns {
  private Unknowns() {}

  /** These terms and all below them, oldest first. The symbols that name arrays are left out. */
  public static NavigableSet<IntTerm> subterms(Collection<IntTerm> roots) {
    return new TreeSet<>(
        Graphs.reachable(
            roots,
            term -> term.kind == Kind.ELEMENT ? List.of(term.operands[1]) : term.operands()));
  }

  public static List<IntTerm> of(Collection<IntTerm> roots) {
    return subterms(roots).stream()
        .filter(term -> term.kind == Kind.SYMBOL || term.kind == Kind.ELEMENT)
        .toList();
  }

  /** A quick test that is false only if the term does not depend on the symbol. */
  public static boolean mayDependOn(IntTerm term, IntTerm symbol) {
    return term.newestSymbol >= symbol.id;
  }

  /** Whether any values for these can be had together, as no two may be the same element. */
  public static boolean areDistinct(List<IntTerm> unknowns) {
    return unknowns.stream().allMatch(u -> u.kind == Kind.SYMBOL || u.operands[1].isConstant());
  }

  /**
   * A value of the unknown that is likely to make the term equal the goal, by undoing sums,
   * exclusive ors and wraps; null if there is another operation between them. The caller checks it.
   */
  public static @Nullable IntTerm solve(Terms terms, IntTerm unknown, IntTerm term, IntTerm goal) {
    if (term.is(unknown)) {
      return terms.wrap(unknown.bounds, goal);
    }
    List<IntTerm> holders =
        term.operands().stream().filter(part -> of(List.of(part)).contains(unknown)).toList();
    if (holders.size() != 1) {
      return null;
    }
    IntTerm inner = holders.get(0);
    IntTerm rest = TermSubstitution.of(terms, inner, terms.constant(0)).apply(term);
    IntTerm innerGoal =
        switch (term.kind) {
          case WRAP -> goal;
          case NOT -> terms.binary(Operator.SUBTRACT, terms.constant(1), goal);
          case XOR -> terms.binary(Operator.XOR, goal, rest);
          case SUM -> {
            BigInteger factor = term.numbers[term.operands().indexOf(inner)];
            BigInteger size = inner.bounds.size();
            yield factor.gcd(size).equals(ONE)
                ? terms.binary(
                    Operator.MULTIPLY,
                    terms.binary(Operator.SUBTRACT, goal, rest),
                    terms.constant(factor.modInverse(size)))
                : null;
          }
          default -> null;
        };
    return innerGoal == null
        ? null
        : solve(terms, unknown, inner, terms.wrap(inner.bounds, innerGoal));
  }
}
