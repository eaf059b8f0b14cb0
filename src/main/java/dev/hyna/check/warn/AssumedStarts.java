package dev.hyna.check.warn;

import dev.hyna.check.Violation;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.flow.DataFlow;
import dev.hyna.policy.Hollow;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Track;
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
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the public variables whose default start a policy depends on. It checks the policy again,
 * with those variables as inputs.
 */
final class AssumedStarts {
  private final Problem problem;
  private final SourceFacts.@Nullable Folding folding;
  private final Effort effort;
  private final Budget budget;

  private AssumedStarts(Problem problem, Effort effort) {
    this.problem = problem;
    this.folding = problem.facts().folding();
    this.effort = effort;
    this.budget = effort.budget;
  }

  static List<SourceDiagnostic> find(Problem problem, Effort effort) {
    AssumedStarts search = new AssumedStarts(problem, effort);
    List<Variable> blamed =
        search.blame(problem.facts().defaulted().stream().filter(search::mayMatter).toList());
    if (blamed.isEmpty()) {
      return List.of();
    }
    for (Variable variable : blamed) {
      try {
        List<Variable> fewer =
            search.blame(blamed.stream().filter(other -> !other.equals(variable)).toList());
        blamed = fewer.isEmpty() ? blamed : fewer;
      } catch (GaveUp e) {
        // The warning is true of the longer list too.
      }
    }
    return List.of(search.warning(blamed));
  }

  /** Some of the variables, with which as inputs the policy fails; none if it does not. */
  private List<Variable> blame(List<Variable> inputs) {
    if (inputs.isEmpty()) {
      return inputs;
    }
    Problem rebuilt = folding == null ? problem : folding.withInputs(inputs);
    Program anyStart = begunWith(rebuilt.program(), inputs, Effect.Read::new);
    Program oneStart = begunWith(rebuilt.program(), inputs, AssumedStarts::assignOther);
    Set<String> names = inputs.stream().map(Variable::name).collect(Collectors.toSet());
    BitSet reached = DataFlow.from(anyStart, variable -> names.contains(variable.name()), budget);
    if (anyStart.steps().stream().anyMatch(step -> isSteeredBy(step, reached))) {
      return fails(anyStart, oneStart, rebuilt.policies()) ? inputs : List.of();
    }
    // The start now changes no run, and only what some tracks show of it. So only a leak counts.
    List<PolicyAutomaton> policies =
        rebuilt.policies().stream().map(policy -> partsShowing(reached, policy, anyStart)).toList();
    if (anyStart.threads().size() > 1
        || policies.stream().flatMap(PolicyAutomaton::parts).anyMatch(Part::needsLogic)) {
      // These can fail with no secret to blame. If threads race to wipe a variable, another start
      // merely
      // lets the observer see who won.
      List<Violation> races = effort.check(withFixedSecrets(oneStart), policies);
      if (!races.isEmpty()) {
        List<Variable> others =
            inputs.stream()
                .filter(input -> races.stream().noneMatch(race -> watches(race, input)))
                .toList();
        return others.size() < inputs.size() ? blame(others) : List.of();
      }
    }
    return mayShowSecrets(anyStart, policies) && fails(anyStart, oneStart, policies)
        ? inputs
        : List.of();
  }

  /** Where all starts are too many to check, a failure from one of them is as good. */
  private boolean fails(Program anyStart, Program oneStart, List<PolicyAutomaton> policies) {
    try {
      return !effort.holds(anyStart, policies);
    } catch (GaveUp e) {
      if (folding != null || effort.holds(oneStart, policies)) {
        throw e;
      }
      return true;
    }
  }

  /** A front end that folds has put the reads of the inputs in by itself. */
  private Program begunWith(Program program, List<Variable> inputs, Function<Place, Effect> start) {
    ProgramEdit edit = new ProgramEdit(program);
    for (Variable input : folding == null ? inputs : List.<Variable>of()) {
      Origin origin = new Origin(Origin.Kind.CONTROL, input.span(), null);
      input.cells().forEach(cell -> edit.insertFirst(List.of(start.apply(Place.of(cell))), origin));
    }
    return edit.build();
  }

