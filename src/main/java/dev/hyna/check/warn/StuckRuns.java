package dev.hyna.check.warn;

import dev.hyna.check.Warning;
import dev.hyna.check.Warnings;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.flow.FlowGraph;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hollow;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Searches for deadlocks and livelocks, and words each with a shortest run. */
final class StuckRuns {
  private static final int TRIAL_STEPS = 2_000;

  /** A trial of this length in which nothing new happens for the second half seems stuck. */
  private static final int LONG_TRIAL = 200;

  private final Program program;
  private final Budget budget;
  private final ControlSlice slice;
  private final Reduction reduction;

  StuckRuns(Program program, Budget budget) {
    this.program = program;
    this.budget = budget;
    this.slice = new ControlSlice(program, budget);
    this.reduction = Reduction.of(slice.program, List.of(), budget);
  }

  /** Whether the program has a wait or a loop at all. */
  static boolean mayExist(Program program, Budget budget) {
    return program.steps().stream().anyMatch(StuckWorlds::isWait) || hasLoop(program, budget);
  }

  private static boolean hasLoop(Program program, Budget budget) {
    return program.threads().stream()
        .anyMatch(thread -> !new FlowGraph(thread, budget).loops.isEmpty());
  }

  /**
   * The kinds that the program's text leaves room for.
   *
   * @param isTotalOpen whether a deadlock of all threads is still possible
   */
  List<Code> possible(boolean isTotalOpen) {
    Program reduced = reduction.program();
    // The reduction has dropped the loops that surely end.
    boolean loops = hasLoop(reduced, budget);
    boolean threads = reduced.threads().size() > 1;
    List<Code> kinds = new ArrayList<>();
    if ((isTotalOpen || (loops && threads))
        && reduced.steps().stream().anyMatch(StuckWorlds::isWait)) {
      kinds.add(Warning.DEADLOCK);
    }
    if (loops && (threads || hasChoice(slice.program)) && mayFinish(reduced)) {
      kinds.add(Hollow.LIVELOCK);
    }
    return kinds;
  }

  /**
   * Each warning with its run.
   *
   * @param isKnown whether a deadlock is known to exist
   */
  Map<SourceDiagnostic, Execution> find(boolean isKnown) {
    boolean mayFinish = mayFinish(reduction.program());
    Effort effort =
        isKnown
                || new Trials(reduction.program())
                    .until(TRIAL_STEPS, budget, trial -> seemsStuck(trial.run(), mayFinish))
            ? Effort.SUSPICION
            : Effort.GLANCE;
    StuckWorlds.Found found = effort.ask(reduction.program(), StuckWorlds::find, budget);
    if (found.deadlock() == null && found.livelock() == null) {
      return Map.of();
    }
    // Only the slice has the same steps as the program, so only its shortest runs are shortest.
    return Effort.firstAnswer(
        List.<Supplier<Map<SourceDiagnostic, Execution>>>of(
            () ->
                worded(
                    Effort.SUSPICION.ask(slice.program, StuckWorlds::find, budget),
                    UnaryOperator.identity()),
            () -> worded(found, run -> reduction.lift(run, budget))));
  }

  private Map<SourceDiagnostic, Execution> worded(
      StuckWorlds.Found found, UnaryOperator<Run> toSlice) {
    Map<SourceDiagnostic, Execution> warnings = new LinkedHashMap<>();
    StuckWorlds.Deadlock deadlock = found.deadlock();
    if (deadlock != null) {
      Execution run = slice.lift(toSlice.apply(deadlock.run()));
      warnings.put(
          Warnings.deadlock(program, deadlock.waiting(), deadlock.isTotal()),
          deadlock.isTotal() ? continued(run, Integer.MAX_VALUE) : run);
    }
    if (found.livelock() != null) {
      Execution run = slice.lift(toSlice.apply(found.livelock()));
      warnings.put(livelock(run), run);
    }
    return warnings;
  }

