package dev.hyna.behaviour;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.TermProgram;
import dev.hyna.check.term.TermStep;
import dev.hyna.check.term.Terms;
import dev.hyna.check.term.Valuation;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Integers as terms, which suits the products and long mixing that diagrams cannot hold. */
final class TermDomain implements ValueDomain<IntTerm> {
  private final Terms terms;
  private final Solver solver;
  private final Map<Unknown, IntTerm> unknowns = new HashMap<>();
  private final IdentityHashMap<Program, TermProgram> programs = new IdentityHashMap<>();

  /** The one term for a variable's cells, kept since most steps leave an array as it is. */
  private final Map<List<IntTerm>, IntTerm> packed = new HashMap<>();

  TermDomain(Budget budget) {
    this.terms = new Terms(budget);
    this.solver = new Solver(terms);
  }

  @Override
  public IntTerm number(BigInteger number) {
    return terms.constant(number);
  }

  @Override
  public IntTerm unknown(Unknown unknown) {
    if (unknown.copy() >= FIRST_CHOICE_COPY) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "terms cannot quantify a free choice away");
    }
    return unknowns.computeIfAbsent(
        unknown, key -> terms.fresh(key.name(), Interval.of(key.type()), true));
  }

  @Override
  public @Nullable BigInteger constant(IntTerm value) {
    return value.isConstant() ? value.value() : null;
  }

  @Override
  public IntTerm equal(IntTerm left, IntTerm right) {
    return terms.equal(left, right);
  }

  @Override
  public IntTerm choose(IntTerm condition, IntTerm then, IntTerm otherwise) {
    return terms.choice(condition, then, otherwise);
  }

  @Override
  public StepResult<IntTerm> take(
      Program program,
      Step step,
      List<IntTerm> cells,
      List<Integer> locations,
      IntTerm condition,
      IntTerm input) {
    TermProgram code =
        programs.computeIfAbsent(program, unused -> new TermProgram(program, terms, false));
    IntTerm[] values =
        program.variables().stream()
            .map(own -> cells.subList(own.firstCell(), own.firstCell() + own.length()))
            .map(elements -> packed.computeIfAbsent(List.copyOf(elements), code::holding))
            .toArray(IntTerm[]::new);
    int[] places = locations.stream().mapToInt(location -> location).toArray();
    TermStep taken =
        TermStep.take(code, step, places, values, PathCondition.always(terms), unused -> input);
    List<IntTerm> after = new ArrayList<>(cells);
    for (Variable variable : program.variables()) {
      if (!taken.values[code.slot(variable)].is(values[code.slot(variable)])) {
        variable.cells().forEach(cell -> after.set(cell.index(), code.valueOf(cell, taken.values)));
      }
    }
    IntTerm sound = condition;
    Map<RunError, IntTerm> errors = new LinkedHashMap<>();
    for (TermStep.Failure failure : taken.failures) {
      errors.merge(failure.error(), and(sound, failure.condition()), this::or);
      sound = without(sound, failure.condition());
    }
    return new StepResult<>(
        and(sound, taken.guard), errors, after, IntList.of(taken.locations), shown(taken));
  }

  private IntTerm shown(TermStep taken) {
    if (taken.action != null && taken.input != null) {
      return taken.action.element();
    }
    TermStep.Typed value =
        taken.action != null
            ? taken.action.value()
            : taken.output != null ? taken.output.value() : null;
    return value == null ? number(0) : value.term();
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
