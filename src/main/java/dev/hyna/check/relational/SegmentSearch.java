package dev.hyna.check.relational;

import dev.hyna.check.relational.SegmentEnd.Kind;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.TermStep;
import dev.hyna.check.term.Terms;
import dev.hyna.flow.AndOrGraph;
import dev.hyna.program.Action;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs one copy of the program from some states until each run comes to an action or an end, under
 * every schedule. Every run from those states is in one of the {@link SegmentEnd}s that it gives.
 *
 * <p>States are taken in the order of {@link LoopNest#clock} and merged where they meet. A state
 * that has been seen is dropped, which closes spin loops. A branch is not checked for feasibility;
 * the solver sees it only if its runs come to matter.
 */
final class SegmentSearch {
  private static final int BYTES_PER_STATE = 500;

  /** Of the states with the same contents, a new one is compared with so many of the latest. */
  private static final int MOST_COMPARED = 8;

  /** A step causes a run error where the path condition holds. */
  record Crash(Step step, RunError error, PathCondition path) {}

  /** A state with its number in the game, and the round that all ways to it lie in, if any. */
  private record Numbered(int number, SymbolicState state, @Nullable Round round) {}

  /**
   * A round of a widened loop, in which only one thread moves, from the generalized state with this
   * number. No state outside it leads to one inside it, other than to that first one.
   */
  private record Round(
      int number, int thread, int loop, RankingFunction ranking, @Nullable Round outer) {
    static int id(@Nullable Round round) {
      return round == null ? -1 : round.number;
    }
  }

  private record Seen(int number, PathCondition path, int round) {}

  /** A state that has led back to the earlier one with this number, and so may hang. */
  private record Return(int target, SymbolicState state, int loop) {}

  private record Input(int step, int count) {}

  final List<SegmentEnd> ends = new ArrayList<>();
  final List<Crash> crashes = new ArrayList<>();
  final List<SymbolicState> deadlocks = new ArrayList<>();

  private final SymbolicMachine machine;
  private final Terms terms;
  private final WatchedTracks tracks;
  private final LoopPlan plan;
  private final StateMerger merger;
  private final Widening widening;
  private final boolean concurrent;
  private final NavigableMap<int[], List<Numbered>> pending = new TreeMap<>(Arrays::compare);
  private final Map<SymbolicState.Contents, List<Seen>> seen = new HashMap<>();
  private final Map<Input, IntTerm> inputs = new LinkedHashMap<>();
  private final List<Return> returns = new ArrayList<>();
  private final AndOrGraph graph = new AndOrGraph();
  private long bytes;

  /** False once the thread being expanded has done more than lead to new states. */
  private boolean onlyMovedOn;

  /** The round that the step being taken belongs to. */
  private @Nullable Round round;

  SegmentSearch(
      SymbolicMachine machine, WatchedTracks tracks, LoopPlan plan, List<SymbolicState> entries) {
    this.machine = machine;
    this.terms = machine.terms;
    this.tracks = tracks;
    this.plan = plan;
    this.merger = new StateMerger(machine, tracks);
    this.widening = new Widening(machine, plan);
    this.concurrent = machine.program.threads().size() > 1;
    entries.forEach(entry -> offer(entry, -1, new IntArrayList()));
    while (!pending.isEmpty()) {
      advance(pending.pollFirstEntry().getValue());
    }
    BitSet escaping = returns.isEmpty() ? new BitSet() : graph.escaping();
    for (Return back : returns) {
      if (!escaping.get(back.target)) {
        ends.add(new SegmentEnd(Kind.HANGS, back.state, back.loop, null));
      }
    }
  }

  private void advance(List<Numbered> together) {
    for (StateMerger.Group group :
        merger.some(together.stream().map(Numbered::state).toList(), !plan.widens())) {
      int number = together.get(group.members().get(0)).number;
      Round common = together.get(group.members().get(0)).round;
      if (group.members().size() > 1) {
        number = graph.addState();
        for (int member : group.members()) {
          graph.addOption(together.get(member).number, IntList.of(number));
          common = Round.id(common) == Round.id(together.get(member).round) ? common : null;
        }
        if (concurrent && common == null) {
          remember(number, group.state(), null);
        }
      }
      expand(number, group.state(), common);
    }
  }

  private void expand(int number, SymbolicState state, @Nullable Round within) {
    machine.states++;
    IntList all = new IntArrayList();
    List<IntTerm> enabled = new ArrayList<>();
    // A thread whose next steps nobody else can notice goes alone, as long as it gets somewhere.
    int alone = concurrent ? machine.invisible.thread(state) : -1;
    if (alone >= 0) {
      onlyMovedOn = true;
      round = within != null && within.thread == alone ? within : null;
      enabled.add(expand(number, state, alone, all));
      if (onlyMovedOn && enabled.get(0).isTrue()) {
        return;
      }
    }
    for (int thread = 0; thread < state.locations.length; thread++) {
      if (thread != alone && state.location(thread) != ThreadGraph.IDLE) {
        round =
            within != null && within.thread == thread && machine.invisible.runsAlone(state)
                ? within
                : null;
        enabled.add(expand(number, state, thread, all));
      }
    }
    graph.addOption(number, all);
    SymbolicState blocked = state.where(terms.not(terms.or(enabled)));
    if (enabled.isEmpty()) {
      ends.add(new SegmentEnd(Kind.FINISHED, state));
    } else if (!blocked.path.isFalse()) {
      ends.add(new SegmentEnd(Kind.STOPPED, blocked));
      deadlocks.add(blocked);
    }
  }

  /** Takes each step of one thread, and returns the condition under which it has one. */
  private IntTerm expand(int number, SymbolicState state, int thread, IntList all) {
    List<Step> steps = machine.program.threads().get(thread).stepsFrom(state.location(thread));
    List<IntTerm> enabled = new ArrayList<>();
    List<Step> possible = new ArrayList<>();
    List<TermStep> results = new ArrayList<>();
    for (Step step : steps) {
      TermStep taken =
          TermStep.take(
              machine, step, state.locations, state.values, state.path, v -> input(state, step, v));
      IntTerm moves = terms.or(taken.guard, taken.fails());
      if (!moves.isFalse()) {
        enabled.add(moves);
        possible.add(step);
        results.add(taken);
      }
    }
    plan.noteBranch(possible);
    IntList own = new IntArrayList();
    for (int i = 0; i < possible.size(); i++) {
      IntList successors = new IntArrayList();
      follow(state, possible.get(i), results.get(i), successors);
      own.addAll(successors);
      if (possible.size() > 1 && enabled.get(i).isTrue()) {
        graph.addOption(number, successors);
      }
    }
    all.addAll(own);
    IntTerm any =
        plan.neverWaits(steps) ? terms.truth(true) : state.path.simplify(terms.or(enabled));
    if (concurrent && any.isTrue()) {
      graph.addOption(number, own);
    }
    return any;
  }

  /** Reads that commute get the same symbols in either order, so that their states meet. */
  private IntTerm input(SymbolicState state, Step step, Variable variable) {
    return inputs.computeIfAbsent(
        new Input(step.id(), state.reads[step.thread()]),
        unused -> machine.symbol(variable.name(), Interval.of(variable.type()), false));
  }

  private void follow(SymbolicState state, Step step, TermStep taken, IntList successors) {
    SymbolicRun run = state.run.then(step, taken.input);
    PathCondition path = state.path;
    for (TermStep.Failure failure : taken.failures) {
      PathCondition failing = path.and(failure.condition());
      if (!failing.isFalse()) {
        onlyMovedOn = false;
        crashes.add(new Crash(step, failure.error(), failing));
        ends.add(new SegmentEnd(Kind.STOPPED, state.with(failing, run)));
        path = path.and(terms.not(failure.condition()));
      }
    }
    path = path.and(taken.guard);
    if (path.isFalse()) {
      return;
    }
    if (taken.action != null) {
      act(state.with(path, run), taken, taken.action);
      return;
    }
    int[][] rounds = state.rounds.clone();
    for (int thread = 0; thread < rounds.length; thread++) {
      if (thread == step.thread() && taken.locations[thread] == step.to()) {
        rounds[thread] = machine.nest.advance(rounds[thread], step);
      } else if (taken.locations[thread] != state.location(thread)) {
        rounds[thread] = new int[machine.nest.around(thread, taken.locations[thread]).length];
      }
    }
    int[] reads = taken.input == null ? state.reads : state.reads.clone();
    reads[step.thread()] += taken.input == null ? 0 : 1;
    WatchedTracks.Growth growth = tracks.after(state, step, taken, path);
    SymbolicState next =
        new SymbolicState(taken.locations, rounds, reads, taken.values, growth.words(), path, run);
    if (plan.checksAtLetters() && !growth.condition().isFalse()) {
      end(Kind.CHECKPOINT, next.where(growth.condition()), -1);
      next = next.where(terms.not(growth.condition())).with(state.words);
    }
    if (!next.path.isFalse()) {
      boolean moved = taken.locations[step.thread()] == step.to();
      arrive(next, step.thread(), moved ? machine.nest.repeatedBy(step) : -1, successors);
    }
  }

  /** The element of an array that is read is part of the action's name, so each gets an end. */
  private void act(SymbolicState state, TermStep taken, TermStep.Announcement action) {
    TermStep.Typed value = action.value();
    Interval elements = state.path.bounds(action.element());
    for (int element = elements.min().intValueExact();
        element <= elements.max().intValueExact();
        element++) {
      SymbolicState last = state.where(terms.equal(action.element(), terms.constant(element)));
      SegmentEnd.Label label =
          new SegmentEnd.Label(
              new Action(action.name(), element, null, false),
              value == null ? null : value.type().kind(),
              value != null && action.released());
      SegmentEnd.Acting acting =
          new SegmentEnd.Acting(
              label,
              value == null ? terms.constant(0) : value.term(),
              taken.input != null,
              machine.begin(taken.locations, taken.values, last.path, last.run));
      if (!last.path.isFalse()) {
        ends.add(new SegmentEnd(Kind.ACTION, last, -1, acting));
      }
    }
  }

  /** Queues a state. {@code loop} is the loop whose next round the thread begins with it, or -1. */
  private void arrive(SymbolicState state, int thread, int loop, IntList successors) {
    if (loop < 0) {
      offer(state, loop, successors);
    } else if (plan.isInLockStep(loop)) {
      end(Kind.CHECKPOINT, state, loop);
    } else if (plan.isWidened(loop)) {
      widen(state, thread, loop, successors);
    } else if (!plan.isPastBound(state, thread, loop)
        || earlier(state, roundAround(state)) != null) {
      offer(state, loop, successors);
    } else if (machine.solve(state.path.conjuncts()).isImpossible()) {
      onlyMovedOn = false;
    } else {
      plan.reachedBound(state, loop);
      end(Kind.CUT_OFF, state, loop);
    }
  }

  /**
   * Generalizes a state at the head of a widened loop. Coming back to an earlier state counts as a
   * possible hang, unless a {@link RankingFunction} rules that out.
   */
  private void widen(SymbolicState state, int thread, int loop, IntList successors) {
    Round around = roundAround(state);
    Round own = around != null && around.loop == loop ? around : null;
    Round outer = own == null ? around : own.outer;
    SymbolicState general =
        machine.invisible.runsAlone(state) ? state : widening.forgetNewSymbols(state);
    Seen earlier = earlier(general, outer);
    if (earlier == null) {
      SymbolicState wider = widening.apply(general, loop, Round.id(outer));
      earlier = wider == general ? null : earlier(wider, outer);
      general = wider;
    }
    if (earlier == null) {
      int number = graph.addState();
      remember(number, general, outer);
      Round next =
          new Round(number, thread, loop, new RankingFunction(machine, loop, general), outer);
      queue(new Numbered(number, general, next), successors);
    } else if (own == null
        || own.number != earlier.number
        || !own.ranking.excuses(state, luckyInputs(own))) {
      comeBack(earlier, general, loop, successors);
    }
  }

  /**
   * The inputs of a round that may be assumed to leave the loop in the end. Where stalling counts,
   * secrets are not among them, as they may keep the loop going.
   */
  private List<IntTerm> luckyInputs(Round own) {
    List<IntTerm> lucky = new ArrayList<>();
    inputs.forEach(
        (input, symbol) -> {
          Step step = machine.program.steps().get(input.step);
          int[] around = machine.nest.around(step.thread(), step.from());
          // An inner loop may need other luck to be left.
          if (around.length > 0
              && around[around.length - 1] == own.loop
              && input.count >= own.ranking.earlierReads(own.thread)
              && (machine.finishes || !step.readsSecret())
              && !symbol.isConstant()) {
            lucky.add(symbol);
          }
        });
    return lucky;
  }

  /** The current round, or the one around it whose loop the thread has not left. */
  private @Nullable Round roundAround(SymbolicState state) {
    Round around = round;
    while (around != null && !machine.nest.isInside(around.loop, state.location(around.thread))) {
      around = around.outer;
    }
    return around;
  }

  private void end(Kind kind, SymbolicState state, int loop) {
    onlyMovedOn = false;
    if (!state.path.isFalse()) {
      ends.add(new SegmentEnd(kind, state, loop, null));
    }
  }

  private void offer(SymbolicState state, int loop, IntList successors) {
    Round within = roundAround(state);
    boolean remembered = (concurrent && within == null) || loop >= 0;
    Seen earlier = remembered ? earlier(state, within) : null;
    if (earlier != null) {
      comeBack(earlier, state, loop, successors);
      return;
    }
    int number = graph.addState();
    if (remembered) {
      remember(number, state, within);
    }
    queue(new Numbered(number, state, within), successors);
  }

  private void comeBack(Seen earlier, SymbolicState state, int loop, IntList successors) {
    onlyMovedOn = false;
    returns.add(new Return(earlier.number, state, loop));
    successors.add(earlier.number);
  }

  private void queue(Numbered next, IntList successors) {
    successors.add(next.number);
    pending.computeIfAbsent(machine.nest.clock(next.state), unused -> new ArrayList<>()).add(next);
  }

  private @Nullable Seen earlier(SymbolicState state, @Nullable Round within) {
    machine.budget().spend(10 + state.values.length / 4);
    List<Seen> same = seen.getOrDefault(state.contents(), List.of());
    for (Seen one : same.subList(Math.max(0, same.size() - MOST_COMPARED), same.size())) {
      if (one.round == Round.id(within) && state.path.implies(one.path)) {
        return one;
      }
    }
    return null;
  }

  private void remember(int number, SymbolicState state, @Nullable Round within) {
    bytes += BYTES_PER_STATE + 4L * state.values.length + 40L * state.path.conjuncts().size();
    machine.budget().requireMemory(2 * bytes);
    seen.computeIfAbsent(state.contents(), unused -> new ArrayList<>(1))
        .add(new Seen(number, state.path, Round.id(within)));
  }
}
