package dev.hyna.flow;

import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Which sources may flow into each variable. It ignores the order of statements and tells no
 * elements apart, so it may name too many. A value that is assigned as it is released counts as
 * public.
 */
public final class Taint {
  private final Map<Variable, Set<Variable>> sources = new HashMap<>();

  /** For each step, the branches in whose arms it lies. */
  private final Map<Step, List<Step>> tests = new HashMap<>();

  private boolean changed = true;

  /** Follows the secrets, through assignments and through the tests around them. */
  public static Taint ofSecrets(Program program, Budget budget) {
    return new Taint(program, variable -> variable.level() == Variable.Level.SECRET, true, budget);
  }

  /** Follows values through assignments alone, whichever of them run. */
  public static Taint ofValues(Program program, Predicate<Variable> isSource, Budget budget) {
    return new Taint(program, isSource, false, budget);
  }

  private Taint(Program program, Predicate<Variable> isSource, boolean testsCount, Budget budget) {
    ControlFlow flow = new ControlFlow(program);
    for (Step branch : testsCount ? program.steps() : List.<Step>of()) {
      if (flow.isBranch(branch) && !branch.guard().loadedCells().isEmpty()) {
        Set<Step> arms = flow.arms(branch).steps();
        budget.spend(arms.size());
        arms.forEach(step -> tests.computeIfAbsent(step, unused -> new ArrayList<>()).add(branch));
      }
    }
    for (Variable variable : program.variables()) {
      sources.put(variable, new HashSet<>(isSource.test(variable) ? Set.of(variable) : Set.of()));
    }
    while (changed) {
      changed = false;
      for (Step step : program.steps()) {
        budget.spend(1L + tests.getOrDefault(step, List.of()).size());
        forEachAssignment(step, (assign, around) -> add(assign, around, step));
      }
    }
  }

  public boolean reaches(Variable variable) {
    return !sources.getOrDefault(variable, Set.of()).isEmpty();
  }

  public boolean reaches(Expr expr) {
    return !of(expr).isEmpty();
  }

  /** The sources that the value may depend on. */
  public Set<Variable> of(Expr expr) {
    Set<Variable> found = new HashSet<>();
    expr.forEachLoad(place -> found.addAll(sources.getOrDefault(place.variable(), Set.of())));
    return found;
  }

  /** The tests on a secret that decide whether the step is taken. */
  public List<Step> secretTests(Step step) {
    return tests.getOrDefault(step, List.of()).stream()
        .filter(test -> reaches(test.guard()))
        .toList();
  }

  /** Visits each assignment of the step, with the secrets that decide whether it is made. */
  public void forEachAssignment(Step step, BiConsumer<Effect.Assign, Set<Variable>> visitor) {
    Set<Variable> around = new HashSet<>();
    tests.getOrDefault(step, List.of()).forEach(test -> around.addAll(of(test.guard())));
    visit(step.effects(), around, visitor);
  }

  private void visit(
      List<Effect> effects,
      Set<Variable> around,
      BiConsumer<Effect.Assign, Set<Variable>> visitor) {
    for (Effect effect : effects) {
      if (effect instanceof Effect.Assign assign) {
        visitor.accept(assign, around);
      } else if (effect instanceof Effect.If branch) {
        Set<Variable> inside = of(branch.condition());
        inside.addAll(around);
        visit(branch.then(), inside, visitor);
        visit(branch.otherwise(), inside, visitor);
      }
    }
  }

  private void add(Effect.Assign assign, Set<Variable> around, Step step) {
    Set<Variable> known = Objects.requireNonNull(sources.get(assign.target().variable()));
    changed |= known.addAll(around);
    if (!step.effects().contains(new Effect.Emit(Action.DECLASSIFY, assign.value()))) {
      Effects.operandsOf(assign).forEach(operand -> changed |= known.addAll(of(operand)));
    }
  }
}
