package dev.hyna.flow;

import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Which steps of a program each step depends on: those that may write what it reads, and the tests
 * that decide whether it runs. The order of statements is ignored, so it may name too many.
 */
public final class DependenceGraph {
  /** The graph takes quadratic time. In a longer program, each step depends on all. */
  private static final int MOST_STEPS = 2000;

  public final Program program;
  private final List<FlowGraph> shapes;
  private final List<BitSet> direct = new ArrayList<>();
  private final List<BitSet> tests = new ArrayList<>();

  /** The steps that depend on a secret, an unlabelled input or a choice. */
  private final BitSet varying;

  public DependenceGraph(Program program) {
    this.program = program;
    this.shapes =
        program.threads().stream()
            .map(thread -> new FlowGraph(thread, Budget.unlimited()))
            .toList();
    ControlFlow flow = new ControlFlow(program);
    List<Step> steps = program.steps().size() > MOST_STEPS ? List.of() : program.steps();
    List<Footprint> footprints = steps.stream().map(step -> new Footprint(program, step)).toList();
    steps.forEach(step -> tests.add(new BitSet()));
    for (Step step : steps) {
      if (flow.isBranch(step)) {
        flow.arms(step).steps().forEach(inner -> tests.get(inner.id()).set(step.id()));
      }
    }
    for (Step step : steps) {
      BitSet reads = footprints.get(step.id()).reads;
      BitSet needed = where(other -> footprints.get(other.id()).writes.intersects(reads));
      needed.or(tests.get(step.id()));
      direct.add(needed);
    }
    varying =
        where(
            step ->
                isTooLarge()
                    || (step.input() != null && !step.acts())
                    || (flow.isBranch(step) && step.guard().is(true))
                    || variablesOf(step).stream().anyMatch(program.arbitrary()::contains));
    for (int known = 0; known != varying.cardinality(); ) {
      known = varying.cardinality();
      steps.stream()
          .filter(step -> direct.get(step.id()).intersects(varying))
          .forEach(step -> varying.set(step.id()));
    }
  }

  public boolean isTooLarge() {
    return direct.size() < program.steps().size();
  }

  public BitSet where(Predicate<Step> test) {
    BitSet found = new BitSet();
    program.steps().stream().filter(test).forEach(step -> found.set(step.id()));
    return found;
  }

  /** The backward slice: these steps, and all that they depend on. */
  public BitSet slice(BitSet steps) {
    if (isTooLarge()) {
      return where(step -> true);
    }
    BitSet slice = new BitSet();
    BitSet pending = (BitSet) steps.clone();
    while (!pending.isEmpty()) {
      int next = pending.nextSetBit(0);
      slice.set(next);
      pending.or(direct.get(next));
      pending.andNot(slice);
    }
    return slice;
  }

  /** Whether a secret, an unlabelled input or a choice may decide what the step does. */
  public boolean mayVary(Step step) {
    return varying.get(step.id());
  }

  /** Whether one of them may decide if the step runs at all. */
  public boolean mayBeSkipped(Step step) {
    return isTooLarge() || tests.get(step.id()).intersects(varying);
  }

  /** Whether a run may loop, wait or crash at the step. */
  public boolean isObstacle(Step step) {
    FlowGraph shape = shapes.get(step.thread());
    return step.canFail() || !shape.isDecided(step.from()) || shape.mayRepeat(step.from());
  }

  /** The steps that a path from one of these leads to; a path ends at a step of {@code stops}. */
  public BitSet following(List<Step> steps, BitSet stops) {
    List<Step> first = steps.stream().flatMap(step -> program.stepsAfter(step).stream()).toList();
    BitSet seen = new BitSet();
    Graphs.reachable(first, step -> stops.get(step.id()) ? List.of() : program.stepsAfter(step))
        .forEach(step -> seen.set(step.id()));
    return seen;
  }

  public static Set<Variable> variablesOf(Step step) {
    Set<Variable> variables = new LinkedHashSet<>();
    step.forEachExpr(expr -> expr.forEachLoad(place -> variables.add(place.variable())));
    Effects.forEachTarget(step.effects(), place -> variables.add(place.variable()));
    return variables;
  }
}
