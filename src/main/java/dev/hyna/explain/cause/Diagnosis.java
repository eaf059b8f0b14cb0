package dev.hyna.explain.cause;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cause and the sink of a failure, as far as two runs show them. They cannot show that no
 * others fail with equal secrets, so {@code IMPLICIT} stands only once a {@link RaceSearch} has
 * failed.
 *
 * @param path from the secret to the sink, or to the step that keeps a run from it or sends the
 *     runs different ways; in a race, from an unlabelled input
 * @param stuck where the short run loops, blocks or crashes on its way to the sink
 */
public record Diagnosis(
    Cause cause,
    Counterexample.Spot sink,
    @Nullable FlowPath path,
    Counterexample.@Nullable Spot stuck) {
  private static final int MOST_FORKS_TRIED = 8;

  public static Diagnosis of(Counterexample example, boolean equalSecrets) {
    List<Counterexample.Spot> sinks = example.sinks();
    FlowPath carried = example.check.determinism() == null ? null : carried(example, sinks);
    if (carried != null) {
      return new Diagnosis(Cause.EXPLICIT, endOf(carried), carried, null);
    }
    List<Counterexample.Spot> obstacles = obstacles(example, sinks.get(0));
    Predicate<Event> isOrigin = equalSecrets ? example::isUnlabelled : example::isSecret;
    if (!obstacles.isEmpty()) {
      FlowPath direct = steered(example, obstacles, isOrigin);
      return new Diagnosis(
          Cause.TERMINATION,
          sinks.get(0),
          direct == null ? forked(example, isOrigin) : direct,
          direct == null ? obstacles.get(0) : endOf(direct));
    }
    Cause cause = equalSecrets ? Cause.RACE : Cause.IMPLICIT;
    FlowPath direct = steered(example, sinks, isOrigin);
    if (direct != null && direct.last().kind != Event.Kind.START) {
      return new Diagnosis(cause, endOf(direct), direct, null);
    }
    for (Counterexample.Spot sink : sinks) {
      FlowPath mirrored = steered(example, counterparts(example, sink), isOrigin);
      if (mirrored != null) {
        return new Diagnosis(cause, sink, mirrored, null);
      }
    }
    FlowPath overwritten =
        equalSecrets
            ? null
            : find(example, unevenWrites(example), FlowPath.Via.VALUE, isOrigin, true);
    if (overwritten != null) {
      return new Diagnosis(Cause.EXPLICIT, sinks.get(0), overwritten, null);
    }
    FlowPath forked = forked(example, isOrigin);
    return new Diagnosis(
        cause, sinks.get(0), forked == null && !equalSecrets ? anySecret(example) : forked, null);
  }

  /** Whether the path begins at a secret. */
  public boolean hasSource() {
    return path != null && path.first().writesSecret();
  }

  private static Counterexample.Spot endOf(FlowPath path) {
    return new Counterexample.Spot(path.side(), path.last());
  }

  /**
   * Prefers a secret in which the runs differ. An unlabelled input becomes a secret where it is
   * stored in one.
   */
  private static @Nullable FlowPath carried(
      Counterexample example, List<Counterexample.Spot> sinks) {
    FlowPath path = find(example, sinks, FlowPath.Via.VALUE, example::isSecret, true);
    if (path == null) {
      path = find(example, sinks, FlowPath.Via.VALUE, example::isSecret, false);
    }
    if (path != null) {
      return path;
    }
    FlowPath input = find(example, sinks, FlowPath.Via.VALUE, example::isUnlabelled, true);
    for (int i = 0; input != null && i < input.links().size(); i++) {
      if (input.links().get(i).event().writesSecret()) {
        return new FlowPath(input.side(), input.links().subList(i, input.links().size()));
      }
    }
    return null;
  }

  private static @Nullable FlowPath steered(
      Counterexample example, List<Counterexample.Spot> ends, Predicate<Event> isOrigin) {
    FlowPath path = find(example, ends, FlowPath.Via.BRANCH, isOrigin, true);
    return path != null ? path : find(example, ends, FlowPath.Via.WAIT, isOrigin, true);
  }

  /** Searches each run once, the run of the first end first. */
  private static @Nullable FlowPath find(
      Counterexample example,
      List<Counterexample.Spot> ends,
      FlowPath.Via weakest,
      Predicate<Event> isOrigin,
      boolean mustDiffer) {
    for (int side : ends.stream().mapToInt(Counterexample.Spot::side).distinct().toArray()) {
      List<Event> events =
          ends.stream().filter(end -> end.side() == side).map(Counterexample.Spot::event).toList();
      FlowPath path =
          FlowPath.find(
              side,
              events,
              weakest,
              event ->
                  isOrigin.test(event) && (!mustDiffer || example.input(side, event).differs()));
      if (path != null) {
        return path;
      }
    }
    return null;
  }

  /**
   * The first step of the slice that both runs take and that leaves the track with different
   * values. Its letter may be matched by a later one, as in {@code l := h; l := 0; l := 1} on one
   * bit, so that the words part only where the secret is overwritten.
   */
  private static List<Counterexample.Spot> unevenWrites(Counterexample example) {
    if (example.difference.cells().isEmpty()) {
      return List.of();
    }
    Track.Cells track = (Track.Cells) example.check.tracks().get(0);
    int start = example.onward.p().segmentStart(example.check.slice());
    int end = Math.max(example.difference.inP(), example.difference.inQ());
    for (Alignment.Row row : example.rows) {
      if (row.isShared()
          && row.of(0) >= start
          && Math.min(row.of(0), row.of(1)) < end
          && !example
              .steps(0)
              .get(row.of(0))
              .after()
              .letter(track)
              .equals(example.steps(1).get(row.of(1)).after().letter(track))) {
        return Stream.concat(
                spots(example, 0, row.of(0)).stream(), spots(example, 1, row.of(1)).stream())
            .filter(spot -> spot.event().cell != null && track.cells().contains(spot.event().cell))
            .toList();
      }
    }
    return List.of();
  }

  /** The sink's statement in the other run, which may be the one where the secret took a hand. */
  private static List<Counterexample.Spot> counterparts(
      Counterexample example, Counterexample.Spot sink) {
    int side = 1 - sink.side();
    Step step = sink.event().step;
    if (step == null) {
      return List.of();
    }
    int position = example.partner(sink.side(), sink.event().position);
    List<Transition> steps = example.steps(side);
    for (int at = example.onward.get(side).segmentStart(example.check.slice());
        position == Explanation.NONE && at < steps.size();
        at++) {
      position = steps.get(at).step().equals(step) ? at : position;
    }
    return position == Explanation.NONE ? List.of() : spots(example, side, position);
  }

  /** A path to one of the first steps at which the runs go different ways. */
  private static @Nullable FlowPath forked(Counterexample example, Predicate<Event> isOrigin) {
    List<Counterexample.Spot> forks = new ArrayList<>();
    for (Alignment.Row row : example.rows) {
      boolean alike =
          row.isShared()
              && example
                  .steps(0)
                  .get(row.of(0))
                  .step()
                  .equals(example.steps(1).get(row.of(1)).step())
              && Objects.equals(
                  example.steps(0).get(row.of(0)).error(), example.steps(1).get(row.of(1)).error());
      for (int side = 0; side < 2 && !alike && forks.size() < MOST_FORKS_TRIED; side++) {
        if (row.of(side) != Explanation.NONE) {
          spots(example, side, row.of(side)).stream()
              .filter(spot -> spot.event().cell == null)
              .forEach(forks::add);
        }
      }
    }
    return steered(example, forks, isOrigin);
  }

  /** The first secret in which the runs differ, where nothing shows how it acts. */
  private static @Nullable FlowPath anySecret(Counterexample example) {
    List<Counterexample.Spot> secrets = new ArrayList<>();
    for (Cell cell : example.onward.p().initial().differences(example.onward.q().initial())) {
      secrets.add(new Counterexample.Spot(0, example.dependences(0).startOf(cell)));
    }
    for (int side = 0; side < 2; side++) {
      for (int position = 0; position < example.steps(side).size(); position++) {
        if (example.steps(side).get(position).step().readsSecret()) {
          secrets.addAll(spots(example, side, position));
        }
      }
    }
    return find(example, secrets, FlowPath.Via.VALUE, example::isSecret, true);
  }

  /**
   * What holds the short run up, if it is on its way to the sink: the sink still lies ahead, and
   * the run does not go round and round past it.
   */
  private static List<Counterexample.Spot> obstacles(
      Counterexample example, Counterexample.Spot sink) {
    int side = example.difference.shortSide();
    Step target = sink.event().step;
    if (side == Explanation.NONE || target == null) {
      return List.of();
    }
    RunTail tail = example.tails.get(side);
    List<Transition> steps = example.steps(side);
    World last =
        tail.fate() == RunTail.Fate.CRASHES
            ? steps.get(steps.size() - 1).before()
            : example.onward.get(side).last();
    Set<Step> lap = tail.lap().stream().map(Transition::step).collect(Collectors.toSet());
    if (example.check.interpreter().pending(last).stream()
            .noneMatch(step -> example.flow.reaches(step, target))
        || lap.stream()
            .anyMatch(step -> step.equals(target) || example.flow.decides(step, target))) {
      return List.of();
    }
    return switch (tail.fate()) {
      case FINISHES, SHOWS_MORE -> List.of();
      case CRASHES -> spots(example, side, steps.size() - 1);
      case BLOCKS -> spots(example, side, steps.size());
      case LOOPS, RUNS_ON -> tests(example, side, lap);
    };
  }

  /** Each time that the run takes a branch of its lap within the slice. */
  private static List<Counterexample.Spot> tests(Counterexample example, int side, Set<Step> lap) {
    List<Counterexample.Spot> tests = new ArrayList<>();
    List<Transition> steps = example.steps(side);
    for (int position = example.onward.get(side).segmentStart(example.check.slice());
        position < steps.size();
        position++) {
      Step step = steps.get(position).step();
      if (lap.contains(step) && example.flow.isBranch(step)) {
        tests.add(spots(example, side, position).get(0));
      }
    }
    return tests;
  }

  private static List<Counterexample.Spot> spots(Counterexample example, int side, int position) {
    return example.dependences(side).at(position).stream()
        .map(event -> new Counterexample.Spot(side, event))
        .toList();
  }
}
