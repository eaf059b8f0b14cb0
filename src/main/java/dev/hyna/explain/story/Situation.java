package dev.hyna.explain.story;

import dev.hyna.explain.Cause;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.cause.Diagnosis;
import dev.hyna.explain.cause.Scene;
import dev.hyna.explain.replay.Difference;
import dev.hyna.explain.replay.NodeEntry;
import dev.hyna.explain.replay.Sequel;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Track;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A diagnosis, with the facts about it that decide how it is worded.
 *
 * @param inversion where the schedules differ, if they and no secret make the difference
 */
record Situation(
    Scene scene,
    Diagnosis diagnosis,
    Phrases phrases,
    @Nullable Inversion inversion,
    @Nullable Window window) {
  static Situation of(Scene scene, Diagnosis diagnosis) {
    boolean bySchedule =
        diagnosis.cause() == Cause.EXPLICIT
            ? scene.shown.hasEqualSecrets()
            : diagnosis.trail() == null && diagnosis.cause() != Cause.IMPLICIT;
    Inversion inversion = bySchedule ? Inversion.of(scene) : null;
    Window window =
        inversion != null && diagnosis.trail() == null
            ? inversion.window(scene)
            : Window.along(scene, diagnosis);
    return new Situation(
        scene,
        diagnosis,
        new Phrases(scene.breach.program(), diagnosis.sink().event().span),
        inversion,
        window);
  }

  /** What the observer watches. */
  String subject() {
    return Observation.subject(scene.breach);
  }

  /** Whether different threads make the first differing letters. */
  boolean isReordered() {
    Difference difference = scene.difference;
    return scene.breach.determinism() != null
        && difference.inP() != Explanation.NONE
        && difference.inQ() != Explanation.NONE
        && !difference.isInherited()
        && scene.steps(0).get(difference.inP()).step().thread()
            != scene.steps(1).get(difference.inQ()).step().thread();
  }

  /**
   * Where a secret reorders two threads, the wait that keeps the later one back, for each run that
   * has one.
   */
  List<Scene.Spot> holdUps() {
    if (diagnosis.cause() != Cause.IMPLICIT || !isReordered()) {
      return List.of();
    }
    return IntStream.range(0, 2).mapToObj(scene::holdUp).filter(Objects::nonNull).toList();
  }

  boolean isOd() {
    Formula.Determinism determinism = scene.breach.determinism();
    return determinism != null && determinism.form() == Formula.Form.OD;
  }

  boolean isChannel() {
    return scene.breach.determinism() != null
        && scene.breach.tracks().get(0) instanceof Track.Outputs;
  }

  boolean isWatchedSecret() {
    return diagnosis.cause() == Cause.EXPLICIT
        && Objects.requireNonNull(diagnosis.trail()).links().size() == 1;
  }

  boolean isLeftOver() {
    return scene.difference.isInherited()
        && scene.breach.slice() > 0
        && diagnosis.sink().event().step != null;
  }

  boolean isAllowedEarlier() {
    Scene.Spot sink = diagnosis.sink();
    return !PolicyStory.isWatched(
        scene.breach.tracks().get(0),
        NodeEntry.nodeAfter(
            scene.onward.get(sink.side()),
            sink.event().position,
            scene.breach.violation().policy()));
  }

  /**
   * Whether the short run would go on to another letter, and is short only because every length is
   * compared.
   */
  boolean isCut() {
    int side = scene.difference.shortSide();
    return diagnosis.cause() == Cause.RACE
        && scene.breach.determinism() != null
        && side != Explanation.NONE
        && scene.breach.violation().closer().isEnd()
        && !scene.breach.isStalled(side)
        && scene.sequels.get(side).fate() == Sequel.Fate.SHOWS_MORE;
  }
}
