package dev.hyna.behaviour;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.Terms;
import dev.hyna.check.term.Valuation;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Integers as terms, which suits the products and long mixing that diagrams cannot hold. */
final class TermAlgebra implements Algebra<IntTerm> {
  private final Terms terms;
  private final Solver solver;
  private final Map<Unknown, IntTerm> unknowns = new HashMap<>();

  TermAlgebra(Budget budget) {
    this.terms = new Terms(budget);
    this.solver = new Solver(terms);
  }

  @Override
  public IntTerm number(BigInteger number) {
    return terms.constant(number);
  }

  @Override
  public IntTerm unknown(Unknown unknown) {
    if (unknown.copy() >= Traces.FIRST_CHOICE_COPY) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "terms cannot quantify a free choice away");
    }
    return unknowns.computeIfAbsent(
        unknown, key -> terms.fresh(key.name(), Interval.of(key.type()), true));
  }

  @Override
  public IntTerm binary(Operator operator, IntTerm left, IntTerm right) {
    return terms.binary(operator, left, right);
  }

  @Override
  public @Nullable BigInteger constant(IntTerm value) {
    return value.isConstant() ? value.value() : null;
  }

  @Override
  public IntTerm choose(IntTerm condition, IntTerm then, IntTerm otherwise) {
    return terms.choice(condition, then, otherwise);
  }

  @Override
  public IntTerm wrap(Type type, IntTerm value) {
    return terms.wrap(Interval.of(type), value);
  }

  /** Only choices are ever quantified, and {@link #unknown} admits none. */
  @Override
  public IntTerm exists(int copy, IntTerm condition) {
    return condition;
  }

  @Override
  public boolean isPossible(IntTerm condition) {
    return condition.isConstant() ? !condition.isFalse() : solver.solve(condition) != null;
  }

  @Override
  public @Nullable Function<IntTerm, BigInteger> solve(IntTerm condition) {
    Valuation model = solver.solve(condition);
    return model == null ? null : model::valueOf;
  }
}
