package dev.hyna.check.warn;

import dev.hyna.check.reduce.Reduction;
import dev.hyna.flow.Footprint;
import dev.hyna.flow.Taint;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Track;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Cell;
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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    List<Variable> blamed = problem.facts().defaulted().stream().filter(search::mayMatter).toList();
    if (!search.failsWith(blamed)) {
      return List.of();
    }
    for (Variable variable : blamed) {
      List<Variable> others = blamed.stream().filter(other -> !other.equals(variable)).toList();
      try {
        blamed = search.failsWith(others) ? others : blamed;
      } catch (GaveUp e) {
        // The warning is true of the longer list too.
      }
    }
    return List.of(search.warning(blamed));
  }

  /** Whether the policy fails with these variables as inputs. */
  private boolean failsWith(List<Variable> inputs) {
    if (inputs.isEmpty()) {
      return false;
    }
    Problem rebuilt = folding == null ? problem : folding.withInputs(inputs);
    Program anyStart = begunWith(rebuilt.program(), inputs, Effect.Read::new);
    Program oneStart = begunWith(rebuilt.program(), inputs, AssumedStarts::assignOther);
    Set<String> names = inputs.stream().map(Variable::name).collect(Collectors.toSet());
    Taint reached = Taint.ofValues(anyStart, variable -> names.contains(variable.name()), budget);
    if (anyStart.steps().stream().anyMatch(step -> isSteeredBy(step, reached))) {
      return fails(anyStart, oneStart, rebuilt.policies());
    }
    // The start now changes no run, and only what some tracks show of it. So only a leak counts.
    Set<String> wiped = wipedInARace(rebuilt.program());
    List<PolicyAutomaton> policies =
        rebuilt.policies().stream()
            .map(policy -> partsShowing(reached, wiped, policy, anyStart))
            .toList();
    List<Part> parts = policies.stream().flatMap(PolicyAutomaton::parts).toList();
    boolean mayFailAnyway =
        anyStart.threads().size() > 1 || parts.stream().anyMatch(Part::needsLogic);
    return !parts.isEmpty()
        && mayShowSecrets(anyStart, parts)
        && (!mayFailAnyway || effort.holds(withFixedSecrets(oneStart), policies))
        && fails(anyStart, oneStart, policies);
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

  /** Whether the start may decide if the step is taken, if it fails, or what it releases. */
  private static boolean isSteeredBy(Step step, Taint start) {
    List<Expr> steering = new ArrayList<>(List.of(step.guard()));
    if (step.acts() || step.canFail()) {
      step.forEachExpr(steering::add);
    }
    return steering.stream().anyMatch(start::reaches);
  }

  /**
   * The variables that a thread sets to their default while another acts. Another start would
   * merely let the observer see which thread came first.
   */
  private static Set<String> wipedInARace(Program program) {
    Map<String, BitSet> wipers = new HashMap<>();
    BitSet actors = new BitSet();
    for (Step step : program.steps().stream().filter(step -> step.thread() != 0).toList()) {
      if (step.acts()) {
        actors.set(step.thread());
      }
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Assign wipe
            && wipe.value().equals(Expr.of(wipe.target().variable().initial(0)))) {
          wipers
              .computeIfAbsent(wipe.target().variable().name(), unused -> new BitSet())
              .set(step.thread());
        }
      }
    }
    wipers
        .values()
        .removeIf(
            threads ->
                actors.stream()
                    .allMatch(actor -> threads.get(actor) && threads.cardinality() == 1));
    return wipers.keySet();
  }

  private static PolicyAutomaton partsShowing(
      Taint start, Set<String> wiped, PolicyAutomaton policy, Program program) {
    Set<Track> outputs = new HashSet<>();
    for (Step step : program.steps()) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Output output && start.reaches(output.value())) {
          outputs.add(new Track.Outputs(output.channel()));
        }
      }
    }
    Predicate<Part> shows =
        part ->
            part.secrecy() != null
                || !Collections.disjoint(part.formula().tracks(), outputs)
                || watched(part)
                    .anyMatch(
                        variable -> start.reaches(variable) && !wiped.contains(variable.name()));
    return policy.demanding(node -> node.parts().stream().filter(shows).toList());
  }

  private static Stream<Variable> watched(Part part) {
    return part.formula().tracks().stream()
        .flatMap(
            track -> track instanceof Track.Cells cells ? cells.cells().stream() : Stream.empty())
        .map(Cell::variable);
  }

  /** A reduction keeps all that a determinism can see. */
  private boolean mayShowSecrets(Program program, List<Part> parts) {
    List<Track> tracks = parts.stream().flatMap(part -> part.formula().tracks().stream()).toList();
    boolean reduces = parts.stream().allMatch(part -> part.determinism() != null);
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
    edit.keepArbitrary(variable -> variable.touches(tied));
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
    Set<Step> writes = new HashSet<>();
    for (Step step : ConstantGuards.switchedOn(program)) {
      Effects.forEachTarget(
          step.effects(),
          place -> {
            if (place.variable().equals(variable)) {
              writes.add(step);
            }
          });
    }
    Predicate<Step> keepsStart = step -> variable.isArray() || !writes.contains(step);
    List<Step> early = ConstantGuards.switchedOn(program, keepsStart);
    // Where all runs make the same one write, the start changes all their words alike.
    boolean isAlike =
        writes.size() <= 1
            && early.stream()
                .filter(keepsStart)
                .noneMatch(step -> step.thread() == 0 && step.to() == ThreadGraph.IDLE);
    return early.stream()
        .anyMatch(
            step ->
                variable.touches(new Footprint(program, step).reads)
                    || (!isAlike
                        && writes.contains(step)
                        && step.effects().stream()
                            .noneMatch(effect -> isSeenWrite(effect, variable))));
  }

  /** Whether the effect is seen to write the variable, even where that still holds its default. */
  private static boolean isSeenWrite(Effect effect, Variable variable) {
    if (!(effect instanceof Effect.Assign assign && assign.target().variable().equals(variable))) {
      return effect instanceof Effect.Read read && read.target().variable().equals(variable);
    }
    Type values = assign.value().type();
    return variable.type().covers(values)
        && (assign.value() instanceof Expr.Constant constant
            ? !constant.value().equals(variable.initial(0))
            : !values.contains(variable.initial(0).number()));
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
            Vacuity.ASSUMED_START,
            "the policy holds only because "
                + names
                + (one ? " starts at " + first.initial(0) : " start at their defaults")
                + "; with another start it fails",
            first.span())
        .withHelp("if it can start with any value, " + input + "; if not, give it an initializer");
  }
}