  private static Effect assignOther(Place place) {
    Type type = place.variable().type();
    boolean startsAtMax = place.variable().initial(0).number().equals(type.max());
    return new Effect.Assign(
        place, Expr.of(type.valueOf(startsAtMax ? type.min() : type.max())), null);
  }

  /** Whether the cells may decide if the step is taken, if it fails, or what it releases. */
  private static boolean isSteeredBy(Step step, BitSet cells) {
    boolean[] steers = {step.guard().loadedCells().intersects(cells)};
    Effects.walk(
        step.effects(),
        effect ->
            steers[0] |=
                DataFlow.loads(effect, cells)
                    && (effect instanceof Effect.Emit || Effects.canFail(effect)));
    return steers[0];
  }

  private static PolicyAutomaton partsShowing(
      BitSet cells, PolicyAutomaton policy, Program program) {
    Set<Track> outputs = new HashSet<>();
    for (Step step : program.steps()) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Output output && DataFlow.loads(output, cells)) {
          outputs.add(new Track.Outputs(output.channel()));
        }
      }
    }
    Predicate<Part> shows =
        part ->
            part.secrecy() != null
                || part.formula().tracks().stream()
                    .anyMatch(
                        track ->
                            outputs.contains(track)
                                || Track.cellsOf(List.of(track)).intersects(cells));
    return policy.demanding(node -> node.parts().stream().filter(shows).toList());
  }

  private static boolean watches(Violation violation, Variable input) {
    return Objects.requireNonNull(violation.part()).formula().tracks().stream()
        .anyMatch(
            track ->
                track instanceof Track.Cells watched
                    && watched.cells().stream()
                        .anyMatch(cell -> cell.variable().name().equals(input.name())));
  }

  /** A reduction keeps all that a determinism can see. */
  private boolean mayShowSecrets(Program program, List<PolicyAutomaton> policies) {
    List<Track> tracks = policies.stream().flatMap(policy -> policy.tracks().stream()).toList();
    boolean reduces =
        policies.stream()
            .flatMap(PolicyAutomaton::parts)
            .allMatch(part -> part.determinism() != null);
    return (reduces ? Reduction.of(program, tracks, budget) : Reduction.none(program))
        .keepsSecret();
  }

  private static Program withFixedSecrets(Program program) {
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
    if (folding != null && folding.reads(variable)) {
      return true;
    }
    Program program = problem.program();
    budget.spend(program.steps().size());
    Predicate<Step> keepsStart = step -> variable.isArray() || !writes(step, variable);
    List<Step> early = ConstantGuards.switchedOn(program, keepsStart);
    if (early.stream().anyMatch(step -> loads(step, variable))) {
      return true;
    }
    // Where all runs make the same one write, the start changes all their words alike.
    return early.stream().anyMatch(step -> mayWriteItsStart(step, variable))
        && (early.stream()
                .filter(keepsStart)
                .anyMatch(step -> step.thread() == 0 && step.to() == ThreadGraph.IDLE)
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

  /** A write under a condition inside the step may not happen at all, which counts too. */
  private static boolean mayWriteItsStart(Step step, Variable variable) {
    Predicate<Effect> writesOther =
        effect ->
            effect instanceof Effect.Assign assign
                && assign.target().variable().equals(variable)
                && variable.type().covers(assign.value().type())
                && (assign.value() instanceof Expr.Constant constant
                    ? !constant.value().equals(variable.initial(0))
                    : !assign.value().type().contains(variable.initial(0).number()));
    Place input = step.input();
    return writes(step, variable)
        && !(input != null && input.variable().equals(variable))
        && step.effects().stream().noneMatch(writesOther);
  }

  private SourceDiagnostic warning(List<Variable> blamed) {
    Variable first = blamed.get(0);
    boolean one = blamed.size() == 1;
    String names =
        blamed.stream().map(variable -> "`" + variable + "`").collect(Collectors.joining(" and "));
    String input =
        folding == null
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
