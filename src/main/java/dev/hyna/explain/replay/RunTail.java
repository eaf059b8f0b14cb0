package dev.hyna.explain.replay;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a run can go on without an action: each thread in turn runs until it blocks, ends or comes
 * back to a world that it has seen.
 *
 * @param steps what is worth showing of it
 * @param lap where it loops, steps that it can take again and again
 */
public record RunTail(Fate fate, List<Transition> steps, List<Transition> lap) {
  private static final int LONGEST_TURN = 2000;
  private static final int SAMPLED_READINGS = 5;

  /** What becomes of a run. */
  public enum Fate {
    FINISHES,
    CRASHES,
    BLOCKS,
    LOOPS,
    /** It was still running when the limit was reached. */
    RUNS_ON,
    /** It comes to an action, or to a letter of a track. */
    SHOWS_MORE;

    public boolean stops() {
      return this == FINISHES || this == CRASHES || this == BLOCKS;
    }
  }

  /**
   * Tries a few ways of choosing inputs, and prefers one with which the run stops, then one that
   * shows nothing more.
   */
  static RunTail quietest(Interpreter interpreter, World start, List<Track> tracks, int limit) {
    RunTail best = of(interpreter, start, tracks, limit, 0);
    boolean reads = interpreter.program().steps().stream().anyMatch(step -> step.input() != null);
    for (int reading = 1; reads && reading <= SAMPLED_READINGS && !best.fate.stops(); reading++) {
      RunTail other = of(interpreter, start, tracks, limit, reading);
      best = other.fate.compareTo(best.fate) < 0 ? other : best;
    }
    return best;
  }

  /**
   * Reading 0 takes the value that the variable has already; the others take one of its {@link
   * SampleValues}.
   */
  public static RunTail of(
      Interpreter interpreter, World start, List<Track> tracks, int limit, int reading) {
    List<Transition> steps = new ArrayList<>();
    Map<World, Integer> rounds = new HashMap<>();
    World world = start;
    while (steps.size() < limit) {
      int before = steps.size();
      Integer lap = rounds.putIfAbsent(world, before);
      if (lap != null) {
        return new RunTail(
            Fate.LOOPS, lap == 0 ? steps : steps.subList(0, lap), steps.subList(lap, before));
      }
      for (ThreadGraph thread : interpreter.program().threads()) {
        Set<World> turn = new HashSet<>();
        while (turn.size() < Math.min(limit, LONGEST_TURN) && turn.add(world)) {
          Transition next = next(interpreter, world, thread, reading);
          if (next == null) {
            break;
          }
          if (next.action() != null || FutureSearch.addsLetter(next, tracks)) {
            return new RunTail(Fate.SHOWS_MORE, List.of(), List.of());
          }
          steps.add(next);
          world = next.after();
        }
      }
      if (steps.size() == before) {
        return new RunTail(
            world.finished() ? Fate.FINISHES : world.crashed() ? Fate.CRASHES : Fate.BLOCKS,
            steps,
            List.of());
      }
    }
    return new RunTail(Fate.RUNS_ON, steps, steps.subList(steps.size() / 2, steps.size()));
  }

  /** The steps that a thread would take from a world if no other ran. There may be no last one. */
  public static Stream<Transition> alone(Interpreter interpreter, World start, int thread) {
    ThreadGraph graph = start.program().threads().get(thread);
    return Stream.iterate(
        next(interpreter, start, graph, 1),
        Objects::nonNull,
        last -> next(interpreter, last.after(), graph, 1));
  }

  /** The thread's first enabled step, taken. */
  private static @Nullable Transition next(
      Interpreter interpreter, World world, ThreadGraph thread, int reading) {
    for (Step step : thread.stepsFrom(world.location(thread.id()))) {
      Place target = step.input();
      Value input = null;
      if (target != null) {
        List<Value> samples = SampleValues.of(target.variable().type());
        input =
            reading == 0
                ? world.value(new Cell(target.variable(), 0))
                : samples.get(Math.min(reading, samples.size()) - 1);
      }
      Transition transition = interpreter.apply(world, new Move(step, input));
      if (transition != null) {
        return transition;
      }
    }
    return null;
  }

  public Execution after(Execution run) {
    if (steps.isEmpty()) {
      return run;
    }
    List<Transition> all = new ArrayList<>(run.transitions());
    all.addAll(steps);
    return new Execution(run.initial(), all);
  }
}
