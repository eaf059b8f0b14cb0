package dev.hyna.check.warn;

import dev.hyna.check.Warning;
import dev.hyna.check.Warnings;
import dev.hyna.check.WorldSets;
import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Locks;
import dev.hyna.flow.Ownership;
import dev.hyna.flow.Termination;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Searches for deadlocks and livelocks, and words each with a shortest run. */
final class StuckRuns {
  private static final int TRIAL_STEPS = 2_000;

  /** A trial of this length in which nothing new happens for the second half seems stuck. */
  private static final int LONG_TRIAL = 200;

  private final Program program;
  private final Effort effort;
  private final Budget budget;
  private final ControlSlice slice;
  private final BiConsumer<SourceDiagnostic, Execution> listener;

  /** The listener hears of ever better runs, also if the search gives up. */
  StuckRuns(Problem problem, Effort effort, BiConsumer<SourceDiagnostic, Execution> listener) {
    this.listener = listener;
    this.program = problem.program();
    this.effort = effort;
    this.budget = effort.budget;
    ProgramEdit edit = new ProgramEdit(program);
    program.steps().stream()
        .filter(step -> isDiscarding(problem, step))
        .forEach(
            step ->
                edit.setEffects(
                    step, List.of(new Effect.Check(Expr.of(false), new RunError("no run")))));
    this.slice = new ControlSlice(edit.build(), budget);
  }

  /**
   * The kinds that the program's text leaves room for.
   *
   * @param isTotalOpen whether a deadlock of all threads is still possible
   * @param endless the {@link #endlessLoops}
   */
  static List<Code> possible(
      Program program, boolean isTotalOpen, Set<Step> endless, Budget budget) {
    boolean threads = program.threads().size() > 1;
    boolean mayLoop = !endless.isEmpty();
    List<Code> kinds = new ArrayList<>();
    if ((isTotalOpen || (mayLoop && threads)) && mayWaitForEver(program, endless, budget)) {
      kinds.add(Warning.DEADLOCK);
    }
    if (mayLoop && (threads || hasChoice(program)) && mayFinish(program)) {
      kinds.add(Vacuity.LIVELOCK);
    }
    return kinds;
  }

  /**
   * @param isKnown whether a deadlock is known to exist
   */
  void search(boolean isKnown) {
    // Among threads that run for ever, to rule out a deadlock costs more than the check did.
    Effort glance = isKnown || mayFinish(program) ? effort : effort.least();
    boolean exists =
        Effort.orElse(
            () -> slice.askReduced(glance, this::note),
            () -> {
              if (!new RandomRuns(slice.reduced()).until(TRIAL_STEPS, budget, this::seemsStuck)
                  && !isKnown) {
                throw new GaveUp(GaveUp.Why.WORK, "no trial seems stuck");
              }
              return slice.askReduced(effort.suspicious(), this::note);
            });
    if (exists) {
      Effort.orElse(() -> slice.ask(effort.suspicious(), this::note), () -> true);
    }
  }

  private boolean note(WorldSets<?> worlds, Program searched, Function<Run, Execution> lift) {
    StuckWorlds.Found stuck = StuckWorlds.find(worlds, searched, budget);
    StuckWorlds.Deadlock deadlock = stuck.deadlock();
    if (deadlock != null) {
      noteDeadlock(lift.apply(deadlock.run()), deadlock.waiting(), deadlock.isTotal());
    }
    if (stuck.livelock() != null) {
      Execution run = lift.apply(stuck.livelock());
      listener.accept(livelock(run), run);
    }
    return deadlock != null || stuck.livelock() != null;
  }

  /** The private steps that the reduction has left out come before a total deadlock. */
  private void noteDeadlock(Execution run, List<Step> waiting, boolean isTotal) {
    listener.accept(
        Warnings.deadlock(program, waiting, isTotal),
        isTotal ? continued(run, Integer.MAX_VALUE) : run);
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
                Vacuity.LIVELOCK,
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
      Move move = ControlSlice.plainMove(enabled.get(taken % enabled.size()));
      transitions.add(Objects.requireNonNull(interpreter.apply(world, move)));
      world = transitions.get(transitions.size() - 1).after();
    }
    return new Execution(run.initial(), transitions);
  }

  /** A trial that has come to a halt is more than a suspicion: it is a deadlock, with its run. */
  private boolean seemsStuck(RandomRuns.Trial trial) {
    Execution run = trial.run();
    Interpreter interpreter = new Interpreter(run.initial().program());
    List<Step> pending = interpreter.pending(run.last());
    if (!pending.isEmpty() && interpreter.enabled(run.last()).isEmpty()) {
      noteDeadlock(slice.liftReduced(run.run()), pending, true);
      return true;
    }
    List<Transition> all = run.transitions();
    if (all.size() < LONG_TRIAL) {
      return false;
    }
    List<Transition> lately = all.subList(all.size() / 2, all.size());
    Set<Integer> moved =
        lately.stream().map(transition -> transition.step().thread()).collect(Collectors.toSet());
    return pending.stream()
            .filter(StuckWorlds::isWait)
            .anyMatch(step -> !moved.contains(step.thread()))
        || (mayFinish(program)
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

  private static boolean mayFinish(Program program) {
    return ConstantGuards.switchedOn(program).stream()
        .anyMatch(
            step ->
                (step.thread() == 0 && step.to() == ThreadGraph.IDLE)
                    || step.effects().contains(new Effect.Exit()));
  }

  /** The steps from the head of each loop that was not proved to end. */
  static Set<Step> endlessLoops(Program program, Budget budget) {
    Set<Step> endless = new HashSet<>();
    Ownership ownership = new Ownership(program, new BitSet());
    for (ThreadGraph thread : program.threads()) {
      FlowGraph flow = new FlowGraph(thread, budget);
      for (int head : flow.heads.toIntArray()) {
        if (!Termination.isProved(
            flow, head, expr -> ownership.isStable(expr, thread.id()), budget)) {
          endless.addAll(thread.stepsFrom(head));
        }
      }
    }
    return endless;
  }

  /** A wait ends if it is for a mutex whose holder always gets to the unlock without waiting. */
  private static boolean mayWaitForEver(Program program, Set<Step> endless, Budget budget) {
    Set<@Nullable Place> awaited = new HashSet<>();
    program.steps().stream()
        .filter(StuckWorlds::isWait)
        .forEach(step -> awaited.add(Mutexes.acquired(step)));
    Locks locks = new Locks(program, budget);
    for (Place mutex : awaited) {
      if (mutex == null || !mutex.isFixed() || !locks.isBracketed(mutex)) {
        return true;
      }
      Predicate<Step> keepsIt =
          step -> step.to() == ThreadGraph.IDLE && !mutex.equals(Mutexes.released(step));
      if (locks.whileHeld(mutex).stream()
              .anyMatch(keepsIt.or(endless::contains).or(StuckRuns::mayBlock))
          || program.steps().stream()
              .anyMatch(keepsIt.and(step -> mutex.equals(Mutexes.acquired(step))))) {
        return true;
      }
    }
    return false;
  }

  private static boolean mayBlock(Step step) {
    return step.origin().kind() == Origin.Kind.WAIT || !step.guard().threadsTested().isEmpty();
  }

  /**
   * An input that fails its {@code where} never arrives: the run idles in a loop that nobody wrote.
   */
  private static boolean isDiscarding(Problem problem, Step step) {
    return problem.facts().folding() == null
        && step.origin().kind() == Origin.Kind.CONTROL
        && step.from() == step.to();
  }
}
