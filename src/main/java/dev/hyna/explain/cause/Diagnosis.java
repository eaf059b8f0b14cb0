package dev.hyna.explain.cause;

import dev.hyna.explain.Alignment;
import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.replay.Sequel;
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
 * @param trail from the secret to the sink, or to the step that keeps a run from it or sends the
 *     runs different ways; in a race, from an unlabelled input
 * @param stuck where the short run loops, blocks or crashes on its way to the sink
 */
public record Diagnosis(
    Cause cause, Scene.Spot sink, @Nullable Trail trail, Scene.@Nullable Spot stuck) {
  private static final int MOST_FORKS_TRIED = 8;

  public static Diagnosis of(Scene scene, boolean equalSecrets) {
    List<Scene.Spot> sinks = scene.sinks();
    Trail carried = scene.breach.determinism() == null ? null : carried(scene, sinks);
    if (carried != null) {
      return new Diagnosis(Cause.EXPLICIT, endOf(carried), carried, null);
    }
    List<Scene.Spot> obstacles = obstacles(scene, sinks.get(0));
    Predicate<Event> isOrigin = equalSecrets ? scene.inputs::isUnlabelled : scene.inputs::isSecret;
    if (!obstacles.isEmpty()) {
      Trail direct = steered(scene, obstacles, isOrigin);
      return new Diagnosis(
          Cause.TERMINATION,
          sinks.get(0),
          direct == null ? forked(scene, isOrigin) : direct,
          direct == null ? obstacles.get(0) : endOf(direct));
    }
    Cause cause = equalSecrets ? Cause.RACE : Cause.IMPLICIT;
    Trail direct = steered(scene, sinks, isOrigin);
    if (direct != null && direct.last().kind != Event.Kind.START) {
      return new Diagnosis(cause, endOf(direct), direct, null);
    }
    for (Scene.Spot sink : sinks) {
      Trail mirrored = steered(scene, counterparts(scene, sink), isOrigin);
      if (mirrored != null) {
        return new Diagnosis(cause, sink, mirrored, null);
      }
    }
    Trail overwritten =
        equalSecrets ? null : find(scene, unevenWrites(scene), Trail.Via.VALUE, isOrigin, true);
    if (overwritten != null) {
      return new Diagnosis(Cause.EXPLICIT, sinks.get(0), overwritten, null);
    }
    Trail forked = forked(scene, isOrigin);
    return new Diagnosis(
        cause, sinks.get(0), forked == null && !equalSecrets ? anySecret(scene) : forked, null);
  }

  /** Whether the trail begins at a secret. */
  public boolean hasSource() {
    return trail != null && trail.first().writesSecret();
  }

  private static Scene.Spot endOf(Trail trail) {
    return new Scene.Spot(trail.side(), trail.last());
  }

  /**
   * Prefers a secret in which the runs differ. An unlabelled input becomes a secret where it is
   * stored in one.
   */
  private static @Nullable Trail carried(Scene scene, List<Scene.Spot> sinks) {
    Trail trail = find(scene, sinks, Trail.Via.VALUE, scene.inputs::isSecret, true);
    if (trail == null) {
      trail = find(scene, sinks, Trail.Via.VALUE, scene.inputs::isSecret, false);
    }
    if (trail != null) {
      return trail;
    }
    Trail input = find(scene, sinks, Trail.Via.VALUE, scene.inputs::isUnlabelled, true);
    for (int i = 0; input != null && i < input.links().size(); i++) {
      if (input.links().get(i).event().writesSecret()) {
        return new Trail(input.side(), input.links().subList(i, input.links().size()));
      }
    }
    return null;
  }

  private static @Nullable Trail steered(
      Scene scene, List<Scene.Spot> ends, Predicate<Event> isOrigin) {
    Trail trail = find(scene, ends, Trail.Via.BRANCH, isOrigin, true);
    return trail != null ? trail : find(scene, ends, Trail.Via.WAIT, isOrigin, true);
  }

  /** Searches each run once, the run of the first end first. */
  private static @Nullable Trail find(
      Scene scene,
      List<Scene.Spot> ends,
      Trail.Via weakest,
      Predicate<Event> isOrigin,
      boolean mustDiffer) {
    for (int side : ends.stream().mapToInt(Scene.Spot::side).distinct().toArray()) {
      List<Event> events =
          ends.stream().filter(end -> end.side() == side).map(Scene.Spot::event).toList();
      Trail trail =
          Trail.find(
              side,
              events,
              weakest,
              event -> isOrigin.test(event) && (!mustDiffer || scene.inputs.differs(side, event)));
      if (trail != null) {
        return trail;
      }
    }
    return null;
  }

  /**
   * The first step of the slice that both runs take and that leaves the track with different
   * values. Its letter may be matched by a later one, as in {@code l := h; l := 0; l := 1} on one
   * bit, so that the words part only where the secret is overwritten.
   */
  private static List<Scene.Spot> unevenWrites(Scene scene) {
    if (scene.difference.cells().isEmpty()) {
      return List.of();
    }
    Track.Cells track = (Track.Cells) scene.breach.tracks().get(0);
    int start = scene.onward.p().segmentStart(scene.breach.slice());
    int end = Math.max(scene.difference.inP(), scene.difference.inQ());
    for (Alignment.Row row : scene.rows) {
      if (row.isShared()
          && row.left() >= start
          && Math.min(row.left(), row.right()) < end
          && !scene
              .steps(0)
              .get(row.left())
              .after()
              .letter(track)
              .equals(scene.steps(1).get(row.right()).after().letter(track))) {
        return Stream.concat(
                spots(scene, 0, row.left()).stream(), spots(scene, 1, row.right()).stream())
            .filter(spot -> spot.event().cell != null && track.cells().contains(spot.event().cell))
            .toList();
      }
    }
    return List.of();
  }

  /** The sink's statement in the other run, which may be the one where the secret took a hand. */
  private static List<Scene.Spot> counterparts(Scene scene, Scene.Spot sink) {
    int side = 1 - sink.side();
    Step step = sink.event().step;
    if (step == null) {
      return List.of();
    }
    int position = scene.partner(sink.side(), sink.event().position);
    List<Transition> steps = scene.steps(side);
    for (int at = scene.onward.get(side).segmentStart(scene.breach.slice());
        position == Explanation.NONE && at < steps.size();
        at++) {
      position = steps.get(at).step().equals(step) ? at : position;
    }
    return position == Explanation.NONE ? List.of() : spots(scene, side, position);
  }

  /** A trail to one of the first steps at which the runs go different ways. */
  private static @Nullable Trail forked(Scene scene, Predicate<Event> isOrigin) {
    List<Scene.Spot> forks = new ArrayList<>();
    for (Alignment.Row row : scene.rows) {
      boolean alike =
          row.isShared()
              && scene
                  .steps(0)
                  .get(row.left())
                  .step()
                  .equals(scene.steps(1).get(row.right()).step())
              && Objects.equals(
                  scene.steps(0).get(row.left()).error(), scene.steps(1).get(row.right()).error());
      for (int side = 0; side < 2 && !alike && forks.size() < MOST_FORKS_TRIED; side++) {
        if (row.of(side) != Explanation.NONE) {
          spots(scene, side, row.of(side)).stream()
              .filter(spot -> spot.event().cell == null)
              .forEach(forks::add);
        }
      }
    }
    return steered(scene, forks, isOrigin);
  }

  /** The first secret in which the runs differ, where nothing shows how it acts. */
  private static @Nullable Trail anySecret(Scene scene) {
    List<Scene.Spot> secrets = new ArrayList<>();
    for (Cell cell : scene.onward.p().initial().differences(scene.onward.q().initial())) {
      secrets.add(new Scene.Spot(0, scene.dependences(0).lastWriteBefore(0, cell)));
    }
    for (int side = 0; side < 2; side++) {
      for (int position = 0; position < scene.steps(side).size(); position++) {
        if (scene.steps(side).get(position).step().readsSecret()) {
          secrets.addAll(spots(scene, side, position));
        }
      }
    }
    return find(scene, secrets, Trail.Via.VALUE, scene.inputs::isSecret, true);
  }

  /**
   * What holds the short run up, if it is on its way to the sink: the sink still lies ahead, and
   * the run does not go round and round past it.
   */
  private static List<Scene.Spot> obstacles(Scene scene, Scene.Spot sink) {
    int side = scene.difference.shortSide();
    Step target = sink.event().step;
    if (side == Explanation.NONE || target == null) {
      return List.of();
    }
    Sequel sequel = scene.sequels.get(side);
    List<Transition> steps = scene.steps(side);
    World last =
        sequel.fate() == Sequel.Fate.CRASHES
            ? steps.get(steps.size() - 1).before()
            : scene.onward.get(side).last();
    Set<Step> lap = sequel.lap().stream().map(Transition::step).collect(Collectors.toSet());
    if (scene.breach.interpreter().pending(last).stream()
            .noneMatch(step -> scene.flow.reaches(step, target))
        || lap.stream().anyMatch(step -> step.equals(target) || scene.flow.decides(step, target))) {
      return List.of();
    }
    return switch (sequel.fate()) {
      case FINISHES, SHOWS_MORE -> List.of();
      case CRASHES -> spots(scene, side, steps.size() - 1);
      case BLOCKS -> spots(scene, side, steps.size());
      case LOOPS, RUNS_ON -> tests(scene, side, lap);
    };
  }

  /** Each time that the run takes a branch of its lap within the slice. */
  private static List<Scene.Spot> tests(Scene scene, int side, Set<Step> lap) {
    List<Scene.Spot> tests = new ArrayList<>();
    List<Transition> steps = scene.steps(side);
    for (int position = scene.onward.get(side).segmentStart(scene.breach.slice());
        position < steps.size();
        position++) {
      Step step = steps.get(position).step();
      if (lap.contains(step) && scene.flow.isBranch(step)) {
        tests.add(spots(scene, side, position).get(0));
      }
    }
    return tests;
  }

  private static List<Scene.Spot> spots(Scene scene, int side, int position) {
    return scene.dependences(side).at(position).stream()
        .map(event -> new Scene.Spot(side, event))
        .toList();
  }
}