  /**
   * Lets the run go on for a while, and blames in each thread the first test that it keeps passing.
   */
  private SourceDiagnostic livelock(Execution run) {
    List<Transition> later = continued(run, TRIAL_STEPS).transitions();
    Map<Integer, Span> loops = new TreeMap<>();
    later.subList(later.size() - TRIAL_STEPS / 2, later.size()).stream()
        .map(Transition::step)
        .sorted(
            Comparator.comparing((Step step) -> step.origin().kind() != Origin.Kind.BRANCH_TRUE)
                .thenComparingInt(Step::id))
        .forEach(step -> loops.putIfAbsent(step.thread(), step.origin().span()));
    List<Span> spans = loops.values().stream().distinct().toList();
    SourceDiagnostic warning =
        SourceDiagnostic.warning(
                Hollow.LIVELOCK,
                "the program can finish, but it can also get caught in this loop for ever",
                spans.get(0))
            .withHelp(
                "such a run counts as unfinished, so it may stop short of what other runs show");
    for (Span span : spans.subList(1, spans.size())) {
      warning = warning.withLabel(span, "while another thread loops here");
    }
    return warning;
  }

  /** The run with so many more steps, or as many as there are, which the threads take in turn. */
  private Execution continued(Execution run, int steps) {
    Interpreter interpreter = new Interpreter(program);
    List<Transition> transitions = new ArrayList<>(run.transitions());
    World world = run.last();
    for (int taken = 0; taken < steps; taken++) {
      budget.spend(program.threads().size());
      List<Step> enabled = interpreter.enabled(world);
      if (enabled.isEmpty()) {
        break;
      }
      Step step = enabled.get(taken % enabled.size());
      Place target = step.input();
      Move move = new Move(step, target == null ? null : target.variable().type().defaultValue());
      transitions.add(Objects.requireNonNull(interpreter.apply(world, move)));
      world = transitions.get(transitions.size() - 1).after();
    }
    return new Execution(run.initial(), transitions);
  }

  private static boolean seemsStuck(Execution run, boolean mayFinish) {
    Interpreter interpreter = new Interpreter(run.initial().program());
    List<Step> waits =
        interpreter.pending(run.last()).stream().filter(StuckWorlds::isWait).toList();
    List<Transition> all = run.transitions();
    if (all.size() < LONG_TRIAL) {
      return !waits.isEmpty() && interpreter.enabled(run.last()).isEmpty();
    }
    List<Transition> lately = all.subList(all.size() / 2, all.size());
    Set<Integer> moved =
        lately.stream().map(transition -> transition.step().thread()).collect(Collectors.toSet());
    return waits.stream().anyMatch(step -> !moved.contains(step.thread()))
        || (mayFinish
            && lately.stream().map(Transition::after).distinct().count() < lately.size() / 2);
  }

  /** Whether anything but the secrets can steer a program of one thread. */
  private static boolean hasChoice(Program program) {
    ThreadGraph main = program.threads().get(0);
    return main.steps().stream()
        .anyMatch(
            step ->
                (step.input() != null && !step.readsSecret())
                    || !Step.areExclusive(main.stepsFrom(step.from())));
  }

  /** Whether the control-flow graphs have a way to the end, on which each join can be passed. */
  private boolean mayFinish(Program reduced) {
    BitSet finishing = new BitSet();
    reduced
        .threads()
        .forEach(thread -> finishing.set(thread.id(), thread.entry() == ThreadGraph.IDLE));
    ThreadGraph main = reduced.threads().get(0);
    for (int known = -1; known != finishing.cardinality() && !finishing.get(0); ) {
      known = finishing.cardinality();
      Set<Step> seen = new HashSet<>();
      Deque<Step> pending = new ArrayDeque<>(main.stepsFrom(main.entry()));
      while (!pending.isEmpty()) {
        budget.spend(1);
        Step step = pending.remove();
        if (seen.add(step)
            && !step.guard().is(false)
            && step.guard().conjuncts().stream()
                .mapToInt(Expr::awaitedThread)
                .allMatch(thread -> thread < 0 || finishing.get(thread))) {
          if (step.to() == ThreadGraph.IDLE) {
            finishing.set(step.effects().contains(new Effect.Exit()) ? 0 : step.thread());
          }
          pending.addAll(reduced.stepsAfter(step));
        }
      }
    }
    return finishing.get(0);
  }
}
