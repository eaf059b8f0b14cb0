package dev.hyna.check.influence;

import dev.hyna.check.view.StepCounting;
import dev.hyna.check.view.Viewer;
import dev.hyna.flow.Arms;
import dev.hyna.flow.ControlFlow;
import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Footprint;
import dev.hyna.flow.Locks;
import dev.hyna.flow.MayHappenInParallel;
import dev.hyna.flow.Ownership;
import dev.hyna.flow.Termination;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the text says of each step, whatever is tainted. */
final class StepFacts {
  final Program program;
  final MayHappenInParallel tree;
  final Locks locks;

  /** The steps that no constant switches off. */
  final List<Step> steps;

  private final Viewer viewer;
  private final StepCounting counting;
  private final Budget budget;
  private final ControlFlow flow;
  private final List<Footprint> footprints;
  private final BitSet shows = new BitSet();
  private final BitSet[] writtenBelow;
  private final Map<Step, List<Step>> conflicts = new HashMap<>();
  private final Map<Step, Expr> released;
  private final Map<Integer, FlowGraph> graphs = new HashMap<>();

  StepFacts(Program program, Viewer viewer, Budget budget) {
    this.program = program;
    this.viewer = viewer;
    this.counting = new StepCounting(program);
    this.budget = budget;
    this.flow = new ControlFlow(program);
    this.locks = new Locks(program, budget);
    this.steps =
        ConstantGuards.switchedOn(program).stream()
            .sorted(Comparator.comparingInt(Step::id))
            .toList();
    this.footprints = program.steps().stream().map(step -> new Footprint(program, step)).toList();
    this.tree = new MayHappenInParallel(program, footprints, budget);
    BitSet[] written = MayHappenInParallel.sets(program.threads().size());
    BitSet seen = viewer.cells();
    for (Step step : steps) {
      written[step.thread()].or(footprint(step).writes);
      shows.set(
          step.id(),
          step.acts()
              || footprint(step).writes.intersects(seen)
              || (step.canFail() && Mutexes.released(step) == null)
              || !areQuiet(step.effects()));
    }
    this.writtenBelow = MayHappenInParallel.sets(written.length);
    for (int thread = 0; thread < written.length; thread++) {
      BitSet own = writtenBelow[thread];
      tree.subtree(thread).stream().forEach(below -> own.or(written[below]));
    }
    findConflicts(new Ownership(program, new BitSet()));
    this.released = new HashMap<>(CarriedReleases.carried(program));
    released.entrySet().removeIf(entry -> !isStable(entry.getValue(), List.of(entry.getKey())));
  }

  /** Whether they show nothing, short of what they store and of run errors. */
  private boolean areQuiet(List<Effect> effects) {
    return effects.stream()
        .allMatch(
            effect ->
                effect instanceof Effect.Assign
                    || effect instanceof Effect.Read
                    || effect instanceof Effect.Check
                    || effect instanceof Effect.Start
                    || (effect instanceof Effect.Output output && !viewer.sees(output.channel()))
                    || (effect instanceof Effect.If branch
                        && areQuiet(branch.then())
                        && areQuiet(branch.otherwise())));
  }

  private void findConflicts(Ownership ownership) {
    List<Step> exposed = new ArrayList<>();
    for (Step step : steps) {
      Footprint own = footprint(step);
      if (shows(step)
          || step.read() != null
          || IntStream.concat(own.reads.stream(), own.writes.stream())
              .anyMatch(cell -> !ownership.isPrivate(cell, step.thread()))) {
        exposed.add(step);
      }
    }
    for (Step step : exposed) {
      budget.spend(exposed.size());
      conflicts.put(
          step,
          exposed.stream()
              .filter(other -> tree.mayBeParallel(step, other) && dependsOn(step, other))
              .toList());
    }
  }

  private boolean dependsOn(Step step, Step other) {
    BitSet writes = footprint(other).writes;
    return (shows(step) && shows(other))
        || (step.readsSecret() && other.readsSecret())
        || writes.intersects(footprint(step).reads)
        || writes.intersects(footprint(step).writes);
  }

  Footprint footprint(Step step) {
    return footprints.get(step.id());
  }

  /** Whether the step may add to the view, or end it. */
  boolean shows(Step step) {
    return shows.get(step.id());
  }

  /** The parallel steps that write what this one touches, or that show something as it does. */
  List<Step> conflicts(Step step) {
    return conflicts.getOrDefault(step, List.of());
  }

  BitSet writtenBelow(int thread) {
    return writtenBelow[thread];
  }

  @Nullable Expr releasedBefore(Step step) {
    return released.get(step);
  }

  boolean isBranch(Step step) {
    return flow.isBranch(step);
  }

  Arms arms(Step branch) {
    Arms arms = flow.arms(branch);
    budget.spend(arms.locations().cardinality());
    return arms;
  }

  /** Whether the thread may have to wait where the step begins, or is stuck where it ends. */
  boolean mayWait(Step step) {
    ThreadGraph thread = program.threads().get(step.thread());
    List<Step> ways = thread.stepsFrom(step.from());
    return (ways.stream().noneMatch(way -> way.guard().is(true))
            && !(ways.size() == 2 && Step.areExclusive(ways)))
        || (step.to() != ThreadGraph.IDLE && thread.stepsFrom(step.to()).isEmpty());
  }

  /** Whether the step begins a loop that is not known to end. */
  boolean mayLoopForEver(Step step) {
    FlowGraph graph =
        graphs.computeIfAbsent(
            step.thread(), thread -> new FlowGraph(program.threads().get(thread), budget));
    return graph.isHead(step.from())
        && !Termination.isProved(
            graph, step.from(), expr -> isStable(expr, graph.stepsOf(step.from())), budget);
  }

  /** Whether no other thread writes what the expression loads while these steps are taken. */
  private boolean isStable(Expr expr, List<Step> during) {
    BitSet loaded = expr.loadedCells();
    return expr.threadsTested().isEmpty()
        && steps.stream()
            .filter(other -> footprint(other).writes.intersects(loaded))
            .noneMatch(other -> during.stream().anyMatch(step -> tree.mayBeParallel(step, other)));
  }

  /** Whether every way through the arms takes the same number of steps, none of which waits. */
  boolean isBalanced(Arms arms) {
    Map<Integer, Integer> depths = new HashMap<>(Map.of(arms.branch(), 0));
    Deque<Step> pending = new ArrayDeque<>(arms.thread().stepsFrom(arms.branch()));
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      int depth = Objects.requireNonNull(depths.get(step.from())) + (counting.counts(step) ? 1 : 0);
      Integer known = depths.putIfAbsent(step.to(), depth);
      if ((known != null && known != depth) || mayWait(step) || !tree.started(step).isEmpty()) {
        return false;
      } else if (known == null && step.to() != arms.meeting()) {
        pending.addAll(arms.thread().stepsFrom(step.to()));
      }
    }
    return true;
  }
}
