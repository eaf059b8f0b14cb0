package dev.hyna.check.relational;

import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.relational.SegmentEnd.Kind;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.Unknowns;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.PolicyAutomaton;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Follows the runs of a program exactly, for one policy, in the order of their number of actions.
 * What it finds is a violation. It proves something only if no bound has cut a run off.
 */
final class BoundedSearch {
  /** Histories get so many times the bound on a loop's rounds. */
  private static final int ACTIONS_PER_ROUND = 4;

  private static final long WARNING_EFFORT = 500_000;

  /** Stages with the same node, scope position and locations are searched as one. */
  private record Likeness(int node, int matched, Set<IntList> locations) {}

  /** What stands in the way of proving a property that has no certain violation yet. */
  private static final class Standing {
    boolean doubt;
    boolean doubtOfStalling;
    @Nullable Violation stalling;
    int dependsOnActionsAfter = Integer.MAX_VALUE;
  }

  /** The first loop whose rounds were cut off, or -1. */
  int cutLoop = -1;

  boolean cutHistory;

  private final SymbolicMachine machine;
  private final PolicyAutomaton policy;
  private final List<Property> properties;
  private final Scope scope;
  private final Evidence evidence;
  private final Consumer<Violation> report;
  private final long bound;
  private final Runnable onCut;
  private final IdentityHashMap<Property, Standing> standings = new IdentityHashMap<>();
  private final Map<List<Integer>, LoopPlan> plans = new HashMap<>();

  /** The greatest length of a history after which runs may go on with different actions. */
  private int lastFork = -1;

  private boolean mayHaveFinished;

  /** Calls {@code onCut} when it turns out that this search can prove nothing. */
  BoundedSearch(
      SymbolicMachine machine,
      List<Property> properties,
      Scope scope,
      Evidence evidence,
      Consumer<Violation> report,
      long bound,
      Runnable onCut) {
    this.machine = machine;
    this.policy = properties.get(0).policy();
    this.properties = properties;
    this.scope = scope;
    this.evidence = evidence;
    this.report = report;
    this.bound = bound;
    this.onCut = onCut;
    properties.forEach(property -> standings.put(property, new Standing()));
  }

  long longestHistory() {
    return bound * ACTIONS_PER_ROUND;
  }

  boolean wasCut() {
    return cutLoop >= 0 || cutHistory;
  }

  /** Returns the properties that it has proved. */
  List<Property> run() {
    machine.beginSearch(true);
    List<Stage> stages = List.of(new Stage(policy.initial(), 0, List.of(machine.initial)));
    for (int depth = 0; !stages.isEmpty(); depth++) {
      if (evidence.isEnough() || properties.stream().allMatch(this::isSettled)) {
        return List.of();
      }
      if (depth > longestHistory()) {
        cutHistory = stages.stream().anyMatch(stage -> !feasibility(stage).isImpossible());
        break;
      }
      List<Stage> next = new ArrayList<>();
      Set<Object> closers = new HashSet<>();
      for (Stage stage : stages) {
        List<SegmentEnd> ends = visit(stage, depth);
        ends.forEach(end -> closers.addAll(closersOf(end)));
        next.addAll(stage.successors(machine, policy, scope, ends));
      }
      lastFork = closers.size() > 1 ? depth : lastFork;
      stages = joinAlike(next);
    }
    return conclude();
  }

  /**
   * The closers that runs with this end can have, for counting only. Where those runs may differ in
   * their closers, it returns two items, so that the end counts as a fork.
   */
  private List<Object> closersOf(SegmentEnd end) {
    SegmentEnd.Acting acting = end.acting();
    if (acting == null) {
      return end.isTerminal() ? List.of(Kind.FINISHED) : List.of(Kind.FINISHED, end.kind());
    }
    SegmentEnd.Label label = acting.label().asCloser();
    boolean anyValue =
        label.type() == null
            || (acting.isInput()
                && end.state().path.conjuncts().stream()
                    .noneMatch(fact -> Unknowns.mayDependOn(fact, acting.value())));
    return anyValue ? List.of(label) : List.of(label, end.kind());
  }

  private boolean isSettled(Property property) {
    return evidence.isSettled(policy, property.node(), property.part());
  }

  private List<SegmentEnd> visit(Stage stage, int depth) {
    machine.stages++;
    machine.budget().progress().setSlices(machine.stages);
    if (!evidence.wasReached(policy, stage.node())
        || (stage.isChecked(scope) && !evidence.wasScopeMatched())) {
      Solver.Verdict feasibility = feasibility(stage);
      if (feasibility.isImpossible()) {
        return List.of();
      }
      evidence.reached(policy, stage.node());
      if (stage.isChecked(scope) && feasibility.decided()) {
        evidence.scopeMatched();
      } else if (stage.isChecked(scope)) {
        standings.values().forEach(standing -> standing.doubt = true);
      }
    }
    List<Integer> numbers = new ArrayList<>();
    for (int i = 0; i < properties.size() && stage.isChecked(scope); i++) {
      if (properties.get(i).node().index() == stage.node().index()
          && !isSettled(properties.get(i))) {
        numbers.add(i);
      }
    }
    List<Property> asked = numbers.stream().map(properties::get).toList();
    LoopPlan plan = plans.computeIfAbsent(numbers, unused -> plan(asked));
    SegmentSearch search = new SegmentSearch(machine, plan.tracks, plan, stage.entries());
    SymbolicSlices slices = new SymbolicSlices(machine, plan.tracks, search.ends);
    if (!machine.finishes) {
      Solver.Verdict verdict =
          anyOf(slices.of(Kind.FINISHED).stream().map(SegmentEnd::state).toList());
      machine.finishes = verdict.model() != null;
      mayHaveFinished |= !verdict.isImpossible();
    }
    for (Property property : asked) {
      if (!evidence.isEnough()) {
        note(
            property,
            new SliceCheck(
                machine, slices, property, scope, depth, !wasCut() && !scope.sameStart()),
            depth);
      }
    }
    noteFaults(search);
    return search.ends;
  }

