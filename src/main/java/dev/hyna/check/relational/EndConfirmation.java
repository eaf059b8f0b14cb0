package dev.hyna.check.relational;

import dev.hyna.flow.Graphs;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Takes a concrete run that has not stopped to a world at which {@code end} closes it. A symbolic
 * search only suspects such runs of hanging, so a finding needs this confirmation.
 */
final class EndConfirmation {
  private static final int MOST_WORLDS = 4000;
  private static final int MOST_VALUES = 32;

  /** What is certain of the run's last world. */
  enum Status {
    /** No action and no letter can follow. */
    SETTLED,
    /** No action can follow, and no settled world. */
    ENDLESS,
    /** No action can follow, so the run or a longer one is in the final slice. */
    SILENT,
    UNKNOWN
  }

  record Result(Execution run, Status status) {}

  private final SymbolicMachine machine;
  private final Interpreter interpreter;
  private final List<Track> tracks;
  private final boolean usesDone;
  private final Predicate<IntUnaryOperator> changes;

  /** Each world that was found, with the transition that found it. */
  private final Map<World, Optional<Transition>> found = new LinkedHashMap<>();

  private final Map<World, List<World>> predecessors = new LinkedHashMap<>();
  private final List<World> unsettled = new ArrayList<>();
  private boolean complete = true;
  private boolean acts;

  private EndConfirmation(SymbolicMachine machine, List<Track> tracks, boolean usesDone) {
    this.machine = machine;
    this.interpreter = new Interpreter(machine.program);
    this.tracks = tracks;
    this.usesDone = usesDone;
    this.changes =
        machine.ahead.mayTake(
            step -> step.acts() || tracks.stream().anyMatch(t -> WatchedTracks.touches(step, t)));
  }

  /** With {@code usesDone}, a world from which the program can still finish is not settled. */
  static Result of(SymbolicMachine machine, Execution run, List<Track> tracks, boolean usesDone) {
    return new EndConfirmation(machine, tracks, usesDone).settle(run);
  }

  /**
   * Whether the run can come back to a world with no letter on the way, by reading one of the
   * secret values that it has read already, over and over. Nothing but the secrets may have a
   * choice.
   */
  static boolean canStall(SymbolicMachine machine, Execution run, Track track) {
    Interpreter interpreter = new Interpreter(machine.program);
    return run.transitions().stream()
        .filter(taken -> taken.step().readsSecret())
        .map(taken -> Objects.requireNonNull(taken.move().input()).number())
        .distinct()
        .limit(MOST_VALUES)
        .anyMatch(
            secret -> {
              Set<World> seen = new HashSet<>();
              for (World world = run.last(); seen.add(world); ) {
                machine.budget().spend(10L + World.slotCount(machine.program) / 4);
                List<Step> enabled = interpreter.enabled(world);
                if (enabled.size() != 1 || seen.size() > MOST_WORLDS) {
                  return false;
                }
                Step step = enabled.get(0);
                Place target = step.input();
                Type type = target == null ? null : target.variable().type();
                Transition next =
                    Objects.requireNonNull(
                        interpreter.apply(
                            world,
                            new Move(step, type == null ? null : type.valueOf(type.wrap(secret)))));
                if ((target != null && !step.readsSecret()) || next.letter(track) != null) {
                  return false;
                }
                world = next.after();
              }
              return true;
            });
  }

  private Result settle(Execution run) {
    found.put(run.last(), Optional.empty());
    for (Deque<World> todo = new ArrayDeque<>(found.keySet()); !todo.isEmpty() && !acts; ) {
      expand(todo.remove(), todo);
    }
    if (acts || (!complete && machine.mayAct.test(run.last()::location))) {
      return new Result(run, Status.UNKNOWN);
    }
    Set<World> moving =
        Graphs.reachable(unsettled, world -> predecessors.getOrDefault(world, List.of()));
    for (World world : found.keySet()) {
      if (!moving.contains(world)) {
        return new Result(extend(run, world), Status.SETTLED);
      }
    }
    return new Result(run, complete ? Status.ENDLESS : Status.SILENT);
  }

  private void expand(World world, Deque<World> todo) {
    if (!changes.test(world::location) && !(usesDone && machine.mayFinish.test(world::location))) {
      return;
    }
    for (Step step : interpreter.enabled(world)) {
      List<Move> moves = moves(step);
      if (found.size() > MOST_WORLDS || moves.size() > MOST_VALUES) {
        complete = false;
        unsettled.add(world);
      }
      for (Move move : found.size() > MOST_WORLDS ? List.<Move>of() : moves) {
        machine.budget().spend(10L + World.slotCount(machine.program) / 4);
        Transition next = Objects.requireNonNull(interpreter.apply(world, move));
        acts |= next.action() != null;
        predecessors.computeIfAbsent(next.after(), unused -> new ArrayList<>()).add(world);
        if ((usesDone && next.after().finished())
            || tracks.stream().anyMatch(t -> next.letter(t) != null)) {
          unsettled.add(world);
        }
        if (found.putIfAbsent(next.after(), Optional.of(next)) == null) {
          todo.add(next.after());
        }
      }
    }
  }

  /**
   * The moves of a step. Of a wide read it gives one more than {@link #MOST_VALUES}, which tells
   * the caller that some are left out.
   */
  private static List<Move> moves(Step step) {
    Place target = step.input();
    if (target == null) {
      return List.of(new Move(step, null));
    }
    Type type = target.variable().type();
    return IntStream.range(0, type.size().min(BigInteger.valueOf(MOST_VALUES + 1)).intValue())
        .mapToObj(i -> new Move(step, type.valueOf(type.wrap(BigInteger.valueOf(i)))))
        .toList();
  }

  private Execution extend(Execution run, World goal) {
    Deque<Transition> more = new ArrayDeque<>();
    for (Optional<Transition> way = Objects.requireNonNull(found.get(goal));
        way.isPresent();
        way = Objects.requireNonNull(found.get(way.get().before()))) {
      more.push(way.get());
    }
    List<Transition> all = new ArrayList<>(run.transitions());
    all.addAll(more);
    return new Execution(run.initial(), all);
  }
}
