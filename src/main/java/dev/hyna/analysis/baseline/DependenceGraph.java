package dev.hyna.analysis.baseline;

import dev.hyna.flow.ControlFlow;
import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Footprint;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Which steps of a program each step depends on: those that may write what it reads, and the tests
 * that decide whether it runs. The order of statements is ignored, so it may name too many.
 */
final class DependenceGraph {
  /** The graph takes quadratic time. In a longer program, each step depends on all. */
  private static final int MOST_STEPS = 2000;

  final Program program;
  private final List<FlowGraph> shapes;
  private final Map<BitSet, String> digests = new HashMap<>();
  private final List<BitSet> direct = new ArrayList<>();
  private final List<BitSet> tests = new ArrayList<>();

  /** The steps that depend on a secret, an unlabelled input or a choice. */
  private final BitSet varying;

  DependenceGraph(Program program) {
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

  boolean isTooLarge() {
    return direct.size() < program.steps().size();
  }

  BitSet where(Predicate<Step> test) {
    BitSet found = new BitSet();
    program.steps().stream().filter(test).forEach(step -> found.set(step.id()));
    return found;
  }

  /** The backward slice: these steps, and all that they depend on. */
  BitSet slice(BitSet steps) {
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
  boolean mayVary(Step step) {
    return varying.get(step.id());
  }

  /** Whether one of them may decide if the step runs at all. */
  boolean mayBeSkipped(Step step) {
    return isTooLarge() || tests.get(step.id()).intersects(varying);
  }

  /** Whether a run may loop, wait or crash at the step. */
  boolean isObstacle(Step step) {
    FlowGraph shape = shapes.get(step.thread());
    return step.canFail() || !shape.isDecided(step.from()) || shape.mayRepeat(step.from());
  }

  /** The steps that a path from one of these leads to; a path ends at a step of {@code stops}. */
  BitSet following(List<Step> steps, BitSet stops) {
    BitSet seen = new BitSet();
    Deque<Step> pending = new ArrayDeque<>();
    steps.forEach(step -> pending.addAll(program.stepsAfter(step)));
    while (!pending.isEmpty()) {
      Step next = pending.remove();
      if (!seen.get(next.id()) && !stops.get(next.id())) {
        pending.addAll(program.stepsAfter(next));
      }
      seen.set(next.id());
    }
    return seen;
  }

  static Set<Variable> variablesOf(Step step) {
    Set<Variable> variables = new LinkedHashSet<>();
    step.forEachExpr(expr -> expr.forEachLoad(place -> variables.add(place.variable())));
    Effects.forEachTarget(step.effects(), place -> variables.add(place.variable()));
    return variables;
  }

  /**
   * A hash of the steps of a slice and of the order in which they can run. No line number and no
   * step outside the slice goes into it, so edits elsewhere leave it as it is.
   */
  String digest(BitSet slice) {
    return digests.computeIfAbsent(slice, unused -> Baseline.hash(spell(slice)));
  }

  private String spell(BitSet slice) {
    Map<Integer, Integer> ranks = new HashMap<>();
    slice.stream().forEach(id -> ranks.put(id, ranks.size()));
    Map<Variable, Integer> variables = new LinkedHashMap<>();
    StringBuilder text = new StringBuilder();
    Speller speller = new Speller(text, variables);
    for (int id : slice.stream().toArray()) {
      Step step = program.steps().get(id);
      text.append("\nthread ").append(step.thread());
      speller.spell(step.guard());
      Effects.walk(step.effects(), speller::spell);
      following(List.of(step), slice).stream()
          .filter(slice::get)
          .forEach(next -> text.append(" >").append(ranks.get(next)));
    }
    if (variables.keySet().stream().anyMatch(program.arbitrary()::contains)) {
      speller.spell(program.initially());
    }
    for (Variable variable : variables.keySet()) {
      text.append(
          List.of(
              variable.name(),
              variable.type().min(),
              variable.type().max(),
              variable.length(),
              variable.level(),
              variable.initials(),
              program.arbitrary().contains(variable)));
    }
    return text.toString();
  }

  /** Writes effects and expressions in prefix form, and numbers variables by their first use. */
  private record Speller(StringBuilder text, Map<Variable, Integer> variables) {
    void spell(Effect effect) {
      Place target = Effects.targetOf(effect);
      text.append(' ').append(effect.accept(new Heads()));
      if (target != null) {
        name(target);
      }
      Effects.operandsOf(effect).forEach(this::spell);
    }

    void spell(Expr whole) {
      whole.walk(expr -> text.append(' ').append(expr.accept(new Heads())));
      whole.forEachLoad(this::name);
    }

    private void name(Place place) {
      variables.putIfAbsent(place.variable(), variables.size());
      text.append(" $").append(variables.get(place.variable()));
    }
  }

  /** What there is to an effect or an expression besides its operands and its variable. */
  private static final class Heads implements Effect.Visitor<String>, Expr.Visitor<String> {
    @Override
    public String assign(Effect.Assign assign) {
      return "assign";
    }

    @Override
    public String branch(Effect.If branch) {
      return "if " + branch.then().size() + " " + branch.otherwise().size();
    }

    @Override
    public String read(Effect.Read read) {
      return "read " + (read.odds() == null ? "" : read.odds().weights());
    }

    @Override
    public String output(Effect.Output output) {
      return "output " + output.channel() + " " + output.channel().isPublic();
    }

    @Override
    public String emit(Effect.Emit emit) {
      return "emit " + emit.name() + " " + emit.element() + " " + emit.released();
    }

    @Override
    public String check(Effect.Check check) {
      return "check";
    }

    @Override
    public String start(Effect.Start start) {
      return "start " + start.thread();
    }

    @Override
    public String exit(Effect.Exit exit) {
      return "exit";
    }

    @Override
    public String constant(Expr.Constant constant) {
      return constant.value().toString();
    }

    @Override
    public String load(Expr.Load load) {
      return "load";
    }

    @Override
    public String not(Expr.Not not) {
      return "not";
    }

    @Override
    public String binary(Expr.Binary binary) {
      return binary.operator().name();
    }

    @Override
    public String conditional(Expr.Conditional conditional) {
      return "?";
    }

    @Override
    public String wrap(Expr.Wrap wrap) {
      return "wrap " + wrap.type();
    }

    @Override
    public String running(Expr.Running running) {
      return "running " + running.thread();
    }
  }
}