  private LoopPlan plan(List<Property> asked) {
    return new LoopPlan(machine, WatchedTracks.of(machine, asked), bound) {
      @Override
      void reachedBound(SymbolicState state, int loop) {
        if (cutLoop < 0) {
          cutLoop = loop;
          onCut.run();
        }
      }
    };
  }

  private void note(Property property, SliceCheck check, int depth) {
    Standing standing = standings.computeIfAbsent(property, unused -> new Standing());
    standing.doubt |= check.doubt;
    standing.doubtOfStalling |= check.doubtOfStalling;
    standing.stalling = standing.stalling == null ? check.stalling : standing.stalling;
    if (check.dependsOnLaterActions) {
      standing.dependsOnActionsAfter = Math.min(standing.dependsOnActionsAfter, depth);
    }
    if (check.violation != null) {
      report.accept(check.violation);
    } else if (check.stalling != null && !machine.mayFinish.test(machine.initial::location)) {
      report.accept(check.stalling);
    }
  }

  /**
   * Reports run errors and deadlocks. Each is certain, but one that is hard to solve may be missed.
   */
  private void noteFaults(SegmentSearch search) {
    Map<Integer, List<SegmentSearch.Crash>> byStep = new LinkedHashMap<>();
    for (SegmentSearch.Crash crash : search.crashes) {
      if (!evidence.runErrors().containsKey(crash.step())) {
        byStep.computeIfAbsent(crash.step().id(), unused -> new ArrayList<>()).add(crash);
      }
    }
    for (List<SegmentSearch.Crash> crashes : byStep.values()) {
      List<SymbolicState> states =
          crashes.stream()
              .map(crash -> machine.initial.with(crash.path(), SymbolicRun.EMPTY))
              .toList();
      Solver.Verdict verdict = anyOfCheaply(states);
      crashes.stream()
          .filter(crash -> verdict.model() != null && verdict.model().holds(crash.path().asTerm()))
          .findFirst()
          .ifPresent(crash -> evidence.runError(crash.step(), crash.error()));
    }
    Solver.Verdict verdict =
        anyOfCheaply(evidence.waitingInDeadlock().isEmpty() ? search.deadlocks : List.of());
    for (SymbolicState state : search.deadlocks) {
      if (verdict.model() != null && verdict.model().holds(state.path.asTerm())) {
        Execution run = new RunQuery(machine, List.of(state)).runs(verdict.model()).get(0);
        evidence.deadlock(new Interpreter(machine.program).pending(run.last()));
        return;
      }
    }
  }

  private Solver.Verdict feasibility(Stage stage) {
    return anyOf(stage.entries());
  }

  private Solver.Verdict anyOf(List<SymbolicState> states) {
    return machine.solve(inOneOf(states));
  }

  private Solver.Verdict anyOfCheaply(List<SymbolicState> states) {
    return machine.solver.solve(inOneOf(states), Math.min(machine.effort, WARNING_EFFORT));
  }

  private List<IntTerm> inOneOf(List<SymbolicState> states) {
    return states.isEmpty()
        ? List.of(machine.terms.truth(false))
        : PathCondition.anyOf(states.stream().map(state -> state.path).toList()).conjuncts();
  }

  /**
   * Joins stages to save searches. A shared symbol says which stage a run came from, so runs of
   * different stages are still never compared.
   */
  private List<Stage> joinAlike(List<Stage> stages) {
    Map<Likeness, List<Stage>> alike = new LinkedHashMap<>();
    for (Stage stage : stages) {
      Set<IntList> locations =
          stage.entries().stream()
              .map(state -> IntList.of(state.locations))
              .collect(Collectors.toSet());
      alike
          .computeIfAbsent(
              new Likeness(stage.node().index(), stage.matched(), locations),
              unused -> new ArrayList<>())
          .add(stage);
    }
    List<Stage> joined = new ArrayList<>();
    for (List<Stage> some : alike.values()) {
      IntTerm which = machine.symbol("", Interval.of(0, some.size() - 1L), true);
      List<SymbolicState> entries = new ArrayList<>();
      for (int i = 0; i < some.size(); i++) {
        IntTerm chosen = machine.terms.equal(which, machine.terms.constant(i));
        some.get(i).entries().forEach(state -> entries.add(state.where(chosen)));
      }
      joined.add(new Stage(some.get(0).node(), some.get(0).matched(), entries));
    }
    return joined;
  }

  private List<Property> conclude() {
    List<Property> proved = new ArrayList<>();
    boolean neverFinishes =
        !wasCut() && !machine.finishes && !mayHaveFinished && scope.equals(Scope.ALL);
    for (Property property : properties) {
      Standing standing = standings.getOrDefault(property, new Standing());
      if (standing.stalling != null && neverFinishes) {
        report.accept(standing.stalling);
      }
      if (!wasCut()
          && !isSettled(property)
          && !standing.doubt
          && (machine.finishes || !standing.doubtOfStalling)
          && standing.dependsOnActionsAfter
              >= (scope.closer() == null ? lastFork : Integer.MAX_VALUE)) {
        proved.add(property);
      }
    }
    return proved;
  }
}
