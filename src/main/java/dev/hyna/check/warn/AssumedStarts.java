package dev.hyna.check.warn;

import dev.hyna.policy.Hollow;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the public variables whose default start a policy depends on. It checks the policy again,
 * with those variables as inputs.
 */
final class AssumedStarts {
  private final Problem problem;
  private final Budget budget;

  private AssumedStarts(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  static List<SourceDiagnostic> find(Problem problem, Effort effort, Budget budget) {
    AssumedStarts search = new AssumedStarts(problem, budget);
    List<Variable> blamed = problem.facts().defaulted().stream().filter(search::mayMatter).toList();
    if (blamed.isEmpty() || !search.failsWith(blamed, effort)) {
      return List.of();
    }
    for (Variable variable : blamed) {
      List<Variable> others = blamed.stream().filter(other -> !other.equals(variable)).toList();
      try {
        blamed = !others.isEmpty() && search.failsWith(others, effort) ? others : blamed;
      } catch (GaveUp e) {
        // The warning is true of the longer list too.
      }
    }
    return List.of(search.warning(blamed));
  }

  /**
   * Unless a test reads the start, only a leak counts. If threads race to wipe a variable, another
   * start merely lets the observer see who won.
   */
  private boolean failsWith(List<Variable> inputs, Effort effort) {
    Program variant;
    List<PolicyAutomaton> policies = problem.policies();
    SourceFacts.Folding folding = problem.facts().folding();
    if (folding != null) {
      Problem rebuilt = folding.withInputs(inputs);
      variant = rebuilt.program();
      policies = rebuilt.policies();
    } else {
      ProgramEdit edit = new ProgramEdit(problem.program());
      for (Variable input : inputs) {
        Origin origin = new Origin(Origin.Kind.CONTROL, input.span(), null);
        input
            .cells()
            .forEach(cell -> edit.insertFirst(List.of(new Effect.Read(Place.of(cell))), origin));
      }
      variant = edit.build();
    }
    Set<String> names = inputs.stream().map(Variable::name).collect(Collectors.toSet());
    boolean isTested =
        variant.steps().stream()
            .flatMap(step -> step.guard().loadedCells().stream().mapToObj(variant::cell))
            .anyMatch(cell -> names.contains(cell.variable().name()));
    if (!isTested
        && variant.variables().stream().noneMatch(each -> each.level() == Variable.Level.SECRET)) {
      return false;
    }
    // The check with fixed secrets is the smaller one, and where threads race it is the one to
    // fail.
    boolean races = !isTested && variant.threads().size() > 1;
    return (!races || effort.holds(withFixedSecrets(variant), policies, budget))
        && !effort.holds(variant, policies, budget)
        && (isTested || races || effort.holds(withFixedSecrets(variant), policies, budget));
  }

  private Program withFixedSecrets(Program program) {
    ProgramEdit edit = new ProgramEdit(program);
    for (Step step : program.steps().stream().filter(Step::readsSecret).toList()) {
      edit.expand(
          step,
          effect ->
              List.of(
                  effect instanceof Effect.Read read
                      ? new Effect.Assign(
                          read.target(), Expr.of(read.target().variable().initial(0)), null)
                      : effect));
    }
    BitSet tied = program.initially().loadedCells();
    edit.keepArbitrary(
        variable -> variable.cells().stream().anyMatch(cell -> tied.get(cell.index())));
    return edit.build();
  }

  /**
   * The start matters if a run can load it, or if it hides a first write: with {@code l} at 0,
   * {@code if (h) { l := 0; }} shows nothing.
   */
  private boolean mayMatter(Variable variable) {
    SourceFacts.Folding folding = problem.facts().folding();
    if (folding != null && folding.reads(variable)) {
      return true;
    }
    Program program = problem.program();
    budget.spend(program.steps().size());
    List<Step> early =
        ConstantGuards.switchedOn(program, step -> variable.isArray() || !writes(step, variable));
    if (early.stream().anyMatch(step -> loads(step, variable))) {
      return true;
    }
    boolean mayStayUnwritten =
        early.stream()
            .anyMatch(
                step ->
                    step.thread() == 0
                        && step.to() == ThreadGraph.IDLE
                        && (variable.isArray() || !writes(step, variable)));
    // Where all runs make the same one write, the start changes all their words alike.
    return early.stream().anyMatch(step -> mayWriteItsStart(step, variable))
        && (mayStayUnwritten
            || ConstantGuards.switchedOn(program).stream()
                    .filter(step -> writes(step, variable))
                    .count()
                > 1);
  }

  private static boolean loads(Step step, Variable variable) {
    boolean[] loads = {false};
    step.forEachExpr(
        expr -> expr.forEachLoad(place -> loads[0] |= place.variable().equals(variable)));
    return loads[0];
  }

  private static boolean writes(Step step, Variable variable) {
    boolean[] writes = {false};
    Effects.forEachTarget(step.effects(), place -> writes[0] |= place.variable().equals(variable));
    return writes[0];
  }

  private static boolean mayWriteItsStart(Step step, Variable variable) {
    boolean[] may = {false};
    Effects.walk(
        step.effects(),
        effect -> {
          if (effect instanceof Effect.Assign assign
              && assign.target().variable().equals(variable)) {
            Type values = assign.value().type();
            // A write under a condition inside the step may not happen at all.
            may[0] |=
                values.contains(variable.initial(0).number())
                    || !variable.type().covers(values)
                    || !step.effects().contains(effect);
          }
        });
    return may[0];
  }

  private SourceDiagnostic warning(List<Variable> blamed) {
    Variable first = blamed.get(0);
    boolean one = blamed.size() == 1;
    String names =
        blamed.stream().map(variable -> "`" + variable + "`").collect(Collectors.joining(" and "));
    String input =
        problem.facts().folding() == null
            ? "declare it `input` in place of `public`"
            : "assign it a public input first, such as `Flow.publicInt()`";
    return SourceDiagnostic.warning(
            Hollow.ASSUMED_START,
            "the policy holds only because "
                + names
                + (one ? " starts at " + first.initial(0) : " start at their defaults")
                + "; with another start it fails",
            first.span())
        .withHelp("if it can start with any value, " + input + "; if not, give it an initializer");
  }
}
